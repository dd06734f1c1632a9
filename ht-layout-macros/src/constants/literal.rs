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

/// A cell or a glyph, in whatever width the layout's kit has.
pub(super) fn cell(cell: u64) -> Literal {
    Literal::u64_unsuffixed(cell)
}

/// One `static` for each distinct table of glyphs, so that digits which draw alike share it.
#[derive(Default)]
pub(super) struct Fonts {
    names: HashMap<(&'static str, Vec<u64>), Ident>,
    pub(super) statics: Vec<TokenStream>,
}

impl Fonts {
    /// A reference to the table, whose entries have the type named `entry`.
    pub(super) fn share(&mut self, entry: &'static str, glyphs: &[u64]) -> TokenStream {
        let name = self.names.entry((entry, glyphs.to_vec())).or_insert_with(|| {
            let name = name("GLYPHS", self.statics.len());
            let (len, glyphs) = (glyphs.len(), glyphs.iter().copied().map(cell));
            let entry = format_ident!("{entry}");
            self.statics.push(quote!(static #name: [#entry; #len] = [#(#glyphs),*];));
            name
        });
        quote!(&#name)
    }

    pub(super) fn per_digit<T: AsRef<[u64]> + ?Sized>(
        &mut self,
        entry: &'static str,
        PerDigit { usual, each }: PerDigit<'_, T>,
    ) -> TokenStream {
        let usual = self.share(entry, usual.as_ref());
        let each = list(each.iter().map(|glyphs| self.share(entry, glyphs.as_ref())));
        quote!(rt::PerDigit { usual: #usual, each: #each })
    }
}
