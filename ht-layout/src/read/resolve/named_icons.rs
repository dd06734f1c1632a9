//! The `icons` of a readout and its ranges.

use ht_diagnostics::Report;

use crate::model::Bit;
use crate::read::syntax::{List, Value};
use crate::read::wiring::{Lit, Wiring};

/// Looks up a readout's icons, and keeps them all for the checks.
pub(super) struct NamedIcons<'a> {
    pub(super) wiring: &'a mut Wiring,
    pub(super) all: Vec<Lit>,
}

impl NamedIcons<'_> {
    pub(super) fn bits(&mut self, names: &Value<List<String>>, report: &mut Report) -> Vec<Bit> {
        let first = self.all.len();
        for value in names.get(report).into_iter().flatten() {
            if let Some(name) = value.get(report) {
                self.all.extend(self.wiring.icon(name, value.span, report));
            }
        }
        Lit::bits(&self.all[first..])
    }
}
