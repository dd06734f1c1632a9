//! A search of the manual finds every public method.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use xshell::Shell;

use crate::{checkout, rustdoc};

pub(super) fn all_are_named(sh: &Shell) -> Result<()> {
    let mut methods = generated(sh)?;
    rustdoc::build_api_docs(sh)?;
    for library in ["ht_render", "ht_layout", "ht_sim"] {
        methods.extend(documented(sh, library)?);
    }

    let mut manual = sh.read_file("ht-layout/README.md")?;
    for page in checkout::files(checkout::root(), "docs/*.md")? {
        manual += &sh.read_file(page)?;
    }
    // A fence has three backticks, so code blocks alternate with prose as inline code does.
    let code = manual.split('`').skip(1).step_by(2);
    let words = BTreeSet::from_iter(code.flat_map(|code| code.split(is_outside_name)));

    methods.retain(|method| !words.contains(method.as_str()));
    ensure!(methods.is_empty(), "no page names {methods:?}");
    Ok(())
}

/// The methods in the checked-in expansion of `panel!`.
fn generated(sh: &Shell) -> Result<BTreeSet<String>> {
    let expansion = sh.read_file("docs/expansion/kwh.rs")?.replace("pub const fn ", "pub fn ");
    let methods = BTreeSet::from_iter(expansion.split("pub fn ").skip(1).map(first_name));
    ensure!(!methods.is_empty(), "the expansion has no methods");
    Ok(methods)
}

/// The methods in a library's API docs, without those that implement a trait.
fn documented(sh: &Shell, library: &str) -> Result<BTreeSet<String>> {
    let mut methods = BTreeSet::new();
    for page in checkout::files(&checkout::target().join("doc").join(library), "**/*.html")? {
        let html = sh.read_file(page)?.replace("id=\"tymethod.", "id=\"method.");
        for section in html.split("<section id=\"method.").skip(1) {
            let tag = section.split('>').next().unwrap_or_default();
            if !tag.contains("trait-impl") {
                methods.insert(first_name(tag));
            }
        }
    }
    ensure!(!methods.is_empty(), "the API docs of {library} have no methods");
    Ok(methods)
}

fn first_name(text: &str) -> String {
    text.split(is_outside_name).next().unwrap_or_default().to_owned()
}

fn is_outside_name(character: char) -> bool {
    !character.is_alphanumeric() && character != '_'
}
