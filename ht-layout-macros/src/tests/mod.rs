//! Tests that read the generated code. Those that compile and run it are in the workspace's tests/.

mod docs;
mod expansion;

use ht_layout::Panel;

/// What `panel!(pub mod meter = "kwh.toml")` gives, if that file holds the `layout`.
fn expand(layout: &str) -> syn::File {
    let panel = Panel::parse("kwh.toml", layout).unwrap();
    let call = syn::parse_quote!(pub mod meter = "kwh.toml");
    syn::parse2(crate::module(&call, &panel, "kwh.toml", layout.len())).unwrap()
}
