//! The formats of a readout of one number: its own, then those of its `ranges`.

use ht_diagnostics::wording::counted;
use ht_diagnostics::{Diagnostic, Report, Span};

use super::ReadoutContext;
use super::fixed_text::Affixes;
use crate::model::{Notation, Overflow, Range, Text};
use crate::read::checks::{NumberDigits, NumbersReadTrue};
use crate::read::limits;
use crate::read::syntax::{self, Magnitude, NumberKeys, Pad, Rounding, Table, Word};

/// After a mistake in its prefix or suffix, a range has no digits.
pub(super) fn resolve(
    readout: &Table<syntax::Readout>,
    notation: Notation,
    cx: &mut ReadoutContext,
) -> Option<Vec<Range>> {
    let defaults = Range {
        from: (0, 0),
        exponent: 0,
        decimals: 0,
        min_decimals: 0,
        truncate: false,
        half_up: false,
        overflow: Overflow::Dashes,
        zero_pad: false,
        icons: Vec::new(),
        prefix: Text::default(),
        suffix: Text::default(),
        digits: 0..cx.checks.map_or(0, |checks| checks.field.digits.len()),
    };
    let keys = readout.number_keys();
    let affixes = Affixes::none().replaced(&keys, cx);
    let own = inherit(&keys, &defaults, &affixes, cx);
    let decimals_known = keys.decimals.mistake().is_none() && !readout.misspells("decimals");
    if decimals_known {
        check(&keys, &own, cx);
    }

    let place_known = readout.align.mistake().is_none()
        && !["prefix", "suffix", "align"].iter().any(|key| readout.misspells(key));
    let fit =
        cx.checks.filter(|_| place_known).map(|field| RangeChecks { readout, notation, field });
    let own_digits_fit = fit.is_some_and(|fit| fit.digits(&keys, &own, cx.report));
    let own_point_fits = decimals_known && fit.is_some_and(|fit| fit.point(&keys, &own, cx.report));

    let mut ranges = vec![adapt_min_decimals(own.clone())];
    let values = readout.ranges.get(cx.report).map_or(&[][..], Vec::as_slice);
    cx.report.ok_or_abort(limits::RANGES.check_all(values.iter().map(|value| value.span)))?;
    let mut below = None;
    for value in values {
        let Some(table) = value.open(cx.report) else { continue };
        table.require("from", "1000", value.span, cx.report);
        let keys = table.number_keys();
        if !keys.icons.is_given() {
            cx.count_copy(own.icons.len(), value.span)?;
        }
        let affixes = affixes.replaced(&keys, cx);
        let mut range = inherit(&keys, &own, &affixes, cx);
        let inherits_decimals = !keys.decimals.is_given() && !table.misspells("decimals");
        if keys.decimals.good().is_some() || (decimals_known && !keys.decimals.is_given()) {
            check(&keys, &range, cx);
        }
        if let Some(fit) = fit.filter(|_| !table.misspells("prefix") && !table.misspells("suffix"))
        {
            if own_digits_fit && range.digits != own.digits {
                fit.digits(&keys, &range, cx.report);
            }
            if keys.decimals.good().is_some() || (own_point_fits && inherits_decimals) {
                fit.point(&keys, &range, cx.report);
            }
        }
        if let Some(&from) = table.from.get(cx.report) {
            cx.report.ok(rises(below.replace((from, table.from.span)), from, table.from.span));
            range.from = (from.digits, from.exponent);
        }
        ranges.push(adapt_min_decimals(range));
    }
    Some(ranges)
}

/// `base`, with the keys that are given in place of its own.
fn inherit(
    keys: &NumberKeys<'_>,
    base: &Range,
    affixes: &Affixes,
    cx: &mut ReadoutContext,
) -> Range {
    let ([prefix, suffix], report) = (affixes.texts(), &mut *cx.report);
    let digits = if keys.prefix.is_given() || keys.suffix.is_given() {
        cx.checks.and_then(|checks| report.ok(affixes.between(checks.field)?)).unwrap_or(0..0)
    } else {
        base.digits.clone()
    };
    let rounding = keys.rounding.get(report).map(|&Word(rounding)| rounding);
    Range {
        from: base.from,
        exponent: keys.exponent.get(report).map_or(base.exponent, |n| n.0 as i8),
        decimals: keys.decimals.get(report).map_or(base.decimals, |n| n.0 as u8),
        min_decimals: keys.min_decimals.get(report).map_or(base.min_decimals, |n| n.0 as u8),
        truncate: rounding.map_or(base.truncate, |it| it == Rounding::Truncate),
        half_up: rounding.map_or(base.half_up, |it| it == Rounding::HalfUp),
        overflow: keys.overflow.get(report).map_or(base.overflow, |&Word(overflow)| overflow),
        zero_pad: keys.pad.get(report).map_or(base.zero_pad, |pad| pad.0 == Pad::Zero),
        icons: if keys.icons.is_given() { cx.icon_bits(keys.icons) } else { base.icons.clone() },
        prefix,
        suffix,
        digits,
    }
}

