//! What each element is resolved with, and how a value becomes bits.

use ht_diagnostics::{Diagnostic, Report, Span};

use crate::model::Bit;
use crate::read::limits;
use crate::read::syntax::{Bits, PairOrIcon, Value};
use crate::read::wiring::{LitBit, Wiring};

pub(super) struct Context<'a> {
    pub(super) wiring: &'a mut Wiring,
    pub(super) report: &'a mut Report,
}

impl Context<'_> {
    /// [`Report::if_no_errors`], with the wiring at hand.
    pub(super) fn if_no_errors<T>(
        &mut self,
        f: impl FnOnce(&mut Context) -> Option<T>,
    ) -> Option<T> {
        self.report.if_no_errors(|report| f(&mut Context { wiring: self.wiring, report }))
    }

    /// Checks that `count` more segments are within the limit, before any is made.
    pub(super) fn reserve(&mut self, count: usize, span: Span) -> Option<()> {
        let all = self.wiring.uses.len().saturating_add(count);
        self.report.ok_or_abort(limits::SEGMENTS.check(all, span))
    }

    /// The bits of a value that must have some.
    pub(super) fn bits(&mut self, value: &Value<Bits>, owner: &str) -> Vec<Bit> {
        value.get(self.report).map_or(Vec::new(), |bits| self.expand_some(bits, value.span, owner))
    }

    /// The bits of a value that may be absent or empty.
    pub(super) fn optional_bits(&mut self, value: &Value<Bits>, owner: &str) -> Vec<Bit> {
        LitBit::bits(&self.lit(value, owner))
    }

    /// Like [`optional_bits`](Self::optional_bits), with the place that lights each.
    pub(super) fn lit(&mut self, value: &Value<Bits>, owner: &str) -> Vec<LitBit> {
        value.get(self.report).map_or(Vec::new(), |bits| self.expand(bits, value.span, owner))
    }

    /// Like [`bits`](Self::bits), for those that were read at `span`.
    pub(super) fn expand_some(&mut self, bits: &Bits, span: Span, owner: &str) -> Vec<Bit> {
        if matches!(bits, Bits::Many(parts) if parts.is_empty()) {
            let error = Diagnostic::error(format!("{owner} has no bits")).at(span, "");
            self.report.add(error.help("give its [SEG, COM], or remove it"));
        }
        LitBit::bits(&self.expand(bits, span, owner))
    }

    fn expand(&mut self, bits: &Bits, span: Span, owner: &str) -> Vec<LitBit> {
        let mut lit = Vec::new();
        for (part, span) in bits.parts(span, |part| part.get(self.report)) {
            match *part {
                PairOrIcon::Icon(ref name) => lit.extend(self.wiring.icon(name, span, self.report)),
                PairOrIcon::Pair(pair) => lit.extend(self.reserve(1, span).map(|()| {
                    let bit = self.wiring.claim(pair, owner.into(), span, span);
                    LitBit { bit, span }
                })),
            }
        }
        lit
    }
}
