//! The setters and handles of `AnyFrame`. Each is a `match` that calls a member's.

use std::collections::HashSet;

use ht_diagnostics::wording::listed;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::member::Member;
use super::union::Shared;
use crate::enums::{Enum, Variant};
use crate::setter::{Setter, Takes};

/// `union` is the family's enum, if the setter takes one.
pub(super) fn of(shared: &Shared<'_>, union: Option<&Enum>) -> TokenStream {
    let other = match (&shared.first.takes, union) {
        (Takes::Text { .. }, _) => Some(field_handle(shared)),
        (Takes::Steps, _) => Some(bar_handle(shared)),
        (Takes::Icon(_), Some(union)) => Some(icon_getter(shared, union)),
        _ => None,
    };
    let setter = setter(shared, union);
    quote!(#setter #other)
}

fn setter(shared: &Shared<'_>, union: Option<&Enum>) -> TokenStream {
    let Setter { name, takes, .. } = shared.first;
    let set = format_ident!("set_{name}");
    let (names, kinds) = takes.parameters();
    let absent = quote!(ht::Fit::Absent);
    let body = by_member(shared, &absent, |member, setter| match (&setter.takes, union) {
        (Takes::Icon(own), Some(union)) => {
            let icon = convert(quote!(icon), union, member, own, quote!(return #absent));
            quote!(frame.#set(#icon, on))
        }
        (Takes::Choice(own), Some(union)) => {
            let blank = quote!({ frame.#set(::core::option::Option::None); return #absent });
            let option = convert(quote!(option), union, member, own, blank);
            quote!({
                let option = match option {
                    ::core::option::Option::Some(option) => ::core::option::Option::Some(#option),
                    ::core::option::Option::None => ::core::option::Option::None,
                };
                frame.#set(option)
            })
        }
        (Takes::Word { words, field }, Some(union)) => {
            let field = format_ident!("{field}_mut");
            let blank = quote!({ frame.#field().clear(); return #absent });
            let word = convert(quote!(word), union, member, words, blank);
            quote!({
                let word = #word;
                frame.#set(word)
            })
        }
        _ => quote!(frame.#set(#(#names),*)),
    });
    // An icon is nearly always a constant, for which the `match` comes down to a store. For any
    // other setter, the compiler may keep one copy for all its calls.
    let inline =
        if matches!(takes, Takes::Icon(_)) { quote!(#[inline(always)]) } else { quote!(#[inline]) };
    let doc = doc(shared, &set);
    quote! {
        #[doc = #doc]
        #inline
        pub fn #set(&mut self, #(#names: #kinds),*) -> ht::Fit {
            #body
        }
    }
}

fn icon_getter(shared: &Shared<'_>, union: &Enum) -> TokenStream {
    let body = by_member(shared, &quote!(false), |member, setter| {
        let own = setter.takes.enumeration();
        let icon = own.map(|own| convert(quote!(icon), union, member, own, quote!(return false)));
        quote!(frame.icon(#icon))
    });
    quote! {
        /// Whether this member has the icon, and all its bits are lit.
        #[inline]
        pub fn icon(&self, icon: Icon) -> bool {
            #body
        }
    }
}

fn field_handle(shared: &Shared<'_>) -> TokenStream {
    let handle = format_ident!("{}_mut", shared.first.name);
    let capacity = shared.each.iter().filter_map(|(_, setter)| match setter.as_ref()?.takes {
        Takes::Text { capacity } => Some(capacity),
        _ => None,
    });
    let (capacity, last) = (capacity.max(), shared.each.len() - 1);
    let arms = shared.each.iter().enumerate().map(|(index, (Member { variant, .. }, setter))| {
        let own = match setter {
            Some(_) => quote!(frame.#handle()),
            None => quote!(ht::FieldMut::<_, 0>::new(&mut [], rt::Absent)),
        };
        let first = if index == last { quote!(field) } else { quote!(rt::OneOf::First(field)) };
        let nested = (0..index).fold(first, |inner, _| quote!(rt::OneOf::Second(#inner)));
        quote!(Self::#variant(frame) => #own.widen(|field| #nested),)
    });
    let doc = doc(shared, &handle);
    quote! {
        #[doc = #doc]
        #[inline(always)]
        pub fn #handle(&mut self) -> ht::FieldMut<'_, impl ht::Field + use<>, #capacity> {
            match self {
                #(#arms)*
            }
        }
    }
}

fn bar_handle(shared: &Shared<'_>) -> TokenStream {
    let handle = format_ident!("{}_mut", shared.first.name);
    let absent = quote!(ht::BarMut::new(&mut [], rt::Bar::ABSENT));
    let (doc, body) =
        (doc(shared, &handle), by_member(shared, &absent, |_, _| quote!(frame.#handle())));
    quote! {
        #[doc = #doc]
        #[inline(always)]
        pub fn #handle(&mut self) -> ht::BarMut<'_> {
            #body
        }
    }
}

/// A `match` on the member, which gives `present` with its `frame` in scope, or else `absent`.
fn by_member(
    shared: &Shared<'_>,
    absent: &TokenStream,
    present: impl Fn(&Member, &Setter) -> TokenStream,
) -> TokenStream {
    let arms = shared.each.iter().map(|&(member, setter)| {
        let (variant, value) = (&member.variant, setter.map(|setter| present(member, setter)));
        let value = value.as_ref().unwrap_or(absent);
        quote!(Self::#variant(frame) => #value,)
    });
    quote!(match self { #(#arms)* })
}

/// A `match` from a `value` of the family's enum to the member's `own`, or else to `lacking`.
fn convert(
    value: TokenStream,
    union: &Enum,
    member: &Member,
    own: &Enum,
    lacking: TokenStream,
) -> TokenStream {
    let (module, kind) = (&member.name, &union.name);
    let known: HashSet<Ident> = own.variants.iter().map(Variant::ident).collect();
    let (present, absent): (Vec<Ident>, Vec<Ident>) =
        union.variants.iter().map(Variant::ident).partition(|it| known.contains(it));
    let absent = (!absent.is_empty()).then(|| quote!(#(self::#kind::#absent)|* => #lacking,));
    quote!(match #value {
        #(self::#kind::#present => super::#module::#kind::#present,)*
        #absent
    })
}

fn doc(shared: &Shared<'_>, method: &Ident) -> String {
    let (mut links, mut lacking) = (Vec::new(), Vec::new());
    for (Member { name, .. }, setter) in &shared.each {
        match setter {
            Some(_) => links.push(format!("[`{name}`](super::{name}::Frame::{method})")),
            None => lacking.push(format!("`{name}`")),
        }
    }
    let absent = match listed(lacking, "and") {
        none if none.is_empty() => none,
        lacking => format!(" On {lacking} it changes nothing, and gives `Fit::Absent`."),
    };
    format!("`{method}` of {}.{absent}", listed(links, "or"))
}
