//! The bit tables as Rust constants, in the generated module's private `tables`.
//!
//! Descriptors are `const`, so that they fold into the code. Glyph tables are `static`, so that
//! digits wired alike point to the same bytes.

use std::collections::HashMap;

use ht_layout::Panel;
use ht_layout::tables::{FieldTables, ReadoutTable, Tables};
use ht_render::__private::{Bar, Limit, Mask, Overflow, Pattern, Pixels, Range, Readout, Row};
use ht_render::chip::Settings;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// The name of the constant that holds the `kind` table of the element with that index.
pub(crate) fn name(kind: &str, index: usize) -> Ident {
    format_ident!("{kind}_{index}")
}

pub(crate) fn module(panel: &Panel, tables: &Tables<'_>) -> TokenStream {
    let mut glyphs = GlyphTables::default();
    let mut items = Vec::new();
    for (index, tables) in tables.fields.iter().enumerate() {
        items.push(field(index, tables, &mut glyphs));
    }
    for (index, (readout, table)) in panel.readouts.iter().zip(&tables.readouts).enumerate() {
        let (name, numerals) = (name("READOUT", index), name("NUMERALS", readout.field));
        items.push(match table {
            ReadoutTable::Number(table) => number(&name, &numerals, table),
            ReadoutTable::Pattern(table) => pattern(&name, &numerals, table),
        });
    }
    for (index, Bar { steps, outline }) in tables.bars.iter().enumerate() {
        let (name, steps, outline) = (name("BAR", index), lists(steps), masks(outline));
        items.push(quote!(pub const #name: &rt::Bar<'static> = &rt::Bar { steps: #steps, outline: #outline };));
    }
    for (index, options) in tables.choices.iter().enumerate() {
        let (name, options) = (name("CHOICE", index), lists(options));
        items.push(quote!(pub const #name: &[&[rt::Mask]] = #options;));
    }

    let chip = format_ident!("{}", format!("{:?}", panel.chip));
    let (bytes, blank) = (tables.blank.len(), Literal::byte_string(&tables.blank));
    let (settings, always_on) = (settings(&panel.settings), masks(tables.grid.always_on));
    let (canvas, statics) = (pixels(&tables.canvas), &glyphs.statics);
    quote! {
        mod tables {
            use super::rt;

            pub type Chip = ::ht_render::chip::#chip;
            pub const BYTES: usize = #bytes;
            pub const BLANK: [u8; BYTES] = *#blank;
            pub const SETTINGS: &::ht_render::chip::Settings = &#settings;
            pub const GRID: &rt::Grid<'static> = &rt::Grid { map: SETTINGS.ram, always_on: #always_on };
            ::ht_render::__if_graphics!(pub static CANVAS: rt::Pixels<'static> = #canvas;);

            #(#items)*
            #(#statics)*
        }
    }
}

fn settings(settings: &Settings) -> TokenStream {
    let Settings { ram, bias, frame_hz, voltage_step, brightness, .. } = settings;
    let ht_render::RamMap { first_seg, end_seg, coms, seg_stride, com_stride, msb_first } = ram;
    let [vlcd, supply, clock] = [
        format!("{:?}", settings.vlcd),
        format!("{:?}", settings.supply),
        format!("{:?}", settings.clock),
    ]
    .map(|variant| format_ident!("{variant}"));
    quote!({
        let mut settings = ::ht_render::chip::Settings::new(::ht_render::RamMap {
            first_seg: #first_seg,
            end_seg: #end_seg,
            coms: #coms,
            seg_stride: #seg_stride,
            com_stride: #com_stride,
            msb_first: #msb_first,
        });
        settings.bias = #bias;
        settings.frame_hz = #frame_hz;
        settings.vlcd = ::ht_render::chip::Vlcd::#vlcd;
        settings.voltage_step = #voltage_step;
        settings.supply = ::ht_render::chip::Supply::#supply;
        settings.clock = ::ht_render::chip::Clock::#clock;
        settings.brightness = #brightness;
        settings
    })
}

fn field(index: usize, tables: &FieldTables<'_>, glyphs: &mut GlyphTables) -> TokenStream {
    let FieldTables { numerals, letters, .. } = tables;
    let [all_name, numerals_name, letters_name, pixels_name, marker] =
        ["ALL", "NUMERALS", "LETTERS", "PIXELS", "Field"].map(|kind| name(kind, index));
    let (all, minus, lacks) = (masks(numerals.all), masks(numerals.minus), numerals.lacks);
    let (numeral_row, letter_row) = (glyphs.row(numerals.row), glyphs.row(letters.row));
    let (stroke_row, pixels) = (glyphs.row(tables.strokes), pixels(&tables.pixels));
    let (places, digits, extras, align_right) =
        (numerals.places, letters.digits, letters.extras, letters.align_right);
    let marks = letters.marks.iter().map(|mark| {
        let (character, after) = (mark.character, lists(mark.after));
        quote!(rt::Mark { character: #character, after: #after })
    });
    quote! {
        const #all_name: &[rt::Mask] = #all;
        const #numerals_name: &rt::Numerals<'static> = &rt::Numerals {
            row: #numeral_row,
            digits: #digits,
            lacks: &[#(#lacks),*],
            places: #places,
            minus: #minus,
            all: #all_name,
        };
        pub const #letters_name: &rt::Letters<'static> = &rt::Letters {
            row: #letter_row,
            digits: #digits,
            extras: &[#(#extras),*],
            marks: &[#(#marks),*],
            align_right: #align_right,
            all: #all_name,
        };
        ::ht_render::__if_graphics!(pub const #pixels_name: &rt::Pixels<'static> = &#pixels;);

        #[derive(Clone, Copy)]
        pub struct #marker;

        impl rt::NumberField<#digits> for #marker {
            #[inline(always)]
            fn numerals(&self) -> &rt::Numerals<'_> {
                #numerals_name
            }
        }

        impl ::ht_render::Field for #marker {
            const LETTERS: &'static rt::Letters<'static> = #letters_name;
            const STROKES: rt::Row<'static, rt::StrokeGlyphs> = #stroke_row;
        }
    }
}

fn number(name: &Ident, numerals: &Ident, readout: &Readout<'_>) -> TokenStream {
    let ranges = readout.ranges.iter().map(|range| {
        let Range { decimals, min_decimals, exponent, truncate, zero_pad, until, icons } = range;
        let (until, icons) = (option(until.map(bytes)), masks(icons));
        quote!(rt::Range {
            decimals: #decimals,
            min_decimals: #min_decimals,
            exponent: #exponent,
            truncate: #truncate,
            zero_pad: #zero_pad,
            until: #until,
            icons: #icons,
        })
    });
    let limit = |Limit { digits, decimals, masks: lit }: Limit<'_>| {
        let (digits, lit) = (bytes(digits), masks(lit));
        quote!(rt::Limit { digits: #digits, decimals: #decimals, masks: #lit })
    };
    let overflow = match readout.overflow {
        Overflow::Dashes => quote!(Dashes),
        Overflow::Rollover(digits) => quote!(Rollover(#digits)),
        Overflow::Clamp(limits) => {
            let limits = limits.map(|found| option(found.map(limit)));
            quote!(Clamp([#(#limits),*]))
        }
    };
    quote! {
        pub const #name: &rt::Readout<'static> = &rt::Readout::new(#numerals, &[#(#ranges),*], rt::Overflow::#overflow);
    }
}

fn pattern(name: &Ident, numerals: &Ident, pattern: &Pattern<'_>) -> TokenStream {
    let (text, icons, widest) = (masks(pattern.text), masks(pattern.icons), pattern.widest);
    let groups = pattern.groups.iter().map(|group| {
        let (start, end, always) = (group.places.start, group.places.end, group.always);
        quote!(rt::Group { places: #start..#end, always: #always })
    });
    quote! {
        pub const #name: &rt::Pattern<'static> = &rt::Pattern {
            field: #numerals,
            text: #text,
            icons: #icons,
            groups: &[#(#groups),*],
            widest: #widest,
        };
    }
}

fn pixels(Pixels { width, rows, groups }: &Pixels<'_>) -> TokenStream {
    let rows = rows.iter().map(|(first, cells)| quote!((#first, &[#(#cells),*])));
    let groups = lists(groups);
    quote!(rt::Pixels { width: #width, rows: &[#(#rows),*], groups: #groups })
}

pub(crate) fn masks(masks: &[Mask]) -> TokenStream {
    let masks =
        masks.iter().map(|Mask { byte, bits }| quote!(rt::Mask { byte: #byte, bits: #bits }));
    quote!(&[#(#masks),*])
}

pub(crate) fn lists(lists: &[&[Mask]]) -> TokenStream {
    let lists = lists.iter().map(|list| masks(list));
    quote!(&[#(#lists),*])
}

fn bytes(bytes: &[u8]) -> TokenStream {
    quote!(&[#(#bytes),*])
}

fn option(value: Option<TokenStream>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}

/// One `static` for each distinct glyph table.
#[derive(Default)]
struct GlyphTables {
    names: HashMap<Vec<u8>, Ident>,
    statics: Vec<TokenStream>,
}

impl GlyphTables {
    fn row<T: AsRef<[u8]> + ?Sized>(
        &mut self,
        Row { lanes, per_digit }: Row<'_, T>,
    ) -> TokenStream {
        let lanes = lanes.iter().map(|lane| {
            let (glyphs, byte) = (self.name(lane.glyphs.as_ref()), lane.byte);
            quote!(rt::Lane { glyphs: &#glyphs, byte: #byte })
        });
        quote!(rt::Row { lanes: &[#(#lanes),*], per_digit: #per_digit })
    }

    fn name(&mut self, table: &[u8]) -> Ident {
        let entry = self.names.entry(table.to_vec()).or_insert_with(|| {
            let name = name("GLYPHS", self.statics.len());
            let (len, table) = (table.len(), Literal::byte_string(table));
            self.statics.push(quote!(static #name: [u8; #len] = *#table;));
            name
        });
        entry.clone()
    }
}
