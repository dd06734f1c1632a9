//! The generated enums: `Icon`, and one for each choice.

use ht_layout::__private::names;
use ht_layout::model::{Choice, Icon};
use ht_render::__private::Mask;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::constants::masks;
use crate::docs::{self, code};

pub(crate) fn icon(icons: &[Icon], bits: &[&[Mask]]) -> TokenStream {
    let named = Vec::from_iter(icons.iter().map(|icon| (&*icon.name, icon.label.as_ref())));
    let (icon, variants) = enumeration(&format_ident!("Icon"), "An icon of the panel.", &named);
    let bits = bits.iter().map(|icon| masks(icon));
    quote! {
        #icon

        impl Icon {
            #[inline(always)]
            const fn masks(self) -> &'static [rt::Mask] {
                match self {
                    #(Self::#variants => #bits,)*
                }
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
    let named = choice.options.iter().map(|(name, _)| (name.as_str(), choice.labels.get(name)));
    let (named, doc) =
        (Vec::from_iter(named), format!("An option of the choice {}.", code(&choice.name)));
    let ((options, variants), count) = (enumeration(kind, &doc, &named), named.len());
    let labels = named.iter().map(|&(name, label)| label.map_or(name, String::as_str));
    quote! {
        #options

        impl #kind {
            /// The options, in the layout's order.
            pub const ALL: [Self; #count] = [#(Self::#variants),*];

            /// The option's `label`, or else its name in the layout.
            pub const fn label(self) -> &'static str {
                match self {
                    #(Self::#variants => #labels,)*
                }
            }
        }
    }
}

/// An enum with a variant for each name and label, and those variants.
fn enumeration(
    kind: &Ident,
    doc: &str,
    named: &[(&str, Option<&String>)],
) -> (TokenStream, Vec<Ident>) {
    let variants =
        Vec::from_iter(named.iter().map(|(name, _)| format_ident!("{}", names::camel(name))));
    let docs = named.iter().map(|&(name, label)| docs::variant(name, label));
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
