//! The layouts of earlier releases, kept as they were, still open whole.

use ht_layout::model::Form;
use ht_layout::{Panel, check};

use crate::{layouts_in, path};

/// What a layout has, in the order of its file.
#[derive(Debug, Default, PartialEq)]
struct Counts {
    /// Of each field.
    digits: Vec<usize>,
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
        let digits = panel.fields.iter().flat_map(|field| &field.digits);
        let forms = || panel.readouts.iter().map(|readout| &readout.form);
        let ranges = forms().filter_map(|form| match form {
            Form::Number(ranges) => Some(ranges.len()),
            _ => None,
        });
        Self {
            digits: panel.fields.iter().map(|field| field.digits.len()).collect(),
            strokes: digits.map(|digit| digit.strokes.len()).sum(),
            marks: panel.fields.iter().map(|field| field.marks.len()).sum(),
            icons: panel.icons.len(),
            steps: panel.bars.iter().map(|bar| bar.steps.len()).collect(),
            options: panel.choices.iter().map(|choice| choice.options.len()).collect(),
            dots: panel.matrices.iter().map(|matrix| matrix.dots.len()).collect(),
            ranges: ranges.collect(),
            patterns: forms().filter(|form| matches!(form, Form::Pattern(_))).count(),
        }
    }
}

/// Counted in the files.
fn format_1() -> [(&'static str, Counts); 11] {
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
fn each_layout_of_format_1_opens_whole_with_no_warning() {
    assert_eq!(layouts_in("tests/released/format-1").len(), format_1().len());
    for (name, expected) in format_1() {
        let source = std::fs::read(path(&format!("tests/released/format-1/{name}.toml"))).unwrap();
        let (panel, diagnostics) = check(name, source);
        assert!(diagnostics.is_empty(), "{diagnostics}");
        assert_eq!(Counts::of(&panel.unwrap()), expected, "{name}");
    }
}
