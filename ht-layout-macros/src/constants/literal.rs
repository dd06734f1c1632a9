//! Values as the Rust expressions that make them.

use std::ops;

use ht_render::__private::{
    Align, Bar, Bound, CompoundMark, Decimals, Group, Largest, Limit, Mask, Mode, Overflow,
    Pattern, Pixels, Range, Readout, Rounding, Scaling, Signs, Steps, Style, Symbol, Uses, Wire,
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::settings::variant;

/// The name of the item that holds the `kind` table of the element with that index.
pub(crate) fn name(kind: &str, index: usize) -> Ident {
    format_ident!("{kind}_{index}")
}

/// A reference to an array of expressions.
pub(crate) fn list(items: impl IntoIterator<Item: ToTokens>) -> TokenStream {
    let items = items.into_iter();
    quote!(&[#(#items),*])
}

/// The expression for a value, or for a reference to one.
pub(crate) fn literal(value: impl ToRust) -> TokenStream {
    value.to_rust()
}

pub(crate) fn masks(masks: &[Mask]) -> TokenStream {
    literal(masks)
}

pub(crate) fn lists(lists: &[&[Mask]]) -> TokenStream {
    literal(lists)
}

/// A value that can be written as a constant.
pub(crate) trait ToRust {
    fn to_rust(&self) -> TokenStream;
}

/// They get no suffix, since a segment code is a `u64` here and narrower in firmware.
macro_rules! integers {
    ($($type:ty),*) => {$(
        impl ToRust for $type {
            fn to_rust(&self) -> TokenStream {
                Literal::i128_unsuffixed(*self as i128).into_token_stream()
            }
        }
    )*};
}

integers!(u8, u16, u32, u64, usize, i8, i32, i128);

/// Structs of ht-render, each with all its fields.
macro_rules! structs {
    ($($name:ident $(<$($generic:tt),*>)? { $($field:ident),* })*) => {$(
        impl ToRust for $name $(<$($generic),*>)? {
            fn to_rust(&self) -> TokenStream {
                let Self { $($field),* } = self;
                $(let $field = ToRust::to_rust($field);)*
                quote!(rt::$name { $($field: #$field),* })
            }
        }
    )*};
}

structs! {
    Bar<'_> { steps, outline, needle, levels }
    Bound<'_> { in_32_bits, digits }
    CompoundMark<'_> { own, all }
    Decimals { most, fewest }
    Group { digits, always, joined }
    Largest<'_> { digits, decimals, masks }
    Limit { negative, digits, tens, integer, single, double, fixed }
    Mask { byte, bits }
    Pattern<'_> { masks, icons, groups, widest }
    Pixels<'_> { width, rows, groups }
    Range<'_, u64> { decimals, rounding, style, until, leaves_early, masks }
    Readout<'_, u64> {
        first, ranges, last, digits, shared, alike, radix, scaling, limits, overflow, is_odometer,
        largest, too_far, missing
    }
    Rounding { exponent, mode }
    Signs<'_, u64> { minus, plus, dashes }
    Steps<'_> { masks, starts, all }
    Style<u64> { margins, dash_margins, align_left, zero_pad, plus, group }
    Symbol<'_> { masks, neighbours }
    Uses { odd_digits, margins, align_left, zero_pad, plus, group, half_up }
    Wire { mask, first }
}

/// Enums of ht-render whose variants have no fields.
macro_rules! enums {
    ($($name:ident),*) => {$(
        impl ToRust for $name {
            fn to_rust(&self) -> TokenStream {
                let variant = variant(self);
                quote!(rt::$name::#variant)
            }
        }
    )*};
}

enums!(Align, Mode, Scaling);

impl ToRust for Overflow {
    fn to_rust(&self) -> TokenStream {
        match self {
            Self::Dashes => quote!(rt::Overflow::Dashes),
            Self::Clamp => quote!(rt::Overflow::Clamp),
            Self::Rollover(digits) => quote!(rt::Overflow::Rollover(#digits)),
        }
    }
}

impl ToRust for bool {
    fn to_rust(&self) -> TokenStream {
        self.to_token_stream()
    }
}

impl ToRust for ops::Range<u16> {
    fn to_rust(&self) -> TokenStream {
        let Self { start, end } = self;
        quote!(#start..#end)
    }
}

impl<T: ToRust + ?Sized> ToRust for &T {
    fn to_rust(&self) -> TokenStream {
        let value = T::to_rust(self);
        quote!(&#value)
    }
}

impl<T: ToRust> ToRust for [T] {
    fn to_rust(&self) -> TokenStream {
        let items = self.iter().map(T::to_rust);
        quote!([#(#items),*])
    }
}

impl<T: ToRust, const N: usize> ToRust for [T; N] {
    fn to_rust(&self) -> TokenStream {
        <[T]>::to_rust(self)
    }
}

impl<T: ToRust> ToRust for Option<T> {
    fn to_rust(&self) -> TokenStream {
        match self.as_ref().map(T::to_rust) {
            Some(value) => quote!(::core::option::Option::Some(#value)),
            None => quote!(::core::option::Option::None),
        }
    }
}

impl<A: ToRust, B: ToRust> ToRust for (A, B) {
    fn to_rust(&self) -> TokenStream {
        let (first, second) = (A::to_rust(&self.0), B::to_rust(&self.1));
        quote!((#first, #second))
    }
}
