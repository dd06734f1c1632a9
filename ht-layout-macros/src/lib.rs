#![doc = include_str!("../README.md")]

mod canvas;
mod constants;
mod display;
mod docs;
mod elements;
mod enums;
mod flavour;
mod frame;
mod manifest;
#[cfg(test)]
mod tests;
mod types;
mod warnings;

use std::path::PathBuf;

use ht_layout::tables::{Arena, Tables};
use ht_layout::{Diagnostics, Panel};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Ident, LitStr, Token, Visibility};

/// Compiles a layout into a module: `panel!(pub mod NAME = "PATH");`.
///
/// The path is relative to the crate's `Cargo.toml`, or absolute. Editing the file rebuilds the
/// crate, and a mistake in it is a compile error that quotes the line. Wiring that can make a
/// readout show a wrong number gives a warning, which `-D warnings` does not make an error. The crate must depend on
/// ht-render, under any name, whose features decide what the module holds:
///
/// | Item | What it is | Feature |
/// |---|---|---|
/// | `Frame` | The RAM image, with a `set_*` for each of the layout's names | |
/// | `Display` | A frame on a chip, with a `show_*` for each | |
/// | `Icon`, and an enum for each choice and set of words | The layout's icons, options and words | |
/// | `part` | What can blink | |
/// | `types` | Names for the backend's bound, the error and the blinking display | |
/// | `AsyncDisplay` | `Display`, awaited | `async` |
/// | `area`, `style` | Each element's rectangle on the canvas, and each field's text style | `graphics` |
#[proc_macro]
pub fn panel(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let call = syn::parse_macro_input!(input as Call);
    expand(&call).unwrap_or_else(syn::Error::into_compile_error).into()
}

struct Call {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    name: Ident,
    path: LitStr,
}

impl Parse for Call {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let attributes = input.call(Attribute::parse_outer)?;
        let visibility = input.parse()?;
        input.parse::<Token![mod]>()?;
        let name = input.parse()?;
        input.parse::<Token![=]>()?;
        let path = input.parse()?;
        input.parse::<Option<Token![;]>>()?;
        Ok(Self { attributes, visibility, name, path })
    }
}

fn expand(call: &Call) -> syn::Result<TokenStream> {
    let error = |message: String| syn::Error::new(call.path.span(), message);
    let origin = call.path.value();
    let file = std::path::absolute(crate_folder().join(&origin))
        .map_err(|cause| error(format!("{origin:?}: {cause}")))?;
    let source =
        ht_diagnostics::read_limited(&file).map_err(|failure| error(failure.to_string()))?;
    let (panel, messages) = ht_layout::__private::check_risks(&origin, &source);
    let panel = panel.ok_or_else(|| error(format!("the layout has mistakes\n\n{messages}")))?;
    let file = file.to_str().ok_or_else(|| error(format!("the path {file:?} is not UTF-8")))?;
    Ok(module(call, &panel, &messages, file, source.len()))
}

fn crate_folder() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default()
}

/// `size` is that of the layout's `file`.
fn module(
    call: &Call,
    panel: &Panel,
    warnings: &Diagnostics,
    file: &str,
    size: usize,
) -> TokenStream {
    let Call { attributes, visibility, name, path } = call;
    let (arena, chips) = (Arena::new(), panel.settings.ram.chips.into());
    let tables = Tables::new(panel, &arena);
    let constants = constants::module(panel, &tables);
    let elements = elements::Elements::new(panel, &tables);
    let frame = frame::frame(&elements, file, size);
    let displays = display::displays(&elements, chips);
    let (items, canvas) = (&elements.items, canvas::items(panel));
    let (types, runtime) = (types::module(chips), manifest::runtime_name(&crate_folder()));
    let runtime = format_ident!("{runtime}");
    let doc = format!("The panel {}.", docs::code(panel.name.as_ref().unwrap_or(&path.value())));
    let warnings = warnings::items(warnings, path.span());
    quote! {
        #(#attributes)*
        #[doc = #doc]
        #[allow(dead_code, missing_copy_implementations, non_camel_case_types, unreachable_pub)]
        #[allow(unreachable_code, unused_imports, unused_qualifications, unused_results)]
        #[allow(clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction)]
        #visibility mod #name {
            use ::#runtime as ht;
            use ::#runtime::__private as rt;

            #warnings
            #constants
            #frame
            #displays
            #(#items)*
            #canvas
            #types
        }
    }
}
