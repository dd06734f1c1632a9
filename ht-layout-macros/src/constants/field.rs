//! A field's tables, and the type that stands for it.

use ht_layout::tables::{FieldTables, Widths};
use ht_render::__private::{Digits, Letters, NumberGlyphs, Numerals, Signs, Text, Uses, Wire};
use proc_macro2::TokenStream;
use quote::quote;

use super::literal::{Fonts, code, integer, list, mask, name, per_digit};
use super::painter::painter;

pub(super) fn items(index: usize, tables: &FieldTables<'_>, fonts: &mut Fonts) -> TokenStream {
    let [paint, marker] = ["paint", "Field"].map(|kind| name(kind, index));
    let Widths { numbers: number_width, text: text_width } = tables.widths;
    let (number_code, text_code) = (integer(number_width), integer(text_width));
    let numerals = numerals(&tables.numerals, number_width, fonts);
    let text = text(&tables.text, text_width, fonts);
    let (digits, count) = (digits(&tables.digits, text_width, fonts), tables.digits.wires.len());
    let painter = painter(tables);
    // Or a compiler that optimises for speed copies it into every readout.
    let shared = (tables.ranges > 1).then(|| quote!(#[inline(never)]));
    quote! {
        #shared
        fn #paint<C: rt::SegmentCode>(ram: &mut [u8; BYTES], codes: &[C; #count]) {
            #painter
        }

        #[derive(Clone, Copy)]
        pub struct #marker;

        impl rt::Wired for #marker {
            type Code = #number_code;
            type Codes = [#number_code; #count];

            #[inline(always)]
            fn numerals(&self) -> &rt::Numerals<'_, #number_code> {
                const { &#numerals }
            }

            #[inline(always)]
            fn blank(self) -> Self::Codes {
                [0; #count]
            }

            #[inline(always)]
            fn paint(self, ram: &mut [u8], codes: &Self::Codes) {
                if let ::core::option::Option::Some(ram) = ram.first_chunk_mut() {
                    #paint(ram, codes);
                }
            }
        }

        impl ht::Field for #marker {
            type Code = #text_code;
            type Codes = [#text_code; #count];

            const BLANK: [#text_code; #count] = [0; #count];
            const TEXT: &'static rt::Text<'static, #text_code> = &#text;
            const DIGITS: &'static rt::Digits<'static, #text_code> = &#digits;

            #[inline(always)]
            fn paint(ram: &mut [u8], codes: &[#text_code; #count]) {
                if let ::core::option::Option::Some(ram) = ram.first_chunk_mut() {
                    #paint(ram, codes);
                }
            }
        }
    }
}

fn text(text: &Text<'_, u64>, width: u8, fonts: &mut Fonts) -> TokenStream {
    let Text { letters, signs, align_right, guarded } = *text;
    let Letters { fonts: glyphs, rare, marks, marks_after } = *letters;
    let Signs { minus, plus, dashes } = *signs;
    let (glyphs, rare) = (per_digit(glyphs, |font| fonts.share(width, font)), list(rare));
    let [marks, minus, plus] = [marks, minus, plus].map(code);
    let [marks_after, dashes] = [marks_after, dashes].map(|it| list(it.iter().copied().map(code)));
    quote!(rt::Text {
        letters: &rt::Letters { fonts: #glyphs, rare: #rare, marks: #marks, marks_after: #marks_after },
        signs: &rt::Signs { minus: #minus, plus: #plus, dashes: #dashes },
        align_right: #align_right,
        guarded: #guarded,
    })
}

fn numerals(numerals: &Numerals<'_, u64>, width: u8, fonts: &mut Fonts) -> TokenStream {
    let Numerals { glyphs, no_point, point, minus, plus, uses } = *numerals;
    let Uses { odd_digits, margins, align_left, zero_pad, plus: uses_plus, group } = uses;
    let glyphs = per_digit(glyphs, |&NumberGlyphs { numerals, minus, plus, dash }| {
        let (numerals, [minus, plus, dash]) =
            (fonts.share(width, numerals), [minus, plus, dash].map(code));
        quote!(&rt::NumberGlyphs { numerals: #numerals, minus: #minus, plus: #plus, dash: #dash })
    });
    let (no_point, [point, minus, plus]) = (list(no_point), [point, minus, plus].map(code));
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

fn digits(digits: &Digits<'_, u64>, width: u8, fonts: &mut Fonts) -> TokenStream {
    let Digits { wires, strokes, all_strokes } = *digits;
    let wire = |&Wire { mask: bits, first }: &Wire| {
        let bits = mask(bits);
        quote!(rt::Wire { mask: #bits, first: #first })
    };
    let wires = list(wires.iter().map(|wires| list(wires.iter().map(wire))));
    let (strokes, all) =
        (list(strokes.iter().map(|it| fonts.share(width, *it))), code(all_strokes));
    quote!(rt::Digits { wires: #wires, strokes: #strokes, all_strokes: #all })
}
