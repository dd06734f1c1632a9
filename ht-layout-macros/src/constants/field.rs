//! A field's tables, and the type that stands for it.

use std::collections::HashMap;

use ht_layout::tables::{FieldTables, Widths};
use ht_render::__private::{DigitWiring, Letters, NumberGlyphs, Numerals, PerDigit, Text};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::literal::{list, literal, name};
use super::painter::painter;

pub(super) fn items(index: usize, tables: &FieldTables<'_>, fonts: &mut Fonts) -> TokenStream {
    let [paint, marker] = ["paint", "Field"].map(|kind| name(kind, index));
    let Widths { numbers: number_width, text: text_width } = tables.widths;
    let (number_code, text_code) = (integer(number_width), integer(text_width));
    let numerals = numerals(&tables.numerals, number_width, fonts);
    let text = text(&tables.text, text_width, fonts);
    let (wiring, count) = (wiring(&tables.wiring, text_width, fonts), tables.wiring.wires.len());
    let painter = painter(tables);
    // Or a compiler that optimises for speed copies it into every readout.
    let shared = (tables.ranges > 1).then(|| quote!(#[inline(never)]));
    quote! {
        #shared
        pub fn #paint<C: rt::SegmentCode>(ram: &mut [u8; BYTES], codes: &[C; #count]) {
            #painter
        }

        #[derive(Clone, Copy)]
        pub struct #marker;

        impl rt::NumberField for #marker {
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

        impl rt::TextField for #marker {
            type Code = #text_code;
            type Codes = [#text_code; #count];

            const BLANK: [#text_code; #count] = [0; #count];
            const TEXT: &'static rt::Text<'static, #text_code> = &#text;
            const WIRING: &'static rt::DigitWiring<'static, #text_code> = &#wiring;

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
    let Text { letters, signs, align, guarded, lacks_a_point } = *text;
    let Letters { fonts: glyphs, rare, marks, marks_after } = *letters;
    let glyphs = per_digit(glyphs, |font| fonts.share(width, font));
    let (rare, marks, marks_after) = (literal(rare), literal(marks), literal(marks_after));
    let (signs, align) = (literal(signs), literal(align));
    quote!(rt::Text {
        letters: &rt::Letters { fonts: #glyphs, rare: #rare, marks: #marks, marks_after: #marks_after },
        signs: #signs,
        align: #align,
        guarded: #guarded,
        lacks_a_point: #lacks_a_point,
    })
}

fn numerals(numerals: &Numerals<'_, u64>, width: u8, fonts: &mut Fonts) -> TokenStream {
    let Numerals { glyphs, no_point, point, minus, plus, uses } = *numerals;
    let glyphs = per_digit(glyphs, |&NumberGlyphs { numerals, minus, plus, dash }| {
        let numerals = fonts.share(width, numerals);
        let [minus, plus, dash] = [minus, plus, dash].map(literal);
        quote!(&rt::NumberGlyphs { numerals: #numerals, minus: #minus, plus: #plus, dash: #dash })
    });
    let [point, minus, plus] = [point, minus, plus].map(literal);
    let (no_point, uses) = (literal(no_point), literal(uses));
    quote!(rt::Numerals { glyphs: #glyphs, no_point: #no_point, point: #point, minus: #minus, plus: #plus, uses: #uses })
}

fn wiring(wiring: &DigitWiring<'_, u64>, width: u8, fonts: &mut Fonts) -> TokenStream {
    let DigitWiring { wires, strokes, all_strokes, point, shared_marks } = *wiring;
    let (wires, all_strokes, point) = (literal(wires), literal(all_strokes), literal(point));
    let shared_marks = list(shared_marks.iter().map(|&(mark, after, symbol)| {
        let symbol = literal(symbol);
        quote!((#mark, #after, #symbol))
    }));
    let strokes = list(strokes.iter().map(|it| fonts.share(width, *it)));
    quote!(rt::DigitWiring {
        wires: #wires,
        strokes: #strokes,
        all_strokes: #all_strokes,
        point: #point,
        shared_marks: #shared_marks,
    })
}

fn per_digit<T: ?Sized>(
    PerDigit { usual, each }: PerDigit<'_, T>,
    mut reference: impl FnMut(&T) -> TokenStream,
) -> TokenStream {
    let (usual, each) = (reference(usual), list(each.iter().map(|table| reference(table))));
    quote!(rt::PerDigit { usual: #usual, each: #each })
}

/// The unsigned type of so many bits.
pub(super) fn integer(width: u8) -> Ident {
    format_ident!("u{width}")
}

/// One `static` for each distinct table of glyphs, so that digits which draw alike share it.
#[derive(Default)]
pub(super) struct Fonts {
    names: HashMap<(u8, Vec<u64>), Ident>,
    pub(super) statics: Vec<TokenStream>,
}

impl Fonts {
    /// A reference to the table, whose entries have `width` bits.
    fn share(&mut self, width: u8, glyphs: &[u64]) -> TokenStream {
        let name = self.names.entry((width, glyphs.to_vec())).or_insert_with(|| {
            let name = name("GLYPHS", self.statics.len());
            let (entry, len, glyphs) =
                (integer(width), glyphs.len(), glyphs.iter().copied().map(literal));
            self.statics.push(quote!(static #name: [#entry; #len] = [#(#glyphs),*];));
            name
        });
        quote!(&#name)
    }
}
