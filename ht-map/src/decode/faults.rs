//! Says what is wrong with a series, and what to take again.

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::listed;

use super::series::{Evidence, Series};
use crate::Errors;

/// Two photographs that agree on this share of the patches show the same pattern.
const ALIKE: f32 = 0.93;

/// `pattern 3 of 14`, as the user counts them.
fn pattern(index: usize, count: usize) -> String {
    let which = match index {
        0 => ", which lights everything",
        _ if index + 1 == count => ", which is blank",
        _ => "",
    };
    format!("pattern {} of {count}{which}", index + 1)
}

pub(super) fn unexplained(evidence: &Evidence) -> Diagnostic {
    let Evidence { photos, patterns, .. } = evidence;
    Diagnostic::error(format!("the {photos} photographs cannot be read as this chip's {patterns} patterns"))
        .help("check that the firmware has the same `[controller]`, and that the files are in the order of the patterns")
        .help("or else take them all again: nearer, in focus, and with the phone kept in one place")
}

pub(super) fn blurred(photo: usize, evidence: &Evidence, names: &[String]) -> Diagnostic {
    let (name, pattern) = (&names[photo], pattern(photo, evidence.patterns));
    Diagnostic::error(format!("{name} is blurred, or does not show the glass as the others do"))
        .help(format!("take {pattern} again, with the phone held still and focused on the glass"))
}

/// `is_cut` is whether each photograph lacks a part of the glass.
pub(super) fn of(
    series: &Series,
    evidence: &Evidence,
    names: &[String],
    is_cut: &[bool],
) -> Errors {
    let (mut order, count) = (series.patterns.clone(), evidence.patterns);
    let mut errors = Vec::new();
    let mut missing = Vec::from_iter((0..count).filter(|&pattern| !order.contains(&Some(pattern))));
    // Of two alike in a row, the later is the one too many, unless the pattern before them is missing.
    for first in (0..order.len() - 1).filter(|&first| are_alike(evidence, first, first + 1)) {
        if let [Some(shown), None] | [None, Some(shown)] = order[first..first + 2] {
            let follows_gap = shown > 0 && missing.contains(&(shown - 1));
            (order[first], order[first + 1]) =
                if follows_gap { (None, Some(shown)) } else { (Some(shown), None) };
        }
    }
    for photo in (0..order.len()).filter(|&photo| order[photo].is_none()) {
        let is_twin = |&other: &usize| order[other].is_some() && are_alike(evidence, photo, other);
        let name = &names[photo];
        let title = match (0..order.len()).find(is_twin) {
            Some(twin) => format!("{name} shows the same pattern as {}", names[twin]),
            None if is_cut[photo] => format!("a part of the glass is outside {name}"),
            None => format!("{name} does not show the pattern of its place"),
        };
        // A pattern that is missing at the same place is the one that it should have shown.
        let due = order[..photo].iter().flatten().last().map_or(0, |pattern| pattern + 1);
        let help = match missing.extract_if(.., |pattern| *pattern == due).next() {
            Some(due) => format!("take {} again, in place of {name}", pattern(due, count)),
            None => format!("leave {name} out"),
        };
        errors.push(Diagnostic::error(title).help(help));
    }
    for absent in missing {
        let place = match order.iter().rposition(|shown| shown.is_some_and(|it| it < absent)) {
            Some(before) => format!("after {}", names[before]),
            None => format!("before {}", names[0]),
        };
        let title = format!("a photograph is missing: {}", pattern(absent, count));
        errors.push(Diagnostic::error(title).help(format!("take it, and give it {place}")));
    }
    if errors.is_empty() {
        errors.push(disorder(&order, names));
    }
    errors
}

fn are_alike(evidence: &Evidence, first: usize, second: usize) -> bool {
    evidence.share(|word| (word >> first ^ word >> second) & 1 == 0) > ALIKE
}

/// For a series that has every pattern once.
fn disorder(order: &[Option<usize>], names: &[String]) -> Diagnostic {
    let misplaced = Vec::from_iter((0..order.len()).filter(|&photo| order[photo] != Some(photo)));
    if let [first, second] = misplaced[..] {
        let error =
            Diagnostic::error(format!("{} and {} are swapped", names[first], names[second]));
        return error.help("give each in the other's place; nothing has to be taken again");
    }
    let mut photos = Vec::from_iter(0..order.len());
    photos.sort_by_key(|&photo| order[photo]);
    let proper = Vec::from_iter(photos.into_iter().map(|photo| names[photo].as_str())).join(" ");
    let title =
        format!("{} are out of order", listed(misplaced.iter().map(|&photo| &names[photo]), "and"));
    Diagnostic::error(title).help(format!("give them as {proper}; nothing has to be taken again"))
}
