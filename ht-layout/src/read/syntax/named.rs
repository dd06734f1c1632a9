//! The tables whose keys are names.

use ht_diagnostics::{Report, Span};

use super::{BitsOr, Entry, Layout, OptionKeys};
use crate::read::limits;

impl Layout {
    /// Reports each of those that is no table. Returns nothing if they have too many entries.
    pub(crate) fn check_named_tables(&self, report: &mut Report) -> Option<()> {
        let elements = spans(self.fields.entries(report))
            .chain(spans(self.bars.entries(report)))
            .chain(spans(self.choices.entries(report)))
            .chain(spans(self.matrices.entries(report)))
            .chain(spans(self.readouts.entries(report)))
            .chain(spans(self.words.entries(report)));
        let icons = spans(self.icons.entries(report));
        report.ok_or_abort(limits::ELEMENTS.check_all(elements))?;
        report.ok_or_abort(limits::ICONS.check_all(icons))?;
        report.ok_or_abort(limits::OPTIONS.check_all(self.options().flat_map(spans)))?;
        report.ok_or_abort(limits::WORDS.check_all(self.word_options().flat_map(spans)))
    }

    /// The name of each element that has a setter, with its place.
    pub(crate) fn settable(&self) -> Vec<(String, Span)> {
        names(self.fields.good_entries())
            .chain(names(self.bars.good_entries()))
            .chain(names(self.choices.good_entries()))
            .chain(names(self.readouts.good_entries()))
            .chain(names(self.words.good_entries()))
            .collect()
    }

    /// The options of each choice.
    pub(crate) fn options(&self) -> impl Iterator<Item = &[Entry<BitsOr<OptionKeys>>]> {
        let choices = self.choices.good_entries().iter().filter_map(|entry| entry.value.good());
        choices.map(|choice| choice.options.good_entries())
    }

    /// The options of each set of words.
    pub(crate) fn word_options(&self) -> impl Iterator<Item = &[Entry<String>]> {
        let sets = self.words.good_entries().iter().filter_map(|entry| entry.value.good());
        sets.map(|words| words.options.good_entries())
    }
}

fn names<T>(entries: &[Entry<T>]) -> impl Iterator<Item = (String, Span)> {
    entries.iter().map(|entry| (entry.key.clone(), entry.span))
}

fn spans<T>(entries: &[Entry<T>]) -> impl Iterator<Item = Span> {
    entries.iter().map(|entry| entry.span)
}
