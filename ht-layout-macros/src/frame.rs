//! The generated `Frame`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::elements::Elements;
use crate::layout::File;
use crate::setter::Setter;

/// The largest array that a target with 16-bit pointers can have.
const LARGEST_16_BIT_ARRAY: usize = i16::MAX as usize;

pub(crate) fn frame(elements: &Elements, files: &[File]) -> TokenStream {
    let setters =
        elements.setters.iter().map(|Setter { name, doc, takes, body, inline, .. }| {
            let set = format_ident!("set_{name}");
            let (names, kinds) = takes.parameters();
            quote! {
                #[doc = #doc]
                #inline
                pub fn #set(&mut self, #(#names: #kinds),*) -> ht::Fit {
                    let ram = &mut self.ram;
                    #body
                }
            }
        });
    let (handles, layout) = (&elements.handles, layouts(files));
    let file = &files[0].path;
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

            /// The frame whose [`as_bytes`](Self::as_bytes) gave these.
            #[inline]
            pub const fn from_bytes(bytes: [u8; tables::BYTES]) -> Self {
                Self { ram: bytes }
            }

            /// Turns off all but the layout's `always_on`.
            #[inline]
            pub fn clear(&mut self) {
                *self = Self::new();
            }

            /// Lights every segment that the layout has, and no other bit: a lamp test.
            #[inline]
            pub fn fill(&mut self) {
                self.ram = tables::FULL;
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

            /// Whether all of an icon's bits are lit.
            #[inline]
            pub fn icon(&self, icon: Icon) -> bool {
                rt::is_lit(&self.ram, icon.masks())
            }

            /// Every SEG and COM of the chip, for finding the wiring of unknown glass.
            pub const fn walk() -> ht::Walk {
                ht::Walk::new(tables::SETTINGS.ram)
            }

            /// The patterns to photograph for `ht-panel map`, which finds the wiring of unknown glass.
            /// The first lights every bit of the chip, and the last none.
            pub fn survey() -> impl ::core::iter::ExactSizeIterator<Item = Self> + ::core::clone::Clone {
                let survey = rt::Survey::new(tables::SETTINGS.ram);
                ::core::iter::Iterator::map(0..survey.patterns(), move |pattern| {
                    let mut frame = Self { ram: [0; tables::BYTES] };
                    survey.paint(pattern, &mut frame.ram);
                    frame
                })
            }

            #(#setters)*
            #(#handles)*
        }

        impl ht::PanelFrame for Frame {
            #layout
            const PATH: &'static str = #file;

            #[inline(always)]
            fn ram(&self) -> &[u8] {
                &self.ram
            }
        }

        impl ::core::default::Default for Frame {
            fn default() -> Self {
                Self::new()
            }
        }

        ht::__if_defmt! {
            impl rt::defmt::Format for Frame {
                fn format(&self, formatter: rt::defmt::Formatter<'_>) {
                    rt::defmt::Format::format(&self.ram, formatter);
                }
            }
        }
    }
}

/// The layout's files as a constant, for ht-sim.
///
/// Including them also makes Cargo rebuild the crate when one changes. A procedural macro has no
/// other way to ask for that on stable Rust.
fn layouts(files: &[File]) -> TokenStream {
    let constant = |files: Vec<&File>| {
        let paths = files.iter().map(|file| &file.path);
        quote!(const LAYOUTS: &'static [&'static [u8]] = &[#(::core::include_bytes!(#paths)),*];)
    };
    let whole = constant(files.iter().collect());
    let (small, large): (Vec<&File>, Vec<&File>) =
        files.iter().partition(|file| file.size <= LARGEST_16_BIT_ARRAY);
    if large.is_empty() {
        return whole;
    }
    // A 16-bit target cannot have a large file as a value, even an unused one: from 32 KiB it is an
    // error, and from 64 KiB the compiler crashes. ht-sim does not run there, so the constant can lack
    // it, but Cargo must still watch the file. An attribute can include it without making it a
    // value. `deprecated` means nothing on an item of a trait's impl, whereas `doc` would take the
    // layout for Markdown. Attributes take only text, so such a layout has to be UTF-8.
    // examples/architectures builds one.
    let (small, large) = (constant(small), large.iter().map(|file| &file.path));
    quote! {
        #[cfg(not(target_pointer_width = "16"))]
        #whole

        #[cfg(target_pointer_width = "16")]
        #[allow(useless_deprecated)]
        #[deprecated = ::core::concat!(#(::core::include_str!(#large)),*)]
        #small
    }
}
