//! The field that a `field` key names.

use std::collections::BTreeMap;

use ht_diagnostics::Report;
use ht_diagnostics::wording::quoted;

use crate::model::{Field, Spanned};
use crate::read::limits::CANVAS_SIDE;
use crate::read::syntax::{Layout, Table, Value, unknown};
use crate::read::wiring::{LitBit, Wiring};

/// The fields that a readout or a set of words may name.
pub(super) struct FieldsByName<'a> {
    /// Each field's index and, unless it has a mistake, the field.
    fields: BTreeMap<&'a str, (usize, Option<&'a Field>)>,
    /// Whether a mistake kept `[fields]` from being read, so that any name may be right.
    unread: bool,
}

impl<'a> FieldsByName<'a> {
    pub(super) fn new(layout: &'a Table<Layout>, fields: &'a [Option<Spanned<Field>>]) -> Self {
        let names = layout.fields.good_entries().iter().map(|entry| entry.key.as_str());
        // One that is too wide for the canvas is refused later, and slow to lay text on.
        let fits = |field: &&Field| field.size().0 <= CANVAS_SIDE.into();
        let fields = fields.iter().map(|it| Some(&it.as_ref()?.value).filter(fits)).enumerate();
        let unread = layout.fields.mistake().is_some() || layout.misspells("fields");
        Self { fields: names.zip(fields).collect(), unread }
    }

    /// Accounts for a copy of `icons` in each other field that shares a digit with this one, since
    /// that turns them off too.
    pub(super) fn count_icons(
        &self,
        icons: &[LitBit],
        (index, field): (usize, &Field),
        wiring: &mut Wiring,
        report: &mut Report,
    ) -> Option<()> {
        let Some(first) = icons.first() else { return Some(()) };
        let others = self.fields.values().filter_map(|&(at, other)| Some((at, other?)));
        let sharers =
            others.filter(|&(at, other)| at != index && field.shares_a_digit(index, other, at));
        report.ok_or_abort(wiring.count_copy(icons.len() * sharers.count(), first.span))
    }

    pub(super) fn find(
        &self,
        name: &Value<String>,
        report: &mut Report,
    ) -> Option<(usize, &'a Field)> {
        let (span, name) = (name.span, name.get(report)?);
        let found = self.fields.get(name.as_str());
        if found.is_none() && !self.unread {
            report.add_error(|| {
                let error = unknown("field", name, span, self.fields.keys().copied());
                let none = self.fields.is_empty();
                error.helps(none.then(|| format!("define {} under `[fields]`", quoted(name))))
            });
        }
        found.and_then(|&(index, field)| Some((index, field?)))
    }
}
