//! Labels that come twice: in rows of digits that each count from 1, or by a slip.

use std::collections::{BTreeMap, BTreeSet};

use ht_diagnostics::wording::{listed, quoted};
use ht_diagnostics::{Diagnostic, Report};
use ht_layout::model::Bit;

use super::groups::MOST_OF_A_DIGIT;
use super::labelled::{Label, span_of};
use crate::error::twice;
use crate::label::Claim;

/// Calls the rows `A`, `B` and so on, if whole digits come again further along the pins.
pub(super) fn name_rows(labels: &mut [Label<'_>], report: &mut Report) {
    // For each digit's number, its row and the letters that it has in that row.
    let mut open = BTreeMap::<u16, (u8, BTreeSet<String>)>::new();
    let (mut rows, mut repeats) = (Vec::new(), BTreeMap::<u8, usize>::new());
    let mut row = 0_u8;
    for pin in labels.chunk_by(|left, right| left.segment.bit.seg == right.segment.bit.seg) {
        for claim in pin.iter().filter_map(of_a_digit).filter(|claim| claim.is_outer()) {
            if let Some((own, letters)) = open.get_mut(&claim.number)
                && letters.contains(&claim.letters)
            {
                row = row.max(own.saturating_add(1));
                (*own, *letters) = (row, BTreeSet::new());
                repeats.entry(row).or_default();
            }
        }
        for claim in pin.iter().map(of_a_digit) {
            rows.push(claim.map(|claim| {
                let (own, letters) = open.entry(claim.number).or_insert((row, BTreeSet::new()));
                letters.insert(claim.letters.clone());
                repeats.entry(*own).and_modify(|most| *most = letters.len().max(*most));
                *own
            }));
        }
    }
    let is_whole = |letters: &BTreeSet<String>| letters.len() >= MOST_OF_A_DIGIT;
    let has_whole_rows = repeats.values().all(|&most| most >= MOST_OF_A_DIGIT);
    // After a slip, one digit's strokes are shared out between two rows, and neither has them all.
    let first_row = labels.iter().zip(&rows).filter(|(_, row)| **row == Some(0));
    let mut first = BTreeMap::<u16, BTreeSet<String>>::new();
    for claim in first_row.filter_map(|(label, _)| of_a_digit(label)) {
        first.entry(claim.number).or_default().insert(claim.letters.clone());
    }
    let repeated = open.iter().filter(|(number, (row, own))| {
        *row > 0 && is_whole(own) && first.get(number).is_some_and(|it| is_whole(&(it & own)))
    });
    if repeated.count() == 0 || !has_whole_rows || row > b'Z' - b'A' {
        return;
    }
    for (claim, row) in
        labels.iter_mut().zip(rows).filter_map(|(it, row)| it.claim.as_mut().zip(row))
    {
        claim.row = char::from(b'A' + row).into();
    }
    let title = format!("digits have the same numbers, so they are taken for {} rows", row + 1);
    let note = "the rows are called `A`, `B` and so on, in the order of their pins";
    report.add(Diagnostic::warning(title).note(note));
}

fn of_a_digit<'a>(label: &'a Label<'_>) -> Option<&'a Claim> {
    label.claim.as_ref().filter(|claim| claim.number_first && claim.row.is_empty())
}

/// The error for a stroke that is at both these bits. A digit is mostly wired as the others are, so
/// the slip is on the pin that is like no other.
pub(super) fn slip(text: &str, [first, again]: [Bit; 2], labels: &[Label<'_>]) -> Diagnostic {
    let mut pins = BTreeMap::<u16, Vec<(u16, &str)>>::new();
    for (label, claim) in labels.iter().filter_map(|it| Some((it, it.claim.as_ref()?))) {
        let Bit { seg, com } = label.segment.bit;
        pins.entry(seg).or_default().push((com, &claim.letters));
    }
    let is_usual =
        |bit: Bit| pins.values().filter(|&pin| Some(pin) == pins.get(&bit.seg)).count() > 1;
    let what = format!("the stroke {}", quoted(text));
    let (odd, usual) = match [first, again].map(is_usual) {
        [false, true] => (first, again),
        [true, false] => (again, first),
        _ => {
            let error = twice(&what, span_of(again, labels), span_of(first, labels));
            return error.help("correct one; if it is an icon, give it another label");
        }
    };
    let on_pin = labels.iter().filter(|label| label.segment.bit.seg == odd.seg);
    Diagnostic::error(format!("the table has {what} twice"))
        .at(span_of(odd, labels), "this is likely the slip")
        .at(span_of(usual, labels), "the other digits have it here too")
        .help(format!(
            "check all of its pin, which is like no other: {}",
            listed(on_pin.map(|label| quoted(&label.text)), "and")
        ))
}
