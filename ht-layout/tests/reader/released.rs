//! The layouts of earlier releases, kept as they were, still open whole.
//!
//! `tests/released` has a folder for each release, with the files that were new or changed in it.

use std::fs;

use ht_layout::model::{Chip, Form};
use ht_layout::{Diagnostics, Panel, check};
use toml::{Table, Value};

use crate::{layouts_in, path};

/// What a layout has, in the order of its file.
#[derive(Debug, Default, PartialEq)]
struct Counts {
    /// Of each field.
    digits: Vec<usize>,
    /// These two leave out views.
    strokes: usize,
    marks: usize,
    icons: usize,
    /// Of each bar.
    steps: Vec<usize>,
    /// Of each choice.
    options: Vec<usize>,
    /// Of each matrix.
    dots: Vec<usize>,
    /// Of each readout of one number, with its own format as the first.
    ranges: Vec<usize>,
    patterns: usize,
}

impl Counts {
    fn of(panel: &Panel) -> Self {
        let own = || panel.fields.iter().filter(|field| field.of.is_none());
        let digits = own().flat_map(|field| &field.digits);
        let forms = || panel.readouts.iter().map(|readout| &readout.form);
        let ranges = forms().filter_map(|form| match form {
            Form::Number(ranges) => Some(ranges.len()),
            _ => None,
        });
        Self {
            digits: panel.fields.iter().map(|field| field.digits.len()).collect(),
            strokes: digits.map(|digit| digit.strokes.len()).sum(),
            marks: own().map(|field| field.marks.len()).sum(),
            icons: panel.icons.len(),
            steps: panel.bars.iter().map(|bar| bar.steps.len()).collect(),
            options: panel.choices.iter().map(|choice| choice.options.len()).collect(),
            dots: panel.matrices.iter().map(|matrix| matrix.dots.len()).collect(),
            ranges: ranges.collect(),
            patterns: forms().filter(|form| matches!(form, Form::Pattern(_))).count(),
        }
    }

    fn sorted(mut self) -> Self {
        let Self { digits, steps, options, dots, ranges, .. } = &mut self;
        [digits, steps, options, dots, ranges].into_iter().for_each(|list| list.sort_unstable());
        self
    }

    /// Counts in the TOML itself, which does not keep the order of the file.
    fn in_toml(layout: &Table) -> Self {
        let layout = &Value::Table(layout.clone());
        let number = |value: &Value| value.as_integer().unwrap() as usize;
        let repeat = |digit: &Value| digit.get("repeat").map_or(1, number);
        let own_digits = |field: &Value| items(field, "digits").into_iter().map(repeat).sum();
        let digits = |field: &Value| match (field.get("of"), field.get("span")) {
            (_, Some(span)) => number(&span[1]) + 1 - number(&span[0]),
            (Some(of), None) => own_digits(&layout["fields"][of.as_str().unwrap()]),
            (None, None) => own_digits(field),
        };
        let mut counts = Self { icons: items(layout, "icons").len(), ..Self::default() };
        for field in items(layout, "fields") {
            counts.digits.push(digits(field));
            for mark in items(field, "marks") {
                counts.marks += mark.as_table().unwrap().len();
            }
            for digit in items(field, "digits") {
                for (key, _) in digit.as_table().unwrap().iter().filter(|(_, it)| it.is_array()) {
                    let count = if key == "dp" { &mut counts.marks } else { &mut counts.strokes };
                    *count += repeat(digit) * key.split_whitespace().count();
                }
            }
        }
        let each = |table| items(layout, table).into_iter();
        counts.steps.extend(each("bars").map(|bar| items(bar, "steps").len()));
        counts.options.extend(each("choices").map(|choice| items(choice, "options").len()));
        let dots = |matrix| items(matrix, "size").into_iter().map(number).product::<usize>();
        counts.dots.extend(each("matrices").map(dots));
        for readout in each("readouts") {
            match readout.get("pattern") {
                Some(_) => counts.patterns += 1,
                None => counts.ranges.push(1 + items(readout, "ranges").len()),
            }
        }
        counts
    }
}

/// The values in the list or table at `key`, if there is one.
fn items<'a>(table: &'a Value, key: &str) -> Vec<&'a Value> {
    match table.get(key) {
        Some(Value::Array(list)) => list.iter().collect(),
        Some(Value::Table(table)) => table.values().collect(),
        _ => Vec::new(),
    }
}

