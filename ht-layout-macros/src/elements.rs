//! What each element of a layout adds to the generated API.

use std::ops::Range;

use ht_layout::model::{Bar, Choice, Field, Form, Readout};
use ht_layout::tables::{FieldTables, Tables, merge, span};
use ht_layout::{Panel, names};
use ht_render::__private::Mask;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::constants::{self, lists, masks};

/// A `Frame::set_x`, and the `show_x` that flushes it.
pub(crate) struct Setter {
    /// The `x`.
    pub(crate) name: String,
    pub(crate) doc: String,
    pub(crate) parameters: Vec<(Ident, TokenStream)>,
    /// Gives the `Fit`, with `ram` in scope.
    pub(crate) body: TokenStream,
    /// Gives the span of RAM bytes that it may have changed, in a method of a display.
    pub(crate) touches: TokenStream,
}

/// Past this many bytes that belong to others, a table of an element's own is worth its flash.
const SPARSE: usize = 16;

/// A setter's `touches`, if it can change the bits `all`.
fn touches(all: &[Mask]) -> TokenStream {
    let Range { start, end } = span(all);
    if end - start > all.len() + SPARSE { changes(masks(all)) } else { quote!(#start..#end) }
}

fn changes(masks: TokenStream) -> TokenStream {
    quote!(self.driver.changed(&self.frame.ram, #masks))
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

/// A user's text as a code span of a doc comment, where it can be neither markup nor a doctest.
pub(crate) fn code(text: &str) -> String {
    format!("`{}`", format!("{text:?}").replace('`', "\\u{60}"))
}

fn parameter(name: &str, kind: TokenStream) -> (Ident, TokenStream) {
    (format_ident!("{name}"), kind)
}

impl Elements {
    pub(crate) fn new(panel: &Panel, tables: &Tables<'_>) -> Self {
        let mut elements = Self::default();
        for (index, readout) in panel.readouts.iter().enumerate() {
            elements.readout(index, readout, panel, &tables.fields[readout.field]);
        }
        for (index, field) in panel.fields.iter().enumerate() {
            elements.field(index, field, &tables.fields[index]);
        }
        for (index, (bar, table)) in panel.bars.iter().zip(&tables.bars).enumerate() {
            elements.bar(
                index,
                bar,
                &merge(table.steps.concat().into_iter().chain(table.outline.to_vec())),
            );
        }
        for (index, choice) in panel.choices.iter().enumerate() {
            elements.choice(index, choice, &merge(tables.choices[index].concat()));
        }
        for (matrix, dots) in panel.matrices.iter().zip(&tables.matrices) {
            elements.part("matrix", &matrix.name, dots);
        }
        elements.icons(panel, tables);
        elements.setters.push(Setter {
            name: "bit".into(),
            doc: "Lights or puts out one bit. A bit that the chip lacks gives `LostCharacters`."
                .into(),
            parameters: vec![
                parameter("seg", quote!(u16)),
                parameter("com", quote!(u16)),
                parameter("on", quote!(bool)),
            ],
            body: quote!(tables::GRID.set(ram, seg, com, on)),
            touches: quote!(0..tables::BYTES),
        });

        let parts = &elements.parts;
        elements.items.push(quote! {
            /// What can blink, beside an [`Icon`].
            pub mod part {
                use super::rt;

                #(#parts)*
            }
        });
        elements
    }

    fn readout(&mut self, index: usize, readout: &Readout, panel: &Panel, field: &FieldTables<'_>) {
        let table = constants::name("READOUT", index);
        let on_field = format!("on the field {}", code(&panel.fields[readout.field].name));
        let marker = constants::name("Field", readout.field);
        let (doc, parameter, call) = match &readout.form {
            Form::Pattern(pattern) => {
                let groups = pattern.groups.len();
                let doc = format!(
                    "Shows one integer in each group of {} {on_field}.",
                    code(&pattern.source)
                );
                (
                    doc,
                    parameter("values", quote!([impl ::ht_render::Integer; #groups])),
                    quote!(set_on(tables::#marker, ram, &values)),
                )
            }
            _ => {
                let doc =
                    format!("Shows a number as the readout {} {on_field}.", code(&readout.name));
                (
                    doc,
                    parameter("value", quote!(impl ::ht_render::Value)),
                    quote!(set_on(tables::#marker, ram, value)),
                )
            }
        };
        self.setters.push(Setter {
            name: names::snake(&readout.name),
            doc,
            parameters: vec![parameter],
            body: quote!(tables::#table.#call),
            touches: touches(field.numerals.all),
        });
    }

    fn field(&mut self, index: usize, field: &Field, tables: &FieldTables<'_>) {
        let (letters, marker) =
            (constants::name("LETTERS", index), constants::name("Field", index));
        let quoted = code(&field.name);
        self.setters.push(Setter {
            name: names::snake(&field.name),
            doc: format!("Shows text on the field {quoted}, of {} digits.", field.digits.len()),
            parameters: vec![parameter("text", quote!(&str))],
            body: quote!(tables::#letters.set(ram, text)),
            touches: touches(tables.letters.all),
        });

        let handle = format_ident!("{}_mut", names::snake(&field.name));
        let doc = format!("The field {quoted}, for `write!`, raw strokes and a marquee.");
        let capacity = tables.text_capacity;
        self.handles.push(quote! {
            #[doc = #doc]
            #[inline]
            pub fn #handle(&mut self) -> ::ht_render::FieldMut<'_, tables::#marker, #capacity> {
                ::ht_render::FieldMut::new(&mut self.ram)
            }
        });

        let (name, doc) =
            (format_ident!("{}", names::upper(&field.name)), format!("The field {quoted}."));
        let (own, digits) = (masks(tables.own), lists(tables.digits));
        self.parts.push(quote! {
            #[doc = #doc]
            pub const #name: ::ht_render::FieldPart = ::ht_render::FieldPart::new(#own, #digits);
        });
    }

    fn bar(&mut self, index: usize, bar: &Bar, all: &[Mask]) {
        let (table, quoted) = (constants::name("BAR", index), code(&bar.name));
        self.setters.push(Setter {
            name: names::snake(&bar.name),
            doc: format!(
                "Lights the first steps of the bar {quoted}, which has {}.",
                bar.steps.len()
            ),
            parameters: vec![parameter("steps", quote!(impl ::ht_render::Integer))],
            body: quote!(::ht_render::BarMut::new(ram, tables::#table).set(steps)),
            touches: touches(all),
        });

        let handle = format_ident!("{}_mut", names::snake(&bar.name));
        let doc = format!("The bar {quoted}, to set by a fraction or a range, or to clear.");
        self.handles.push(quote! {
            #[doc = #doc]
            #[inline]
            pub fn #handle(&mut self) -> ::ht_render::BarMut<'_> {
                ::ht_render::BarMut::new(&mut self.ram, tables::#table)
            }
        });
        self.part("bar", &bar.name, all);
    }

    fn choice(&mut self, index: usize, choice: &Choice, all: &[Mask]) {
        let (table, quoted) = (constants::name("CHOICE", index), code(&choice.name));
        let kind = format_ident!("{}", names::camel(&choice.name));
        let options = choice.options.iter().map(|(name, _)| name.as_str());
        self.items.push(enumeration(&kind, &format!("An option of the choice {quoted}."), options));
        self.setters.push(Setter {
            name: names::snake(&choice.name),
            doc: format!("Lights one option of the choice {quoted}, or none."),
            // The path keeps a choice named `b` apart from the display's type parameter.
            parameters: vec![parameter("option", quote!(::core::option::Option<self::#kind>))],
            body: quote! {
                rt::choose(ram, tables::#table, option.map(|option| option as usize));
                ::ht_render::Fit::Shown
            },
            touches: touches(all),
        });
        self.part("choice", &choice.name, all);
    }

    fn icons(&mut self, panel: &Panel, tables: &Tables<'_>) {
        let names = || panel.icons.iter().map(|icon| icon.name.as_str());
        self.items.push(enumeration(&format_ident!("Icon"), "An icon of the panel.", names()));
        let (variants, bits) = (names().map(variant), tables.icons.iter().map(|icon| masks(icon)));
        self.items.push(quote! {
            impl Icon {
                #[inline]
                const fn masks(self) -> &'static [rt::Mask] {
                    match self {
                        #(Self::#variants => #bits,)*
                    }
                }
            }

            impl ::core::convert::From<Icon> for ::ht_render::Part {
                fn from(icon: Icon) -> Self {
                    Self::new(icon.masks())
                }
            }
        });
        let all = merge(tables.icons.concat());
        self.setters.push(Setter {
            name: "icon".into(),
            doc: "Lights or puts out an icon.".into(),
            parameters: vec![parameter("icon", quote!(Icon)), parameter("on", quote!(bool))],
            body: quote! {
                rt::switch(ram, icon.masks(), on);
                ::ht_render::Fit::Shown
            },
            touches: if span(&all).len() > SPARSE {
                changes(quote!(icon.masks()))
            } else {
                touches(&all)
            },
        });
    }

    fn part(&mut self, kind: &str, name: &str, all: &[Mask]) {
        let doc = format!("The {kind} {}.", code(name));
        let (name, all) = (format_ident!("{}", names::upper(name)), masks(all));
        self.parts.push(quote! {
            #[doc = #doc]
            pub const #name: ::ht_render::Part = ::ht_render::Part::new(#all);
        });
    }
}

fn variant(name: &str) -> Ident {
    format_ident!("{}", names::camel(name))
}

fn enumeration<'a>(kind: &Ident, doc: &str, names: impl Iterator<Item = &'a str>) -> TokenStream {
    let (variants, docs): (Vec<Ident>, Vec<String>) =
        names.map(|name| (variant(name), code(name))).unzip();
    let texts = variants.iter().map(Ident::to_string);
    quote! {
        #[doc = #doc]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum #kind {
            #(#[doc = #docs] #variants,)*
        }

        ::ht_render::__if_defmt! {
            impl rt::defmt::Format for #kind {
                fn format(&self, formatter: rt::defmt::Formatter<'_>) {
                    rt::format_name(formatter, match *self { #(Self::#variants => #texts,)* });
                }
            }
        }
    }
}
