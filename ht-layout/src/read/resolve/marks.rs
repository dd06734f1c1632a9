//! The characters between a field's digits.

use std::collections::btree_map::Entry::Vacant;
use std::collections::{BTreeMap, BTreeSet};

use ht_diagnostics::wording::{counted, quoted};
use ht_diagnostics::{Diagnostic, Span};

use super::context::Context;
use super::glyphs::character;
use crate::model::Bit;
use crate::read::limits;
use crate::read::syntax::{Bits, Entries, Entry, MarkPlaces, Value};

/// Something for each mark, by its character and the digit that it follows.
type ByPlace<T> = BTreeMap<(char, usize), T>;

#[derive(Default)]
pub(super) struct Marks {
    bits: ByPlace<(Vec<Bit>, Span)>,
    stand_ins: ByPlace<char>,
}

impl Marks {
    /// Adds a digit's `dp`.
    pub(super) fn add_point(&mut self, after: usize, bit: Bit, span: Span) {
        self.bits.insert(('.', after), (vec![bit], span));
    }

    /// Adds the `marks` of a field that has so many `digits`, if that is known.
    pub(super) fn add_table(
        &mut self,
        table: &Value<Entries<MarkPlaces>>,
        field: &str,
        digits: Option<usize>,
        cx: &mut Context,
    ) {
        let mut kinds: BTreeSet<char> = self.bits.keys().map(|&(mark, _)| mark).collect();
        let mut stand_ins = BTreeMap::new();
        for kind in table.entries(cx.report) {
            let Some(mark) = cx.report.ok(character(kind, "a mark")) else { continue };
            kinds.insert(mark);
            if cx.report.ok_or_abort(limits::MARK_KINDS.check(kinds.len(), kind.span)).is_none() {
                return;
            }
            let places = match kind.value.get(cx.report) {
                Some(MarkPlaces::Own(places)) => &places.0[..],
                Some(&MarkPlaces::Of(other)) => {
                    stand_ins.insert(mark, (other, kind.value.span));
                    continue;
                }
                None => continue,
            };
            for place in places {
                let Some(after) = cx.report.ok(digit_before(place, field, digits)) else {
                    continue;
                };
                let owner = format!("the {} after digit {after} of {field}", quoted(&kind.key));
                // After a mistake among the digits, those with a `dp` may be numbered wrongly.
                if let Some((_, dp)) = self.bits.get(&(mark, after)).filter(|_| digits.is_some()) {
                    let error = Diagnostic::error(format!("{owner} is given twice"));
                    cx.report.add(error.at(place.span, "").at(*dp, "`dp` is the same mark"));
                    continue;
                }
                let bits = cx.bits(&place.value, &owner);
                self.bits.insert((mark, after), (bits, place.span));
            }
        }
        // After a mistake, the mark that stands in may only seem to be missing.
        let has_mistake = |kind: &Entry<MarkPlaces>| match kind.value.good() {
            Some(MarkPlaces::Own(places)) => !places.0.is_empty() && !self.has(&kind.key),
            other => other.is_none(),
        };
        if digits.is_some() && !table.good_entries().iter().any(has_mistake) {
            self.add_stand_ins(stand_ins, field, cx);
        }
    }

    fn has(&self, mark: &str) -> bool {
        self.bits.keys().any(|(known, _)| mark.parse() == Ok(*known))
    }

    /// Gives each mark the bits of the one that stands in for it, wherever it has none of its own.
    fn add_stand_ins(
        &mut self,
        mut due: BTreeMap<char, (char, Span)>,
        field: &str,
        cx: &mut Context,
    ) {
        // A mark may stand in for one that stands in for another.
        while let Some((&mark, &(other, span))) =
            due.iter().find(|(_, it)| !due.contains_key(&it.0))
        {
            due.remove(&mark);
            let places = self.bits.range((other, 0)..=(other, usize::MAX));
            let places =
                Vec::from_iter(places.map(|(&(_, after), (bits, _))| (after, bits.clone())));
            if places.is_empty() {
                let title = format!("field {field} has no mark {}", quoted(other.to_string()));
                let help = "name a mark that the glass has, or give this one its own bits";
                return cx.report.add(Diagnostic::error(title).at(span, "").help(help));
            }
            for (after, bits) in places {
                if cx.report.ok_or_abort(cx.wiring.count_copy(bits.len(), span)).is_none() {
                    return;
                }
                if let Vacant(place) = self.bits.entry((mark, after)) {
                    place.insert((bits, span));
                    let on_glass = self.stand_ins.get(&(other, after)).copied();
                    self.stand_ins.insert((mark, after), on_glass.unwrap_or(other));
                }
            }
        }
        if let Some(&(_, span)) = due.values().next() {
            let error = Diagnostic::error("marks stand in for each other in a circle");
            cx.report.add(error.at(span, "").help("give one of them its own bits"));
        }
    }

    /// The bits of each mark, and the mark that stands in for each that the glass lacks.
    pub(super) fn finish(self) -> (ByPlace<Vec<Bit>>, ByPlace<char>) {
        (self.bits.into_iter().map(|(place, (bits, _))| (place, bits)).collect(), self.stand_ins)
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