/// Counted in the files.
fn first_release() -> [(&'static str, Counts); 11] {
    let none = Counts::default;
    [
        (
            "adafruit-14seg",
            Counts { digits: vec![4], strokes: 56, marks: 4, ranges: vec![1], ..none() },
        ),
        (
            "adafruit-7seg",
            Counts {
                digits: vec![4],
                strokes: 28,
                marks: 5,
                ranges: vec![1],
                patterns: 1,
                ..none()
            },
        ),
        (
            "casio-f91w",
            Counts {
                digits: vec![2, 2, 6],
                strokes: 72,
                marks: 1,
                icons: 5,
                ranges: vec![1, 1],
                patterns: 1,
                ..none()
            },
        ),
        (
            "cnkd0302",
            Counts {
                digits: vec![4, 3],
                strokes: 44,
                marks: 2,
                icons: 12,
                steps: vec![5],
                ranges: vec![1, 1, 1],
                ..none()
            },
        ),
        (
            "dashboard-ht1629g",
            Counts {
                digits: vec![6, 4, 4],
                strokes: 126,
                marks: 7,
                icons: 11,
                steps: vec![20, 60, 5, 5],
                options: vec![3],
                dots: vec![240],
                ranges: vec![1, 1, 1],
                patterns: 1,
            },
        ),
        ("dm8ba10", Counts { digits: vec![10], strokes: 160, marks: 9, ranges: vec![1], ..none() }),
        (
            "lcd4deg",
            Counts {
                digits: vec![4],
                strokes: 28,
                marks: 4,
                ranges: vec![1],
                patterns: 1,
                ..none()
            },
        ),
        (
            "pdc6x1",
            Counts {
                digits: vec![6],
                strokes: 42,
                marks: 3,
                steps: vec![3],
                ranges: vec![1, 1],
                ..none()
            },
        ),
        (
            "sms1706",
            Counts {
                digits: vec![8, 5, 1, 2, 1],
                strokes: 119,
                marks: 7,
                icons: 29,
                steps: vec![5],
                options: vec![3],
                ranges: vec![1, 1, 1, 1, 1, 3, 1],
                ..none()
            },
        ),
        (
            "sonoff-elite",
            Counts {
                digits: vec![4, 4],
                strokes: 56,
                marks: 2,
                icons: 7,
                options: vec![2],
                ranges: vec![1, 1, 1, 1, 1],
                ..none()
            },
        ),
        (
            "text10-ht16220",
            Counts {
                digits: vec![10],
                strokes: 160,
                marks: 10,
                icons: 5,
                steps: vec![4],
                ranges: vec![1],
                ..none()
            },
        ),
    ]
}

#[test]
fn the_first_release_keeps_its_counts_in_order() {
    assert_eq!(layouts_in("tests/released/b48d73e").len(), first_release().len());
    for (name, expected) in first_release() {
        let panel = Panel::read(path(&format!("tests/released/b48d73e/{name}.toml"))).unwrap();
        assert_eq!(Counts::of(&panel), expected, "{name}");
    }
}

#[test]
fn each_released_layout_opens_whole_with_no_warning() {
    assert_eq!(layouts_in("tests/released/2e8dcf6").len(), 43);
    for layout in layouts_in("tests/released") {
        let (name, source) = (layout.to_str().unwrap(), fs::read_to_string(&layout).unwrap());
        let (panel, diagnostics) = check(name, &source);
        assert!(diagnostics.is_empty(), "{diagnostics}");
        let (panel, table) = (panel.unwrap(), source.parse().unwrap());
        assert_eq!(Counts::of(&panel).sorted(), Counts::in_toml(&table).sorted(), "{name}");
        let has_drawing = panel.artwork.is_some_and(|artwork| artwork.path().is_file());
        assert_eq!(has_drawing, table.contains_key("artwork"), "{name}");
    }
}

// These two types come from other crates, into which cargo-semver-checks does not follow them.

#[test]
fn diagnostics_keep_their_released_methods() {
    let mistakes: Diagnostics = Panel::parse("a.toml", "format = 0").unwrap_err();
    assert!(!mistakes.is_empty() && mistakes.colored().contains('\x1b'));
    let error: Box<dyn std::error::Error + Send + Sync> = Box::new(mistakes.clone());
    assert!(error.to_string().contains("a.toml:1"));
    assert_eq!(format!("{error:?}"), mistakes.to_string());
}

#[test]
fn chips_keep_their_released_variants() {
    use Chip::*;
    #[rustfmt::skip]
    let released = [
        Ht16c21, Ht16c22, Ht16c23, Ht16c24, Ht16k33, Ht1620, Ht1621, Ht1622, Ht1623, Ht16220,
        Ht1629g, Vk0192, Pcf8562, Pcf8576, Pcf85134, Bu9792, Bu9795a, Bu9796, Bl55028, Vkl060,
        Tm1637, Tm1638, Tm1640, Max7219, Stm32, Custom,
    ];
    for chip in released {
        assert_eq!(chip.name(), format!("{chip:?}").to_lowercase());
    }
}
