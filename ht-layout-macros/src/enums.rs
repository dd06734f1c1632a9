//! The generated enums: `Icon`, and one for each choice and each set of words.

use ht_layout::__private::names;
use ht_layout::model::{Choice, Icon, Words};
use ht_render::__private::{Mask, Symbol};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::constants::{lists, masks};
use crate::docs::{self, code};

pub(crate) fn icon(icons: &[Icon], symbols: &[Symbol<'_>]) -> TokenStream {
    let named = icons.iter().map(|icon| icon.name.as_str()).zip(docs::icons(icons));
    let (icon, variants) = enumeration(&format_ident!("Icon"), "An icon of the panel.", named);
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
        #icon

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

pub(crate) fn choice(kind: &Ident, choice: &Choice) -> TokenStream {
    let options = choice.options.iter().map(|(name, _)| {
        let label = choice.labels.get(name);
        (name.as_str(), docs::variant(name, label), label.unwrap_or(name).as_str())
    });
    let doc = format!("An option of the choice {}.", code(&choice.name));
    let getter = quote! {
        /// The option's `label`, or else its name in the layout.
        pub const fn label
    };
    with_texts(kind, &doc, &Vec::from_iter(options), getter)
}

pub(crate) fn words(kind: &Ident, words: &Words) -> TokenStream {
    let options = words.options.iter().map(|(name, text)| {
        (
            name.as_str(),
            format!("{}, which shows {}.", code(name), code(&text.source)),
            &*text.source,
        )
    });
    let doc = format!("One of the words {}.", code(&words.name));
    let getter = quote! {
        /// The word's text in the layout.
        pub const fn text
    };
    with_texts(kind, &doc, &Vec::from_iter(options), getter)
}

/// An enum with a variant for each name, doc and text. `getter` starts the method for the text.
fn with_texts(
    kind: &Ident,
    doc: &str,
    options: &[(&str, String, &str)],
    getter: TokenStream,
) -> TokenStream {
    let named = options.iter().map(|(name, doc, _)| (*name, doc.clone()));
    let ((items, variants), count) = (enumeration(kind, doc, named), options.len());
    let texts = options.iter().map(|(_, _, text)| text);
    quote! {
        #items

        impl #kind {
            /// The options, in the layout's order.
            pub const ALL: [Self; #count] = [#(Self::#variants),*];

            #getter(self) -> &'static str {
                match self {
                    #(Self::#variants => #texts,)*
                }
            }
        }
    }
}

/// An enum with a variant for each name and doc, and those variants.
fn enumeration<'a>(
    kind: &Ident,
    doc: &str,
    named: impl Iterator<Item = (&'a str, String)>,
) -> (TokenStream, Vec<Ident>) {
    let (variants, docs): (Vec<Ident>, Vec<String>) =
        named.map(|(name, doc)| (format_ident!("{}", names::camel(name)), doc)).unzip();
    let texts = variants.iter().map(Ident::to_string);
    let items = quote! {
        #[doc = #doc]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum #kind {
            #(#[doc = #docs] #variants,)*
        }

        ht::__if_defmt! {
            impl rt::defmt::Format for #kind {
                fn format(&self, formatter: rt::defmt::Formatter<'_>) {
                    rt::format_name(formatter, match *self { #(Self::#variants => #texts,)* });
                }
            }
        }
    };
    (items, variants)
}
