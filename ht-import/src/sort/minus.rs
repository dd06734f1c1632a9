//! Finding a field's own minus sign. An icon taken for it would leave negative numbers unsigned.

use ht_diagnostics::wording::{listed, quoted};
use ht_diagnostics::{Diagnostic, Report};
use ht_draft::Field;

use super::labelled::Label;
use super::mark;
use crate::label::plain;

/// Beside these, `MIN` is a minimum or a minute.
const FELLOWS_OF_MIN: [&str; 10] = ["MAX", "AVG", "SEC", "S", "H", "HR", "HRS", "HOUR", "AM", "PM"];

/// `MINUS` and `NEG` belong to the field on their pin, or else to the first field. `-` and `MIN`
/// can mean other things, so they count only on a pin of a field's first digit or of its points.
///
/// `has_gaps` is whether the table has another way than `-` to write an unused cell.
pub(super) fn place(
    labels: &mut [Label<'_>],
    fields: &mut [Field],
    has_gaps: bool,
    report: &mut Report,
) {
    let texts = Vec::from_iter(labels.iter().map(|label| plain(&label.text)));
    let is_min_a_sign = !texts.iter().any(|text| FELLOWS_OF_MIN.contains(&text.as_str()));
    let is_dash_a_sign = has_gaps && texts.iter().filter(|text| *text == "-").count() == 1;
    let by_seg = mark::digits_by_seg(fields);
    let mut guessed = Vec::new();
    for (label, text) in labels.iter_mut().zip(&texts).filter(|(label, _)| !label.is_placed) {
        let seg = label.segment.bit.seg;
        let digits = by_seg.get(&seg).into_iter().flat_map(|on_seg| on_seg.keys());
        let by_first_digit =
            digits.filter(|&&(_, digit)| digit == 0).map(|&(field, _)| field).next();
        let by_points = || {
            let has_points = |field: &Field| field.points.values().any(|bit| bit.seg == seg);
            fields.iter().position(has_points).filter(|_| !by_seg.contains_key(&seg))
        };
        let by_pin = by_first_digit.or_else(by_points);
        let field = match text.as_str() {
            "MINUS" | "NEG" | "NEGATIVE" | "负号" | "−" => by_pin.or(Some(0)),
            "-" if is_dash_a_sign || label.remark.is_some() => by_pin,
            "MIN" if is_min_a_sign && by_pin.is_some() => by_pin,
            "-" | "SIGN" => None,
            _ => continue,
        };
        label.may_be = Some("a minus");
        let is_only = fields.len() == 1;
        let Some(field) = field.and_then(|at| fields.get_mut(at)).filter(|it| it.minus.is_none())
        else {
            continue;
        };
        (field.minus, label.is_placed) = (Some(label.segment.bit), true);
        if !is_only || text == "-" || text == "MIN" {
            let (label, digit) = (quoted(&label.text), &field.digits[0].name);
            guessed.push(format!("{label} is the minus before digit {digit}"));
        }
    }
    if !guessed.is_empty() {
        let warning = Diagnostic::warning(format!("it is assumed that {}", listed(guessed, "and")));
        report
            .add(warning.help("if it is an icon, give it another label with `--label LABEL=TEXT`"));
    }
}
