//! Which side of the body has the commons, and the number of each.

use std::collections::{BTreeMap, BTreeSet};

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::{counted, quoted};

use super::grid::GridLine;
use super::model::Attempt;
use super::numbers::{self, Numbers};
use super::side::{Band, Side};
use crate::form::Cell;
use crate::heading::{self, Style};

/// The commons' side and the pins'. The commons are on the short side, unless the headings disagree.
pub(super) fn first<'a>([rows, columns]: [Side<'a>; 2]) -> [Side<'a>; 2] {
    let claim = |own: &Side<'a>, other: &Side<'a>| {
        let named = own.core.iter().filter(|&&at| only_common(&own.lines[at]).is_some()).count();
        let headings = Vec::from_iter(other.bands.iter().flat_map(|it| other.numbers(it, own)));
        let says_commons = headings.iter().any(|it| {
            matches!(it.style, Style::Common | Style::Bit | Style::Prefixed('C' | 'D' | 'B'))
                || it.says(&["COM", "BIT"])
        });
        let votes = i8::from(says_commons) - i8::from(headings.iter().any(Numbers::is_of_pins));
        let length = own.bands.iter().map(|band| band.lines.len()).max();
        // Hardly any glass has five to seven commons, and a byte has eight bits.
        let is_likely = length.is_some_and(|length| length <= 4 || length == 8);
        (
            2 * named > own.core.len(),
            votes,
            is_likely,
            std::cmp::Reverse(length),
            headings.is_empty(),
        )
    };
    if claim(&rows, &columns) > claim(&columns, &rows) { [rows, columns] } else { [columns, rows] }
}

/// The common that a line names: in its heading, or at the common's own pin.
fn only_common(line: &GridLine<'_>) -> Option<u16> {
    let mut names = line.values().filter_map(|cell| heading::common(&cell.text));
    let first = names.next()?;
    // The heading may count from 0 as the chip does, and the pin from 1 as the glass does.
    names.all(|other| other.abs_diff(first) <= 1).then_some(first)
}

/// The number of each line of a `band` of commons, and the line of the heading that gave them.
/// `headings` are those that cross the band, the nearest first.
pub(super) fn numbers(
    side: &Side<'_>,
    band: &Band,
    headings: &[Numbers<'_>],
    attempt: &mut Attempt,
) -> (BTreeMap<usize, u16>, Option<usize>) {
    let counts_most = |numbers: &BTreeMap<usize, u16>| {
        let own = band.lines.iter().filter_map(|at| Some((*at, *numbers.get(at)?)));
        Some(BTreeMap::from_iter(own)).filter(|own| 2 * own.len() > band.lines.len())
    };
    let named = headings.iter().filter(|it| it.style == Style::Common);
    let at_pins = band.lines.iter().filter_map(|&at| Some((at, only_common(&side.lines[at])?)));
    let named = (named.filter_map(|it| Some((counts_most(&it.numbers)?, Some(it)))).next())
        .or_else(|| Some((counts_most(&at_pins.collect())?, None)));
    attempt.has_commons |= named.is_some();

    // Numbers that skip, or start high, are the commons' pins.
    let are_commons = |numbers: &BTreeMap<usize, u16>| {
        numbers.values().all(|&number| usize::from(number) <= band.lines.len())
    };
    let mut unnamed = headings
        .iter()
        .filter(|it| it.style != Style::Port)
        .filter_map(|it| Some((counts_most(&it.numbers).filter(are_commons)?, Some(it))));
    let is_guess = named.is_none() && band.lines.len() > 1;
    let (mut numbers, heading) = named.or_else(|| unnamed.next()).unwrap_or_else(|| {
        let texts = || side.lines.iter().flat_map(|line| line.values()).map(|cell| &cell.text);
        let first = texts().filter_map(|text| heading::common(text)).min().unwrap_or(0).min(1);
        (band.lines.iter().copied().zip(first..).collect(), None)
    });

    let head = |at: usize| heading.and_then(|it| it.cells.get(&at).copied());
    for &at in &band.lines {
        match (numbers.get(&at), head(at), side.labels(at).next()) {
            (None, Some(head), _) => {
                attempt.guess(numbers::guess(&mut numbers, (at, head), "COM"));
            }
            (None, None, Some(label)) => attempt.check(Err(no_common(label))),
            _ => {}
        }
    }
    if let Some(&at) = band.lines.first().filter(|_| is_guess) {
        let label = band.lines.iter().find_map(|&at| side.labels(at).next());
        let head = head(at).filter(|it| Style::of(&it.text).is_some()).or(head(band.lines[1]));
        let guess = || tell_of_guess(head, label, side.noun(), &numbers);
        attempt.table.guessed_commons.get_or_insert_with(guess);
        if BTreeSet::from_iter(numbers.values().copied()).into_iter().eq(0..8) {
            // With no heading, a byte is written from bit 7 down.
            let bit = |&common: &u16| (common, if heading.is_some() { common } else { 7 - common });
            attempt.table.bits = numbers.values().map(bit).collect();
        }
    }
    (numbers, heading.map(|heading| heading.at))
}

fn tell_of_guess(
    head: Option<&Cell>,
    label: Option<&Cell>,
    noun: &str,
    numbers: &BTreeMap<usize, u16>,
) -> Diagnostic {
    let order = Vec::from_iter(numbers.values().map(|number| format!("COM{number}"))).join(", ");
    let what = match head {
        Some(head) => format!("headings such as {}", quoted(&head.text)),
        None => format!("no heading names them, so the {}", counted(numbers.len(), noun)),
    };
    let warning = Diagnostic::warning(format!("{what} are taken for the commons"));
    let span = head.or(label).map(|cell| cell.span).unwrap_or_default();
    warning.at(span, "").note(format!("in the table's order they are {order}"))
}

fn no_common(label: &Cell) -> Diagnostic {
    Diagnostic::error(format!("{} has no common", quoted(&label.text))).at(label.span, "").help(
        "head its row or column `COM1`, `COM2` and so on, or look for a cell too many before it",
    )
}
