//! A readout's field can show its numbers, and nothing lit beside them changes what they read.

mod notation;
mod points;

use std::cell::OnceCell;
use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report, Span};

use self::points::Obstacle;
use crate::model::glyphs::{Glyphs, Meaning};
use crate::model::{Bit, Field};
use crate::read::wiring::LitBit;

/// The digits that a number may take; at least one.
#[derive(Debug)]
pub(crate) struct NumberDigits {
    pub(crate) digits: Range<usize>,
    /// Whether the number may stop short of the last, as one that goes to the left does.
    pub(crate) ends_anywhere: bool,
}

impl NumberDigits {
    /// The digits on which the units of a number with so many `decimals` may fall.
    fn units(&self, decimals: usize) -> Range<usize> {
        let Range { start, end } = self.digits;
        let end = end.saturating_sub(decimals);
        if self.ends_anywhere { start..end } else { end.saturating_sub(1).max(start)..end }
    }
}

/// The checks for all the readouts of one field.
#[derive(Debug)]
pub(crate) struct NumbersReadTrue<'a> {
    pub(crate) field: &'a Field,
    glyphs: Glyphs<'a>,
    /// Whether no bit of the field is suspect, and it can draw some numeral. Otherwise that may be
    /// why it cannot draw something, which then gets no message.
    is_sound: bool,
    /// By the digit of the units: for a whole number, and for one with decimals.
    obstacles: Vec<[Option<Obstacle>; 2]>,
    /// By digit, and worked out only once since a field may have very many ranges.
    has_numeral: Vec<bool>,
    has_plus: OnceCell<Vec<bool>>,
    alike: OnceCell<Vec<Option<(u32, u32)>>>,
}

impl<'a> NumbersReadTrue<'a> {
    /// Checks what does not depend on the readout, and blames the first one, at `span`.
    pub(crate) fn new(
        field: &'a Field,
        always_on: &BTreeMap<Bit, Span>,
        suspect: &HashSet<Bit>,
        span: Span,
        report: &mut Report,
    ) -> Self {
        let glyphs = Glyphs::new(field);
        let marks = field.marks.values().flatten().copied();
        let is_sound = !glyphs.bits().chain(marks).any(|bit| suspect.contains(&bit));

        let (mut fixed_points, mut first_fixed) = (Vec::new(), None);
        for (&bit, &span) in always_on.iter().filter(|(bit, _)| !suspect.contains(bit)) {
            match glyphs.meaning(bit) {
                Some(Meaning::Point(after)) => fixed_points.push((LitBit { bit, span }, after)),
                other => first_fixed = first_fixed.or(other.map(|it| (LitBit { bit, span }, it))),
            }
        }
        let digits = 0..field.digits.len();
        let obstacles = digits.clone().map(|units| {
            let find =
                |decimals| Obstacle::find(&glyphs, units + 1 + decimals, decimals, &fixed_points);
            if is_sound { [0, 1].map(find) } else { [None; 2] }
        });
        let has_numeral = digits
            .map(|digit| !is_sound || ('0'..='9').any(|n| glyphs.character(digit, n).is_some()));
        let check = Self {
            field,
            obstacles: obstacles.collect(),
            has_numeral: has_numeral.collect(),
            has_plus: OnceCell::new(),
            alike: OnceCell::new(),
            glyphs,
            is_sound,
        };
        if let Some(fixed) = first_fixed {
            report.add(check.interferes("`always_on`", fixed).at(span, "this shows numbers there"));
        }
        if !check.has_numeral.contains(&true) {
            let title = format!("field {} cannot show any numeral", quoted(&field.name));
            report.add(Diagnostic::error(title).at(span, "").note(DISTORTED).help(REDRAW));
            return Self { is_sound: false, ..check };
        }
        check
    }

    /// What the field can draw, unless an earlier message may explain what it cannot.
    pub(crate) fn glyphs(&self) -> Option<&Glyphs<'a>> {
        self.is_sound.then_some(&self.glyphs)
    }

    /// Checks a digit that the last place of a number falls on, which is never blank.
    pub(crate) fn numerals(&self, digit: usize, span: Span) -> Result<(), Diagnostic> {
        if !self.is_sound || self.has_numeral[digit] {
            return Ok(());
        }
        let title =
            format!("digit {digit} of {} cannot show any numeral", quoted(&self.field.name));
        Err(Diagnostic::error(title)
            .at(span, "a number ends on that digit")
            .note(DISTORTED)
            .help(REDRAW))
    }

    /// Checks that a number can end in `room`.
    pub(crate) fn last_digit(&self, room: &NumberDigits, span: Span) -> Result<(), Diagnostic> {
        let able = room.units(0).find(|&digit| self.has_numeral[digit]);
        self.numerals(able.unwrap_or(room.digits.end - 1), span)
    }

    /// Checks the icons of a readout.
    pub(crate) fn icons(&self, icons: &[LitBit], report: &mut Report) {
        for icon in icons.chunk_by(|a, b| a.span == b.span) {
            let mut in_field =
                icon.iter().filter_map(|&lit| Some((lit, self.glyphs.meaning(lit.bit)?)));
            if let Some(first) = in_field.next() {
                report.add_error(|| self.interferes("a readout's icon", first));
            }
        }
    }

    fn interferes(&self, what: &str, (lit, meaning): (LitBit, Meaning)) -> Diagnostic {
        let Bit { seg, com } = lit.bit;
        let meaning = match meaning {
            Meaning::Point(after) => format!("the point after digit {after}"),
            Meaning::Stroke(digit, _) => format!("a stroke of digit {digit}"),
            Meaning::Minus => "the minus".to_owned(),
            Meaning::Plus => "the plus".to_owned(),
        };
        Diagnostic::error(format!("{what} lights part of field {}", quoted(&self.field.name)))
            .at(lit.span, format!("[{seg}, {com}] is also {meaning}"))
            .note(MISREAD)
    }
}

const MISREAD: &str = "the glass would then show a wrong number";
const DISTORTED: &str = "missing or tied strokes would distort each of 0 to 9";
const REDRAW: &str = "check the wiring, or draw the numerals to suit under `glyphs`";
