//! From a layout's syntax to its panel.
//!
//! An element with a mistake in it is reported and then left out, and all that depends on it is
//! skipped in silence. So each mistake gives one message, and none hides an unrelated one.

mod artwork;
mod digits;
mod field;
mod fixed_text;
mod glyphs;
mod icons;
mod indicators;
mod marks;
mod named_icons;
mod number;
mod pattern;
mod ranges;
mod readout;
mod strokes;
mod text;
mod view;

use ht_diagnostics::{Diagnostic, Report, Span};

use crate::model::{Field, Panel};
use crate::read::checks;
use crate::read::controller::{self, Controller};
use crate::read::placement::{self, Located, Site};
use crate::read::syntax::{self, Entry, Layout, Named, Table};
use crate::read::wiring::{Lit, Wiring};

pub(crate) fn panel(layout: &Table<Layout>, report: &mut Report) -> Option<Panel> {
    require_head(layout, report);
    let name = layout.name.get(report).cloned();
    let controller = controller::resolve(&layout.controller, report);

    let named = Named::new(layout, report)?;
    checks::names_are_identifiers(&named, report);

    let mut wiring = Wiring::default();
    let mut icons = icons::resolve(layout, named.icons, &mut wiring, report);
    let always_on = wiring.lit(&layout.always_on, "`always_on`", report);
    let mut fields = fields(named.fields, &mut wiring, report);
    let mut bars = each(named.bars, &mut wiring, report, indicators::bar);
    let choices = each(named.choices, &mut wiring, report, indicators::choice);
    let mut matrices = each(named.matrices, &mut wiring, report, indicators::matrix);

    let mut suspect = checks::bits_exist(wiring.uses(), controller.as_ref(), report);
    checks::bits_are_used_once(wiring.uses(), layout, &mut suspect, report);
    let glass = readout::Glass::new(layout, named.fields, &fields, &always_on, &suspect);
    let readouts = readout::resolve_all(named.readouts, &glass, &mut wiring, report);
    let artwork = artwork::resolve(&layout.artwork, wiring.uses(), report);
    if report.is_aborted() {
        return None;
    }

    let mut sites: Vec<Site> = (fields.iter_mut().flatten().filter_map(Site::of_field))
        .chain(matrices.iter_mut().flatten().map(Site::of_matrix))
        .chain(bars.iter_mut().flatten().map(Site::of_bar))
        .chain(icons.iter_mut().filter_map(Site::of_icon))
        .collect();
    checks::pixels_are_claimed_once(&sites, report)?;
    let canvas = report.ok(placement::arrange(&mut sites))?;

    let Controller { chip, settings, .. } = controller?;
    let mut fields = elements(fields)?;
    view::place_all(&mut fields);
    Some(Panel {
        name,
        chip,
        settings,
        always_on: Lit::bits(&always_on),
        fields,
        icons: icons.into_iter().map(|icon| icon.element).collect(),
        bars: elements(bars)?,
        choices: choices.into_iter().collect::<Option<_>>()?,
        matrices: elements(matrices)?,
        readouts: readouts?,
        canvas,
        artwork,
    })
}

fn require_head(layout: &Table<Layout>, report: &mut Report) {
    layout.format.get(report);
    layout.require("format", "1", Span::default(), report);
    if !layout.controller.is_given() && !layout.misspells("controller") {
        let error = Diagnostic::error("missing table `[controller]`").at(Span::default(), "");
        report.add(error.help("add it, with a line such as `chip = \"ht16c22\"`"));
    }
}

/// Like [`each`], but views come last, since they may name a field further down the file.
fn fields(
    entries: &[Entry<Table<syntax::Field>>],
    wiring: &mut Wiring,
    report: &mut Report,
) -> Vec<Option<Located<Field>>> {
    let mut fields = each(entries, wiring, report, |entry, wiring, report| {
        if view::is_view(entry) { None } else { field::resolve(entry, wiring, report) }
    });
    for (index, entry) in entries.iter().enumerate().filter(|(_, entry)| view::is_view(entry)) {
        fields[index] =
            report.if_no_errors(|report| view::resolve(entry, entries, &fields, wiring, report));
    }
    fields
}

/// Each entry's element, or nothing in its place if it has a mistake.
fn each<S, T>(
    entries: &[Entry<S>],
    wiring: &mut Wiring,
    report: &mut Report,
    resolve: fn(&Entry<S>, &mut Wiring, &mut Report) -> Option<T>,
) -> Vec<Option<T>> {
    entries
        .iter()
        .map(|entry| report.if_no_errors(|report| resolve(entry, wiring, report)))
        .collect()
}

fn elements<T>(located: Vec<Option<Located<T>>>) -> Option<Vec<T>> {
    located.into_iter().map(|located| Some(located?.element)).collect()
}
