#![doc = include_str!("../README.md")]

mod call;
mod canvas;
mod constants;
mod display;
mod docs;
mod elements;
mod enums;
mod family;
mod flavour;
mod frame;
mod layout;
mod manifest;
mod module;
mod setter;
#[cfg(test)]
mod tests;
mod types;
mod warnings;

use proc_macro2::TokenStream;

use crate::call::{Call, Content};
use crate::layout::Layout;

/// Compiles a layout into a module: `panel!(pub mod NAME = "PATH");`.
///
/// The path is relative to the crate's `Cargo.toml`, or absolute. Editing the file, or one that it
/// extends, rebuilds the crate, and a mistake in it is a compile error that quotes the line. Wiring that can make a
/// readout show a wrong number gives a warning, which `-D warnings` does not make an error. The crate must depend on
/// ht-render, under any name, whose features decide what the module holds:
///
/// | Item | What it is | Feature |
/// |---|---|---|
/// | `Frame` | The RAM image, with a `set_*` for each of the layout's names | |
/// | `Display` | A frame on a chip, with a `show_*` for each | |
/// | `Icon`, and an enum for each choice and set of words | The layout's icons, options and words | |
/// | `part` | What can blink | |
/// | `types` | Names for the backend's bound, the error, the blinking display and its groups | |
/// | `AsyncDisplay` | `Display`, awaited | `async` |
/// | `area`, `style` | Each element's rectangle on the canvas, and each field's text style | `graphics` |
///
/// # A family
///
/// `panel!(pub mod NAME { MEMBER = "PATH", .. });` gives such a module for each member, inside the
/// family's. Beside them are `AnyFrame`, which borrows the frame of any member and has the setters of
/// all, and enums with the variants of all.
///
/// ```
/// ht_layout_macros::panel!(mod clock {
///     lcd = "../layouts/lcd4deg.toml",
///     led = "../layouts/adafruit-7seg.toml",
/// });
///
/// fn noon(frame: &mut clock::AnyFrame<'_>) {
///     frame.set_time([12, 0]);
/// }
///
/// let (mut lcd, mut led) = (clock::lcd::Frame::new(), clock::led::Frame::new());
/// noon(&mut (&mut lcd).into());
/// noon(&mut (&mut led).into());
/// ```
#[proc_macro]
pub fn panel(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let call = syn::parse_macro_input!(input as Call);
    expand(&call).unwrap_or_else(syn::Error::into_compile_error).into()
}

fn expand(Call { module, content }: &Call) -> syn::Result<TokenStream> {
    match content {
        Content::Panel(path) => Ok(module::of_layout(module, &Layout::read(path)?).0),
        Content::Family(members) => family::module(module, members),
    }
}
