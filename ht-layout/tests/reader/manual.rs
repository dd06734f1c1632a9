//! The layouts in the README and the manual are good.

use std::fs;

use crate::path;

pub(crate) fn page() -> String {
    fs::read_to_string(path("../docs/layout.md")).unwrap()
}

#[test]
fn every_example_passes_without_a_warning() {
    let others = ["../README.md", "../docs/tutorial.md"];
    let page = page() + &others.map(|name| fs::read_to_string(path(name)).unwrap()).concat();
    let blocks = page.split("```toml").skip(1).map(|rest| rest.split("```").next().unwrap());
    let complete: Vec<&str> = blocks.filter(|block| block.contains("format = 1")).collect();
    assert!(complete.len() >= 7);
    for example in complete {
        let (_, diagnostics) = ht_layout::check("layout.md", example);
        assert!(diagnostics.is_empty(), "{diagnostics}");
    }
}
