//! The manual names every chip, and the recipes quote the layout that they are compiled with.

const PAGE: &str = include_str!("../docs/recipes.md");
const LAYOUT: &str = include_str!("../examples/recipes.toml");

/// The tables of some TOML, which blank lines part, each as its lines.
fn tables(toml: &str) -> Vec<Vec<&str>> {
    let lines = Vec::from_iter(toml.lines());
    lines.split(|line| line.is_empty()).filter(|it| !it.is_empty()).map(Vec::from).collect()
}

fn quoted() -> Vec<Vec<&'static str>> {
    let blocks = PAGE.split("```toml").skip(1).map(|rest| rest.split("```").next().unwrap());
    blocks.flat_map(tables).collect()
}

#[test]
fn each_quoted_table_is_a_whole_table_of_the_layout() {
    let layout = tables(LAYOUT);
    for table in quoted() {
        assert!(layout.contains(&table), "examples/recipes.toml lacks\n{}", table.join("\n"));
    }
}

#[test]
fn each_readout_of_the_layout_is_quoted() {
    let quoted = quoted();
    let mut readouts = tables(LAYOUT);
    readouts.retain(|table| table[0].starts_with("[readouts."));
    assert!(!readouts.is_empty());
    for table in readouts {
        assert!(quoted.contains(&table), "docs/recipes.md lacks\n{}", table.join("\n"));
    }
}

#[test]
fn the_layouts_of_the_examples_have_no_warning() {
    for layout in [
        LAYOUT,
        include_str!("../examples/thermostat.toml"),
        include_str!("../examples/two-backpacks.toml"),
    ] {
        let (_, diagnostics) = ht_layout::check("layout", layout);
        assert!(diagnostics.is_empty(), "{diagnostics}");
    }
}

#[test]
fn every_chip_is_in_the_manual() {
    let (format, controllers) =
        (include_str!("../docs/layout.md"), include_str!("../docs/controllers.md"));
    for chip in ht_layout::model::Chip::ALL {
        for name in chip.spec().names {
            assert!(format.contains(&format!("`{name}`")), "docs/layout.md lacks {name}");
        }
        let is_listed = controllers.to_lowercase().contains(chip.name());
        assert!(is_listed || chip.name() == "custom", "docs/controllers.md lacks {chip:?}");
    }
}
