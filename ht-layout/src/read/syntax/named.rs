//! The tables whose keys are names.

use ht_diagnostics::{Report, Span};

use super::{Bar, BitsOr, Choice, Entry, Field, Icon, Layout, Matrix, OptionKeys, Readout, Table};
use crate::read::limits;

/// The entries of those tables.
#[derive(Debug)]
pub(crate) struct Named<'a> {
    pub(crate) fields: &'a [Entry<Table<Field>>],
    pub(crate) icons: &'a [Entry<Icon>],
    pub(crate) bars: &'a [Entry<Table<Bar>>],
    pub(crate) choices: &'a [Entry<Table<Choice>>],
    pub(crate) matrices: &'a [Entry<Table<Matrix>>],
    pub(crate) readouts: &'a [Entry<Table<Readout>>],
}

impl<'a> Named<'a> {
    /// Nothing if there are too many.
    pub(crate) fn new(layout: &'a Layout, report: &mut Report) -> Option<Self> {
        let named = Self {
            fields: layout.fields.entries(report),
            icons: layout.icons.entries(report),
            bars: layout.bars.entries(report),
            choices: layout.choices.entries(report),
            matrices: layout.matrices.entries(report),
            readouts: layout.readouts.entries(report),
        };
        let elements = (spans(named.fields).chain(spans(named.bars)).chain(spans(named.choices)))
            .chain(spans(named.matrices).chain(spans(named.readouts)));
        report.ok_or_abort(limits::ELEMENTS.check_all(elements))?;
        report.ok_or_abort(limits::ICONS.check_all(spans(named.icons)))?;
        report.ok_or_abort(limits::OPTIONS.check_all(named.options().flat_map(spans)))?;
        Some(named)
    }

    /// The options of each choice.
    pub(crate) fn options(&self) -> impl Iterator<Item = &'a [Entry<BitsOr<OptionKeys>>]> {
        self.choices.iter().filter_map(|choice| Some(&**choice.value.good()?.options.good()?))
    }
}

fn spans<T>(entries: &[Entry<T>]) -> impl Iterator<Item = Span> {
    entries.iter().map(|entry| entry.span)
}
