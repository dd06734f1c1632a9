//! The record of every bit that the layout spells out, and of the bits behind icons' names.

use std::collections::{BTreeMap, HashSet};

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report, Span};

use crate::model::Bit;
use crate::model::files::Files;
use crate::read::limits;
use crate::read::syntax::{List, Pair, Value, unknown};

/// One use of a bit.
#[derive(Debug)]
pub(crate) struct BitUse {
    /// On the board.
    pub(crate) pair: Pair,
    /// Before any `[rewire]`.
    pub(crate) written: Pair,
    /// If it has moved, the key of the `[rewire]` that is nearest the board.
    pub(crate) moved_by: Option<Span>,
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
    /// Adds where it was moved to a message about it, since its place shows another pair.
    pub(crate) fn explain(&self, message: Diagnostic) -> Diagnostic {
        let label = format!("this moves {} to {}", self.written, self.pair);
        self.moved_by.into_iter().fold(message, |message, span| message.at(span, &label))
    }

    /// A number that no chip has becomes another that none has.
    pub(crate) fn bit(&self) -> Bit {
        let narrow = |number: i64| number.try_into().unwrap_or(u16::MAX);
        Bit { seg: narrow(self.pair.seg), com: narrow(self.pair.com) }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Wiring {
    pub(crate) files: Files,
    pub(crate) uses: Vec<BitUse>,
    /// The bits of each icon; none for one with a mistake.
    pub(crate) icons: BTreeMap<String, Option<Vec<Bit>>>,
    /// Whether a mistake kept `[icons]` from being read, so that any name may be right.
    pub(crate) icons_unread: bool,
    named_bits: usize,
    pub(crate) glyph_entries: usize,
    pub(crate) viewed_strokes: usize,
    /// Each pair and each bit of a named icon, since [`finish`](Self::finish) was last called.
    recent: Vec<LitBit>,
    pub(crate) places: Places,
}

/// Something that the layout gives bits to. Icons have a set of names of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Owner<'a> {
    Element(&'a str),
    Icon(&'a str),
    AlwaysOn,
}

/// Where the layout gives each owner its bits.
#[derive(Debug, Default)]
pub(crate) struct Places {
    elements: BTreeMap<String, Vec<LitBit>>,
    icons: BTreeMap<String, Vec<LitBit>>,
    always_on: Vec<LitBit>,
}

impl Places {
    pub(crate) fn of(&self, owner: Owner<'_>, bit: Bit) -> impl Iterator<Item = Span> {
        let all = match owner {
            Owner::Element(name) => self.elements.get(name),
            Owner::Icon(name) => self.icons.get(name),
            Owner::AlwaysOn => Some(&self.always_on),
        };
        all.into_iter().flatten().filter(move |lit| lit.bit == bit).map(|lit| lit.span)
    }
}

impl Wiring {
    pub(crate) fn new(files: Files) -> Self {
        Self { files, ..Self::default() }
    }

    /// The board's pair for one that is written at `span`.
    pub(crate) fn on_board(&self, pair: Pair, span: Span) -> Pair {
        let [seg, com] = self.files.on_board([pair.seg, pair.com], span);
        Pair { seg, com }
    }

    /// Records a use, which must have been counted against the limit. Returns the board's bit.
    pub(crate) fn claim(&mut self, written: Pair, owner: String, span: Span, entry: Span) -> Bit {
        let pair = self.on_board(written, span);
        let axis = usize::from(pair.seg == written.seg);
        let keys = self.files.rewires(span).map(|rewire| &rewire[axis]);
        let moved_by =
            keys.filter(|it| pair != written && !it.to.is_empty()).last().map(|it| it.span);
        let new = BitUse { pair, written, moved_by, owner, span, entry, may_share: false };
        let bit = new.bit();
        self.uses.push(new);
        self.recent.push(LitBit { bit, span });
        bit
    }

    /// Records that the bits which were claimed or named since the last call are `owner`'s.
    pub(crate) fn finish(&mut self, owner: Owner<'_>) {
        let places = match owner {
            Owner::Element(name) => self.places.elements.entry(name.to_owned()).or_default(),
            Owner::Icon(name) => self.places.icons.entry(name.to_owned()).or_default(),
            Owner::AlwaysOn => &mut self.places.always_on,
        };
        places.append(&mut self.recent);
    }

    /// The bits of each icon in a list of names.
    pub(crate) fn icons_named(
        &mut self,
        names: &Value<List<String>>,
        report: &mut Report,
    ) -> Vec<LitBit> {
        let mut lit = Vec::new();
        for value in names.get(report).into_iter().flatten() {
            if let Some(name) = value.get(report) {
                lit.extend(self.icon(name, value.span, report));
            }
        }
        lit
    }

    /// The bits of the icon that is named at `span`. Naming them is not a use of them.
    pub(crate) fn icon(&mut self, name: &str, span: Span, report: &mut Report) -> Vec<LitBit> {
        match self.icons.get(name) {
            Some(Some(bits)) if !report.is_aborted() => {
                let lit = Vec::from_iter(bits.iter().map(|&bit| LitBit { bit, span }));
                self.recent.extend(&lit);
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
