//! The pages quote the layouts that their examples are compiled with.

const PAGE: &str = include_str!("../../docs/recipes.md");
const LAYOUT: &str = include_str!("../../examples/recipes.toml");

/// The tables of some TOML, which blank lines separate, each as its lines.
fn tables(toml: &str) -> Vec<Vec<&str>> {
    let lines = Vec::from_iter(toml.lines());
    lines.split(|line| line.is_empty()).filter(|it| !it.is_empty()).map(Vec::from).collect()
}

fn toml_blocks(page: &str) -> impl Iterator<Item = &str> {
    page.split("```toml").skip(1).map(|rest| rest.split("```").next().unwrap())
}

fn quoted() -> Vec<Vec<&'static str>> {
    toml_blocks(PAGE).flat_map(tables).collect()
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
        include_str!("../../examples/thermostat.toml"),
        include_str!("../../examples/two-backpacks.toml"),
    ] {
        let (_, diagnostics) = ht_layout::check("layout", layout);
        assert!(diagnostics.is_empty(), "{diagnostics}");
    }
}

#[test]
fn the_page_on_families_quotes_its_layout() {
    let page = Vec::from_iter(include_str!("../../docs/families.md").lines()).join("\n");
    assert!(
        page.contains(
            &Vec::from_iter(include_str!("../../examples/rewired.toml").lines()).join("\n")
        )
    );
}

#[test]
fn the_readme_quotes_its_layout() {
    let quoted = toml_blocks(include_str!("../../README.md")).next().unwrap();
    assert!(quoted.trim().lines().eq(include_str!("../../examples/kwh.toml").lines()), "{quoted}");
}
