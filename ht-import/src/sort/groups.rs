//! Deciding which labels make digits. `4G` or `B1` may as well be an icon, so the whole table has
//! a say.

use std::collections::{BTreeMap, BTreeSet};

use ht_diagnostics::wording::{listed, quoted};
use ht_diagnostics::{Diagnostic, Report};
use ht_draft::DigitName;

use super::labelled::Label;
use crate::label::{Claim, plain};
use crate::letters::Letters;

/// With this many of its seven strokes, a group may be a digit by itself.
pub(super) const MOST_OF_A_DIGIT: usize = 5;
/// The row of a second series of digits, as where one is written `1A` and the other `A1`.
pub(super) const SECOND_SERIES: &str = "ALT";

/// The labels that name strokes of one digit: the index of each, and the maker's letters in it.
#[derive(Debug, Default)]
pub(super) struct Group(pub(super) Vec<(usize, Vec<String>)>);

/// The groups that are written one way: like `1A`, or like `A1`.
type Series = BTreeMap<DigitName, Group>;

impl Group {
    pub(super) fn letters(&self) -> BTreeSet<&str> {
        self.0.iter().flat_map(|(_, letters)| letters).map(String::as_str).collect()
    }

    /// Which of `a` to `g` it has, whole or in part.
    fn outer(&self, letters: &Letters) -> BTreeSet<&'static str> {
        let stroke = |letter: &str| letters.stroke(letter).or_else(|| letters.stroke(&letter[..1]));
        self.letters().into_iter().filter_map(stroke).filter(|name| *name < "h").collect()
    }
}

/// The groups that are digits. `seven` has the letters of the seven outer strokes.
pub(super) fn find(labels: &mut [Label<'_>], seven: &Letters, report: &mut Report) -> Series {
    let [mut usual, mut other] =
        [true, false].map(|number_first| series(labels, seven, number_first));
    let weight = |series: &Series| {
        series.values().map(|group| group.outer(seven).len().pow(2)).sum::<usize>()
    };
    let number_first = weight(&usual) >= weight(&other) || seven.are_numbers();
    if !number_first {
        (usual, other) = (other, usual);
    }
    complete(&mut usual, &mut other, labels, seven, report);

    // Bars and rings are labelled like `A1` and `B1`, so those need one whole digit among them.
    let has = |series: &Series, row: &str, strokes: usize| {
        let is_beside = |name: &DigitName| name.row == row || name.number.is_none();
        series.iter().any(|(name, group)| is_beside(name) && group.outer(seven).len() >= strokes)
    };
    let rows = BTreeSet::from_iter(usual.keys().map(|name| name.row.clone()));
    let least = if number_first { MOST_OF_A_DIGIT } else { 7 };
    let rows = BTreeSet::from_iter(rows.into_iter().filter(|row| has(&usual, row, least)));
    usual.retain(|name, group| {
        let outer = group.outer(seven);
        let is_half = outer.contains("b") && outer.contains("c")
            || number_first && outer.iter().eq(&["e", "f"]);
        let is_digit = rows.contains(&name.row) && (outer.len() >= MOST_OF_A_DIGIT || is_half);
        if !is_digit && outer.len() > 1 && (number_first || rows.contains(&name.row)) {
            group.0.iter().for_each(|&(index, _)| labels[index].may_be = Some("a stroke"));
        }
        is_digit
    });
    let has_whole = other.values().any(|group| group.outer(seven).len() == 7);
    other.retain(|name, group| {
        let is_tied_half = group.0.len() == 1 && group.outer(seven).iter().eq(&["b", "c"]);
        has_whole && group.outer(seven).len() >= MOST_OF_A_DIGIT
            || is_tied_half && rows.contains(&name.row) && !usual.contains_key(name)
    });
    let clashes = other.keys().any(|name| usual.contains_key(name));
    usual.extend(other.into_iter().map(|(name, group)| match clashes {
        true => (DigitName { row: SECOND_SERIES.to_owned() + &name.row, ..name }, group),
        false => (name, group),
    }));
    usual
}

fn series(labels: &[Label<'_>], seven: &Letters, number_first: bool) -> Series {
    let mut series = Series::new();
    for (index, label) in labels.iter().enumerate() {
        let Some(claim) = &label.claim else { continue };
        let letters = Vec::from_iter(claim.strokes().into_iter().map(String::from));
        let (name, letters) = if seven.are_numbers() {
            let name = DigitName { row: claim.row.clone() + &claim.letters, number: None };
            (name, vec![claim.number.to_string()])
        } else {
            (DigitName { row: claim.row.clone(), number: Some(claim.number) }, letters)
        };
        if !letters.is_empty() && (claim.number_first || seven.are_numbers()) == number_first {
            series.entry(name).or_default().0.push((index, letters));
        }
    }
    series
}

/// Moves labels such as `B1` to a digit written like `1A`, where they are just what it lacks.
fn complete(
    usual: &mut Series,
    other: &mut Series,
    labels: &[Label<'_>],
    seven: &Letters,
    report: &mut Report,
) {
    let mut moved = Vec::new();
    for (name, group) in usual {
        let (Some(spare), own) = (other.get_mut(name), group.outer(seven)) else { continue };
        let spare_outer = spare.outer(seven);
        if own.union(&spare_outer).count() < 7 || own.len() + spare_outer.len() > 9 || own.len() < 2
        {
            continue;
        }
        let is_lacking = |letter: &String| seven.stroke(letter).is_some_and(|it| !own.contains(it));
        for entry in spare.0.extract_if(.., |(_, letters)| letters.iter().all(is_lacking)) {
            moved.push(&labels[entry.0]);
            group.0.push(entry);
        }
    }
    if let Some(first) = moved.first() {
        let all = listed(moved.iter().map(|label| quoted(&label.text)), "and");
        let warning =
            Diagnostic::warning(format!("labels of another spelling are taken for strokes: {all}"));
        let help = format!("give an icon another label, with `--label {}=TEXT`", first.text);
        report.add(warning.at(first.segment.cell.span, "").help(help));
    }
}

/// Gives numbers to strokes that have only a letter. A digit ends at the pin that repeats one.
pub(super) fn number_bare_letters(labels: &mut [Label<'_>]) {
    let (mut number, mut seen) = (1_u16, BTreeSet::new());
    for pin in labels.chunk_by_mut(|left, right| left.segment.bit.seg == right.segment.bit.seg) {
        let letter = |label: &Label<'_>| {
            let text = plain(&label.text);
            let text =
                text.strip_prefix("SEG").map_or(&*text, |it| it.trim_start_matches([' ', '_']));
            let is_split = ["A1", "A2", "D1", "D2", "G1", "G2"].contains(&text);
            (is_split || matches!(text.as_bytes(), [b'A'..=b'U'])).then(|| text.to_owned())
        };
        if pin.iter().filter_map(letter).any(|letter| seen.contains(&letter)) {
            (number, seen) = (number + 1, BTreeSet::new());
        }
        for label in pin {
            let Some(letters) = letter(label) else { continue };
            seen.insert(letters.clone());
            label.claim = Some(Claim { row: String::new(), number, number_first: true, letters });
        }
    }
}
