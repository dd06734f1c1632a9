//! docs/expansion/kwh.rs is what `panel!` makes of examples/kwh.toml. `BLESS=1` rewrites it.

use std::{env, fs};

use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Expr, ExprLit, Lit, LitInt, Macro, Meta, Path, parse_quote};

const LAYOUT: &str = include_str!("../../../examples/kwh.toml");
const EXPANSION: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/expansion/kwh.rs");

const HEADER: &str = "\
// What `panel!(pub mod meter = \"kwh.toml\")` expands to, shortened in three ways:
//
// - The items that need a feature of ht-render are left out, as `ht::__if_FEATURE!(..)`.
// - Integers have no type suffix, and `Option` and `Result` no path.
// - The layout's path is relative. The macro writes an absolute one.
//
// A test keeps this file true. To rewrite it, run `cargo test -p ht-layout-macros --lib` with BLESS=1.

";

/// Does what the header says, and gives each line of documentation a `///` and a space.
struct Tidy;

impl VisitMut for Tidy {
    fn visit_macro_mut(&mut self, call: &mut Macro) {
        if call.path.segments.last().unwrap().ident.to_string().starts_with("__if_") {
            let path = &call.path;
            *call = parse_quote!(#path!(..));
        }
    }

    fn visit_lit_int_mut(&mut self, integer: &mut LitInt) {
        *integer = LitInt::new(integer.base10_digits(), integer.span());
    }

    fn visit_path_mut(&mut self, path: &mut Path) {
        let names = Vec::from_iter(path.segments.iter().map(|segment| segment.ident.to_string()));
        if names.len() > 2 && names[0] == "core" && ["option", "result"].contains(&&*names[1]) {
            let last = path.segments.last();
            *path = parse_quote!(#last);
        }
        visit_mut::visit_path_mut(self, path);
    }

    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        let lines = |attribute: Attribute| match &attribute.meta {
            Meta::NameValue(syn::MetaNameValue {
                path,
                value: Expr::Lit(ExprLit { lit: Lit::Str(doc), .. }),
                ..
            }) if path.is_ident("doc") => {
                let doc = doc.value();
                let lines = doc.split('\n').map(|line| format!(" {}", line.trim()));
                lines.map(|line| parse_quote!(#[doc = #line])).collect()
            }
            _ => vec![attribute],
        };
        *attributes = attributes.drain(..).flat_map(lines).collect();
    }

    fn visit_item_macro_mut(&mut self, item: &mut syn::ItemMacro) {
        item.semi_token = Some(Default::default());
        visit_mut::visit_item_macro_mut(self, item);
    }

    fn visit_impl_item_macro_mut(&mut self, item: &mut syn::ImplItemMacro) {
        item.semi_token = Some(Default::default());
        visit_mut::visit_impl_item_macro_mut(self, item);
    }
}

/// prettyplease prints no blank lines. This puts one after each block that an item follows.
fn spaced(code: &str) -> String {
    const ITEMS: [&str; 8] = ["///", "#[", "pub ", "impl", "fn ", "mod ", "static ", "ht::__if_"];
    let (mut text, mut previous) = (String::new(), "");
    for line in code.lines() {
        let start = line.trim_start();
        let is_item = ITEMS.iter().any(|item| start.starts_with(item));
        let ends_block = previous.ends_with('}') || matches!(previous, "};" | "];" | ">;");
        if is_item && (ends_block || previous.ends_with(';') && !start.ends_with(';')) {
            text.push('\n');
        }
        text.extend([line, "\n"]);
        previous = start;
    }
    text
}

#[test]
fn the_checked_in_expansion_is_what_the_macro_gives() {
    let mut file = super::expand(LAYOUT);
    Tidy.visit_file_mut(&mut file);
    let expansion = HEADER.to_owned() + &spaced(&prettyplease::unparse(&file));
    if env::var_os("BLESS").is_some() {
        fs::write(EXPANSION, &expansion).unwrap();
    }
    let checked_in = fs::read_to_string(EXPANSION).unwrap();
    let hint = "docs/expansion/kwh.rs is out of date, and BLESS=1 rewrites it";
    for (number, (old, new)) in (1..).zip(checked_in.lines().zip(expansion.lines())) {
        assert_eq!(old, new, "line {number}: {hint}");
    }
    assert_eq!(checked_in.lines().count(), expansion.lines().count(), "{hint}");
}

#[test]
fn the_front_pages_quote_the_layout_that_their_examples_load() {
    for page in [include_str!("../../README.md"), include_str!("../../../ht-render/README.md")] {
        let quoted = page.split("```toml").nth(1).unwrap().split("```").next().unwrap();
        assert!(quoted.trim().lines().eq(LAYOUT.lines()), "{quoted}");
    }
}
