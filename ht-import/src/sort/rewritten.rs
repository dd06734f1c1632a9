//! Points and colons that a spreadsheet has rewritten: it saves `2.` as `2`, and `2:` as a time.

use ht_diagnostics::wording::{listed, quoted};
use ht_diagnostics::{Diagnostic, Report};
use ht_draft::Field;

use super::labelled::Label;
use super::mark;
use crate::label::Claim;

/// A bare number may as well be an icon, so it is a point only on a pin of its digit or of the next.
pub(super) fn restore(labels: &mut [Label<'_>], fields: &[Field], report: &mut Report) {
    let by_seg = mark::digits_by_seg(fields);
    let mut restored = Vec::new();
    for label in labels
        .iter_mut()
        .filter(|label| !label.is_placed && label.claim.is_none() && label.remark.is_none())
    {
        let Some((number, mark)) = as_typed(&label.text) else { continue };
        let is_its = |field: usize, digit: usize| {
            fields[field].digits.get(digit).is_some_and(|digit| digit.name.number == Some(number))
        };
        if !fields.iter().flat_map(|it| &it.digits).any(|digit| digit.name.number == Some(number)) {
            continue;
        }
        let mut on_pin = by_seg.get(&label.segment.bit.seg).into_iter().flat_map(|it| it.keys());
        if mark == ":"
            || on_pin.any(|&(field, at)| is_its(field, at) || is_its(field, at.wrapping_sub(1)))
        {
            restored.push((
                format!("{} as `{number}{mark}`", quoted(&label.text)),
                label.segment.cell.span,
            ));
            label.claim = Some(Claim {
                row: String::new(),
                number,
                number_first: true,
                letters: mark.into(),
            });
        } else {
            label.may_be = Some("a point");
        }
    }
    if let Some(&(_, span)) = restored.first() {
        let all = listed(restored.iter().map(|(text, _)| text), "and");
        report.add(
            Diagnostic::warning(format!("labels are read as points or colons: {all}"))
                .at(span, "")
                .note("a spreadsheet saves `2.` as a number, and `2:` as a time")
                .help("if one is an icon, give it another label with `--label LABEL=TEXT`"),
        );
    }
}

fn as_typed(text: &str) -> Option<(u16, &'static str)> {
    let (number, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let mark = match rest.trim_end_matches([' ', 'A', 'M']) {
        _ if ["", ".0", ".00"].contains(&rest) => ".",
        ":00" | ":00:00" => ":",
        _ => return None,
    };
    Some((number.parse().ok()?, mark))
}
