//! The record of every bit that the layout spells out, and of the bits behind icons' names.

use std::collections::{BTreeMap, HashSet};

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report, Span};

use crate::model::Bit;
use crate::read::limits;
use crate::read::syntax::{Pair, unknown};

/// One use of a bit.
#[derive(Debug)]
pub(crate) struct BitUse {
    pub(crate) pair: Pair,
    pub(crate) owner: String,
    /// Where the pair is written or, for a repeat or a dot, the pair that it is stepped from.
    pub(crate) span: Span,
    /// The digit entry or matrix that it is part of, or else `span`. One mistake can move all of
    /// its bits, so they share a message.
    pub(crate) entry: Span,
    /// Whether it may be a second use with no entry in `shared`.
    pub(crate) may_share: bool,
}

/// A bit, and the pair or icon's name that lights it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LitBit {
    pub(crate) bit: Bit,
    pub(crate) span: Span,
}

impl LitBit {
    /// Each bit once, in the order of the file.
    pub(crate) fn bits(lit: &[Self]) -> Vec<Bit> {
        let mut seen = HashSet::new();
        lit.iter().map(|lit| lit.bit).filter(|&bit| seen.insert(bit)).collect()
    }
}

impl BitUse {
    /// A number that no chip has becomes another that none has.
    pub(crate) fn bit(&self) -> Bit {
        let narrow = |number: i64| number.try_into().unwrap_or(u16::MAX);
        Bit { seg: narrow(self.pair.seg), com: narrow(self.pair.com) }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Wiring {
    pub(crate) uses: Vec<BitUse>,
    /// The bits of each icon; none for one with a mistake.
    pub(crate) icons: BTreeMap<String, Option<Vec<Bit>>>,
    /// Whether a mistake kept `[icons]` from being read, so that any name may be right.
    pub(crate) icons_unread: bool,
    named_bits: usize,
    pub(crate) glyph_entries: usize,
    pub(crate) viewed_strokes: usize,
}

impl Wiring {
    /// Records a use, which must have been counted against the limit.
    pub(crate) fn claim(&mut self, pair: Pair, owner: String, span: Span, entry: Span) -> Bit {
        let new = BitUse { pair, owner, span, entry, may_share: false };
        let bit = new.bit();
        self.uses.push(new);
        bit
    }

    /// The bits of the icon that is named at `span`. Naming them is not a use of them.
    pub(crate) fn icon(&mut self, name: &str, span: Span, report: &mut Report) -> Vec<LitBit> {
        match self.icons.get(name) {
            Some(Some(bits)) if !report.is_aborted() => {
                let lit = Vec::from_iter(bits.iter().map(|&bit| LitBit { bit, span }));
                let counted = report.ok_or_abort(self.count_copy(lit.len(), span));
                return counted.map_or(Vec::new(), |()| lit);
            }
            None if !self.icons_unread => report.add_error(|| {
                let error = unknown("icon", name, span, self.icons.keys().map(String::as_str));
                let none = self.icons.is_empty();
                error.helps(none.then(|| format!("define {} under `[icons]`", quoted(name))))
            }),
            _ => report.add_silent_error(),
        }
        Vec::new()
    }

    /// Accounts for a copy of `count` bits, since a few names can stand for very many.
    pub(crate) fn count_copy(&mut self, count: usize, span: Span) -> Result<(), Diagnostic> {
        self.named_bits = self.named_bits.saturating_add(count);
        limits::NAMED_BITS.check(self.named_bits, span)
    }
}
