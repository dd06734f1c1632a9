//! From a layout's syntax to its panel.
//!
//! An element with a mistake in it is reported and then left out, and all that depends on it is
//! skipped in silence. So each mistake gives one message, and none hides an unrelated one.

mod controller;
mod field;
mod fixed_text;
mod glyphs;
mod icons;
mod indicators;
mod marks;
mod named_icons;
mod number;
mod pattern;
mod placement;
mod ranges;
mod readout;
mod text;
mod wiring;

pub(crate) use self::controller::Controller;
pub(crate) use self::placement::Site;
use self::wiring::Wiring;
pub(crate) use self::wiring::{Lit, Use};
use crate::checks;
use crate::diagnostics::{Diagnostic, Report, Span};
use crate::limits::{self, CANVAS_SIDE};
use crate::model::{Panel, Position};
use crate::syntax::{self, Entry, Layout, Point, Table, Value};

/// An element, with the place that a message about its position points at.
#[derive(Debug)]
struct Located<T> {
    element: T,
    span: Span,
}

pub(crate) fn panel(layout: &Table<Layout>, report: &mut Report) -> Option<Panel> {
    require_head(layout, report);
    let name = layout.name.get(report).cloned();
    let controller = controller::resolve(&layout.controller, report);

    let named = Named::new(layout, report)?;
    checks::names_are_identifiers(&named, report);

    let mut wiring = Wiring::default();
    let mut icons = icons::resolve(layout, named.icons, &mut wiring, report);
    let always_on = wiring.lit(&layout.always_on, "`always_on`", report);
    let mut fields = each(named.fields, &mut wiring, report, field::resolve);
    let mut bars = each(named.bars, &mut wiring, report, indicators::bar);
    let choices = each(named.choices, &mut wiring, report, indicators::choice);
    let mut matrices = each(named.matrices, &mut wiring, report, indicators::matrix);

    let mut suspect = checks::bits_exist(wiring.uses(), controller.as_ref(), report);
    checks::bits_are_used_once(wiring.uses(), layout, &mut suspect, report);
    let glass = readout::Glass::new(layout, named.fields, &fields, &always_on, &suspect);
    let readouts = readout::resolve_all(named.readouts, &glass, &mut wiring, report);
    if report.is_refused() {
        return None;
    }

    let mut sites: Vec<Site> = (fields.iter_mut().flatten().map(Site::of_field))
        .chain(matrices.iter_mut().flatten().map(Site::of_matrix))
        .chain(bars.iter_mut().flatten().map(Site::of_bar))
        .chain(icons.iter_mut().filter_map(Site::of_icon))
        .collect();
    checks::pixels_are_claimed_once(&sites, report)?;
    let canvas = report.ok(placement::arrange(&mut sites))?;

    let Controller { chip, settings, .. } = controller?;
    Some(Panel {
        name,
        chip,
        settings,
        always_on: Lit::bits(&always_on),
        fields: elements(fields)?,
        icons: icons.into_iter().map(|icon| icon.element).collect(),
        bars: elements(bars)?,
        choices: choices.into_iter().collect::<Option<_>>()?,
        matrices: elements(matrices)?,
        readouts: readouts?,
        canvas,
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

/// The entries of the tables whose keys are names.
#[derive(Debug)]
pub(crate) struct Named<'a> {
    pub(crate) fields: &'a [Entry<Table<syntax::Field>>],
    pub(crate) icons: &'a [Entry<syntax::Icon>],
    pub(crate) bars: &'a [Entry<Table<syntax::Bar>>],
    pub(crate) choices: &'a [Entry<Table<syntax::Choice>>],
    pub(crate) matrices: &'a [Entry<Table<syntax::Matrix>>],
    pub(crate) readouts: &'a [Entry<Table<syntax::Readout>>],
}

impl<'a> Named<'a> {
    /// Nothing if there are too many.
    fn new(layout: &'a Layout, report: &mut Report) -> Option<Self> {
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
        report.within(limits::ELEMENTS.admit_all(elements))?;
        report.within(limits::ICONS.admit_all(spans(named.icons)))?;
        report.within(limits::OPTIONS.admit_all(named.options().flat_map(spans)))?;
        Some(named)
    }

    /// The options of each choice.
    pub(crate) fn options(&self) -> impl Iterator<Item = &'a [Entry<syntax::Bits>]> {
        self.choices.iter().filter_map(|choice| Some(&**choice.value.good()?.options.good()?))
    }
}

fn spans<T>(entries: &[Entry<T>]) -> impl Iterator<Item = Span> {
    entries.iter().map(|entry| entry.span)
}

/// Each entry's element, or nothing in its place if it has a mistake.
fn each<S, T>(
    entries: &[Entry<S>],
    wiring: &mut Wiring,
    report: &mut Report,
    resolve: fn(&Entry<S>, &mut Wiring, &mut Report) -> Option<T>,
) -> Vec<Option<T>> {
    entries.iter().map(|entry| report.if_sound(|report| resolve(entry, wiring, report))).collect()
}

fn elements<T>(located: Vec<Option<Located<T>>>) -> Option<Vec<T>> {
    located.into_iter().map(|located| Some(located?.element)).collect()
}

/// The position that `at` gives, or one still to be chosen, and the span to blame for it.
fn position(at: &Value<Point>, name: Span, report: &mut Report) -> (Position, Span) {
    // Anything beyond the canvas is refused alike, however far.
    let clamp = |coordinate: i64| coordinate.min(CANVAS_SIDE.into()) as u16;
    match at.get(report) {
        Some(&Point { x, y }) => (Position { x: clamp(x), y: clamp(y), explicit: true }, at.span),
        None => (Position::default(), name),
    }
}
