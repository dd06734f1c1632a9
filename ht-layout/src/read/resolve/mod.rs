//! From a layout's syntax to its panel.
//!
//! An element with a mistake in it is reported and then left out, and all that depends on it is
//! skipped in silence. So each mistake gives one message, and none hides an unrelated one.

mod artwork;
mod context;
mod digits;
mod field;
mod fields_by_name;
mod glyphs;
mod icons;
mod indicators;
mod marks;
mod readout;
mod strokes;
mod text;
mod view;
mod words;

use std::sync::Arc;

use ht_diagnostics::{Diagnostic, Report, Span};

use self::context::Context;
use self::fields_by_name::FieldsByName;
use crate::model::files::Files;
use crate::model::{Field, Panel, Spanned};
use crate::read::checks::{self, IconsHaveOneField};
use crate::read::controller::{self, ChipSetup};
use crate::read::placement::{self, Footprint};
use crate::read::syntax::{self, Entry, Layout, Table};
use crate::read::wiring::{LitBit, Owner, Places, Wiring};

/// The panel, and where the layout gives its bits.
pub(crate) fn panel(
    layout: &Table<Layout>,
    files: Files,
    report: &mut Report,
) -> Option<(Panel, Places)> {
    require_head(layout, report);
    let name = layout.name.get(report).cloned();
    let controller = controller::resolve(&layout.controller, report);

    layout.check_named_tables(report)?;
    checks::names_are_identifiers::check(layout, report);

    let mut wiring = Wiring::new(files);
    let cx = &mut Context { wiring: &mut wiring, report };
    let mut icons = icons::resolve(layout, cx);
    let always_on = cx.lit(&layout.always_on, "`always_on`");
    cx.wiring.finish(Owner::AlwaysOn);
    let mut fields = fields(layout.fields.good_entries(), cx);
    let mut bars = each(layout.bars.good_entries(), cx, indicators::bar);
    let choices = each(layout.choices.good_entries(), cx, indicators::choice);
    let mut matrices = each(layout.matrices.good_entries(), cx, indicators::matrix);

    let mut suspect = checks::bits_exist::check(&cx.wiring.uses, controller.as_ref(), cx.report);
    suspect.extend(checks::rewired_lines_stay_apart::check(
        &cx.wiring.uses,
        &cx.wiring.files,
        cx.report,
    ));
    checks::bits_are_used_once::check(cx.wiring, layout, &mut suspect, cx.report);
    let (by_name, icon_owners) =
        (FieldsByName::new(layout, &fields), &mut IconsHaveOneField::default());
    let readouts = readout::resolve_all(layout, &by_name, &always_on, &suspect, icon_owners, cx);
    let words = each(layout.words.good_entries(), cx, |entry, cx| {
        words::resolve(entry, &by_name, &suspect, icon_owners, cx)
    });
    let bits = wiring.uses.iter().map(|used| (used.bit(), used.span)).collect();
    let files = Arc::new(Files { bits, elements: layout.settable(), ..wiring.files });
    let artwork = artwork::resolve(&layout.artwork, &files, report);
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
    let panel = Panel {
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
        words: words.into_iter().collect::<Option<_>>()?,
        canvas,
        artwork,
        files,
    };
    Some((panel, wiring.places))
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
    mut resolve: impl FnMut(&Entry<S>, &mut Context) -> Option<T>,
) -> Vec<Option<T>> {
    let element = |entry: &Entry<S>| {
        let element = cx.if_no_errors(|cx| resolve(entry, cx));
        cx.wiring.finish(Owner::Element(&entry.key));
        element
    };
    entries.iter().map(element).collect()
}

fn elements<T>(spanned: Vec<Option<Spanned<T>>>) -> Option<Vec<T>> {
    spanned.into_iter().map(|spanned| Some(spanned?.value)).collect()
}
