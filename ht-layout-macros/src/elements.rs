//! What each element of a layout adds to the generated API.

use std::ops::Range;

use ht_layout::__private::names;
use ht_layout::Panel;
use ht_layout::model::{Bar, Choice, Field, Form, Pattern, Readout, Words};
use ht_layout::tables::{FieldTables, ReadoutTable, Tables, merge, span};
use ht_render::__private::{Mask, Overflow};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::constants::{self, list, lists, masks};
use crate::docs::{self, code};
use crate::enums::{self, Enum};
use crate::setter::{Setter, Takes};

/// Past this many bytes that belong to others, a table of an element's own is worth its flash.
const SPARSE: usize = 16;

/// A setter's `touches`, if it can change the bits `all`.
fn touches(all: &[Mask]) -> TokenStream {
    let Range { start, end } = span(all);
    if end - start > all.len() + SPARSE { changes(masks(all)) } else { quote!(#start..#end) }
}

fn changes(masks: TokenStream) -> TokenStream {
    quote!(rt::changed(&self.frame.0.ram, self.driver.sent(), #masks))
}

#[derive(Default)]
pub(crate) struct Elements {
    pub(crate) setters: Vec<Setter>,
    /// The `x_mut` methods of `Frame`.
    pub(crate) handles: Vec<TokenStream>,
    /// Enums, and the `part` module.
    pub(crate) items: Vec<TokenStream>,
    parts: Vec<TokenStream>,
}

/// Lights a readout's `_masks`. Where they are the same whatever the value, that needs no table.
fn light(table: &ReadoutTable<'_>) -> TokenStream {
    let constant = match table {
        ReadoutTable::Number(table) => {
            let words = table.too_far.into_iter().chain([table.missing]).flatten();
            let mut all = table.ranges.iter().map(|range| range.masks).chain(words);
            let clamps = matches!(table.overflow, Overflow::Clamp);
            (!clamps && all.all(|masks| masks == table.first.masks)).then_some(table.first.masks)
        }
        ReadoutTable::Pattern(table) => (table.masks == table.icons).then_some(table.icons),
    };
    constant.map_or(quote!(rt::light(ram, _masks);), |masks| stores(masks, true))
}

/// A statement for each of `masks`, which turns its bits on or off.
fn stores(masks: &[Mask], on: bool) -> TokenStream {
    let (bytes, bits): (Vec<usize>, Vec<u8>) =
        masks.iter().map(|mask| (usize::from(mask.byte), mask.bits)).unzip();
    if on { quote!(#(ram[#bytes] |= #bits;)*) } else { quote!(#(ram[#bytes] &= !#bits;)*) }
}

/// A constant that is named after an element, in `part`, `area` or `style`.
pub(crate) fn constant(kind: &str, name: &str, ty: TokenStream, value: TokenStream) -> TokenStream {
    let doc = format!("The {kind} {}.", code(name));
    let name = format_ident!("{}", names::upper(name));
    quote!(#[doc = #doc] pub const #name: #ty = #value;)
}

fn bit() -> Setter {
    Setter {
        name: "bit".into(),
        doc: "Turns one bit on or off. A bit that the chip lacks gives `LostCharacters`.".into(),
        takes: Takes::Bit,
        body: quote!(tables::GRID.set(ram, seg, com, on)),
        inline: quote!(#[inline]),
        touches: quote!(0..tables::BYTES),
    }
}

impl Elements {
    pub(crate) fn new(panel: &Panel, tables: &Tables<'_>) -> Self {
        let mut elements = Self::default();
        for (index, readout) in panel.readouts.iter().enumerate() {
            elements.readout(index, readout, panel, tables);
        }
        for (index, field) in panel.fields.iter().enumerate() {
            elements.field(index, field, &tables.fields[index]);
        }
        for (index, words) in panel.words.iter().enumerate() {
            elements.words(index, words, panel, tables);
        }
        for (index, (bar, table)) in panel.bars.iter().zip(&tables.bars).enumerate() {
            elements.bar(index, bar, &merge([table.steps.all, table.outline].concat()));
        }
        for (index, choice) in panel.choices.iter().enumerate() {
            elements.choice(index, choice, tables.choices[index].all);
        }
        for (matrix, dots) in panel.matrices.iter().zip(&tables.matrices) {
            elements.part("matrix", &matrix.name, dots);
        }
        elements.icons(panel, tables);
        elements.setters.push(bit());

        let enums = elements.setters.iter().filter_map(|setter| setter.takes.enumeration());
        elements.items.splice(..0, enums.map(Enum::items));
        let parts = &elements.parts;
        elements.items.push(quote! {
            /// What can blink, beside an [`Icon`].
            pub mod part {
                use super::{ht, rt};

                #(#parts)*
            }
        });
        elements
    }

    fn readout(&mut self, index: usize, readout: &Readout, panel: &Panel, tables: &Tables<'_>) {
        let (takes, argument) = match &readout.form {
            Form::Pattern(Pattern { groups, .. }) => {
                (Takes::Integers(groups.len()), quote!(&values))
            }
            _ if readout.notation.radix == 10 => (Takes::Number, quote!(value)),
            _ => (Takes::Integer, quote!(value)),
        };
        let (table, marker) =
            (constants::name("READOUT", index), constants::name("Field", readout.field));
        let field = &tables.fields[readout.field];
        let (unsign, light) = (stores(field.parent_signs, false), light(&tables.readouts[index].1));
        self.setters.push(Setter {
            name: names::snake(&readout.name),
            doc: docs::readout(readout, panel),
            takes,
            body: quote! {
                #unsign
                let (_masks, fit) = tables::#table.show(tables::#marker, ram, #argument);
                #light
                fit
            },
            inline: quote!(),
            touches: touches(&merge([field.all, field.parent_signs].concat())),
        });
    }

    fn words(&mut self, index: usize, words: &Words, panel: &Panel, tables: &Tables<'_>) {
        let (table, paint) =
            (constants::name("WORDS", index), constants::name("paint", words.field));
        let field = names::snake(&panel.fields[words.field].name);
        let light = stores(tables.words[index].icons, true);
        self.setters.push(Setter {
            name: names::snake(&words.name),
            doc: docs::words(words, panel),
            takes: Takes::Word { words: Enum::of_words(words), field },
            body: quote! {
                if let ::core::option::Option::Some(codes) = tables::#table.get(word as usize) {
                    tables::#paint(ram, codes);
                }
                #light
                ht::Fit::Shown
            },
            inline: quote!(#[inline]),
            touches: touches(tables.fields[words.field].all),
        });
    }

    fn field(&mut self, index: usize, field: &Field, tables: &FieldTables<'_>) {
        let marker = constants::name("Field", index);
        let (quoted, capacity) = (code(&field.name), tables.text_capacity);
        self.setters.push(Setter {
            name: names::snake(&field.name),
            doc: format!("Shows text on the field {quoted}, of {} digits.", field.digits.len()),
            takes: Takes::Text { capacity },
            body: quote!(rt::set_text::<tables::#marker>(ram, text)),
            inline: quote!(#[inline(always)]),
            touches: touches(tables.all),
        });

        self.handle(
            &field.name,
            format!("The field {quoted}, for `write!`, single digits and marks, and a marquee."),
            quote!(ht::FieldMut<'_, tables::#marker, #capacity>),
            quote!(ht::FieldMut::new(&mut self.ram, tables::#marker)),
        );

        let (own, digits) = (masks(tables.own), lists(tables.strokes));
        let marks = list(tables.marks.iter().map(|&(mark, after, bits)| {
            let bits = masks(bits);
            quote!((#mark, #after, #bits))
        }));
        let part = quote!(ht::FieldPart::new(#own, #digits, #marks));
        self.parts.push(constant("field", &field.name, quote!(ht::FieldPart), part));
    }

    fn bar(&mut self, index: usize, bar: &Bar, all: &[Mask]) {
        let (table, quoted) = (constants::name("BAR", index), code(&bar.name));
        self.setters.push(Setter {
            name: names::snake(&bar.name),
            doc: format!(
                "Fills the bar {quoted}, which has {} steps, up to a count of them.",
                bar.steps.len()
            ),
            takes: Takes::Steps,
            body: quote!(ht::BarMut::new(ram, tables::#table).set(steps)),
            inline: quote!(#[inline]),
            touches: touches(all),
        });

        self.handle(
            &bar.name,
            format!("The bar {quoted}, to set by a fraction, a range or a step, or to clear."),
            quote!(ht::BarMut<'_>),
            quote!(ht::BarMut::new(&mut self.ram, tables::#table)),
        );
        self.part("bar", &bar.name, all);

        let step = format_ident!("{}_step", names::snake(&bar.name));
        let doc = format!(
            "One step of the bar {quoted}, counted from 0. Past the last step it is empty."
        );
        self.parts.push(quote! {
            #[doc = #doc]
            #[inline]
            pub fn #step(index: usize) -> ht::Part {
                ht::Part::new(super::tables::#table.steps.step(index).unwrap_or_default())
            }
        });
    }

    fn choice(&mut self, index: usize, choice: &Choice, all: &[Mask]) {
        let (table, quoted) = (constants::name("CHOICE", index), code(&choice.name));
        self.setters.push(Setter {
            name: names::snake(&choice.name),
            doc: format!("Lights one option of the choice {quoted}, or none."),
            takes: Takes::Choice(Enum::of_choice(choice)),
            body: quote! {
                tables::#table.choose(ram, option.map(|option| option as usize));
                ht::Fit::Shown
            },
            inline: quote!(#[inline]),
            touches: touches(all),
        });
        self.part("choice", &choice.name, all);
    }

    fn icons(&mut self, panel: &Panel, tables: &Tables<'_>) {
        let icon = Enum::of_icons(&panel.icons);
        self.items.push(enums::icon_wiring(&icon, &tables.icons));
        let all = merge(tables.icons.iter().flat_map(|icon| icon.masks).copied());
        self.setters.push(Setter {
            name: "icon".into(),
            doc: docs::SET_ICON.into(),
            takes: Takes::Icon(icon),
            body: quote! {
                rt::Symbol { masks: icon.masks(), neighbours: icon.neighbours() }.switch(ram, on);
                ht::Fit::Shown
            },
            inline: quote!(#[inline(always)]),
            touches: if span(&all).len() > SPARSE {
                changes(quote!(icon.masks()))
            } else {
                touches(&all)
            },
        });
    }

    fn handle(&mut self, name: &str, doc: String, ty: TokenStream, value: TokenStream) {
        let name = format_ident!("{}_mut", names::snake(name));
        self.handles.push(quote! {
            #[doc = #doc]
            #[inline(always)]
            pub fn #name(&mut self) -> #ty { #value }
        });
    }

    fn part(&mut self, kind: &str, name: &str, all: &[Mask]) {
        let all = masks(all);
        self.parts.push(constant(kind, name, quote!(ht::Part), quote!(ht::Part::new(#all))));
    }
}
