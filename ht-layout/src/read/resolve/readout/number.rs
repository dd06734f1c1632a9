//! A readout of one number, with the keys that hold for all its ranges.

use ht_diagnostics::{Diagnostic, Report};

use super::{ReadoutContext, fixed_text, ranges};
use crate::model::{Form, Limit, Notation, Readout};
use crate::read::checks;
use crate::read::syntax::{self, Align, Bound, Limits, Radix, Sign, Table, Value, Word};

pub(super) fn resolve(table: &Table<syntax::Readout>, cx: &mut ReadoutContext) -> Option<Readout> {
    let notation = notation(table, cx.report);
    let limits = limits(&table.limits, cx.report);
    checks::keys_agree::check(table, cx.report);
    let ranges = ranges::resolve(table, notation, cx)?;
    if let Some((checks, mark)) = cx.checks.zip(notation.group) {
        let mut decimals = table.formats().map(|keys| keys.decimals);
        let decimals = decimals.find(|decimals| decimals.good().is_some_and(|count| count.0 > 0));
        cx.report.ok(checks.group(mark, table.group.span, decimals.map(|decimals| decimals.span)));
    }
    let [too_high, too_low, missing] = [&table.too_high, &table.too_low, &table.missing]
        .map(|word| fixed_text::word(word, &ranges[0].digits, cx));
    let readout = cx.readout(Form::Number(ranges))?;
    Some(Readout { notation, limits, too_high, too_low, missing, ..readout })
}

fn notation(table: &syntax::Readout, report: &mut Report) -> Notation {
    Notation {
        radix: table.radix.get(report).map_or(10, |&Radix(radix)| radix),
        plus: matches!(table.sign.get(report), Some(Word(Sign::Always))),
        group: table.group.get(report).copied(),
        align_left: matches!(table.align.get(report), Some(Word(Align::Left))),
    }
}

fn limits(value: &Value<Limits>, report: &mut Report) -> [Option<Limit>; 2] {
    let Some(&Limits { lowest, highest }) = value.get(report) else { return [None; 2] };
    if lowest > highest || lowest == Bound::Infinity || highest == Bound::MinusInfinity {
        report.add(
            Diagnostic::error("no value lies within these limits")
                .at(value.span, "")
                .help("write the lowest first, as in `[-40, 125]`, `[-inf, 125]` or `[0, inf]`"),
        );
    }
    [lowest, highest].map(|bound| {
        let (negative, magnitude) = bound.finite()?;
        Some(Limit { negative, digits: magnitude.digits, tens: magnitude.exponent })
    })
}
