//! A field's tables, and the type that stands for it.

use ht_layout::tables::FieldTables;
use ht_render::__private::{Digits, Letters, Numerals, Text, Uses, Wire};
use proc_macro2::TokenStream;
use quote::quote;

use super::literal::{Fonts, cell, list, mask, name};
use super::painter::painter;

pub(super) fn items(index: usize, tables: &FieldTables<'_>, fonts: &mut Fonts) -> TokenStream {
    let Text { letters, numerals, align_right, guarded } = tables.text;
    let [numerals_name, paint, marker] = ["NUMERALS", "paint", "Field"].map(|it| name(it, index));
    let (letters, numerals) = (self::letters(letters, fonts), self::numerals(numerals, fonts));
    let (digits, count) = (digits(&tables.digits, fonts), tables.digits.wires.len());
    let painter = painter(tables);
    quote! {
        const #numerals_name: &rt::Numerals<'static, Kit> = &#numerals;

        #[inline]
        pub fn #paint(ram: &mut [u8; BYTES], cells: &[Cell; #count]) {
            #painter
        }

        #[derive(Clone, Copy)]
        pub struct #marker;

        impl ht::Field for #marker {
            type Kit = Kit;
            type Cells = [Cell; #count];

            const KIT: Kit = Kit;
            const BLANK: Self::Cells = [0; #count];
            const TEXT: &'static rt::Text<'static, Kit> = &rt::Text {
                letters: &#letters,
                numerals: #numerals_name,
                align_right: #align_right,
                guarded: #guarded,
            };
            const DIGITS: &'static rt::Digits<'static, Kit> = &#digits;

            #[inline(always)]
            fn paint(ram: &mut [u8], cells: &Self::Cells) {
                if let ::core::option::Option::Some(ram) = ram.first_chunk_mut() {
                    #paint(ram, cells);
                }
            }
        }
    }
}

fn letters(letters: &Letters<'_, Uses>, fonts: &mut Fonts) -> TokenStream {
    let Letters { fonts: glyphs, others, marks, marks_after } = *letters;
    let (glyphs, others) = (fonts.per_digit(glyphs), list(others));
    let [marks, marks_after] = [marks, marks_after].map(|it| list(it.iter().copied().map(cell)));
    quote!(rt::Letters { fonts: #glyphs, others: #others, marks: #marks, marks_after: #marks_after })
}

fn numerals(numerals: &Numerals<'_, Uses>, fonts: &mut Fonts) -> TokenStream {
    let Numerals { glyphs, no_point, point, minus, plus } = *numerals;
    let (glyphs, no_point) = (fonts.per_digit(glyphs), list(no_point));
    let [point, minus, plus] = [point, minus, plus].map(cell);
    quote!(rt::Numerals { glyphs: #glyphs, no_point: #no_point, point: #point, minus: #minus, plus: #plus })
}

fn digits(digits: &Digits<'_, Uses>, fonts: &mut Fonts) -> TokenStream {
    let Digits { wires, strokes, all_strokes } = *digits;
    let wire = |&Wire { mask: bits, first }: &Wire| {
        let bits = mask(bits);
        quote!(rt::Wire { mask: #bits, first: #first })
    };
    let wires = list(wires.iter().map(|wires| list(wires.iter().map(wire))));
    let (strokes, all) = (list(strokes.iter().map(|it| fonts.share(*it))), cell(all_strokes));
    quote!(rt::Digits { wires: #wires, strokes: #strokes, all_strokes: #all })
}
