//! Every element fits on the canvas, and no two that have `at` put a segment on the same pixel.

use std::collections::HashMap;

use ht_diagnostics::{Diagnostic, Report};

use crate::read::limits::CANVAS_SIDE;
use crate::read::placement::Footprint;

/// Nothing if an element does not fit, as the rest cannot then be placed around it.
pub(crate) fn check(footprints: &[Footprint<'_>], report: &mut Report) -> Option<()> {
    let fits =
        |footprint: &Footprint| footprint.end().0.max(footprint.end().1) <= CANVAS_SIDE.into();
    let mut in_order: Vec<&Footprint> = footprints.iter().collect();
    in_order.sort_by_key(|footprint| footprint.span);

    let mut owners: HashMap<(usize, usize), &Footprint> = HashMap::new();
    for footprint in in_order {
        if !fits(footprint) {
            report.add_error(|| footprint.off_canvas());
        } else if footprint.at.explicit {
            let (left, top) = (usize::from(footprint.at.x), usize::from(footprint.at.y));
            let pixels = footprint.pixels.iter().map(|(x, y)| (left + x, top + y));
            let taken = pixels.filter_map(|pixel| Some((pixel, owners.insert(pixel, footprint)?)));
            if let Some(((x, y), other)) = taken.min_by_key(|&(pixel, _)| pixel) {
                report.add(
                    Diagnostic::error(format!("two segments are on the canvas at [{x}, {y}]"))
                        .at(footprint.span, format!("this puts {} there", footprint.owner))
                        .at(other.span, format!("this puts {} there", other.owner))
                        .help("move one of them, or remove its `at` to have it placed for you"),
                );
            }
        }
    }
    footprints.iter().all(fits).then_some(())
}
