//! Nothing else on the glass changes what a readout's number reads.
//!
//! These are warnings, since the wiring may leave no choice. A layout accepts each under `accept_risk`.

mod fixed_text;
mod shared_bits;
mod switches;

use std::collections::BTreeMap;

use ht_diagnostics::{Diagnostic, Report, Span};

use crate::Panel;
use crate::read::syntax::Layout;
use crate::read::wiring::Places;

pub(crate) fn check(
    panel: &Panel,
    layout: &Layout,
    places: &Places,
    accepted: &mut Accepted,
    report: &mut Report,
) {
    shared_bits::check(panel, places, accepted, report);
    fixed_text::check(panel, layout, accepted, report);
}

/// What is at risk and from what, as the two keys after `accept_risk`.
type Risk<'a> = (&'a str, &'a str);

/// The layout's `accept_risk`: where each is written, and whether the layout has that risk.
pub(crate) struct Accepted(BTreeMap<(String, String), (Span, bool)>);

impl Accepted {
    pub(crate) fn read(layout: &Layout, report: &mut Report) -> Self {
        let mut accepted = BTreeMap::new();
        for victim in layout.accept_risk.entries(report) {
            for cause in victim.value.entries(report) {
                if cause.value.get(report) == Some(&true) {
                    accepted.insert((victim.key.clone(), cause.key.clone()), (cause.span, false));
                }
            }
        }
        Self(accepted)
    }

    /// Whether the layout accepts a risk that it has.
    fn covers(&mut self, (victim, cause): Risk<'_>) -> bool {
        let entry = self.0.get_mut(&(victim.to_owned(), cause.to_owned()));
        entry.map(|(_, is_used)| *is_used = true).is_some()
    }

    pub(crate) fn warn_of_unused(self, report: &mut Report) {
        // A base may need what this layout does not.
        for (span, _) in self.0.into_values().filter(|&(span, is_used)| !is_used && span.depth == 0)
        {
            let warning = Diagnostic::warning("this accepts a risk that the layout does not have");
            report.add(warning.at(span, "").help("remove it, or check the names"));
        }
    }
}

fn how_to_accept((victim, cause): Risk<'_>) -> String {
    format!("to accept that, write `accept_risk.{victim}.{cause} = true` at the top of the file")
}
