//! No key of a readout, or of one of its ranges, defeats another.

use ht_diagnostics::{Diagnostic, Report, Span};

use crate::model::Overflow;
use crate::read::syntax::{Align, Keyword, NumberKeys, Pad, Radix, Readout, Value, Word};

/// Looks only at the keys that are given, so that an inherited mistake is reported once.
pub(crate) fn check(readout: &Readout, report: &mut Report) {
    for keys in readout.formats() {
        radix_is_for_integers(readout, &keys, report);
        left_has_no_zeros(readout, &keys, report);
        limits_end_in_overflow(readout, &keys, report);
    }
    too_high_can_show(readout, report);
}

fn radix_is_for_integers(readout: &Readout, keys: &NumberKeys<'_>, report: &mut Report) {
    let Some(&Radix(radix @ (2 | 8 | 16))) = readout.radix.good() else { return };
    let decimals = ("decimals", keys.decimals.good().map(|count| count.0), keys.decimals.span);
    let exponent = ("exponent", keys.exponent.good().map(|power| power.0), keys.exponent.span);
    for (key, value, span) in [decimals, exponent] {
        if value.is_some_and(|value| value != 0) {
            report.add(
                Diagnostic::error(format!("a number in radix {radix} has no `{key}`"))
                    .at(span, "this counts in tens")
                    .at(readout.radix.span, "this is for integers, as they are")
                    .help("remove one of them"),
            );
        }
    }
}

fn left_has_no_zeros(readout: &Readout, keys: &NumberKeys<'_>, report: &mut Report) {
    let Some(Word(Align::Left)) = readout.align.good() else { return };
    let error = |title: &str, span: Span, label: &str| {
        Diagnostic::error(format!("a number that goes to the left cannot {title}"))
            .at(span, label)
            .at(readout.align.span, "this leaves the spare digits on its right")
            .help("remove one of them")
    };
    if let Some(Word(Pad::Zero)) = keys.pad.good() {
        report.add(error(
            "be padded with zeros",
            keys.pad.span,
            "this fills the digits on its left",
        ));
    }
    if keys.suffix.good().is_some_and(|text| text.starts_with(|c: char| c.is_ascii_digit())) {
        let label = "blank digits would part this from the number";
        report.add(error("have a numeral for a suffix", keys.suffix.span, label));
    }
}

fn limits_end_in_overflow(readout: &Readout, keys: &NumberKeys<'_>, report: &mut Report) {
    let Some(overflow) = shows_a_number(keys.overflow) else { return };
    if readout.limits.good().is_some() {
        report.add(
            Diagnostic::error(format!("`limits` cannot go with \"{}\"", overflow.word()))
                .at(keys.overflow.span, "this shows a number in place of an overflow")
                .at(readout.limits.span, "this shows none for a value outside them")
                .help("remove one of them"),
        );
    }
}

fn too_high_can_show(readout: &Readout, report: &mut Report) {
    let last = readout.formats().last().map(|keys| keys.overflow);
    let last = last.filter(|overflow| overflow.is_given()).unwrap_or(&readout.overflow);
    if let Some(overflow) = shows_a_number(last).filter(|_| readout.too_high.is_given()) {
        report.add(
            Diagnostic::warning(format!("\"{}\" replaces `too_high`", overflow.word()))
                .at(readout.too_high.span, "")
                .at(last.span, "a value that is too large shows as a number")
                .help("remove one of them"),
        );
    }
}

fn shows_a_number(overflow: &Value<Word<Overflow>>) -> Option<Overflow> {
    overflow.good().map(|&Word(overflow)| overflow).filter(|&overflow| overflow != Overflow::Dashes)
}
