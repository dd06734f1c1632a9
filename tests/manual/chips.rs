//! The manual names every chip.

/// The whole words, in lower case, in the first `columns` of the table that starts with `header`.
///
/// The rest of a page may mention a chip in passing, so it does not count.
fn words_in_table(page: &str, header: &str, columns: usize) -> Vec<String> {
    let from_header = page.lines().skip_while(|line| !line.starts_with(header));
    let rows = from_header.take_while(|line| line.starts_with('|'));
    let cells = rows.flat_map(|row| row.split('|').skip(1).take(columns));
    let words = cells.flat_map(|cell| cell.split(|it: char| !it.is_alphanumeric() && it != '-'));
    words.map(str::to_lowercase).collect()
}

#[test]
fn every_chip_is_in_the_manual() {
    let format = words_in_table(include_str!("../../docs/layout.md"), "| `chip` |", 1);
    let controllers = words_in_table(include_str!("../../docs/controllers.md"), "| Backend |", 2);
    for &name in ht_layout::model::Chip::ALL.iter().flat_map(|chip| chip.spec().names) {
        let is_in = |words: &[String]| words.iter().any(|word| word == name);
        assert!(is_in(&format), "docs/layout.md has no row for {name}");
        assert!(
            is_in(&controllers) || name == "custom",
            "docs/controllers.md has no row for {name}"
        );
    }
}
