//! A `Frame::set_x`, from which a display's `show_x` and a family's `set_x` are made too.

use ht_diagnostics::wording::counted;
use proc_macro2::TokenStream;
use quote::quote;

use crate::enums::Enum;

pub(crate) struct Setter {
    /// The `x`.
    pub(crate) name: String,
    pub(crate) doc: String,
    pub(crate) takes: Takes,
    /// Gives the `Fit`, with `ram` and the parameters in scope.
    pub(crate) body: TokenStream,
    /// An attribute. A setter that comes down to a store or two is always inlined.
    pub(crate) inline: TokenStream,
    /// Gives the span of RAM bytes that it may have changed, in a method of a display.
    pub(crate) touches: TokenStream,
}

/// The values that a setter takes.
pub(crate) enum Takes {
    Number,
    /// For a radix other than 10.
    Integer,
    /// One for each group of a pattern.
    Integers(usize),
    /// With the size of the buffer in the field's handle.
    Text {
        capacity: usize,
    },
    Steps,
    Choice(Enum),
    /// With the field's `x`.
    Word {
        words: Enum,
        field: String,
    },
    Icon(Enum),
    Bit,
}

impl Setter {
    /// The names of its methods and its enum.
    pub(crate) fn items(&self) -> impl Iterator<Item = String> {
        let Self { name, takes, .. } = self;
        let handle =
            matches!(takes, Takes::Text { .. } | Takes::Steps).then(|| format!("{name}_mut"));
        let enumeration = takes.enumeration().map(|it| it.name.to_string());
        [format!("set_{name}")].into_iter().chain(handle).chain(enumeration)
    }
}

impl Takes {
    /// The name of each parameter, and the type of each.
    pub(crate) fn parameters(&self) -> (Vec<TokenStream>, Vec<TokenStream>) {
        let one = |name: TokenStream, kind: TokenStream| (vec![name], vec![kind]);
        match self {
            Self::Number => one(quote!(value), quote!(impl ht::Value)),
            Self::Integer => one(quote!(value), quote!(impl ht::IntegerValue)),
            Self::Integers(count) => one(quote!(values), quote!([impl ht::Integer; #count])),
            Self::Text { .. } => one(quote!(text), quote!(&str)),
            Self::Steps => one(quote!(steps), quote!(impl ht::Integer)),
            // The path keeps an enum named `B` apart from the display's type parameter.
            Self::Choice(Enum { name, .. }) => {
                one(quote!(option), quote!(::core::option::Option<self::#name>))
            }
            Self::Word { words: Enum { name, .. }, .. } => one(quote!(word), quote!(self::#name)),
            Self::Icon(_) => (vec![quote!(icon), quote!(on)], vec![quote!(Icon), quote!(bool)]),
            Self::Bit => (
                vec![quote!(seg), quote!(com), quote!(on)],
                vec![quote!(u16), quote!(u16), quote!(bool)],
            ),
        }
    }

    /// What a message calls them. Setters that take the same have the same noun.
    pub(crate) fn noun(&self) -> String {
        match self {
            Self::Number => "any number".into(),
            Self::Integer => "an integer".into(),
            Self::Integers(count) => format!("an array of {}", counted(*count, "integer")),
            Self::Text { .. } => "text".into(),
            Self::Steps => "a count of steps".into(),
            Self::Choice(_) => "an option".into(),
            Self::Word { .. } => "a word".into(),
            Self::Icon(_) => "an icon".into(),
            Self::Bit => "a bit".into(),
        }
    }

    pub(crate) fn enumeration(&self) -> Option<&Enum> {
        match self {
            Self::Choice(it) | Self::Word { words: it, .. } | Self::Icon(it) => Some(it),
            _ => None,
        }
    }
}
