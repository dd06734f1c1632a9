//! A panel's tables as Rust, in the generated module's private `tables`.
//!
//! Descriptors are `const`, so that they fold into the code. Fonts are `static`, so that there is
//! one copy of each.

mod field;
mod literal;
mod painter;
mod settings;

use field::{Fonts, integer};
use ht_layout::Panel;
use ht_layout::tables::{ReadoutTable, Tables};
use literal::literal;
pub(crate) use literal::{list, lists, masks, name};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub(crate) fn module(panel: &Panel, tables: &Tables<'_>) -> TokenStream {
    let mut fonts = Fonts::default();
    let mut items = Vec::new();
    for (index, tables) in tables.fields.iter().enumerate() {
        items.push(field::items(index, tables, &mut fonts));
        let (name, pixels) = (name("PIXELS", index), literal(tables.pixels));
        items.push(quote!(ht::__if_graphics!(pub const #name: &rt::Pixels<'static> = &#pixels;);));
    }
    for (index, (field, table)) in tables.readouts.iter().enumerate() {
        let code = integer(tables.fields[*field].widths.numbers);
        let (kind, table) = match table {
            ReadoutTable::Number(table) => (quote!(Readout<'static, #code>), literal(*table)),
            ReadoutTable::Pattern(table) => (quote!(Pattern<'static>), literal(table)),
        };
        let name = name("READOUT", index);
        items.push(quote!(pub const #name: &rt::#kind = #table;));
    }
    for (index, bar) in tables.bars.iter().enumerate() {
        let (name, bar) = (name("BAR", index), literal(bar));
        items.push(quote!(pub const #name: &rt::Bar<'static> = #bar;));
    }
    for (index, options) in tables.choices.iter().enumerate() {
        let (name, options) = (name("CHOICE", index), literal(options));
        items.push(quote!(pub const #name: &rt::Steps<'static> = #options;));
    }

    let chip = settings::variant(panel.chip);
    let (bytes, blank) = (tables.blank.len(), Literal::byte_string(&tables.blank));
    let (settings, always_on) = (settings::settings(&panel.settings), masks(tables.grid.always_on));
    let (full, unseen) = (Literal::byte_string(&tables.full), masks(tables.unseen));
    let (canvas, statics) = (literal(tables.canvas), &fonts.statics);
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
