//! An icon goes with the readouts of one field, since writing to a field puts out all of theirs.

use std::collections::HashMap;

use crate::diagnostics::wording::quoted;
use crate::diagnostics::{Diagnostic, Report, Span};
use crate::model::{Bit, Field};
use crate::resolve::Lit;

/// For each bit, the first field whose readouts light it.
#[derive(Default)]
pub(crate) struct IconsHaveOneField<'a>(HashMap<Bit, (&'a str, Span)>);

impl<'a> IconsHaveOneField<'a> {
    /// Checks and records the `icons` of a readout on `field`.
    pub(crate) fn claim(&mut self, icons: &[Lit], field: &'a Field, report: &mut Report) {
        for icon in icons.chunk_by(|a, b| a.span == b.span) {
            let mut owners = icon
                .iter()
                .map(|lit| (lit, *self.0.entry(lit.bit).or_insert((&field.name, lit.span))));
            let Some((lit, (other, span))) = owners.find(|(_, (owner, _))| *owner != field.name)
            else {
                continue;
            };
            let Bit { seg, com } = lit.bit;
            report.add_error(|| {
                Diagnostic::error(format!("readouts of two fields light [{seg}, {com}]"))
                    .at(lit.span, format!("this lights it for {}", quoted(&field.name)))
                    .at(span, format!("this lights it for {}", quoted(other)))
                    .note("writing to either field would put out the other's icon")
                    .help("take it out of the readouts and make it an option of a choice: `[choices.NAME]`")
            });
        }
    }
}
