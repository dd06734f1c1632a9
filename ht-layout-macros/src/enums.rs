//! The generated enums: `Icon`, and one for each choice and each set of words.

use ht_layout::__private::names;
use ht_layout::model::{Choice, Icon, Words};
use ht_render::__private::{Mask, Symbol};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::constants::{lists, masks};
use crate::docs::{self, code};

#[derive(Clone)]
pub(crate) struct Enum {
    pub(crate) name: Ident,
    pub(crate) doc: String,
    pub(crate) variants: Vec<Variant>,
    /// The start of the method that gives a variant's text, if it has one.
    pub(crate) getter: Option<TokenStream>,
}

#[derive(Clone)]
pub(crate) struct Variant {
    /// As the layout has it.
    pub(crate) name: String,
    pub(crate) doc: String,
    pub(crate) text: String,
}

impl Variant {
    pub(crate) fn ident(&self) -> Ident {
        camel(&self.name)
    }
}

fn camel(name: &str) -> Ident {
    format_ident!("{}", names::camel(name))
}

impl Enum {
    pub(crate) fn of_icons(icons: &[Icon]) -> Self {
        let variants = icons.iter().zip(docs::icons(icons));
        let variants = variants.map(|(icon, doc)| Variant {
            name: icon.name.clone(),
            doc,
            text: String::new(),
        });
        let doc = "An icon of the panel.".into();
        Self { name: camel("icon"), doc, variants: variants.collect(), getter: None }
    }

    pub(crate) fn of_choice(choice: &Choice) -> Self {
        let variants = choice.options.iter().map(|(name, _)| {
            let label = choice.labels.get(name);
            let (doc, text) = (docs::variant(name, label), label.unwrap_or(name).clone());
            Variant { name: name.clone(), doc, text }
        });
        Self {
            name: camel(&choice.name),
            doc: format!("An option of the choice {}.", code(&choice.name)),
            variants: variants.collect(),
            getter: Some(quote! {
                /// The option's `label`, or else its name in the layout.
                pub const fn label
            }),
        }
    }

    pub(crate) fn of_words(words: &Words) -> Self {
        let variants = words.options.iter().map(|(name, text)| Variant {
            name: name.clone(),
            doc: format!("{}, which shows {}.", code(name), code(&text.source)),
            text: text.source.clone(),
        });
        Self {
            name: camel(&words.name),
            doc: format!("One of the words {}.", code(&words.name)),
            variants: variants.collect(),
            getter: Some(quote! {
                /// The word's text in the layout.
                pub const fn text
            }),
        }
    }

    pub(crate) fn items(&self) -> TokenStream {
        let Self { name, doc, variants: all, getter } = self;
        let variants = Vec::from_iter(all.iter().map(Variant::ident));
        let (docs, names) = (all.iter().map(|it| &it.doc), variants.iter().map(Ident::to_string));
        let methods = getter.as_ref().map(|getter| {
            let (count, texts) = (all.len(), all.iter().map(|it| &it.text));
            quote! {
                impl #name {
                    /// The options, in the layout's order.
                    pub const ALL: [Self; #count] = [#(Self::#variants),*];

                    #getter(self) -> &'static str {
                        match self {
                            #(Self::#variants => #texts,)*
                        }
                    }
                }
            }
        });
        quote! {
            #[doc = #doc]
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub enum #name {
                #(#[doc = #docs] #variants,)*
            }

            ht::__if_defmt! {
                impl rt::defmt::Format for #name {
                    fn format(&self, formatter: rt::defmt::Formatter<'_>) {
                        rt::format_name(formatter, match *self { #(Self::#variants => #names,)* });
                    }
                }
            }

            #methods
        }
    }
}

/// Gives each variant of a layout's `Icon` its bits.
pub(crate) fn icon_wiring(icon: &Enum, symbols: &[Symbol<'_>]) -> TokenStream {
    let variants = Vec::from_iter(icon.variants.iter().map(Variant::ident));
    let bits = symbols.iter().map(|icon| masks(icon.masks));

    let mut groups: Vec<(&[&[Mask]], Vec<&Ident>)> = Vec::new();
    for (symbol, variant) in symbols.iter().zip(&variants).filter(|it| !it.0.neighbours.is_empty())
    {
        match groups.iter_mut().find(|(known, _)| std::ptr::eq(*known, symbol.neighbours)) {
            Some((_, members)) => members.push(variant),
            None => groups.push((symbol.neighbours, vec![variant])),
        }
    }
    let groups = groups.into_iter().map(|(neighbours, members)| {
        let neighbours = lists(neighbours);
        quote!(if let #(Self::#members)|* = self { return #neighbours; })
    });
    quote! {
        impl Icon {
            #[inline(always)]
            const fn masks(self) -> &'static [rt::Mask] {
                match self {
                    #(Self::#variants => #bits,)*
                }
            }

            #[inline(always)]
            const fn neighbours(self) -> &'static [&'static [rt::Mask]] {
                #(#groups)*
                &[]
            }
        }

        impl ::core::convert::From<Icon> for ht::Part {
            #[inline(always)]
            fn from(icon: Icon) -> Self {
                Self::new(icon.masks())
            }
        }
    }
}
