//! Sorting the labels into strokes, marks and icons.

mod digits;
mod fields;
mod groups;
mod labelled;
mod mark;
mod minus;
mod placing;
mod repeats;
mod rewritten;

use ht_diagnostics::wording::{listed, quoted};
use ht_diagnostics::{Diagnostic, Limit, Report};
use ht_draft::{Digit, Field};
use ht_layout::__private::MAX_SEGMENTS;

pub(crate) use self::labelled::Label;
use self::labelled::span_of;
use crate::error::Mistake;
use crate::options::Options;
use crate::wiring::Segment;
use crate::{label, letters};

/// A layout's limit, without its note on repeats and matrices.
const SEGMENTS: Limit = Limit::new(MAX_SEGMENTS, "segments");

/// `has_gaps` is whether the table has unused cells among its segments.
pub(crate) fn fields_and_icons<'a>(
    segments: &[Segment<'a>],
    has_gaps: bool,
    options: &Options,
    report: &mut Report,
) -> Result<(Vec<Field>, Vec<Label<'a>>), Mistake> {
    let mut labels = Vec::new();
    for &segment in segments {
        let (text, remark) = label::without_remark(&segment.cell.text);
        for label::SubLabel { text, claim } in label::parts(text) {
            labels.push(Label { text, remark, claim, segment, is_placed: false, may_be: None });
        }
        SEGMENTS.check(labels.len(), segment.cell.span)?;
    }
    repeats::name_rows(&mut labels, report);
    let digits = digits::find(&mut labels, options.strokes.as_ref(), report)?;
    // A stroke that stands for two halves counts twice in a layout.
    let room = MAX_SEGMENTS - labels.iter().filter(|label| !label.is_placed).count();
    if let Some(&bit) = digits.iter().flat_map(|digit| digit.strokes.values()).nth(room) {
        SEGMENTS.check(MAX_SEGMENTS + 1, span_of(bit, &labels))?;
    }
    warn_of_missing_strokes(&digits, report);

    let mut fields = fields::arrange(digits, options.digits.as_ref(), &labels, report)?;
    if fields.is_empty() {
        warn_of_no_digits(&mut labels, report);
    } else {
        rewritten::restore(&mut labels, &fields, report);
        placing::place(&mut labels, &mut fields, options.points, report);
        minus::place(&mut labels, &mut fields, has_gaps, report);
    }
    let icons = icons(labels);
    warn_of_doubtful_icons(&icons, report);
    Ok((fields, icons))
}

/// What is left. A cell of which no part was placed is one icon, as `m3/h` is.
fn icons(mut labels: Vec<Label<'_>>) -> Vec<Label<'_>> {
    for cell in labels.chunk_by_mut(|left, right| left.segment.bit == right.segment.bit) {
        if cell.iter().all(|label| !label.is_placed) {
            cell[0].text = label::without_remark(&cell[0].segment.cell.text).0.into();
            cell[0].may_be = cell.iter().find_map(|label| label.may_be);
            cell[1..].iter_mut().for_each(|label| label.is_placed = true);
        }
    }
    labels.retain(|label| !label.is_placed);
    labels
}

/// Half digits and tied strokes show that the glass is odd on purpose.
fn warn_of_missing_strokes(digits: &[Digit], report: &mut Report) {
    let is_odd = |digit: &Digit| digit.is_half() || digit.bits().len() < digit.strokes.len();
    let lacking = digits.iter().filter(|digit| !is_odd(digit) && !digit.missing().is_empty());
    let each = Vec::from_iter(lacking.map(|digit| {
        format!("digit {} has no {}", digit.name, listed(digit.missing().iter().map(quoted), "or"))
    }));
    if !each.is_empty() {
        let warning = Diagnostic::warning(format!("strokes are missing: {}", listed(each, "and")));
        report.add(warning.help(
            "if the glass has them, look for a mistyped label, and mend it with `--label OLD=NEW`",
        ));
    }
}

fn warn_of_no_digits(labels: &mut [Label<'_>], report: &mut Report) {
    if labels.len() >= 7 {
        labels.iter_mut().for_each(|label| label.may_be = None);
        report.add(
            Diagnostic::warning("no labels make a digit, so all of them are icons")
                .note("strokes are labelled like `1A`, `A1` or `A1E`")
                .help("if the letter is the digit and the number the stroke, give `--strokes a=1,b=2,...`")
                .help(letters::manual()),
        );
    }
}

fn warn_of_doubtful_icons(icons: &[Label<'_>], report: &mut Report) {
    let doubtful = |kinds: &[&str]| {
        let found = icons.iter().filter(|icon| icon.may_be.is_some_and(|it| kinds.contains(&it)));
        Some(listed(found.map(|icon| quoted(&icon.text)), "and")).filter(|all| !all.is_empty())
    };
    if let Some(all) = doubtful(&["a stroke"]) {
        let warning =
            Diagnostic::warning(format!("labels that look like strokes are left as icons: {all}"));
        report.add(warning.help(
            "say which stroke a letter is with `--strokes`, or mend a label with `--label OLD=NEW`",
        ));
    }
    if let Some(all) = doubtful(&["a point", "a colon", "a minus"]) {
        report.add(
            Diagnostic::warning(format!("the table does not tell where these marks stand, so they are icons: {all}"))
                .help("give `--label LABEL=N.` for a point after digit N, `LABEL=N:` for a colon, `LABEL=minus` for a sign")
                .help("or, if each point is beside the digit on its pin, give `--points after` or `--points before`"),
        );
    }
}
