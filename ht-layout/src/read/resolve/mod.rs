//! From a layout's syntax to its panel.
//!
//! An element with a mistake in it is reported and then left out, and all that depends on it is
//! skipped in silence. So each mistake gives one message, and none hides an unrelated one.

mod artwork;
mod context;
mod digits;
mod field;
mod glyphs;
mod icons;
mod indicators;
mod marks;
mod readout;
mod strokes;
mod text;
mod view;

use ht_diagnostics::{Diagnostic, Report, Span};

use self::context::Context;
use crate::model::{Field, Panel, Spanned};
use crate::read::checks;
use crate::read::controller::{self, ChipSetup};
use crate::read::placement::{self, Footprint};
use crate::read::syntax::{self, Entry, Layout, Table};
use crate::read::wiring::{LitBit, Wiring};

pub(crate) fn panel(layout: &Table<Layout>, report: &mut Report) -> Option<Panel> {
    require_head(layout, report);
    let name = layout.name.get(report).cloned();
    let controller = controller::resolve(&layout.controller, report);

    layout.check_named_tables(report)?;
    checks::names_are_identifiers::check(layout, report);

    let cx = &mut Context { wiring: &mut Wiring::default(), report };
    let mut icons = icons::resolve(layout, cx);
    let always_on = cx.lit(&layout.always_on, "`always_on`");
    let mut fields = fields(layout.fields.good_entries(), cx);
    let mut bars = each(layout.bars.good_entries(), cx, indicators::bar);
    let choices = each(layout.choices.good_entries(), cx, indicators::choice);
    let mut matrices = each(layout.matrices.good_entries(), cx, indicators::matrix);

    let mut suspect = checks::bits_exist::check(&cx.wiring.uses, controller.as_ref(), cx.report);
    checks::bits_are_used_once::check(&cx.wiring.uses, layout, &mut suspect, cx.report);
    let readouts = readout::resolve_all(layout, &fields, &always_on, &suspect, cx);
    let artwork = artwork::resolve(&layout.artwork, &cx.wiring.uses, cx.report);
    if report.is_aborted() {
        return None;
    }

    let mut footprints: Vec<Footprint> =
        (fields.iter_mut().flatten().filter_map(Footprint::of_field))
            .chain(matrices.iter_mut().flatten().map(Footprint::of_matrix))
            .chain(bars.iter_mut().flatten().map(Footprint::of_bar))
            .chain(icons.iter_mut().filter_map(Footprint::of_icon))
            .collect();
    checks::pixels_are_claimed_once::check(&footprints, report)?;
    let canvas = report.ok(placement::arrange(&mut footprints))?;

    let ChipSetup { chip, settings, .. } = controller?;
    let mut fields = elements(fields)?;
    view::place_all(&mut fields);
    Some(Panel {
        name,
        chip,
        settings,
        always_on: LitBit::bits(&always_on),
        fields,
        icons: icons.into_iter().map(|icon| icon.value).collect(),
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
    cx: &mut Context,
) -> Vec<Option<Spanned<Field>>> {
    let mut fields =
        each(
            entries,
            cx,
            |entry, cx| {
                if view::is_view(entry) { None } else { field::resolve(entry, cx) }
            },
        );
    for (index, entry) in entries.iter().enumerate().filter(|(_, entry)| view::is_view(entry)) {
        fields[index] = cx.if_no_errors(|cx| view::resolve(entry, entries, &fields, cx));
    }
    fields
}

/// Each entry's element, or nothing in its place if it has a mistake.
fn each<S, T>(
    entries: &[Entry<S>],
    cx: &mut Context,
    resolve: fn(&Entry<S>, &mut Context) -> Option<T>,
) -> Vec<Option<T>> {
    entries.iter().map(|entry| cx.if_no_errors(|cx| resolve(entry, cx))).collect()
}

fn elements<T>(spanned: Vec<Option<Spanned<T>>>) -> Option<Vec<T>> {
    spanned.into_iter().map(|spanned| Some(spanned?.value)).collect()
}
