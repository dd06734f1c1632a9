//! A layout's warnings as the compiler's.

use ht_layout::Diagnostics;
use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

/// Items that make the compiler print each warning at `span`.
///
/// On stable Rust, a macro can warn only by using something deprecated. The attribute keeps that a
/// warning under `-D warnings`, so that a layout which has built goes on building.
pub(crate) fn items(warnings: &Diagnostics, span: Span) -> TokenStream {
    TokenStream::from_iter(warnings.messages().map(|message| {
        let note = format!("the layout has a warning\n\n{}\n", message.text);
        quote_spanned! {span=>
            #[warn(warnings, deprecated)]
            const _: () = {
                #[deprecated(note = #note)]
                const LAYOUT: () = ();
                LAYOUT
            };
        }
    }))
}
