//! The tokens in which displays differ: blocking or async, and on one chip or several.
//!
//! They name the backend `B`, and the chip `tables::Chip`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

#[derive(Clone, Copy)]
pub(crate) struct Flavour {
    pub(crate) is_async: bool,
    chips: usize,
}

impl Flavour {
    /// The blocking `items`, and the async ones behind their feature.
    pub(crate) fn both(chips: usize, items: impl Fn(Self) -> TokenStream) -> TokenStream {
        let [blocking, awaited] = [false, true].map(|is_async| items(Self { is_async, chips }));
        quote!(#blocking ht::__if_async!(#awaited);)
    }

    /// `Display` or `AsyncDisplay`, and so on for other types and traits.
    pub(crate) fn prefixed(self, name: &str) -> Ident {
        format_ident!("{}{name}", if self.is_async { "Async" } else { "" })
    }

    /// `flush` or `flush_async`, and so on for other methods and crates.
    pub(crate) fn suffixed(self, name: &str) -> Ident {
        format_ident!("{name}{}", if self.is_async { "_async" } else { "" })
    }

    /// `async` and `.await`, or nothing.
    pub(crate) fn keywords(self) -> [TokenStream; 2] {
        if self.is_async { [quote!(async), quote!(.await)] } else { Default::default() }
    }

    pub(crate) fn driver(self) -> TokenStream {
        let (backends, chips) = (self.backends(quote!(B), quote!(; 1)), self.chips);
        quote!(rt::Driver<#backends, tables::Chip, #chips, { tables::BYTES }, { rt::copy_size(tables::BYTES) }>)
    }

    /// The driver's method that flushes.
    pub(crate) fn flush(self) -> Ident {
        self.suffixed(if self.chips == 1 { "flush" } else { "flush_all" })
    }

    /// The driver's backends, as a type, a value or a pattern. It has a lone one in an array.
    pub(crate) fn backends(self, backend: TokenStream, length: TokenStream) -> TokenStream {
        if self.chips == 1 { quote!([#backend #length]) } else { backend }
    }

    /// The trait of `B`, with `bounds` on its associated types.
    pub(crate) fn backend(self, bounds: TokenStream) -> TokenStream {
        match self.chips {
            1 => quote!(ht::backend::Backend<tables::Chip, #bounds>),
            chips => quote!(ht::backend::Several<tables::Chip, #chips, #bounds>),
        }
    }

    /// The same for a `B` that can be verified.
    pub(crate) fn readable(self) -> TokenStream {
        let bus = self.prefixed("ReadBus");
        match self.chips {
            1 => quote!(ht::backend::Readable<tables::Chip, Bus: ht::bus::#bus>),
            _ => self
                .backend(quote!(Bus: ht::bus::#bus, Member: ht::backend::Readable<tables::Chip>)),
        }
    }
}
