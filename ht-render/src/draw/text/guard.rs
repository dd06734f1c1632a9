//! Keeps a number in a text from turning into another.
//!
//! A text that has lost something is spelled again here, one character at a time. Firmware for
//! ordinary glass links this only with `write!`, or with a text style if it lacks a point.

use super::letters::{Letters, TextFit, is_continuation};
use crate::draw::code::{SegmentCode, add, clear, or_blank};

/// What a number in a text must keep, or else show dashes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guarding {
    /// Its minus, and the numerals that are in view. It may lose its tail, since programs scroll so.
    Numerals,
    /// Its point too.
    Points,
    /// Its exponent and its tail too.
    Whole,
}

/// What a field has to stand in for a sign, or for a number.
#[derive(Clone, Copy, Debug)]
pub struct Signs<'a, C> {
    /// The bit of the first digit's code that lights the field's own minus, if it has one.
    pub minus: C,
    /// The same for its plus.
    pub plus: C,
    /// The middle stroke of each digit, where it can be lit alone.
    pub dashes: &'a [C],
}

impl<C: SegmentCode> Signs<'_, C> {
    /// The same for a text that cannot use the field's own minus and plus.
    #[inline(always)]
    pub(crate) fn without_own(self) -> Self {
        Self { minus: C::BLANK, plus: C::BLANK, ..self }
    }
}

/// A text, and where it goes.
pub(super) struct Guard<'a, C> {
    pub(super) letters: &'a Letters<'a, C>,
    pub(super) signs: &'a Signs<'a, C>,
    pub(super) text: &'a [u8],
    pub(super) start: usize,
    pub(super) guarding: Guarding,
}

impl<C: SegmentCode> Guard<'_, C> {
    pub(super) fn spell(&self, codes: &mut [C]) -> TextFit {
        // A sign that lights its own segment gives up its digit only if that saves the rest.
        let has_sign = self.signs.minus | self.signs.plus != C::BLANK;
        if has_sign && !self.attempt(codes, true).is_whole() {
            let tight = self.attempt(codes, false);
            if tight.is_whole() {
                return tight;
            }
        }
        self.attempt(codes, true)
    }

    fn attempt(&self, codes: &mut [C], sign_keeps_digit: bool) -> TextFit {
        clear(codes);
        let (mut all, mut rest) = (TextFit::whole(self.start), self.text);
        let (mut sign, mut leading, mut previous) = (C::BLANK, true, b' ');
        while !rest.is_empty() && !all.is_cut() {
            let number = number_length(rest, previous);
            let (first, after) = (all.end, rest.len().wrapping_sub(number.max(1)));
            let (mut spoiled, mut own_sign) = (false, C::BLANK);
            // A whole number, or else one character.
            while rest.len() > after && !all.is_cut() {
                let (character @ &[byte, ..], later) = split_first(rest) else { break };
                let mut laid = self.letters.lay_shared(codes, character, self.start, all.end);
                if leading && laid.is_blanked() && self.segment(byte) != C::BLANK {
                    own_sign = self.segment(byte);
                    laid = TextFit::whole(if sign_keeps_digit { laid.end } else { all.end });
                }
                spoiled |= number > 0 && self.spoils(byte, laid);
                (all, previous, rest) = (all.then(laid), byte, later);
                leading &= byte == b' ';
            }
            if spoiled {
                for digit in first..all.end {
                    if let Some(code) = codes.get_mut(digit) {
                        *code = or_blank(self.signs.dashes, digit);
                    }
                }
            } else {
                sign |= own_sign;
            }
        }
        add(codes, 0, sign);
        all
    }

    /// The field's own segment for a sign, if it has one.
    #[inline(always)]
    fn segment(&self, byte: u8) -> C {
        match byte {
            b'-' => self.signs.minus,
            b'+' => self.signs.plus,
            _ => C::BLANK,
        }
    }

    /// Whether a number reads as another after this became of one of its characters.
    #[inline(always)]
    fn spoils(&self, byte: u8, laid: TextFit) -> bool {
        let whole = self.guarding == Guarding::Whole;
        let vital = matches!(byte, b'0'..=b'9' | b'-')
            || self.guarding != Guarding::Numerals && byte == b'.'
            || whole && matches!(byte, b'e' | b'E');
        vital && laid.is_blanked() || whole && laid.is_cut()
    }
}

/// The first character of some UTF-8, and the rest.
#[inline(always)]
fn split_first(text: &[u8]) -> (&[u8], &[u8]) {
    let mut length = 1;
    while text.get(length).is_some_and(|&byte| is_continuation(byte)) {
        length = length.wrapping_add(1);
    }
    text.split_at_checked(length).unwrap_or_default()
}

/// The length of the number that a text starts with, or 0. `previous` is the byte before it.
#[inline(always)]
fn number_length(text: &[u8], previous: u8) -> usize {
    let mut rest = match text {
        [b'-' | b'+', b'.', rest @ ..] | [b'-' | b'+', rest @ ..] => rest,
        // In "No.5" the point belongs to the word.
        [b'.', rest @ ..] if previous == b' ' => rest,
        _ => text,
    };
    let mut length = 0;
    while let [b'0'..=b'9', after @ ..] = rest {
        length = text.len().wrapping_sub(after.len());
        rest = match after {
            [b'e' | b'E', b'-' | b'+', rest @ ..]
            | [b'e' | b'E' | b'.' | b',' | b':', rest @ ..] => rest,
            _ => after,
        };
    }
    length
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_ends_at_its_last_numeral() {
        for (text, number) in [
            ("12.5°C", "12.5"),
            ("-1,234:05.", "-1,234:05"),
            ("1.2e-14 m", "1.2e-14"),
            ("+.5E3", "+.5E3"),
            ("12E-", "12"),
            ("1..2", "1"),
            ("3-4", "3"),
            ("-x1", ""),
            ("E1", ""),
        ] {
            assert_eq!(number_length(text.as_bytes(), b' '), number.len(), "{text}");
        }
        assert_eq!([b' ', b'o'].map(|previous| number_length(b".5", previous)), [2, 0]);
    }
}
