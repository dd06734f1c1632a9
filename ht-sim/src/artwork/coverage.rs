//! The segments that a drawing has no shape for.

use std::collections::{BTreeMap, HashSet};

use ht_diagnostics::wording::{listed, nearest, quoted};
use ht_diagnostics::{Diagnostic, Report, Span};
use ht_layout::__private::Segment;
use ht_layout::Panel;
use ht_layout::model::Bit;

use super::drawing::Shape;
use super::vocabulary::Tag;

/// The segments that an author has yet to point out. A shape that has the name of one stroke does
/// not count for another that is tied to it.
pub(super) fn unbound(panel: &Panel, tags: &[&Tag]) -> Vec<Segment> {
    let wanted = panel.drawn_segments();
    let names: HashSet<&String> = wanted.iter().map(|segment| &segment.name).collect();
    let (named, others): (Vec<&Tag>, Vec<&Tag>) =
        tags.iter().partition(|tag| tag.name.as_ref().is_some_and(|name| names.contains(name)));
    let named: HashSet<&String> = named.iter().filter_map(|tag| tag.name.as_ref()).collect();
    let lacking = without_shape(wanted.clone(), &others).into_iter();
    lacking.filter(|segment| !named.contains(&segment.name)).collect()
}

fn without_shape(mut segments: Vec<Segment>, tags: &[&Tag]) -> Vec<Segment> {
    let drawn: HashSet<&Bit> = tags.iter().flat_map(|tag| &tag.bits).collect();
    for segment in &mut segments {
        segment.bits.retain(|bit| !drawn.contains(bit));
    }
    segments.retain(|segment| !segment.bits.is_empty());
    segments
}

/// One warning for each digit, bar, choice, icon or matrix with a bit that lights no shape.
pub(super) fn report(panel: &Panel, tags: &[&Tag], shapes: &[Shape], report: &mut Report) {
    // Where each bit is first written.
    let places: BTreeMap<Bit, Span> = panel.files.bits.iter().rev().copied().collect();
    let place = |segment: &Segment| places.get(&segment.bits[0]).copied().unwrap_or_default();
    let lacking = without_shape(panel.drawn_segments(), tags);
    let belong_together = |a: &Segment, b: &Segment| match [a, b].map(|it| it.name.rsplit_once('.'))
    {
        [Some((a, _)), Some((b, _))] => a == b,
        _ => place(a) == place(b),
    };
    let words = shapes.iter().flat_map(|shape| shape.names.words());
    let words = Vec::from_iter(
        words.filter(|&word| panel.icons.iter().all(|icon| icon.name != word)).take(4096),
    );
    for run in lacking.chunk_by(belong_together) {
        report.add_warning(|| {
            let names = listed(run.iter().map(|segment| quoted(&segment.name)), "or");
            let mut spans = Vec::from_iter(run.iter().map(place));
            spans.dedup();
            let warning = Diagnostic::warning(format!("the drawing has no shape for {names}"));
            let near =
                nearest(&run[0].name, words.iter().copied()).filter(|_| !run[0].name.contains('.'));
            let warning =
                spans.into_iter().take(16).fold(warning, |warning, span| warning.at(span, ""));
            warning.helps(near.map(|near| format!("it has one called {}", quoted(near))))
        });
    }
}
