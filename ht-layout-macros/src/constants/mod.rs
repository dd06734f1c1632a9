//! A panel's tables as Rust, in the generated module's private `tables`.
//!
//! Descriptors are `const`, so that they fold into the code. Fonts are `static`, so that there is
//! one copy of each.

mod field;
mod literal;
mod painter;
mod readout;
mod settings;

use ht_layout::Panel;
use ht_layout::tables::Tables;
use ht_render::__private::{Bar, Pixels, Steps};
use literal::Fonts;
pub(crate) use literal::{list, lists, masks, name};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub(crate) fn module(panel: &Panel, tables: &Tables<'_>) -> TokenStream {
    let mut fonts = Fonts::default();
    let mut items = Vec::new();
    for (index, tables) in tables.fields.iter().enumerate() {
        items.push(field::items(index, tables, &mut fonts));
        let (name, pixels) = (name("PIXELS", index), pixels(&tables.pixels));
        items.push(quote!(ht::__if_graphics!(pub const #name: &rt::Pixels<'static> = &#pixels;);));
    }
    for (index, (field, table)) in tables.readouts.iter().enumerate() {
        items.push(readout::item(index, tables.fields[*field].widths.numbers, table));
    }
    for (index, &Bar { steps: table, outline, needle, levels }) in tables.bars.iter().enumerate() {
        let (name, steps, outline) = (name("BAR", index), steps(table), masks(outline));
        let levels = list(levels);
        items.push(quote! {
            pub const #name: &rt::Bar<'static> =
                &rt::Bar { steps: #steps, outline: #outline, needle: #needle, levels: #levels };
        });
    }
    for (index, &options) in tables.choices.iter().enumerate() {
        let (name, options) = (name("CHOICE", index), steps(options));
        items.push(quote!(pub const #name: &rt::Steps<'static> = &#options;));
    }

    let chip = settings::variant(panel.chip);
    let (bytes, blank) = (tables.blank.len(), Literal::byte_string(&tables.blank));
    let (settings, always_on) = (settings::settings(&panel.settings), masks(tables.grid.always_on));
    let (full, unseen) = (Literal::byte_string(&tables.full), masks(tables.unseen));
    let (canvas, statics) = (pixels(&tables.canvas), &fonts.statics);
    quote! {
        mod tables {
            use super::{ht, rt};

            pub type Chip = ht::chip::#chip;
            pub const BYTES: usize = #bytes;
            pub const BLANK: [u8; BYTES] = *#blank;
            pub const FULL: [u8; BYTES] = *#full;
            pub const SETTINGS: &ht::chip::Settings = &#settings;
            pub const GRID: &rt::Grid<'static> = &rt::Grid { map: SETTINGS.ram, always_on: #always_on };
            ht::__if_graphics! {
                pub static CANVAS: rt::Pixels<'static> = #canvas;
                pub const UNSEEN: &[rt::Mask] = #unseen;
            }

            #(#items)*
            #(#statics)*
        }
    }
}

fn steps(Steps { masks: each, starts, all }: Steps<'_>) -> TokenStream {
    let (each, starts, all) = (masks(each), list(starts), masks(all));
    quote!(rt::Steps { masks: #each, starts: #starts, all: #all })
}

fn pixels(Pixels { width, rows, groups }: &Pixels<'_>) -> TokenStream {
    let rows = rows.iter().map(|(first, codes)| quote!((#first, &[#(#codes),*])));
    let groups = lists(groups);
    quote!(rt::Pixels { width: #width, rows: &[#(#rows),*], groups: #groups })
}
