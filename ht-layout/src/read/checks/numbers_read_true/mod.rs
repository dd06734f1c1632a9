//! A readout's field can show its numbers, and nothing lit beside them changes what they read.

mod notation;
mod points;

use std::cell::OnceCell;
use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report, Span};

use self::points::Obstacle;
use crate::model::glyphs::Glyphs;
use crate::model::{Bit, Field};
use crate::read::wiring::Lit;

/// The digits that a number may take; at least one.
#[derive(Debug)]
pub(crate) struct Room {
    pub(crate) digits: Range<usize>,
    /// Whether the number may stop short of the last, as one that goes to the left does.
    pub(crate) ends_anywhere: bool,
}

impl Room {
    /// The digits on which the units of a number with so many `decimals` may fall.
    fn units(&self, decimals: usize) -> Range<usize> {
        let Range { start, end } = self.digits;
        let end = end.saturating_sub(decimals);
        if self.ends_anywhere { start..end } else { end.saturating_sub(1).max(start)..end }
    }
}

/// What a bit is to a number.
#[derive(Clone, Copy, Debug)]
enum Role {
    Point(usize),
    Stroke(usize),
    Minus,
    Plus,
}

/// The checks for all the readouts of one field.
#[derive(Debug)]
pub(crate) struct NumbersReadTrue<'a> {
    field: &'a Field,
    /// Nothing if a bit of the field is suspect, as that could be why it cannot draw something.
    glyphs: Option<Glyphs<'a>>,
    roles: BTreeMap<Bit, Role>,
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
        let points = (field.places_of('.'))
            .flat_map(|(after, bits)| bits.iter().map(move |&bit| (bit, Role::Point(after))));
        let strokes = field.digits.iter().enumerate().flat_map(|(index, digit)| {
            digit.strokes.iter().map(move |&(_, bit)| (bit, Role::Stroke(index)))
        });
        let minus = field.minus.iter().map(|&bit| (bit, Role::Minus));
        let plus = field.plus.iter().map(|&bit| (bit, Role::Plus));
        let roles: BTreeMap<Bit, Role> = points.chain(strokes).chain(plus).chain(minus).collect();
        let sound =
            !roles.keys().chain(field.marks.values().flatten()).any(|b| suspect.contains(b));

        let fixed = roles.keys().filter(|bit| !suspect.contains(bit));
        let fixed = fixed.filter_map(|&bit| Some(Lit { bit, span: *always_on.get(&bit)? }));
        let (fixed_points, fixed_others): (Vec<Lit>, Vec<Lit>) =
            fixed.partition(|lit| matches!(roles[&lit.bit], Role::Point(_)));
        let glyphs = sound.then(|| Glyphs::new(field));
        let digits = 0..field.digits.len();
        let obstacles = digits.clone().map(|units| {
            [0, 1].map(|decimals| {
                Obstacle::find(glyphs.as_ref()?, units + 1 + decimals, decimals, &fixed_points)
            })
        });
        let has_numeral = digits.map(|digit| {
            let draws = |glyphs: &Glyphs| ('0'..='9').any(|n| glyphs.character(digit, n).is_some());
            glyphs.as_ref().is_none_or(draws)
        });
        let check = Self {
            field,
            obstacles: obstacles.collect(),
            has_numeral: has_numeral.collect(),
            has_plus: OnceCell::new(),
            alike: OnceCell::new(),
            glyphs,
            roles,
        };
        if let Some(&lit) = fixed_others.first() {
            report.add(check.interferes("`always_on`", lit).at(span, "this shows numbers there"));
        }
        if !check.has_numeral.contains(&true) {
            let title = format!("field {} cannot show any numeral", quoted(&field.name));
            report.add(Diagnostic::error(title).at(span, "").note(DISTORTED).help(REDRAW));
            return Self { glyphs: None, ..check };
        }
        check
    }

    pub(crate) fn field(&self) -> &'a Field {
        self.field
    }

    pub(crate) fn glyphs(&self) -> Option<&Glyphs<'a>> {
        self.glyphs.as_ref()
    }

    /// Checks a digit that the last place of a number falls on, which is never blank.
    pub(crate) fn numerals(&self, digit: usize, span: Span) -> Result<(), Diagnostic> {
        if self.glyphs.is_none() || self.has_numeral[digit] {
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
    pub(crate) fn last_digit(&self, room: &Room, span: Span) -> Result<(), Diagnostic> {
        let able = room.units(0).find(|&digit| self.has_numeral[digit]);
        self.numerals(able.unwrap_or(room.digits.end - 1), span)
    }

    /// Checks the icons of a readout.
    pub(crate) fn icons(&self, icons: &[Lit], report: &mut Report) {
        for icon in icons.chunk_by(|a, b| a.span == b.span) {
            if let Some(&lit) = icon.iter().find(|lit| self.roles.contains_key(&lit.bit)) {
                report.add_error(|| self.interferes("a readout's icon", lit));
            }
        }
    }

    fn interferes(&self, what: &str, lit: Lit) -> Diagnostic {
        let Bit { seg, com } = lit.bit;
        Diagnostic::error(format!("{what} lights part of field {}", quoted(&self.field.name)))
            .at(lit.span, format!("[{seg}, {com}] is also {}", self.describe(lit.bit)))
            .note(MISREAD)
    }

    fn describe(&self, bit: Bit) -> String {
        match self.roles[&bit] {
            Role::Point(after) => format!("the point after digit {after}"),
            Role::Stroke(digit) => format!("a stroke of digit {digit}"),
            Role::Minus => "the minus".to_owned(),
            Role::Plus => "the plus".to_owned(),
        }
    }
}

const MISREAD: &str = "the glass would then show a wrong number";
const DISTORTED: &str = "missing or tied strokes would distort each of 0 to 9";
const REDRAW: &str = "check the wiring, or draw the numerals to suit under `glyphs`";
