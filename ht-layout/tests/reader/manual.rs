//! The layouts in the README and the manual are good.

use std::fs;

use crate::path;

fn read(pages: &[&str]) -> String {
    pages.iter().map(|page| fs::read_to_string(path(page)).unwrap()).collect()
}

/// The pages that describe the format.
pub(crate) fn reference() -> String {
    read(&["../docs/layout.md", "../docs/numbers.md", "../docs/text.md", "../docs/artwork.md"])
}

#[test]
fn every_example_passes_without_a_warning() {
    let page = reference() + &read(&["../README.md", "../docs/map.md", "../docs/whole-glass.md"]);
    let blocks = page.split("```toml").skip(1).map(|rest| rest.split("```").next().unwrap());
    let complete: Vec<&str> = blocks.filter(|block| block.contains("format = 1")).collect();
    assert!(complete.len() >= 11);
    for example in complete {
        let (_, diagnostics) = ht_layout::check("layout.md", example);
        assert!(diagnostics.is_empty(), "{diagnostics}");
    }
}
