//! A readout of one number, with the keys that hold for all its ranges.

use ht_diagnostics::{Diagnostic, Report};

use super::named_icons::NamedIcons;
use super::{fixed_text, ranges};
use crate::model::{Form, Limit, Notation, Readout};
use crate::read::checks::{self, NumbersReadTrue};
use crate::read::syntax::{self, Align, Bound, Limits, Radix, Sign, Table, Value, Word};

/// `field` is the index of the readout's field and its checks, unless that has a mistake.
pub(super) fn resolve(
    name: &str,
    table: &Table<syntax::Readout>,
    field: Option<(usize, &NumbersReadTrue<'_>)>,
    icons: &mut NamedIcons<'_>,
    report: &mut Report,
) -> Option<Readout> {
    let (index, field) = field.unzip();
    let notation = notation(table, report);
    let limits = limits(&table.limits, report);
    checks::keys_agree(table, report);
    let ranges = ranges::resolve(table, notation, field, icons, report)?;
    if let Some((field, mark)) = field.zip(notation.group) {
        let mut decimals = table.formats().map(|keys| keys.decimals);
        let decimals = decimals.find(|decimals| decimals.good().is_some_and(|count| count.0 > 0));
        report.ok(field.group(mark, table.group.span, decimals.map(|decimals| decimals.span)));
    }
    let [too_high, too_low, missing] = [&table.too_high, &table.too_low, &table.missing]
        .map(|word| fixed_text::word(word, ranges[0].digits.clone(), field, icons.wiring, report));
    let (name, form) = (name.to_owned(), Form::Number(ranges));
    Some(Readout { name, field: index?, form, notation, limits, too_high, too_low, missing })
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
