//! `[readouts.NAME]`, each checked against what its field can show.

use std::collections::{BTreeMap, HashSet};

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report};

use super::named_icons::NamedIcons;
use super::{number, pattern};
use crate::model::{Bit, Field, Form, Notation, Readout};
use crate::read::checks::{IconsHaveOneField, NumbersReadTrue};
use crate::read::limits::CANVAS_SIDE;
use crate::read::placement::Located;
use crate::read::syntax::{self, Entry, Layout, Table, Value, unknown};
use crate::read::wiring::{Lit, Wiring};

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
        // One that is too wide for the canvas is refused later, and slow to lay text on.
        let fits = |field: &&Field| field.size().0 <= CANVAS_SIDE.into();
        let fields =
            fields.iter().map(|field| Some(&field.as_ref()?.element).filter(fits)).enumerate();
        let unread = layout.fields.mistake().is_some() || layout.misspells("fields");
        Self { fields: names.zip(fields).collect(), unread, always_on, suspect }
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
        let table = entry.value.open(report).filter(|_| !report.is_aborted())?;
        table.require("field", "\"main\"", entry.value.span, report);
        let field = glass.find(&table.field, report);
        let check = field.map(|(index, field)| {
            &*checks.entry(index).or_insert_with(|| {
                NumbersReadTrue::new(field, &always_on, glass.suspect, table.field.span, report)
            })
        });

        let mut icons = NamedIcons { wiring, all: Vec::new() };
        let on = field.map(|(index, _)| index).zip(check);
        let readout = if table.pattern.is_given() {
            with_pattern(&entry.key, table, on, &mut icons, report)
        } else {
            number::resolve(&entry.key, table, on, &mut icons, report)
        };

        let field = field?;
        if let Some(first) = icons.all.first() {
            // Each field that shares a digit with this one puts the icons out too.
            icons.wiring.copy(icons.all.len() * glass.sharers(field), first.span, report)?;
        }
        icons.all.retain(|lit| !glass.suspect.contains(&lit.bit));
        check?.icons(&icons.all, report);
        icon_owners.claim(&icons.all, field, report);
        readout
    };
    let readouts: Vec<Option<Readout>> = entries.iter().map(&mut resolve).collect();
    readouts.into_iter().collect()
}

fn with_pattern(
    name: &str,
    table: &Table<syntax::Readout>,
    field: Option<(usize, &NumbersReadTrue<'_>)>,
    icons: &mut NamedIcons<'_>,
    report: &mut Report,
) -> Option<Readout> {
    refuse_number_keys(table, report);
    let (index, field) = field.unzip();
    let bits = icons.bits(&table.icons, report);
    let pattern = pattern::resolve(&table.pattern, bits, field, icons.wiring, report)?;
    Some(Readout {
        name: name.to_owned(),
        field: index?,
        form: Form::Pattern(pattern),
        notation: Notation::default(),
        limits: [None; 2],
        too_high: None,
        too_low: None,
        missing: None,
    })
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
