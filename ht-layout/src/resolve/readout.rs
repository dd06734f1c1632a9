//! `[readouts.NAME]`, each checked against what its field can show.

use std::collections::{BTreeMap, HashSet};

use super::{Lit, Located, Wiring, pattern, ranges};
use crate::checks::{IconsHaveOneField, NumbersReadTrue};
use crate::diagnostics::wording::quoted;
use crate::diagnostics::{Diagnostic, Report};
use crate::model::{Bit, Field, Form, Readout};
use crate::syntax::{self, Entry, Layout, List, Table, Value, unknown};

/// The fields, as readouts see them.
pub(super) struct Glass<'a> {
    /// Each field's index and, unless it has a mistake, the field.
    fields: BTreeMap<&'a str, (usize, Option<&'a Field>)>,
    /// Whether a mistake kept `[fields]` from being read, so that any name may be right.
    unread: bool,
    always_on: &'a [Lit],
    suspect: &'a HashSet<Bit>,
}

impl<'a> Glass<'a> {
    pub(super) fn new(
        layout: &Table<Layout>,
        entries: &'a [Entry<Table<syntax::Field>>],
        fields: &'a [Option<Located<Field>>],
        always_on: &'a [Lit],
        suspect: &'a HashSet<Bit>,
    ) -> Self {
        let names = entries.iter().map(|entry| entry.key.as_str());
        let fields = fields.iter().map(|field| Some(&field.as_ref()?.element)).enumerate();
        let unread = layout.fields.mistake().is_some() || layout.misspells("fields");
        Self { fields: names.zip(fields).collect(), unread, always_on, suspect }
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

pub(super) fn resolve_all(
    entries: &[Entry<Table<syntax::Readout>>],
    glass: &Glass<'_>,
    wiring: &mut Wiring,
    report: &mut Report,
) -> Option<Vec<Readout>> {
    let mut always_on = BTreeMap::new();
    for lit in glass.always_on {
        always_on.entry(lit.bit).or_insert(lit.span);
    }
    let mut checks = BTreeMap::new();
    let mut icon_owners = IconsHaveOneField::default();
    let mut resolve = |entry: &Entry<Table<syntax::Readout>>| {
        let table = entry.value.open(report).filter(|_| !report.is_refused())?;
        table.require("field", "\"main\"", entry.value.span, report);
        let field = glass.find(&table.field, report);
        let check = field.map(|(index, field)| {
            &*checks.entry(index).or_insert_with(|| {
                NumbersReadTrue::new(field, &always_on, glass.suspect, table.field.span, report)
            })
        });

        let mut icons = Icons { wiring, all: Vec::new() };
        let form = if table.pattern.is_given() {
            refuse_number_keys(table, report);
            let bits = icons.named(&table.icons, report);
            pattern::resolve(&table.pattern, bits, check, icons.wiring, report).map(Form::Pattern)
        } else {
            if let Some(check) = check {
                report.ok(check.numerals(check.field().digits.len() - 1, table.field.span));
            }
            ranges::resolve(table, check, &mut icons, report).map(Form::Number)
        };

        let (index, field) = field?;
        icons.all.retain(|lit| !glass.suspect.contains(&lit.bit));
        check?.icons(&icons.all, report);
        icon_owners.claim(&icons.all, field, report);
        Some(Readout {
            name: entry.key.clone(),
            field: index,
            form: form?,
            notation: Default::default(),
            limits: [None; 2],
            too_high: None,
            too_low: None,
            missing: None,
        })
    };
    let readouts: Vec<Option<Readout>> = entries.iter().map(&mut resolve).collect();
    readouts.into_iter().collect()
}

/// Looks up a readout's icons, and keeps them all for the checks.
pub(super) struct Icons<'a> {
    pub(super) wiring: &'a mut Wiring,
    all: Vec<Lit>,
}

impl Icons<'_> {
    pub(super) fn named(&mut self, names: &Value<List<String>>, report: &mut Report) -> Vec<Bit> {
        let first = self.all.len();
        for value in names.get(report).into_iter().flatten() {
            if let Some(name) = value.get(report) {
                self.all.extend(self.wiring.icon(name, value.span, report));
            }
        }
        Lit::bits(&self.all[first..])
    }
}

fn refuse_number_keys(table: &Table<syntax::Readout>, report: &mut Report) {
    for (key, span) in table.given().filter(|(key, _)| !["field", "pattern", "icons"].contains(key))
    {
        report.add(
            Diagnostic::error(format!("a readout with a pattern has no `{key}`"))
                .at(span, "this is for a readout of one number")
                .at(table.pattern.span, "the pattern says how each number is shown")
                .help("remove one of them"),
        );
    }
}
