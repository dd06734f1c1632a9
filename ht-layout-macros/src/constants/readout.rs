//! A readout's table.

use ht_layout::tables::ReadoutTable;
use ht_render::__private::{
    Bound, Group, Largest, Limit, Overflow, Pattern, Range, Readout, Scaling, Style,
};
use proc_macro2::TokenStream;
use quote::quote;

use super::literal::{code, integer, list, masks, name, option};

pub(super) fn item(index: usize, width: u8, table: &ReadoutTable<'_>) -> TokenStream {
    let name = name("READOUT", index);
    match table {
        ReadoutTable::Number(table) => {
            let (table, code) = (number(table), integer(width));
            quote!(pub const #name: &rt::Readout<'static, #code> = &#table;)
        }
        ReadoutTable::Pattern(table) => {
            let table = pattern(table);
            quote!(pub const #name: &rt::Pattern<'static> = &#table;)
        }
    }
}

fn number(readout: &Readout<'_, u64>) -> TokenStream {
    let Readout {
        first,
        ranges,
        last,
        digits,
        shared,
        radix,
        scaling,
        limits,
        overflow,
        largest: both_largest,
        too_far,
        missing,
    } = *readout;
    let (first, last, ranges) = (range(first), range(last), list(ranges.iter().map(range)));
    let scaling = match scaling {
        Scaling::Multiplied => quote!(Multiplied),
        Scaling::Divided => quote!(Divided),
        Scaling::Wide => quote!(Wide),
    };
    let overflow = match overflow {
        Overflow::Dashes => quote!(Dashes),
        Overflow::Clamp => quote!(Clamp),
        Overflow::Rollover(digits) => quote!(Rollover(#digits)),
    };
    let limits = limits.map(|it| option(it.map(limit)));
    let both_largest = both_largest.map(|it| option(it.map(largest)));
    let (too_far, missing) = (too_far.map(|it| option(it.map(masks))), option(missing.map(masks)));
    quote!(rt::Readout {
        first: &#first,
        ranges: #ranges,
        last: &#last,
        digits: #digits,
        shared: #shared,
        radix: #radix,
        scaling: rt::Scaling::#scaling,
        limits: [#(#limits),*],
        overflow: rt::Overflow::#overflow,
        largest: [#(#both_largest),*],
        too_far: [#(#too_far),*],
        missing: #missing,
    })
}

fn range(range: &Range<'_, u64>) -> TokenStream {
    let Range { decimals, min_decimals, exponent, truncate, style, until, masks: lit } = *range;
    let Style { margins: (before, after), align_left, zero_pad, plus, group } = *style;
    let (group, until, lit) = (code(group), option(until.map(bound)), masks(lit));
    quote!(rt::Range {
        decimals: #decimals,
        min_decimals: #min_decimals,
        exponent: #exponent,
        truncate: #truncate,
        style: &rt::Style {
            margins: (#before, #after),
            align_left: #align_left,
            zero_pad: #zero_pad,
            plus: #plus,
            group: #group,
        },
        until: #until,
        masks: #lit,
    })
}

fn bound(&Bound { words, digits }: &Bound<'_>) -> TokenStream {
    let (words, digits) = (list(words), list(digits));
    quote!(&rt::Bound { words: #words, digits: #digits })
}

fn limit(Limit { negative, digits, tens, integer, single, double, fixed }: Limit) -> TokenStream {
    quote!(rt::Limit {
        negative: #negative,
        digits: #digits,
        tens: #tens,
        integer: #integer,
        single: #single,
        double: #double,
        fixed: #fixed,
    })
}

fn largest(Largest { digits, decimals, masks: lit }: Largest<'_>) -> TokenStream {
    let (digits, lit) = (list(digits), masks(lit));
    quote!(rt::Largest { digits: #digits, decimals: #decimals, masks: #lit })
}

fn pattern(pattern: &Pattern<'_>) -> TokenStream {
    let Pattern { masks: lit, icons, groups, widest } = *pattern;
    let groups = list(groups.iter().map(|Group { digits, always, joined }| {
        let (start, end) = (digits.start, digits.end);
        quote!(rt::Group { digits: #start..#end, always: #always, joined: #joined })
    }));
    let (lit, icons) = (masks(lit), masks(icons));
    quote!(rt::Pattern { masks: #lit, icons: #icons, groups: #groups, widest: #widest })
}
