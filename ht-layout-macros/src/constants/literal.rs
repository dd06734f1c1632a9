//! Small values as Rust.

use std::collections::HashMap;

use ht_render::__private::{Mask, PerDigit};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// The name of the item that holds the `kind` table of the element with that index.
pub(crate) fn name(kind: &str, index: usize) -> Ident {
    format_ident!("{kind}_{index}")
}

pub(super) fn mask(Mask { byte, bits }: Mask) -> TokenStream {
    quote!(rt::Mask { byte: #byte, bits: #bits })
}

pub(crate) fn masks(masks: &[Mask]) -> TokenStream {
    list(masks.iter().copied().map(mask))
}

pub(crate) fn lists(lists: &[&[Mask]]) -> TokenStream {
    list(lists.iter().map(|list| masks(list)))
}

pub(crate) fn list(items: impl IntoIterator<Item: ToTokens>) -> TokenStream {
    let items = items.into_iter();
    quote!(&[#(#items),*])
}

pub(super) fn option(value: Option<TokenStream>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}

/// The unsigned type of so many bits.
pub(super) fn integer(width: u8) -> Ident {
    format_ident!("u{width}")
}

/// A code, in whatever width its place calls for.
pub(super) fn code(code: u64) -> Literal {
    Literal::u64_unsuffixed(code)
}

/// One `static` for each distinct table of glyphs, so that digits which draw alike share it.
#[derive(Default)]
pub(super) struct Fonts {
    names: HashMap<(u8, Vec<u64>), Ident>,
    pub(super) statics: Vec<TokenStream>,
}

impl Fonts {
    /// A reference to the table, whose entries have `width` bits.
    pub(super) fn share(&mut self, width: u8, glyphs: &[u64]) -> TokenStream {
        let name = self.names.entry((width, glyphs.to_vec())).or_insert_with(|| {
            let name = name("GLYPHS", self.statics.len());
            let (len, glyphs) = (glyphs.len(), glyphs.iter().copied().map(code));
            let entry = integer(width);
            self.statics.push(quote!(static #name: [#entry; #len] = [#(#glyphs),*];));
            name
        });
        quote!(&#name)
    }
}

pub(super) fn per_digit<T: ?Sized>(
    PerDigit { usual, each }: PerDigit<'_, T>,
    mut reference: impl FnMut(&T) -> TokenStream,
) -> TokenStream {
    let (usual, each) = (reference(usual), list(each.iter().map(|table| reference(table))));
    quote!(rt::PerDigit { usual: #usual, each: #each })
}
