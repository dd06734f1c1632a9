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
use ht_layout::tables::{ReadoutTable, Tables, WordsTable};
use literal::{ToRust, literal};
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
    items.extend(tables.words.iter().enumerate().map(|(index, it)| words(index, it, tables)));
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
    let real = Literal::byte_string(&tables.real);
    let compound_marks = literal(&tables.compound_marks[..]);
    quote! {
        mod tables {
            use super::{ht, rt};

            pub type Chip = ht::chip::#chip;
            pub const BYTES: usize = #bytes;
            pub const BLANK: [u8; BYTES] = *#blank;
            pub const FULL: [u8; BYTES] = *#full;
            pub const REAL: [u8; BYTES] = *#real;
            pub const SETTINGS: &ht::chip::Settings = &#settings;
            pub const GRID: &rt::Grid<'static> = &rt::Grid { map: SETTINGS.ram, always_on: #always_on };
            pub const COMPOUND_MARKS: &[rt::CompoundMark<'static>] = #compound_marks;
            ht::__if_graphics! {
                pub static CANVAS: rt::Pixels<'static> = #canvas;
                pub const UNSEEN: &[rt::Mask] = #unseen;
            }

            #(#items)*
            #(#statics)*
        }
    }
}

/// The codes of each word. They are as narrow as a number's where they can be, to share its painter.
fn words(index: usize, words: &WordsTable<'_>, tables: &Tables<'_>) -> TokenStream {
    let field = &tables.fields[words.field];
    let widest = words.codes.iter().flatten().fold(0, |all, code| all | code);
    let is_narrow = widest.checked_shr(field.widths.numbers.into()).unwrap_or(0) == 0;
    let code = integer(if is_narrow { field.widths.numbers } else { field.widths.text });
    let (name, digits) = (name("WORDS", index), field.wiring.wires.len());
    let codes = list(words.codes.iter().map(|codes| codes[..].to_rust()));
    quote!(pub const #name: &[[#code; #digits]] = #codes;)
}
