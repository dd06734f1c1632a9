//! `[readouts.NAME]`, each checked against what its field can show.

mod fixed_text;
mod number;
mod pattern;
mod ranges;

use std::collections::{BTreeMap, HashSet};

use ht_diagnostics::{Report, Span};

use super::context::Context;
use super::fields_by_name::FieldsByName;
use crate::model::{Bit, Form, Notation, Readout};
use crate::read::checks::{IconsHaveOneField, NumbersReadTrue};
use crate::read::syntax::{self, Entry, Layout, List, Table, Value};
use crate::read::wiring::{LitBit, Owner, Wiring};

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
        let lit = self.wiring.icons_named(names, self.report);
        self.icons.extend(&lit);
        LitBit::bits(&lit)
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
pub(super) fn resolve_all<'a>(
    layout: &Table<Layout>,
    fields: &FieldsByName<'a>,
    always_on: &[LitBit],
    suspect: &HashSet<Bit>,
    icon_owners: &mut IconsHaveOneField<'a>,
    Context { wiring, report }: &mut Context,
) -> Option<Vec<Readout>> {
    // Reversed, so that the first place that lights a bit is kept.
    let always_on = BTreeMap::from_iter(always_on.iter().rev().map(|lit| (lit.bit, lit.span)));
    let mut checks_by_field = BTreeMap::new();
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
        wiring.finish(Owner::Element(&entry.key));
        fields.count_icons(&icons, found, wiring, report)?;
        icons.retain(|lit| !suspect.contains(&lit.bit));
        checks?.icons(&icons, report);
        icon_owners.claim(&icons, found, report);
        readout
    };
    Vec::from_iter(layout.readouts.good_entries().iter().map(resolve)).into_iter().collect()
}
