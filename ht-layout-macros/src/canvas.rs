//! The generated items for embedded-graphics.

use ht_layout::model::Position;
use ht_layout::{Panel, names};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::constants;
use crate::elements::code;

pub(crate) fn items(panel: &Panel) -> TokenStream {
    let fields = panel.fields.iter().map(|field| {
        let (width, height) = field.kind.cell();
        area("field", &field.name, field.at, (width * field.digits.len() as u16, height))
    });
    let bars =
        panel.bars.iter().map(|bar| area("bar", &bar.name, bar.at, (bar.steps.len() as u16, 1)));
    let matrices =
        panel.matrices.iter().map(|matrix| area("matrix", &matrix.name, matrix.at, matrix.size));

    let canvas = size(panel.canvas);
    let styles = panel.fields.iter().enumerate().map(|(index, field)| {
        let (name, doc) = (format_ident!("{}", names::upper(&field.name)), format!("The field {}.", code(&field.name)));
        let (letters, pixels) = (constants::name("LETTERS", index), constants::name("PIXELS", index));
        quote! {
            #[doc = #doc]
            pub const #name: ::ht_render::canvas::SegmentStyle<{ tables::BYTES }> =
                ::ht_render::canvas::SegmentStyle::new(tables::#letters, tables::#pixels, area::#name.top_left, #canvas);
        }
    });
    quote! {
        ::ht_render::__if_graphics! {
            impl Frame {
                /// The glass as the viewer sees it, one pixel a segment, to draw on.
                #[inline]
                pub fn canvas(&mut self) -> ::ht_render::canvas::Canvas<'_> {
                    ::ht_render::canvas::Canvas::new(&mut self.ram, &tables::CANVAS, tables::GRID.always_on)
                }

                /// The chip's bits to draw on, with x for the SEG and y for the COM.
                #[inline]
                pub fn raw_canvas(&mut self) -> ::ht_render::canvas::Canvas<'_, ::ht_render::canvas::Raw> {
                    ::ht_render::canvas::Canvas::raw(&mut self.ram, tables::GRID)
                }
            }

            /// Where each field, bar and matrix lies on the canvas.
            pub mod area {
                use super::rt;

                #(#fields)*
                #(#bars)*
                #(#matrices)*
            }

            /// Each field's font, as a style for embedded-graphics' `Text`.
            pub mod style {
                use super::{area, rt, tables};

                #(#styles)*
            }
        }
    }
}

fn area(kind: &str, name: &str, at: Position, extent: (u16, u16)) -> TokenStream {
    let doc = format!("The {kind} {}.", code(name));
    let name = format_ident!("{}", names::upper(name));
    let (x, y, size) = (i32::from(at.x), i32::from(at.y), size(extent));
    quote! {
        #[doc = #doc]
        pub const #name: rt::embedded_graphics::primitives::Rectangle =
            rt::embedded_graphics::primitives::Rectangle::new(rt::embedded_graphics::geometry::Point::new(#x, #y), #size);
    }
}

fn size((width, height): (u16, u16)) -> TokenStream {
    let (width, height) = (u32::from(width), u32::from(height));
    quote!(rt::embedded_graphics::geometry::Size::new(#width, #height))
}
