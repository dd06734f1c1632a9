//! The ledger of every bit that the layout spells out, and of the bits behind icons' names.

use std::collections::{BTreeMap, HashSet};

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report, Span};

use crate::model::Bit;
use crate::read::limits;
use crate::read::syntax::{Bits, Pair, Part, Value, unknown};

/// One use of a bit.
#[derive(Debug)]
pub(crate) struct Use {
    pub(crate) pair: Pair,
    pub(crate) owner: String,
    /// Where the pair is written or, for a repeat or a dot, the pair that it is stepped from.
    pub(crate) span: Span,
    /// The digit entry or matrix that it is part of, or else `span`. One slip can move all of its
    /// bits, so they share a message.
    pub(crate) entry: Span,
    /// Whether it may be a second use with no entry in `shared`.
    pub(crate) excused: bool,
}

/// A bit, and the pair or icon's name that lights it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lit {
    pub(crate) bit: Bit,
    pub(crate) span: Span,
}

impl Lit {
    /// Each bit once, in the order of the file.
    pub(crate) fn bits(lit: &[Self]) -> Vec<Bit> {
        let mut seen = HashSet::new();
        lit.iter().map(|lit| lit.bit).filter(|&bit| seen.insert(bit)).collect()
    }
}

impl Use {
    pub(crate) fn new(pair: Pair, owner: String, span: Span, entry: Span) -> Self {
        Self { pair, owner, span, entry, excused: false }
    }

    /// A number that no chip has becomes another that none has.
    pub(crate) fn bit(&self) -> Bit {
        let narrow = |number: i64| number.try_into().unwrap_or(u16::MAX);
        Bit { seg: narrow(self.pair.seg), com: narrow(self.pair.com) }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Wiring {
    uses: Vec<Use>,
    /// The bits of each icon; none for one with a mistake.
    pub(crate) icons: BTreeMap<String, Option<Vec<Bit>>>,
    /// Whether a mistake kept `[icons]` from being read, so that any name may be right.
    pub(crate) icons_unread: bool,
    named_bits: usize,
    pub(crate) glyph_entries: usize,
    pub(crate) viewed_strokes: usize,
}

impl Wiring {
    pub(crate) fn uses(&self) -> &[Use] {
        &self.uses
    }

    /// Checks that `count` more segments are within the limit, before any is made.
    pub(crate) fn reserve(&self, count: usize, span: Span, report: &mut Report) -> Option<()> {
        report.ok_or_abort(limits::SEGMENTS.check(self.uses.len().saturating_add(count), span))
    }

    /// Records a use that was [reserved](Self::reserve).
    pub(crate) fn claim(&mut self, new: Use) -> Bit {
        let bit = new.bit();
        self.uses.push(new);
        bit
    }

    /// Lets the uses from number `first` on share `bits`, as a plus does those of its minus.
    pub(crate) fn excuse(&mut self, first: usize, bits: &HashSet<Bit>) {
        self.uses[first..].iter_mut().for_each(|used| used.excused = bits.contains(&used.bit()));
    }

    /// The bits of a value that must have some.
    pub(crate) fn bits(
        &mut self,
        value: &Value<Bits>,
        owner: &str,
        report: &mut Report,
    ) -> Vec<Bit> {
        match value.get(report) {
            Some(bits) => self.expand_some(bits, value.span, owner, report),
            None => Vec::new(),
        }
    }

    /// The bits of a value that may be absent or empty.
    pub(crate) fn lit(
        &mut self,
        value: &Value<Bits>,
        owner: &str,
        report: &mut Report,
    ) -> Vec<Lit> {
        value.get(report).map_or(Vec::new(), |bits| self.expand(bits, value.span, owner, report))
    }

    pub(crate) fn expand_some(
        &mut self,
        bits: &Bits,
        span: Span,
        owner: &str,
        report: &mut Report,
    ) -> Vec<Bit> {
        if matches!(bits, Bits::Many(parts) if parts.is_empty()) {
            let error = Diagnostic::error(format!("{owner} has no bits")).at(span, "");
            report.add(error.help("give its [SEG, COM], or remove it"));
        }
        Lit::bits(&self.expand(bits, span, owner, report))
    }

    fn expand(&mut self, bits: &Bits, span: Span, owner: &str, report: &mut Report) -> Vec<Lit> {
        let parts: Vec<(&Part, Span)> = match bits {
            Bits::One(part) => vec![(part, span)],
            Bits::Many(parts) => {
                parts.iter().filter_map(|part| Some((part.get(report)?, part.span))).collect()
            }
        };
        let mut lit = Vec::new();
        for (part, span) in parts {
            match *part {
                Part::Icon(ref name) => lit.extend(self.icon(name, span, report)),
                Part::Pair(pair) => {
                    if self.reserve(1, span, report).is_some() {
                        let bit = self.claim(Use::new(pair, owner.into(), span, span));
                        lit.push(Lit { bit, span });
                    }
                }
            }
        }
        lit
    }

    /// The bits of the icon that is named at `span`. Naming them is not a use of them.
    pub(crate) fn icon(&mut self, name: &str, span: Span, report: &mut Report) -> Vec<Lit> {
        match self.icons.get(name) {
            Some(Some(bits)) => {
                let count = bits.len();
                if self.copy(count, span, report).is_some() {
                    return self.icons[name]
                        .iter()
                        .flatten()
                        .map(|&bit| Lit { bit, span })
                        .collect();
                }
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
    pub(crate) fn copy(&mut self, count: usize, span: Span, report: &mut Report) -> Option<()> {
        self.named_bits = self.named_bits.saturating_add(count);
        report.ok_or_abort(limits::NAMED_BITS.check(self.named_bits, span))
    }
}
