//! An icon goes with the readouts of one field, or of fields that share a digit, since writing to
//! a field turns off all of theirs.

use std::collections::HashMap;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report, Span};

use crate::model::{Bit, Field};
use crate::read::wiring::LitBit;

/// A field whose readouts light a bit, with its index, and the first place that says so.
type Owner<'a> = (usize, &'a Field, Span);

#[derive(Default)]
pub(crate) struct IconsHaveOneField<'a>(HashMap<Bit, Vec<Owner<'a>>>);

impl<'a> IconsHaveOneField<'a> {
    /// Checks and records the `icons` of a readout on `field`, which has that `index`.
    pub(crate) fn claim(
        &mut self,
        icons: &[LitBit],
        (index, field): (usize, &'a Field),
        report: &mut Report,
    ) {
        for icon in icons.chunk_by(|a, b| a.span == b.span) {
            let mut clashes = icon
                .iter()
                .filter_map(|lit| Some((lit, self.add(lit.bit, (index, field, lit.span))?)));
            let Some((lit, (_, other, span))) = clashes.next() else { continue };
            let Bit { seg, com } = lit.bit;
            report.add_error(|| {
                Diagnostic::error(format!("readouts of two fields light [{seg}, {com}]"))
                    .at(lit.span, format!("this lights it for {}", quoted(&field.name)))
                    .at(span, format!("this lights it for {}", quoted(&other.name)))
                    .note("writing to either field would turn off the other's icon")
                    .help("take it out of the readouts and make it an option of a choice: `[choices.NAME]`")
            });
        }
    }

    /// Adds an owner of `bit`, or gives an earlier one that shares no digit with it.
    fn add(&mut self, bit: Bit, new @ (index, field, _): Owner<'a>) -> Option<Owner<'a>> {
        let owners = self.0.entry(bit).or_default();
        let is_apart =
            |&(other_index, other, _): &Owner<'_>| !field.shares_a_digit(index, other, other_index);
        let apart = owners.iter().copied().find(is_apart);
        if apart.is_none() && owners.iter().all(|&(other, ..)| other != index) {
            owners.push(new);
        }
        apart
    }
}
