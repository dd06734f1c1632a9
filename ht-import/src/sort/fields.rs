//! Putting the digits in rows.

use std::collections::BTreeMap;

use ht_diagnostics::wording::listed;
use ht_diagnostics::{Diagnostic, Report};
use ht_draft::{Digit, Field};
use ht_layout::__private::CANVAS_SIDE;

use super::labelled::{Label, span_of};
use crate::error::Mistake;
use crate::options::DigitOrder;

pub(super) fn arrange(
    digits: Vec<Digit>,
    given: Option<&DigitOrder>,
    labels: &[Label<'_>],
    report: &mut Report,
) -> Result<Vec<Field>, Mistake> {
    let is_guess = given.is_none() && digits.len() > 1;
    let rows = match given {
        Some(given) => as_given(digits, given).map_err(Mistake::InOptions)?,
        None => by_name_and_kind(digits),
    };
    rows.iter().try_for_each(|row| refuse_too_wide(row, labels))?;
    if is_guess {
        let order = Vec::from_iter(rows.iter().map(|row| runs(row))).join("/");
        let title = format!("the order of the digits is assumed to be `--digits {order}`");
        let help = "give them from left to right, as the drawing has them, with `/` between rows";
        report.add(Diagnostic::warning(title).help(help));
    }
    Ok(rows.into_iter().map(|digits| Field { digits, ..Field::default() }).collect())
}

fn by_name_and_kind(digits: Vec<Digit>) -> Vec<Vec<Digit>> {
    let mut rows: Vec<Vec<Digit>> = Vec::new();
    for digit in digits {
        let goes_on = |last: &Digit| {
            // In `13A` and `21A`, the tens may count the rows.
            let numbers = last.name.number.zip(digit.name.number);
            let skips_to_next_ten = numbers.is_some_and(|(last, own)| {
                last >= 10 && own > last.saturating_add(1) && own % 10 <= 1 && own / 10 > last / 10
            });
            last.kind == digit.kind
                && !skips_to_next_ten
                && (last.name.row == digit.name.row || digit.name.number.is_none())
        };
        match rows.last_mut().filter(|row| row.last().is_some_and(goes_on)) {
            Some(row) => row.push(digit),
            None => rows.push(vec![digit]),
        }
    }
    rows
}

fn as_given(
    digits: Vec<Digit>,
    DigitOrder(rows): &DigitOrder,
) -> Result<Vec<Vec<Digit>>, Diagnostic> {
    let all = format!("the table's digits are `{}`", runs(&digits));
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
fn refuse_too_wide(row: &[Digit], labels: &[Label<'_>]) -> Result<(), Diagnostic> {
    let mut width = 0;
    for (index, digit) in row.iter().enumerate() {
        width += digit.width();
        if let Some(&bit) = digit.strokes.values().next().filter(|_| width > CANVAS_SIDE.into()) {
            let title = format!("too many digits in a row: the limit is {index}");
            let error = Diagnostic::error(title).at(span_of(bit, labels), "this goes past it");
            return Err(
                error.help("part them into rows with `--digits`, as in `--digits 1-100/101-200`")
            );
        }
    }
    Ok(())
}

/// The names of some digits as `--digits` takes them: `1-4,7`.
fn runs(digits: &[Digit]) -> String {
    let follows = |Digit { name: left, .. }: &Digit, Digit { name: right, .. }: &Digit| {
        left.row == right.row
            && right.number.is_some()
            && left.number.and_then(|it| it.checked_add(1)) == right.number
    };
    let text = |run: &[Digit]| match run {
        [first, .., last] => format!("{}-{}", first.name, last.name),
        _ => run[0].name.to_string(),
    };
    Vec::from_iter(digits.chunk_by(follows).map(text)).join(",")
}
