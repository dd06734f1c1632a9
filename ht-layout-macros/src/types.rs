//! The generated `types`. They are in a module of their own, where no choice's enum can clash.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::drive::Drive;

pub(crate) fn module(drive: Drive) -> TokenStream {
    let blocking = names("", drive, quote!(ht::bus::Bus));
    let awaited = names("Async", drive, quote!(ht::bus::AsyncBus));
    quote! {
        /// Names for a struct's fields and a function's signature.
        pub mod types {
            use super::{ht, rt, tables};

            /// The layout's chip, as the traits in ht-render's `backend` name it.
            pub type Chip = tables::Chip;

            #blocking
            ht::__if_async!(#awaited);
        }
    }
}

fn names(prefix: &str, drive: Drive, bus: TokenStream) -> TokenStream {
    let [display, backend, error, blinking] =
        ["Display", "Backend", "Error", "BlinkingDisplay"].map(|it| format_ident!("{prefix}{it}"));
    let link = format!("[`{display}`](super::{display})");
    let backend_doc = format!(
        "The bound for the `B` of {link}: any backend for the layout's chip whose error is `Debug`, as those of embedded-hal are."
    );
    let error_doc = format!("The error of {link} on the backend `B`, which is that of its bus.");
    let blinking_doc = format!("What `with_blink` and `with_blink_groups` make of {link}.");
    let (bound, bus_error) =
        (drive.backend(quote!(Bus: #bus<Error: ::core::fmt::Debug>)), drive.error(&bus));
    quote! {
        #[doc = #backend_doc]
        pub trait #backend: #bound {}

        impl<B: #bound> #backend for B {}

        #[doc = #error_doc]
        pub type #error<B> = #bus_error;

        #[doc = #blinking_doc]
        pub type #blinking<B, const GROUPS: usize = 1> =
            super::#display<B, ht::Blinking<{ tables::BYTES }, GROUPS>>;
    }
}
