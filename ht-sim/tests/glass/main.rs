//! The glass, as a user's test sees it.

mod odd_glass;
#[cfg(feature = "graphics")]
mod picture;
mod reading;
mod svg;
mod terminal;

use ht_layout::__private::Glyphs;
use ht_layout::Panel;
use ht_sim::{Glass, View};

fn all_shipped() -> Vec<Glass> {
    let paths = glob::glob("../layouts/**/[a-z]*.toml").unwrap();
    let all = Vec::from_iter(paths.map(|path| Glass::open(path.unwrap()).unwrap()));
    assert!(!all.is_empty());
    all
}

fn shipped(name: &str) -> Glass {
    Glass::open(format!("../layouts/{name}.toml")).unwrap_or_else(|error| panic!("{error}"))
}

/// A glass on an HT1621, from the rest of its layout.
fn glass(layout: &str) -> Glass {
    let layout = format!("format = 1\ncontroller.chip = 'ht1621'\n{layout}");
    Glass::new(Panel::parse("test.toml", &layout).unwrap_or_else(|error| panic!("{error}")))
}

/// Lights some fields, each with its text from the left, and some other bits.
fn show(glass: &Glass, fields: &[(&str, &str)], others: &[(u16, u16)]) -> View {
    let mut bits = Vec::new();
    for (name, text) in fields {
        let field = glass.panel().fields.iter().find(|field| field.name == *name).unwrap();
        let glyphs = Glyphs::new(field);
        let mut digits = 0_usize;
        for character in text.chars() {
            match digits.checked_sub(1).and_then(|last| glyphs.mark(character, last)) {
                Some(mark) => bits.extend(mark),
                None => {
                    bits.extend(glyphs.character(digits, character).unwrap());
                    digits += 1;
                }
            }
        }
    }
    glass.view_bits(bits.iter().map(|bit| (bit.seg, bit.com)).chain(others.iter().copied()))
}

/// `expected` starts on a line of its own and may be indented.
#[track_caller]
fn assert_looks(view: &View, expected: &str) {
    let expected = expected.trim().lines().map(str::trim).collect::<Vec<_>>().join("\n");
    assert!(view.to_string() == expected, "expected\n{expected}\nbut the glass is\n{view}");
}
