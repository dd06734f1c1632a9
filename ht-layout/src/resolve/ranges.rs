//! The formats of a readout of one number: its own, then those of its `ranges`.

use super::readout::Icons;
use crate::checks::NumbersReadTrue;
use crate::diagnostics::wording::counted;
use crate::diagnostics::{Diagnostic, Report, Span};
use crate::limits;
use crate::model::{Overflow, Range};
use crate::syntax::{self, Magnitude, NumberKeys, Pad, Rounding, Table, Word};

pub(super) fn resolve(
    readout: &Table<syntax::Readout>,
    field: Option<&NumbersReadTrue<'_>>,
    icons: &mut Icons<'_>,
    report: &mut Report,
) -> Option<Vec<Range>> {
    let defaults = Range {
        from: (0, 0),
        exponent: 0,
        decimals: 0,
        min_decimals: 0,
        truncate: false,
        overflow: Overflow::Dashes,
        zero_pad: false,
        icons: Vec::new(),
        prefix: Default::default(),
        suffix: Default::default(),
        digits: 0..field.map_or(0, |field| field.field().digits.len()),
    };
    let keys = readout.number_keys();
    let own = inherit(&keys, &defaults, icons, report);
    let decimals_known = keys.decimals.mistake().is_none() && !readout.misspells("decimals");
    if decimals_known {
        check(&keys, &own, field, report);
        if let Some(field) = field.filter(|_| !keys.decimals.is_given()) {
            field.decimals(0, readout.field.span, report);
        }
    }

    let mut ranges = vec![settle(own.clone())];
    let values = readout.ranges.get(report).map_or(&[][..], Vec::as_slice);
    report.within(limits::RANGES.admit_all(values.iter().map(|value| value.span)))?;
    let mut below = None;
    for value in values {
        let Some(table) = value.open(report) else { continue };
        table.require("from", "1000", value.span, report);
        let keys = table.number_keys();
        if !keys.icons.is_given() {
            icons.wiring.copy(own.icons.len(), value.span, report)?;
        }
        let mut range = inherit(&keys, &own, icons, report);
        if keys.decimals.good().is_some() || (decimals_known && !keys.decimals.is_given()) {
            check(&keys, &range, field, report);
        }
        range.exponent = table.exponent.get(report).map_or(0, |exponent| exponent.0 as i8);
        if let Some(&from) = table.from.get(report) {
            report.ok(rises(below.replace((from, table.from.span)), from, table.from.span));
            range.from = (from.digits, from.exponent);
        }
        ranges.push(settle(range));
    }
    Some(ranges)
}

/// `base`, with the keys that are given in place of its own.
fn inherit(
    keys: &NumberKeys<'_>,
    base: &Range,
    icons: &mut Icons<'_>,
    report: &mut Report,
) -> Range {
    Range {
        decimals: keys.decimals.get(report).map_or(base.decimals, |n| n.0 as u8),
        min_decimals: keys.min_decimals.get(report).map_or(base.min_decimals, |n| n.0 as u8),
        truncate: keys.rounding.get(report).map_or(base.truncate, |r| r.0 == Rounding::Truncate),
        overflow: keys.overflow.get(report).map_or(base.overflow, |&Word(overflow)| overflow),
        zero_pad: keys.pad.get(report).map_or(base.zero_pad, |pad| pad.0 == Pad::Zero),
        icons: if keys.icons.is_given() {
            icons.named(keys.icons, report)
        } else {
            base.icons.clone()
        },
        ..base.clone()
    }
}

/// Adapts a default or inherited `min_decimals` to the range's other keys.
fn settle(range: Range) -> Range {
    let min_decimals = match range.overflow {
        Overflow::Rollover => range.decimals,
        _ => range.min_decimals.min(range.decimals),
    };
    Range { min_decimals, ..range }
}

/// Checks the keys that are given, so that an inherited mistake is not reported again.
fn check(
    keys: &NumberKeys<'_>,
    range: &Range,
    field: Option<&NumbersReadTrue<'_>>,
    report: &mut Report,
) {
    let Range { decimals, min_decimals, overflow, .. } = *range;
    let rollover = overflow == Overflow::Rollover;
    if keys.min_decimals.good().is_some() {
        let has = counted(decimals.into(), "decimal");
        if min_decimals > decimals {
            let title = format!("`min_decimals` is {min_decimals}, but the number has {has}");
            let error = Diagnostic::error(title).at(keys.min_decimals.span, "");
            report.add(error.help("lower it, or raise `decimals`"));
        } else if min_decimals < decimals && rollover && keys.overflow.mistake().is_none() {
            let title = format!("a number that rolls over never drops any of its {has}");
            let error = Diagnostic::error(title).at(keys.min_decimals.span, "");
            report.add(error.help("remove `min_decimals`, or choose another `overflow`"));
        }
    }
    let Some(field) = field else { return };
    if keys.decimals.is_given() {
        field.decimals(decimals.into(), keys.decimals.span, report);
    }
    if rollover && keys.overflow.good().is_some() {
        let digits = field.field().digits.len();
        report.ok(limits::ROLLOVER_DIGITS.admit(digits, keys.overflow.span));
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
