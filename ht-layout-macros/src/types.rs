//! The generated `types`. They are in a module of their own, where no choice's enum can clash.

use proc_macro2::TokenStream;
use quote::quote;

use crate::flavour::Flavour;

pub(crate) fn module(chips: usize) -> TokenStream {
    let names = Flavour::both(chips, names);
    quote! {
        /// Names for a struct's fields and a function's signature.
        pub mod types {
            use super::{ht, rt, tables};

            /// The layout's chip, as the traits in ht-render's `backend` name it.
            pub type Chip = tables::Chip;

            /// Parts of this layout that blink together.
            pub type BlinkGroup = ht::BlinkGroup<{ tables::BYTES }>;

            /// All the groups of a display that blinks. `with_blink` gives one.
            pub type Blinks<const GROUPS: usize = 1> = [BlinkGroup; GROUPS];

            #names
        }
    }
}

fn names(flavour: Flavour) -> TokenStream {
    let [display, backend, bus, error, blinking] =
        ["Display", "Backend", "Bus", "Error", "BlinkingDisplay"].map(|it| flavour.prefixed(it));
    let link = format!("[`{display}`](super::{display})");
    let backend_doc = format!(
        "The bound for the `B` of {link}: any backend for the layout's chip whose error is `Debug`, as those of embedded-hal are."
    );
    let error_doc = format!("The error of {link} on the backend `B`, which is that of its bus.");
    let blinking_doc = format!("What `with_blink` and `with_blink_groups` make of {link}.");
    let bound = flavour.backend(quote!(Bus: ht::bus::#bus<Error: ::core::fmt::Debug>));
    let any_backend = flavour.backend(quote!());
    quote! {
        #[doc = #backend_doc]
        pub trait #backend: #bound {}

        impl<B: #bound> #backend for B {}

        #[doc = #error_doc]
        pub type #error<B> = <<B as #any_backend>::Bus as ht::bus::#bus>::Error;

        #[doc = #blinking_doc]
        pub type #blinking<B, const GROUPS: usize = 1> =
            super::#display<B, ht::Blinking<{ tables::BYTES }, GROUPS>>;
    }
}