/// Checks the ranges of a readout against its field. Each check returns whether it passed.
#[derive(Clone, Copy)]
struct RangeChecks<'a> {
    readout: &'a syntax::Readout,
    notation: Notation,
    field: &'a NumbersReadTrue<'a>,
}

impl RangeChecks<'_> {
    /// Whether the range's digits can draw the number's numerals and sign.
    fn digits(self, keys: &NumberKeys<'_>, range: &Range, report: &mut Report) -> bool {
        let Some(room) = self.room(range) else { return false };
        let Self { readout, notation, field } = self;
        let mut results = vec![field.last_digit(&room, self.blame_for_room(keys))];
        if notation.plus {
            results.push(field.plus(&room, readout.sign.span));
        }
        if notation.radix != 10 {
            results.push(field.radix(&room, notation.radix, readout.radix.span));
        }
        let passed = results.iter().all(Result::is_ok);
        results.into_iter().filter_map(Result::err).for_each(|error| report.add(error));
        passed
    }

    /// Whether they have the point for its decimals.
    fn point(self, keys: &NumberKeys<'_>, range: &Range, report: &mut Report) -> bool {
        let Some(room) = self.room(range) else { return false };
        let span =
            if keys.decimals.is_given() { keys.decimals.span } else { self.blame_for_room(keys) };
        let rolls_over = self.notation.align_left && !room.ends_anywhere;
        let note = rolls_over.then_some("a number that has rolled over stays at the right");
        // Decimals in another radix are a mistake of their own.
        let decimals = if self.notation.radix == 10 { range.decimals.into() } else { 0 };
        let result = self.field.decimals(&room, decimals, span);
        report.ok(result.map_err(|error| error.notes(note))).is_some()
    }

    fn room(self, range: &Range) -> Option<NumberDigits> {
        // A number that has rolled over stays at the right.
        let ends_anywhere = self.notation.align_left && range.overflow != Overflow::Rollover;
        (!range.digits.is_empty())
            .then(|| NumberDigits { digits: range.digits.clone(), ends_anywhere })
    }

    /// The key that decides which digits the number has.
    fn blame_for_room(self, keys: &NumberKeys<'_>) -> Span {
        let affix = [keys.suffix, keys.prefix].into_iter().find(|affix| affix.is_given());
        affix.unwrap_or(&self.readout.field).span
    }
}

/// Adapts a default or inherited `min_decimals` to the range's other keys.
fn adapt_min_decimals(range: Range) -> Range {
    let min_decimals = match range.overflow {
        Overflow::Rollover => range.decimals,
        _ => range.min_decimals.min(range.decimals),
    };
    Range { min_decimals, ..range }
}

/// Checks the keys that are given, so that an inherited mistake is not reported again.
fn check(keys: &NumberKeys<'_>, range: &Range, cx: &mut ReadoutContext) {
    let Range { decimals, min_decimals, overflow, .. } = *range;
    let rollover = overflow == Overflow::Rollover;
    if keys.min_decimals.good().is_some() {
        let has = counted(decimals.into(), "decimal");
        if min_decimals > decimals {
            let title = format!("`min_decimals` is {min_decimals}, but the number has {has}");
            let error = Diagnostic::error(title).at(keys.min_decimals.span, "");
            cx.report.add(error.help("lower it, or raise `decimals`"));
        } else if min_decimals < decimals && rollover && keys.overflow.mistake().is_none() {
            let title = format!("a number that rolls over never drops any of its {has}");
            let error = Diagnostic::error(title).at(keys.min_decimals.span, "");
            cx.report.add(error.help("remove `min_decimals`, or choose another `overflow`"));
        }
    }
    let Some(checks) = cx.checks else { return };
    if rollover && keys.overflow.good().is_some() {
        let digits = checks.field.digits.len();
        cx.report.ok(limits::ROLLOVER_DIGITS.check(digits, keys.overflow.span));
    }
}

fn rises(below: Option<(Magnitude, Span)>, from: Magnitude, span: Span) -> Result<(), Diagnostic> {
    match below {
        Some((below, below_span)) if from <= below => {
            Err(Diagnostic::error("each range must start above the one before it")
                .at(span, "this is not above it")
                .at(below_span, "the range before starts here")
                .note("`from` is in the value's own units, whatever the `exponent`"))
        }
        _ => Ok(()),
    }
}
