//! Every element fits on the canvas, and no two that have `at` put a segment on the same pixel.

use std::collections::HashMap;

use ht_diagnostics::{Diagnostic, Report};

use crate::read::limits::CANVAS_SIDE;
use crate::read::placement::Site;

/// Nothing if an element does not fit, as the rest cannot then be placed around it.
pub(crate) fn check(sites: &[Site<'_>], report: &mut Report) -> Option<()> {
    let fits = |site: &Site| site.end().0.max(site.end().1) <= CANVAS_SIDE.into();
    let mut in_order: Vec<&Site> = sites.iter().collect();
    in_order.sort_by_key(|site| site.span);

    let mut owners: HashMap<(usize, usize), &Site> = HashMap::new();
    for site in in_order {
        if !fits(site) {
            report.add_error(|| site.off_canvas());
        } else if site.at.explicit {
            let taken = pixels(site).filter_map(|pixel| Some((pixel, owners.insert(pixel, site)?)));
            if let Some(((x, y), other)) = taken.min_by_key(|&(pixel, _)| pixel) {
                report.add(
                    Diagnostic::error(format!("two segments are on the canvas at [{x}, {y}]"))
                        .at(site.span, format!("this puts {} there", site.owner))
                        .at(other.span, format!("this puts {} there", other.owner))
                        .help("move one of them, or remove its `at` to have it placed for you"),
                );
            }
        }
    }
    sites.iter().all(fits).then_some(())
}

fn pixels(site: &Site<'_>) -> impl Iterator<Item = (usize, usize)> + use<> {
    let (left, top) = (usize::from(site.at.x), usize::from(site.at.y));
    let (width, height) = site.size;
    let all = || (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).collect();
    site.pixels.clone().unwrap_or_else(all).into_iter().map(move |(x, y)| (left + x, top + y))
}
