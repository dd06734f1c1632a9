//! `[readouts.NAME]`, each checked against what its field can show.

mod fixed_text;
mod number;
mod pattern;
mod ranges;

use std::collections::{BTreeMap, HashSet};

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Report, Span};

use super::context::Context;
use crate::model::{Bit, Field, Form, Notation, Readout, Spanned};
use crate::read::checks::{IconsHaveOneField, NumbersReadTrue};
use crate::read::limits::CANVAS_SIDE;
use crate::read::syntax::{self, Entry, Layout, List, Table, Value, unknown};
use crate::read::wiring::{LitBit, Wiring};

/// The fields that a readout may name.
struct FieldsByName<'a> {
    /// Each field's index and, unless it has a mistake, the field.
    fields: BTreeMap<&'a str, (usize, Option<&'a Field>)>,
    /// Whether a mistake kept `[fields]` from being read, so that any name may be right.
    unread: bool,
}

impl<'a> FieldsByName<'a> {
    fn new(layout: &'a Table<Layout>, fields: &'a [Option<Spanned<Field>>]) -> Self {
        let names = layout.fields.good_entries().iter().map(|entry| entry.key.as_str());
        // One that is too wide for the canvas is refused later, and slow to lay text on.
        let fits = |field: &&Field| field.size().0 <= CANVAS_SIDE.into();
        let fields = fields.iter().map(|it| Some(&it.as_ref()?.value).filter(fits)).enumerate();
        let unread = layout.fields.mistake().is_some() || layout.misspells("fields");
        Self { fields: names.zip(fields).collect(), unread }
    }

    /// How many other fields share a digit with this one.
    fn sharers(&self, (index, field): (usize, &Field)) -> usize {
        let others = self.fields.values().filter_map(|&(at, other)| Some((at, other?)));
        others.filter(|&(at, other)| at != index && field.shares_a_digit(index, other, at)).count()
    }

    fn find(&self, name: &Value<String>, report: &mut Report) -> Option<(usize, &'a Field)> {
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

/// What all the keys of one readout are resolved with.
struct ReadoutContext<'a> {
    name: &'a str,
    /// The index of its field and the checks for that. Neither is known after a mistake there.
    field: Option<usize>,
    checks: Option<&'a NumbersReadTrue<'a>>,
    /// All the icons that it and its ranges have named so far.
    icons: Vec<LitBit>,
    wiring: &'a mut Wiring,
    report: &'a mut Report,
}

impl ReadoutContext<'_> {
    fn icon_bits(&mut self, names: &Value<List<String>>) -> Vec<Bit> {
        let first = self.icons.len();
        for value in names.get(self.report).into_iter().flatten() {
            if let Some(name) = value.get(self.report) {
                self.icons.extend(self.wiring.icon(name, value.span, self.report));
            }
        }
        LitBit::bits(&self.icons[first..])
    }

    fn count_copy(&mut self, bits: usize, span: Span) -> Option<()> {
        self.report.ok_or_abort(self.wiring.count_copy(bits, span))
    }

    /// The readout, with every key but those of its `form` at the default.
    fn readout(&self, form: Form) -> Option<Readout> {
        Some(Readout {
            name: self.name.to_owned(),
            field: self.field?,
            form,
            notation: Notation::default(),
            limits: [None; 2],
            too_high: None,
            too_low: None,
            missing: None,
        })
    }
}

/// `suspect` has the bits that other messages are about.
pub(super) fn resolve_all(
    layout: &Table<Layout>,
    fields: &[Option<Spanned<Field>>],
    always_on: &[LitBit],
    suspect: &HashSet<Bit>,
    Context { wiring, report }: &mut Context,
) -> Option<Vec<Readout>> {
    let fields = FieldsByName::new(layout, fields);
    // Reversed, so that the first place that lights a bit is kept.
    let always_on = BTreeMap::from_iter(always_on.iter().rev().map(|lit| (lit.bit, lit.span)));
    let mut checks_by_field = BTreeMap::new();
    let mut icon_owners = IconsHaveOneField::default();
    let resolve = |entry: &Entry<Table<syntax::Readout>>| {
        let table = entry.value.open(report).filter(|_| !report.is_aborted())?;
        table.require("field", "\"main\"", entry.value.span, report);
        let found = fields.find(&table.field, report);
        let checks = found.map(|(index, field)| {
            &*checks_by_field.entry(index).or_insert_with(|| {
                NumbersReadTrue::new(field, &always_on, suspect, table.field.span, report)
            })
        });

        let field = found.map(|(index, _)| index);
        let mut cx =
            ReadoutContext { name: &entry.key, field, checks, icons: Vec::new(), wiring, report };
        let resolve = if table.pattern.is_given() { pattern::resolve } else { number::resolve };
        let readout = resolve(table, &mut cx);

        let (found, mut icons) = (found?, cx.icons);
        if let Some(first) = icons.first() {
            // Each field that shares a digit with this one turns the icons off too.
            let bits = icons.len() * fields.sharers(found);
            report.ok_or_abort(wiring.count_copy(bits, first.span))?;
        }
        icons.retain(|lit| !suspect.contains(&lit.bit));
        checks?.icons(&icons, report);
        icon_owners.claim(&icons, found, report);
        readout
    };
    Vec::from_iter(layout.readouts.good_entries().iter().map(resolve)).into_iter().collect()
}
