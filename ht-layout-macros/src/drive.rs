//! The tokens in which a display of one chip differs from one of several.

use proc_macro2::TokenStream;
use quote::quote;

/// They name the backend `B`, and the chip `tables::Chip`.
#[derive(Clone, Copy)]
pub(crate) struct Drive {
    pub(crate) chips: usize,
}

impl Drive {
    pub(crate) fn driver(self) -> TokenStream {
        match self.chips {
            1 => quote!(rt::Driver<B, tables::Chip, { tables::BYTES }>),
            chips => quote!(rt::Drivers<B, tables::Chip, { tables::BYTES }, #chips>),
        }
    }

    /// The trait of `B`, with `bounds` on its associated types.
    pub(crate) fn backend(self, bounds: TokenStream) -> TokenStream {
        match self.chips {
            1 => quote!(ht::backend::Backend<tables::Chip, #bounds>),
            chips => quote!(ht::backend::Several<tables::Chip, #chips, #bounds>),
        }
    }

    /// The same for a `B` that can be verified.
    pub(crate) fn readable(self, read_bus: &TokenStream) -> TokenStream {
        match self.chips {
            1 => quote!(ht::backend::Readable<tables::Chip, Bus: #read_bus>),
            _ => self.backend(quote!(Bus: #read_bus, Member: ht::backend::Readable<tables::Chip>)),
        }
    }

    pub(crate) fn error(self, bus: &TokenStream) -> TokenStream {
        let backend = self.backend(quote!());
        quote!(<<B as #backend>::Bus as #bus>::Error)
    }
}
