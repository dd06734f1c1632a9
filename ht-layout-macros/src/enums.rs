//! The generated enums: `Icon`, and one for each choice.

use ht_layout::__private::names;
use ht_layout::model::{Choice, Icon};
use ht_render::__private::Mask;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::constants::masks;

/// A user's text as a code span of a doc comment, where it can be neither markup nor a doctest.
pub(crate) fn code(text: &str) -> String {
    format!("`{}`", format!("{text:?}").replace('`', "\\u{60}"))
}

pub(crate) fn icon(icons: &[Icon], bits: &[&[Mask]]) -> TokenStream {
    let names = || icons.iter().map(|icon| icon.name.as_str());
    let icon = enumeration(&format_ident!("Icon"), "An icon of the panel.", names());
    let (variants, bits) = (names().map(variant), bits.iter().map(|icon| masks(icon)));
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
    let names = || choice.options.iter().map(|(name, _)| name.as_str());
    let doc = format!("An option of the choice {}.", code(&choice.name));
    let (options, count) = (enumeration(kind, &doc, names()), choice.options.len());
    let variants = Vec::from_iter(names().map(variant));
    let labels = names().map(|name| choice.labels.get(name).map_or(name, String::as_str));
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

        ht::__if_defmt! {
            impl rt::defmt::Format for #kind {
                fn format(&self, formatter: rt::defmt::Formatter<'_>) {
                    rt::format_name(formatter, match *self { #(Self::#variants => #texts,)* });
                }
            }
        }
    }
}
