//! A field's painter, which writes its segment codes to the RAM with one statement for each byte.
//!
//! ```text
//! ram[2] = ram[2] & 0x08 | codes[4].byte(0) & 0x07 | codes[5].byte(0) & 0xF0;
//! ```

use std::collections::BTreeMap;

use ht_layout::tables::FieldTables;
use ht_render::__private::{Mask, Wire};
use proc_macro2::TokenStream;
use quote::quote;

/// The body of a function of `ram` and `codes`.
pub(super) fn painter(field: &FieldTables<'_>) -> TokenStream {
    let mut terms: BTreeMap<u16, Vec<TokenStream>> = BTreeMap::new();
    for (digit, (wires, &possible)) in field.wiring.wires.iter().zip(&field.possible).enumerate() {
        for wire in *wires {
            terms.entry(wire.mask.byte).or_default().push(term(digit, *wire, possible));
        }
    }
    let statements = field.all.iter().map(|&Mask { byte, bits }| {
        let (index, kept) = (usize::from(byte), !bits);
        let terms = terms.remove(&byte).unwrap_or_default();
        quote!(ram[#index] = ram[#index] & #kept #(| #terms)*;)
    });
    quote! {
        let _ = (&ram, codes);
        #(#statements)*
    }
}

/// What one wire adds to its byte. It needs no mask if the digit's code can have no other bit there.
fn term(digit: usize, Wire { mask: Mask { bits, .. }, first }: Wire, possible: u64) -> TokenStream {
    let by = first.unsigned_abs();
    let reached = if first < 0 { possible << by } else { possible >> by };
    let moved = quote!(codes[#digit].byte(#first));
    if reached as u8 & !bits == 0 { moved } else { quote!(#moved & #bits) }
}
