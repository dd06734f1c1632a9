//! The characters between a field's digits.

use std::collections::{BTreeMap, BTreeSet};

use ht_diagnostics::wording::{counted, quoted};
use ht_diagnostics::{Diagnostic, Span};

use super::context::Context;
use super::glyphs::character;
use crate::model::Bit;
use crate::read::limits;
use crate::read::syntax::{Bits, Entries, Entry, Value};

#[derive(Default)]
pub(super) struct Marks(BTreeMap<(char, usize), (Vec<Bit>, Span)>);

impl Marks {
    /// Adds a digit's `dp`.
    pub(super) fn add_point(&mut self, after: usize, bit: Bit, span: Span) {
        self.0.insert(('.', after), (vec![bit], span));
    }

    /// Adds the `marks` of a field that has so many `digits`, if that is known.
    pub(super) fn add_table(
        &mut self,
        table: &Value<Entries<Entries<Bits>>>,
        field: &str,
        digits: Option<usize>,
        cx: &mut Context,
    ) {
        let mut kinds: BTreeSet<char> = self.0.keys().map(|&(mark, _)| mark).collect();
        for kind in table.entries(cx.report) {
            let Some(mark) = cx.report.ok(character(kind, "a mark")) else { continue };
            kinds.insert(mark);
            if cx.report.ok_or_abort(limits::MARK_KINDS.check(kinds.len(), kind.span)).is_none() {
                return;
            }
            for place in kind.value.entries(cx.report) {
                let Some(after) = cx.report.ok(digit_before(place, field, digits)) else {
                    continue;
                };
                let owner = format!("the {} after digit {after} of {field}", quoted(&kind.key));
                // After a mistake among the digits, those with a `dp` may be numbered wrongly.
                if let Some((_, dp)) = self.0.get(&(mark, after)).filter(|_| digits.is_some()) {
                    let error = Diagnostic::error(format!("{owner} is given twice"));
                    cx.report.add(error.at(place.span, "").at(*dp, "`dp` is the same mark"));
                    continue;
                }
                let bits = cx.bits(&place.value, &owner);
                self.0.insert((mark, after), (bits, place.span));
            }
        }
    }

    pub(super) fn finish(self) -> BTreeMap<(char, usize), Vec<Bit>> {
        self.0.into_iter().map(|(key, (bits, _))| (key, bits)).collect()
    }
}

fn digit_before(
    place: &Entry<Bits>,
    field: &str,
    digits: Option<usize>,
) -> Result<usize, Diagnostic> {
    // Only the plain spelling is taken, or `1` and `01` could both give the same mark.
    let index = place.key.parse().ok().filter(|index: &usize| index.to_string() == place.key);
    match (index, digits) {
        (None, _) => {
            let title = format!("expected the number of a digit, found {}", quoted(&place.key));
            let help = "a mark's key is the digit that it follows, as in `\":\" = { 1 = [6, 3] }`";
            Err(Diagnostic::error(title).at(place.span, "").help(help))
        }
        (Some(index), Some(digits)) if index >= digits => {
            let note = format!("it has {}, counted from 0 at the left", counted(digits, "digit"));
            let error = Diagnostic::error(format!("field {field} has no digit {index}"));
            Err(error.at(place.span, "").note(note))
        }
        (Some(index), _) => Ok(index),
    }
}
