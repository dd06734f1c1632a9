//! Putting the digits in rows.

use std::collections::BTreeMap;

use ht_diagnostics::wording::listed;
use ht_diagnostics::{Diagnostic, Report};
use ht_layout::__private::CANVAS_SIDE;

use super::model::{Digit, Field};
use crate::import::digit_name::runs;
use crate::import::options::Digits;
use crate::import::refusal::Refusal;

pub(super) fn arrange<'a>(
    digits: Vec<Digit<'a>>,
    given: Option<&Digits>,
    report: &mut Report,
) -> Result<Vec<Field<'a>>, Refusal> {
    let is_guess = given.is_none() && digits.len() > 1;
    let rows = match given {
        Some(given) => as_given(digits, given).map_err(Refusal::Options)?,
        None => by_name_and_kind(digits),
    };
    rows.iter().try_for_each(|row| refuse_too_wide(row))?;
    if is_guess {
        let each =
            rows.iter().map(|row| runs(&Vec::from_iter(row.iter().map(|digit| &digit.name))));
        let order = Vec::from_iter(each).join("/");
        report.add(
            Diagnostic::warning(format!(
                "the order of the digits is assumed to be `--digits {order}`"
            ))
            .help("give them from left to right, as the drawing has them, with `/` between rows"),
        );
    }
    Ok(rows.into_iter().map(|digits| Field { digits, ..Field::default() }).collect())
}

fn by_name_and_kind(digits: Vec<Digit<'_>>) -> Vec<Vec<Digit<'_>>> {
    let mut rows: Vec<Vec<Digit<'_>>> = Vec::new();
    for digit in digits {
        let goes_on = |last: &Digit<'_>| {
            last.kind == digit.kind
                && (last.name.row == digit.name.row || digit.name.number.is_none())
        };
        match rows.last_mut().filter(|row| row.last().is_some_and(goes_on)) {
            Some(row) => row.push(digit),
            None => rows.push(vec![digit]),
        }
    }
    rows
}

fn as_given<'a>(
    digits: Vec<Digit<'a>>,
    Digits(rows): &Digits,
) -> Result<Vec<Vec<Digit<'a>>>, Diagnostic> {
    let all = format!(
        "the table's digits are `{}`",
        runs(&Vec::from_iter(digits.iter().map(|it| &it.name)))
    );
    let mut left = BTreeMap::from_iter(digits.into_iter().map(|digit| (digit.name.clone(), digit)));
    let mut take = |name| {
        left.remove(name)
            .ok_or_else(|| Diagnostic::error(format!("the table has no digit {name}")).note(&all))
    };
    let rows =
        rows.iter().map(|row| row.iter().map(&mut take).collect()).collect::<Result<_, _>>()?;
    if left.is_empty() {
        return Ok(rows);
    }
    Err(Diagnostic::error(format!("`--digits` leaves out digit {}", listed(left.keys(), "and")))
        .note(all))
}

/// A field has to fit on the canvas.
fn refuse_too_wide(row: &[Digit<'_>]) -> Result<(), Diagnostic> {
    let mut width = 0;
    for (index, digit) in row.iter().enumerate() {
        width += usize::from(digit.kind.size_in_pixels().0);
        if let Some(stroke) = digit.strokes.values().next().filter(|_| width > CANVAS_SIDE.into()) {
            return Err(Diagnostic::error(format!(
                "too many digits in a row: the limit is {index}"
            ))
            .at(stroke.cell.span, "this goes past it")
            .help("part them into rows with `--digits`, as in `--digits 1-100/101-200`"));
        }
    }
    Ok(())
}
