//! A field's tables, and the type that stands for it.

use ht_layout::tables::FieldTables;
use ht_render::__private::{Digits, Letters, Numerals, Text, Uses, Widest, Wire};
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
    // Or a compiler that optimises for speed copies it into every readout.
    let shared = (tables.ranges > 1).then(|| quote!(#[inline(never)]));
    quote! {
        const #numerals_name: &rt::Numerals<'static, Kit> = &#numerals;

        #shared
        fn #paint(ram: &mut [u8; BYTES], cells: &[Cell; #count]) {
            #painter
        }

        #[derive(Clone, Copy)]
        pub struct #marker;

        impl rt::Wired for #marker {
            type Kit = Kit;
            type Cells = [Cell; #count];

            #[inline(always)]
            fn numerals(&self) -> &rt::Numerals<'_, Kit> {
                #numerals_name
            }

            #[inline(always)]
            fn blank(self) -> Self::Cells {
                [0; #count]
            }

            #[inline(always)]
            fn paint(self, ram: &mut [u8], cells: &Self::Cells) {
                if let ::core::option::Option::Some(ram) = ram.first_chunk_mut() {
                    #paint(ram, cells);
                }
            }
        }

        impl ht::Field for #marker {
            const FIELD: Self = Self;
            const TEXT: &'static rt::Text<'static, Kit> = &rt::Text {
                letters: &#letters,
                numerals: #numerals_name,
                align_right: #align_right,
                guarded: #guarded,
            };
            const DIGITS: &'static rt::Digits<'static, Kit> = &#digits;
        }
    }
}

fn letters(letters: &Letters<'_, Widest>, fonts: &mut Fonts) -> TokenStream {
    let Letters { fonts: glyphs, rare, marks, marks_after } = *letters;
    let (glyphs, rare, marks) = (fonts.per_digit("Cell", glyphs), list(rare), cell(marks));
    let marks_after = list(marks_after.iter().copied().map(cell));
    quote!(rt::Letters { fonts: #glyphs, rare: #rare, marks: #marks, marks_after: #marks_after })
}

fn numerals(numerals: &Numerals<'_, Widest>, fonts: &mut Fonts) -> TokenStream {
    let Numerals { glyphs, no_point, point, minus, plus, uses } = *numerals;
    let Uses { odd_digits, margins, align_left, zero_pad, plus: uses_plus, group } = uses;
    let (glyphs, no_point) = (fonts.per_digit("Glyph", glyphs), list(no_point));
    let [point, minus, plus] = [point, minus, plus].map(cell);
    quote!(rt::Numerals {
        glyphs: #glyphs,
        no_point: #no_point,
        point: #point,
        minus: #minus,
        plus: #plus,
        uses: rt::Uses {
            odd_digits: #odd_digits,
            margins: #margins,
            align_left: #align_left,
            zero_pad: #zero_pad,
            plus: #uses_plus,
            group: #group,
        },
    })
}

fn digits(digits: &Digits<'_, Widest>, fonts: &mut Fonts) -> TokenStream {
    let Digits { wires, strokes, all_strokes } = *digits;
    let wire = |&Wire { mask: bits, first }: &Wire| {
        let bits = mask(bits);
        quote!(rt::Wire { mask: #bits, first: #first })
    };
    let wires = list(wires.iter().map(|wires| list(wires.iter().map(wire))));
    let (strokes, all) =
        (list(strokes.iter().map(|it| fonts.share("Glyph", *it))), cell(all_strokes));
    quote!(rt::Digits { wires: #wires, strokes: #strokes, all_strokes: #all })
}
