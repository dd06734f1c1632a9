//! The README and the manual agree with the project.

mod chips;
mod links;
mod quotes;

use std::fs;
use std::path::PathBuf;

/// The Markdown files that match some patterns, each of which has to match one.
fn pages(patterns: &[&str]) -> Vec<PathBuf> {
    let matching = |pattern: &&str| {
        let pages = Vec::from_iter(glob::glob(pattern).unwrap().map(Result::unwrap));
        assert!(!pages.is_empty(), "no file matches {pattern}");
        pages
    };
    patterns.iter().flat_map(matching).collect()
}

#[test]
fn every_page_with_rust_examples_is_compiled() {
    let doctests = include_str!("../../docs/lib.rs");
    let followed = include_str!("../../xtask/src/manual/steps.rs");
    for page in pages(&["docs/*.md"]) {
        let name = format!("\"{}\"", page.file_name().unwrap().display());
        let has_examples = fs::read_to_string(&page).unwrap().contains("```rust");
        let is_compiled = doctests.contains(&name) || followed.contains(&name);
        assert!(is_compiled || !has_examples, "docs/lib.rs lacks {name}");
    }
}
