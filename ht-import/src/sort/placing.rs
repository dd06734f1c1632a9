//! Giving the points and colons their places. A misplaced point is a wrong number, so one that the
//! table leaves in doubt stays an icon.

use std::collections::{BTreeMap, BTreeSet};

use ht_diagnostics::wording::{listed, quoted};
use ht_diagnostics::{Diagnostic, Report};
use ht_draft::Field;

use super::labelled::Label;
use super::mark::{self, Gap, MarkLabel, MarkWord, Place, gap};
use crate::options::Side;

const EITHER_SIDE: [Side; 2] = [Side::After, Side::Before];

/// What a mark's place rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reason {
    /// Its label alone.
    Label,
    /// Its number, and the side that such marks are on.
    Side,
    Guess,
}

struct Placer<'a> {
    fields: &'a [Field],
    given: Option<Side>,
    side: Side,
}

pub(super) fn place(
    labels: &mut [Label<'_>],
    fields: &mut [Field],
    given: Option<Side>,
    report: &mut Report,
) {
    let mut marks = mark::find(labels, fields);
    // Where the points have a word of their own, `P1` is something else.
    if marks
        .iter()
        .any(|mark| mark.word == MarkWord::Point && mark.number.is_some() && !mark.is_literal)
    {
        marks.retain(|mark| mark.word != MarkWord::P || mark.number_first);
    }
    let side = given.unwrap_or_else(|| likely_side(&marks, fields));
    let placer = Placer { fields, given, side };
    let spelling =
        |mark: &MarkLabel| (mark.word, mark.number.is_some(), mark.number_first, mark.is_literal);
    marks.sort_by_key(spelling);

    let mut claims: BTreeMap<(Gap, bool), Vec<(&MarkLabel, Reason)>> = BTreeMap::new();
    for series in marks.chunk_by(|left, right| spelling(left) == spelling(right)) {
        let bears_numbers = placer.bears_numbers_of_digits(series);
        for mark in series {
            let is_colon = mark.word == MarkWord::Colon;
            labels[mark.label].may_be = Some(if is_colon { "a colon" } else { "a point" });
            let found = placer.find_gap(mark, bears_numbers, series.len());
            if let Some((gap, reason)) = found.filter(|((_, before), _)| *before > 0) {
                claims.entry((gap, is_colon)).or_default().push((mark, reason));
            }
        }
    }

    let (mut by_side, mut by_guess) = (Vec::new(), Vec::new());
    for (((field, before), is_colon), mut claimants) in claims {
        if claimants.iter().any(|(mark, _)| mark.is_literal) {
            claimants.retain(|(mark, _)| mark.is_literal);
        }
        // A colon may have a bit for each dot, but two points in one place are not both points.
        if !is_colon && claimants.len() > 1 {
            continue;
        }
        let (field, digit) = (&mut fields[field], before - 1);
        for (mark, reason) in claimants {
            let label = &mut labels[mark.label];
            label.is_placed = true;
            match is_colon {
                true => field.colons.entry(digit).or_default().push(label.segment.bit),
                false => _ = field.points.insert(digit, label.segment.bit),
            }
            let text =
                format!("{} follows digit {}", quoted(&label.text), field.digits[digit].name);
            match reason {
                Reason::Side if given.is_none() => by_side.push(text),
                Reason::Guess => by_guess.push(text),
                _ => {}
            }
        }
    }
    let is_opposed = marks.iter().any(|mark| {
        let is_point =
            mark.word != MarkWord::Colon && !mark.is_literal && labels[mark.label].is_placed;
        is_point && mark.agrees(&[side]) == Some(false) && mark.agrees(&EITHER_SIDE) == Some(true)
    });
    warn_of_side(side, is_opposed, &by_side, report);
    warn_of_guesses(&by_guess, report);
}

/// Most makers put `DP2` after digit 2. But no point stands before a field's first digit, and few
/// after its last. So the points are before their digits only if the first digit has none, they
/// run on from the second digit or reach the last, and their pins do not contradict that.
///
/// A point on a digit's left pin is not enough alone: some makers lead that track under the digit
/// to the point after it.
fn likely_side(marks: &[MarkLabel], fields: &[Field]) -> Side {
    let points = marks.iter().filter(|mark| mark.word != MarkWord::Colon && !mark.is_literal);
    let namesakes = BTreeSet::from_iter(points.clone().filter_map(|mark| mark.namesake));
    let votes = |side| {
        points.clone().filter(|it| it.by_pin.is_some() && it.agrees(&[side]) == Some(true)).count()
    };
    let has_from_second =
        |field: usize, end: usize| (1..end).all(|digit| namesakes.contains(&(field, digit)));
    let all_but_first = |&(field, _): &Place| has_from_second(field, fields[field].digits.len());
    let reaches_on = |&(field, digit): &Place| {
        digit + 1 == fields[field].digits.len() || has_from_second(field, 4)
    };
    let is_before = match (votes(Side::After), votes(Side::Before)) {
        _ if namesakes.iter().any(|&(_, digit)| digit == 0) => false,
        (0, 0) => namesakes.len() > 1 && namesakes.iter().all(all_but_first),
        (after, before) => before > after && namesakes.iter().any(reaches_on),
    };
    if is_before { Side::Before } else { Side::After }
}

impl Placer<'_> {
    /// Makers often count their marks apart from their digits: `P2` may be the second point. Signs
    /// of that are `COL1` and `COL2` among six digits, or a `DP1` on a pin of digit 3. `P2` may be
    /// no point at all, so the pins of all such labels have to agree.
    fn bears_numbers_of_digits(&self, series: &[MarkLabel]) -> bool {
        let MarkLabel { word, number, number_first, .. } = series[0];
        let count = |sides: &[Side], verdict| {
            series.iter().filter(|it| it.agrees(sides) == verdict).count()
        };
        let namesakes = BTreeSet::from_iter(series.iter().filter_map(|mark| mark.namesake));
        let fields = BTreeSet::from_iter(namesakes.iter().map(|&(field, _)| field));
        let digits: usize = fields.iter().map(|&field| self.fields[field].digits.len()).sum();
        let lacking = digits - namesakes.len();
        let may_be_a_count = series.iter().any(|mark| mark.number <= Some(1)) && lacking > 1;
        let is_given = self.given.is_some();
        match word {
            _ if number.is_none() => false,
            MarkWord::H => {
                count(&EITHER_SIDE, Some(false)) == 0
                    && (series.len() > 1 || count(&EITHER_SIDE, None) == 0)
            }
            _ if number_first => true,
            MarkWord::Colon => namesakes.len() == series.len() && !may_be_a_count,
            MarkWord::Point => {
                match (count(&EITHER_SIDE, Some(true)), count(&EITHER_SIDE, Some(false))) {
                    (0, 0) => is_given || !may_be_a_count,
                    (agree, _) => agree > 0,
                }
            }
            MarkWord::P => {
                let is_borne_out = count(&[self.side], None) == 0 || lacking == 1;
                // If every digit has one, some may well be colons.
                let has_spare = lacking == 0 && series.iter().any(|mark| mark.by_pin.is_none());
                count(&[self.side], Some(false)) == 0 && (is_given || is_borne_out && !has_spare)
            }
        }
    }

    fn find_gap(
        &self,
        mark: &MarkLabel,
        bears_numbers: bool,
        alike: usize,
    ) -> Option<(Gap, Reason)> {
        let is_colon = mark.word == MarkWord::Colon;
        if mark.is_literal {
            return Some((gap(mark.namesake?, Side::After), Reason::Label));
        }
        if bears_numbers {
            let is_sure = is_colon || mark.number_first || self.given.is_some();
            let namesake =
                mark.namesake.filter(|_| is_sure || mark.agrees(&EITHER_SIDE) != Some(false))?;
            return Some((gap(namesake, self.side), Reason::Side));
        }
        let found = match (is_colon, self.given, self.fields) {
            // The one colon of four digits is a clock's.
            (true, _, [only]) if only.digits.len() == 4 && alike == 1 && mark.number.is_none() => {
                (0, 2)
            }
            (true, ..) => return None,
            (false, Some(side), _) => gap(mark.only_fellow()?, side),
            (false, None, _)
                if mark.number.is_none() && (mark.word == MarkWord::Point || alike > 1) =>
            {
                mark.by_pin.or(Some(gap(mark.only_fellow()?, Side::After)))?
            }
            (false, None, _) => return None,
        };
        Some((found, Reason::Guess))
    }
}

fn warn_of_side(side: Side, is_opposed: bool, places: &[String], report: &mut Report) {
    if places.is_empty() {
        return;
    }
    let [this, other] = if side == Side::After { ["after", "before"] } else { ["before", "after"] };
    let title = format!("the side of the points and colons is assumed to be `--points {this}`");
    let mut warning = Diagnostic::warning(title).note(format!("so {}", listed(places, "and")));
    if is_opposed {
        warning = warning.note("but some share a pin with the strokes on their digit's other side");
    }
    let help = format!("if each stands {other} the digit of its number, give `--points {other}`");
    report.add(warning.help(help));
}

fn warn_of_guesses(places: &[String], report: &mut Report) {
    if !places.is_empty() {
        let warning = Diagnostic::warning(format!("it is assumed that {}", listed(places, "and")));
        report.add(warning.help(
            "if not, give `--label LABEL=N.` for a point after digit N, or `LABEL=N:` for a colon",
        ));
    }
}
