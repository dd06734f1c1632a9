//! The generated module of one layout.

use ht_layout::tables::{Arena, Tables};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::call::Module;
use crate::elements::Elements;
use crate::layout::Layout;
use crate::setter::Setter;
use crate::{canvas, constants, display, docs, frame, manifest, types, warnings};

/// The module, and its frame's setters.
pub(crate) fn of_layout(module: &Module, layout: &Layout) -> (TokenStream, Vec<Setter>) {
    let Layout { path, panel, warnings, files } = layout;
    let (arena, chips) = (Arena::new(), panel.settings.ram.chips.into());
    let tables = Tables::new(panel, &arena);
    let constants = constants::module(panel, &tables);
    let elements = Elements::new(panel, &tables);
    let frame = frame::frame(&elements, files);
    let displays = display::displays(&elements, chips);
    let (items, canvas) = (&elements.items, canvas::items(panel));
    let (imports, types) = (imports(), types::module(chips));
    let doc = format!("The panel {}.", docs::code(panel.name.as_ref().unwrap_or(&path.value())));
    let warnings = warnings::items(warnings, path.span());
    let items = quote! {
        #imports

        #warnings
        #constants
        #frame
        #displays
        #(#items)*
        #canvas
        #types
    };
    (around(module, &doc, items), elements.setters)
}

/// The module that the call asks for, in which the user's lints are quiet.
pub(crate) fn around(module: &Module, doc: &str, items: TokenStream) -> TokenStream {
    let Module { attributes, visibility, name } = module;
    quote! {
        #(#attributes)*
        #[doc = #doc]
        #[allow(dead_code, missing_copy_implementations, non_camel_case_types, unreachable_pub)]
        #[allow(unreachable_code, unused_imports, unused_qualifications, unused_results)]
        #[allow(clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction)]
        #visibility mod #name {
            #items
        }
    }
}

/// The names by which generated code knows ht-render.
pub(crate) fn imports() -> TokenStream {
    let runtime = format_ident!("{}", manifest::runtime_name(&manifest::crate_folder()));
    quote! {
        use ::#runtime as ht;
        use ::#runtime::__private as rt;
    }
}
