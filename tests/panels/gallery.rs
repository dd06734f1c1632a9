//! The gallery leaves no layout out.

use std::path::Path;

#[test]
fn every_shipped_layout_has_a_row_with_its_picture() {
    let gallery = include_str!("../../docs/gallery.md");
    let layouts = Vec::from_iter(glob::glob("layouts/**/[a-z]*.toml").unwrap().map(Result::unwrap));
    assert!(!layouts.is_empty());
    for layout in layouts {
        let link = format!("(../{})", layout.display()).replace('\\', "/");
        let picture = format!("pictures/{}.svg", layout.file_stem().unwrap().display());
        let is_its_row = |row: &str| row.contains(&link) && row.contains(&picture);
        assert!(gallery.lines().any(is_its_row), "docs/gallery.md lacks {link} with {picture}");
        assert!(
            Path::new("docs").join(&picture).exists(),
            "run `cargo xtask pictures` for {picture}"
        );
    }
}
