//! The rules that keep a text from showing another number.

use std::ops::Range;

use ht_layout::model::Bit;
use ht_render::Fit;

use super::laid::{Laid, Placed};
use super::{Expected, WiredField};

/// How a text is given to a field.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Route {
    Set,
    /// A text style of the canvas.
    Style,
    Write,
}

pub(super) fn expected(wired: WiredField<'_>, text: &str, route: Route) -> Expected {
    let text = Vec::from_iter(text.chars());
    let lay = match (wired.field.align_right, wired.field.align_center) {
        (true, _) => Laid::right,
        (_, true) => Laid::center,
        _ => Laid::left,
    };
    let laid = lay(wired, &text, wired.digits());
    let (mut laid, mut rule) = with_own_sign(wired, &text, laid, wired.digits().end);
    let fit = if laid.is_whole() { Fit::Shown } else { Fit::LostCharacters };

    for number in numbers(&text) {
        let in_view = number.start.min(laid.placed.len())..number.end.min(laid.placed.len());
        let lost = in_view.clone().filter(|&index| laid.placed[index].bits.is_none());
        let lost = String::from_iter(lost.map(|index| text[index]));
        rule = match route {
            _ if in_view.is_empty() => continue,
            _ if lost.contains(char::is_numeric) => "lost numeral",
            _ if lost.contains('-') => "lost minus",
            Route::Write if in_view != number => "cut number",
            Route::Write | Route::Style if lost.contains('.') => "lost point",
            Route::Write if lost.contains(['e', 'E']) => "lost exponent",
            _ => continue,
        };
        // A leading point that joined a space is on none of the number's digits.
        let on_a_space = text[number.start] == '.' && laid.placed[number.start].joined;
        for Placed { digit, joined, bits } in &mut laid.placed[in_view][on_a_space.into()..] {
            *bits = (!*joined).then(|| wired.dashes(*digit..*digit + 1));
        }
    }
    Expected { lit: laid.bits(), fit, rule }
}

/// A word such as `too_high`, in the number's digits.
pub(super) fn word(wired: WiredField<'_>, word: &str, room: Range<usize>) -> Vec<Bit> {
    let text = Vec::from_iter(word.chars());
    let (laid, _) = with_own_sign(wired, &text, Laid::right(wired, &text, room.clone()), room.end);
    if laid.is_whole() {
        return laid.bits();
    }
    // A word that is too long only by its sign.
    let rest = Laid::right(wired, &text[1..], room);
    assert!(rest.is_whole(), "the reader should refuse {word:?}");
    [wired.own(text[0]).unwrap(), rest.bits()].concat()
}

/// Lights the field's own sign for a leading one that its digit cannot draw.
fn with_own_sign(
    wired: WiredField<'_>,
    text: &[char],
    mut laid: Laid,
    end: usize,
) -> (Laid, &'static str) {
    let index = text.iter().take_while(|&&character| character == ' ').count();
    let lost = laid.placed.get(index).is_some_and(|place| place.bits.is_none());
    let Some(own) = lost.then(|| wired.own(text[index])).flatten() else {
        return (laid, "plain");
    };
    laid.placed[index].bits = Some(own.clone());

    let unsigned = [&text[..index], &text[index + 1..]].concat();
    let mut without = Laid::left(wired, &unsigned, laid.digits.start..end);
    if laid.is_whole() || !without.is_whole() {
        return (laid, "own sign");
    }
    without.placed.insert(index, Placed { digit: 0, joined: true, bits: Some(own) });
    (without, "own sign without a digit")
}

/// Where the numbers of a text are.
fn numbers(text: &[char]) -> Vec<Range<usize>> {
    let is = |index: usize, any: &str| text.get(index).is_some_and(|&it| any.contains(it));
    let numeral = |index: usize| is(index, "0123456789");
    let mut numbers: Vec<Range<usize>> = Vec::new();
    for first in (0..text.len()).filter(|&index| numeral(index)) {
        if numbers.last().is_some_and(|number| number.contains(&first)) {
            continue;
        }
        let mut start = first;
        if start > 0 && is(start - 1, ".") && (start == 1 || is(start - 2, " +-")) {
            start -= 1;
        }
        if start > 0 && is(start - 1, "+-") {
            start -= 1;
        }
        let mut end = first;
        while numeral(end) {
            end += 1;
            if is(end, ".,:eE") && numeral(end + 1) {
                end += 1;
            } else if is(end, "eE") && is(end + 1, "+-") && numeral(end + 2) {
                end += 2;
            }
        }
        numbers.push(start..end);
    }
    numbers
}
