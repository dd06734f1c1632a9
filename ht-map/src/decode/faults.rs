//! Says what is wrong with a series, and what to take again.

use std::fmt::Display;

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::listed;

use super::series::{Evidence, Series};
use super::washout::Washout;
use crate::Errors;

/// Two photographs that agree on this share of the patches show the same pattern.
const ALIKE: f32 = 0.93;

/// `pattern 3 of 14`, as the user counts them.
fn pattern(index: usize, count: usize) -> String {
    let which = match index {
        0 => " (everything lit)",
        _ if index + 1 == count => " (blank)",
        _ => "",
    };
    format!("pattern {} of {count}{which}", index + 1)
}

impl Washout {
    fn in_photographs(self, names: impl Display) -> String {
        match self {
            Self::Glare => format!("glare hides a part of the glass in {names}"),
            Self::Fading => format!("the segments have faded in {names}"),
            Self::Either => format!("glare or fading hides a part of the glass in {names}"),
        }
    }
}

/// What to do about any of these.
fn advice(washouts: &[Option<Washout>]) -> impl Iterator<Item = &'static str> {
    let cures = [
        (Washout::Glare, "turn the glass or shade it, so that it mirrors no lamp or window"),
        (
            Washout::Fading,
            "an LCD fades when it is seen from the side, so hold the phone where it is darkest",
        ),
    ];
    let is_needed =
        |cause| washouts.iter().flatten().any(|&it| it == cause || it == Washout::Either);
    cures.into_iter().filter(move |&(cause, _)| is_needed(cause)).map(|(_, cure)| cure)
}

/// `error`, with all the photographs that are washed out.
fn with_washouts(error: Diagnostic, washouts: &[Option<Washout>], names: &[String]) -> Diagnostic {
    let causes = [Washout::Glare, Washout::Fading, Washout::Either].into_iter();
    let notes = causes.filter(|&cause| washouts.contains(&Some(cause))).map(|cause| {
        let spoilt = names.iter().zip(washouts).filter(|(_, own)| **own == Some(cause));
        cause.in_photographs(listed(spoilt.map(|(name, _)| name), "and"))
    });
    error.notes(notes).helps(advice(washouts))
}

pub(super) fn unexplained(
    evidence: &Evidence,
    washouts: &[Option<Washout>],
    names: &[String],
) -> Diagnostic {
    let Evidence { photos, patterns, .. } = evidence;
    let title =
        format!("the {photos} photographs cannot be read as this chip's {patterns} patterns");
    with_washouts(Diagnostic::error(title), washouts, names)
        .help("check that the firmware has the same `[controller]`, and that the files are in the order of the patterns")
        .help("or else take them all again: nearer, in focus, and with the phone kept in one place")
}

pub(super) fn blurred(
    photo: usize,
    evidence: &Evidence,
    washouts: &[Option<Washout>],
    names: &[String],
) -> Diagnostic {
    let (name, pattern) = (&names[photo], pattern(photo, evidence.patterns));
    if let Some(cause @ Washout::Glare) = washouts[photo] {
        return Diagnostic::error(cause.in_photographs(name))
            .help(format!("take {pattern} again"))
            .helps(advice(&[Some(cause)]));
    }
    Diagnostic::error(format!(
        "{name} is blurred or faded, or does not show the glass as the others do"
    ))
    .help(format!("take {pattern} again, with the phone held still and focused on the glass"))
}

/// `is_cut` is whether each photograph lacks a part of the glass.
pub(super) fn of(
    series: &Series,
    evidence: &Evidence,
    names: &[String],
    is_cut: &[bool],
    washouts: &[Option<Washout>],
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
        let twin = (0..order.len()).find(is_twin);
        let cause = washouts.get(photo).copied().flatten().filter(|_| !is_cut[photo]);
        let title = match (twin, cause) {
            (Some(twin), Some(_)) if order[twin] == Some(count - 1) => {
                format!("{name} is blank, or its segments have faded")
            }
            (Some(twin), _) => format!("{name} shows the same pattern as {}", names[twin]),
            (_, Some(cause)) => cause.in_photographs(name),
            _ if is_cut[photo] => format!("a part of the glass is outside {name}"),
            _ => format!("{name} does not show the pattern of its place"),
        };
        // A pattern that is missing at the same place is the one that it should have shown.
        let due = order[..photo].iter().flatten().last().map_or(0, |pattern| pattern + 1);
        let help = match missing.extract_if(.., |pattern| *pattern == due).next() {
            Some(due) => format!("take {} again, in place of {name}", pattern(due, count)),
            None => format!("leave {name} out"),
        };
        let error = Diagnostic::error(title).help(help);
        errors.push(match twin {
            // The blank one cannot be judged by itself.
            None if photo == washouts.len() && !is_cut[photo] => {
                with_washouts(error, washouts, names)
            }
            Some(twin) if order[twin] != Some(count - 1) => error,
            _ => error.helps(advice(&[cause])),
        });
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
