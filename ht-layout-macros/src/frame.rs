//! The generated `Frame`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::elements::{Elements, Setter};

pub(crate) fn frame(elements: &Elements) -> TokenStream {
    let setters = elements.setters.iter().map(|Setter { name, doc, parameters, body, .. }| {
        let set = format_ident!("set_{name}");
        let parameters = parameters.iter().map(|(name, kind)| quote!(#name: #kind));
        quote! {
            #[doc = #doc]
            #[inline]
            pub fn #set(&mut self, #(#parameters),*) -> ::ht_render::Fit {
                let ram = &mut self.ram;
                #body
            }
        }
    });
    let handles = &elements.handles;
    quote! {
        /// An image of the chip's RAM. Its methods do no I/O.
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct Frame {
            ram: [u8; tables::BYTES],
        }

        impl Frame {
            /// The size of the chip's RAM.
            pub const BYTES: usize = tables::BYTES;

            /// A frame with nothing lit but the layout's `always_on`.
            #[inline]
            pub const fn new() -> Self {
                Self { ram: tables::BLANK }
            }

            /// Puts out all but the layout's `always_on`.
            #[inline]
            pub fn clear(&mut self) {
                *self = Self::new();
            }

            /// The RAM image.
            #[inline]
            pub const fn as_bytes(&self) -> &[u8; tables::BYTES] {
                &self.ram
            }

            /// Whether a bit is lit, if the chip has it.
            #[inline]
            pub fn bit(&self, seg: u16, com: u16) -> ::core::option::Option<bool> {
                tables::GRID.get(&self.ram, seg, com)
            }

            /// Every SEG and COM of the chip, for finding the wiring of unknown glass.
            pub const fn walk() -> ::ht_render::Walk {
                ::ht_render::Walk::new(tables::SETTINGS.ram)
            }

            #(#setters)*
            #(#handles)*
        }

        impl ::core::default::Default for Frame {
            fn default() -> Self {
                Self::new()
            }
        }

        ::ht_render::__if_defmt! {
            impl rt::defmt::Format for Frame {
                fn format(&self, formatter: rt::defmt::Formatter<'_>) {
                    rt::defmt::Format::format(&self.ram, formatter);
                }
            }
        }
    }
}
