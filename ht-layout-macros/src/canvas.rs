//! The generated items for embedded-graphics.

use ht_layout::__private::names;
use ht_layout::Panel;
use ht_layout::model::{Field, Position};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::constants;
use crate::elements::constant;

pub(crate) fn items(panel: &Panel) -> TokenStream {
    let fields = panel.fields.iter().map(|field| {
        let (width, height) = field.size();
        area("field", &field.name, field.at, (width as u16, height as u16))
    });
    let bars =
        panel.bars.iter().map(|bar| area("bar", &bar.name, bar.at, (bar.steps.len() as u16, 1)));
    let matrices =
        panel.matrices.iter().map(|matrix| area("matrix", &matrix.name, matrix.at, matrix.size));

    let canvas = size(panel.canvas);
    // Text runs from the left of the canvas, so a field that is read upside down has no style.
    let upright = |(_, field): &(usize, &Field)| field.of.as_ref().is_none_or(|of| !of.turned);
    let styles = panel.fields.iter().enumerate().filter(upright).map(|(index, field)| {
        let name = format_ident!("{}", names::upper(&field.name));
        let (marker, pixels) = (constants::name("Field", index), constants::name("PIXELS", index));
        let columns = constants::list(field.columns().into_iter().map(|column| column as u16));
        let style = quote! {
            ht::canvas::SegmentStyle::new::<tables::#marker>(tables::#pixels, #columns, area::#name.top_left, #canvas)
        };
        constant("field", &field.name, quote!(ht::canvas::SegmentStyle<{ tables::BYTES }>), style)
    });
    quote! {
        ht::__if_graphics! {
            impl Frame {
                /// The glass as the viewer sees it, one pixel a segment, to draw on.
                #[inline]
                pub fn canvas(&mut self) -> ht::canvas::Canvas<'_> {
                    ht::canvas::Canvas::new(&mut self.ram, &tables::CANVAS, tables::GRID.always_on, tables::UNSEEN)
                }

                /// The chip's bits to draw on, with x for the SEG and y for the COM.
                #[inline]
                pub fn raw_canvas(&mut self) -> ht::canvas::Canvas<'_, ht::canvas::Raw> {
                    ht::canvas::Canvas::raw(&mut self.ram, tables::GRID)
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
                use super::{area, ht, rt, tables};

                #(#styles)*
            }
        }
    }
}

fn area(kind: &str, name: &str, at: Position, extent: (u16, u16)) -> TokenStream {
    let (x, y, size) = (i32::from(at.x), i32::from(at.y), size(extent));
    let rectangle = quote!(rt::embedded_graphics::primitives::Rectangle);
    let area = quote!(#rectangle::new(rt::embedded_graphics::geometry::Point::new(#x, #y), #size));
    constant(kind, name, rectangle, area)
}

fn size((width, height): (u16, u16)) -> TokenStream {
    let (width, height) = (u32::from(width), u32::from(height));
    quote!(rt::embedded_graphics::geometry::Size::new(#width, #height))
}
