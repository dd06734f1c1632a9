//! Why a field was left, or which of its places was taken.

use std::collections::BTreeSet;

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::{counted, listed, quoted};
use ht_map::DrawnDigit;
use ht_sim::artwork::Artwork;

use super::placing::{Placed, Run};
use crate::document::rounded_area;

/// The outline of a glass is at most so many times as wide and as high as one of its rows.
const FRAME: [f32; 2] = [3.0, 8.0];

const BY_HAND: &str = "bind one of its strokes in `ht-panel studio`, and bind the digits again";

pub(super) fn warnings(
    artwork: &Artwork,
    rows: &[Vec<DrawnDigit>],
    placed: &[Placed<'_>],
) -> Vec<Diagnostic> {
    let mut warnings = Vec::from_iter(placed.iter().filter_map(|it| why_left(artwork, rows, it)));
    if placed.iter().any(|it| it.run.is_some() && !it.rivals.is_empty()) {
        let crop = crop(artwork, &Vec::from_iter(placed.iter().filter_map(|it| it.run)));
        let title = "the glass is drawn both filled and in outline, and only one of them is bound";
        warnings.push(
            Diagnostic::warning(title)
                .help(format!("to show that one alone, add {crop} under `[artwork]`")),
        );
    }
    warnings
}

fn why_left(
    artwork: &Artwork,
    rows: &[Vec<DrawnDigit>],
    placed: &Placed<'_>,
) -> Option<Diagnostic> {
    let Placed { field, run: None, rivals } = placed else { return None };
    let name = quoted(&field.name);
    Some(match rivals.len() {
        0 => {
            let found = match rows.is_empty() {
                true => "it has no digits whose strokes are separate shapes or outlines".into(),
                false => {
                    format!("its rows have {} digits", listed(rows.iter().map(Vec::len), "and"))
                }
            };
            let mut shapes =
                rows.iter().flatten().flat_map(|digit| digit.strokes.values()).flatten();
            let has_tags = shapes.any(|&shape| artwork.tag(shape).is_some());
            let tags = has_tags
                .then_some("digits that are bound or tagged as other segments do not count");
            let digits = counted(field.digits.len(), "digit");
            Diagnostic::warning(format!("the drawing has no row like the {digits} of {name}"))
                .note(found)
                .notes(tags)
        }
        _ if rivals.iter().all(|run| run.may_be_turned) => Diagnostic::warning(format!(
            "{name} is left, since the drawing may be upside down or mirrored"
        ))
        .note("its digits lean to the left, or have none of the layout's points")
        .help(format!("turn the drawing; or, if it is right, {BY_HAND}")),
        1 => {
            let title = format!(
                "{name} is left, since its digits may be those of a field that was not found"
            );
            Diagnostic::warning(title).help(BY_HAND)
        }
        places => {
            let crops = BTreeSet::from_iter(rivals.iter().map(|&run| crop(artwork, &[run])));
            let crops = (crops.len() > 1).then(|| {
                format!(
                    "if the glass is drawn more than once, add {} under `[artwork]`",
                    listed(crops, "or")
                )
            });
            let title = format!("{name} is left, since it fits {places} places in the drawing");
            Diagnostic::warning(title).helps(crops).help(BY_HAND)
        }
    })
}

/// The `crop` that shows the glass around some runs: its outline, or else some room for icons.
fn crop(artwork: &Artwork, runs: &[Run<'_>]) -> String {
    let edge = |side: usize, pick: fn(f32, f32) -> f32| {
        runs.iter()
            .flat_map(|run| run.digits)
            .map(|digit| digit.bounds[side])
            .reduce(pick)
            .unwrap_or(0.0)
    };
    let [left, top, right, bottom] =
        [edge(0, f32::min), edge(1, f32::min), edge(2, f32::max), edge(3, f32::max)];
    let (across, down) = (right - left, bottom - top);
    let drawn = artwork.drawing.shapes.iter().enumerate().filter(|(index, it)| it.end == index + 1);
    let frames = drawn.filter_map(|(_, shape)| shape.bounds).filter(|&[x, y, width, height]| {
        let is_around = x < left && y < top && x + width > right && y + height > bottom;
        is_around && width < FRAME[0] * across.max(down) && height < FRAME[1] * down
    });
    let frame = frames.min_by(|a, b| (a[2] * a[3]).total_cmp(&(b[2] * b[3])));
    let ([x, y, width, height], margin) = match frame {
        Some(frame) => (frame, frame[3] / 40.0),
        None => ([left, top, across, down], down),
    };
    let area = [x - margin, y - margin, width + 2.0 * margin, height + 2.0 * margin];
    format!("`crop = {}`", rounded_area(area, height))
}
