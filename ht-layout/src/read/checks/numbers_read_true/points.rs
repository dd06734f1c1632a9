//! The field has the point for a number's decimals, and no other point shows.

use std::collections::HashSet;
use std::ops::Range;

use ht_diagnostics::wording::{counted, listed, quoted};
use ht_diagnostics::{Diagnostic, Span};

use super::{MISREAD, NumberDigits, NumbersReadTrue};
use crate::model::Bit;
use crate::model::glyphs::Glyphs;
use crate::read::wiring::LitBit;

/// Why a number cannot have some count of decimals, though the field has that point.
#[derive(Clone, Copy, Debug)]
pub(super) enum Obstacle {
    TiedPoint,
    /// Where `always_on` lights a point, and the digit that this follows.
    FixedPoint(Span, usize),
}

impl Obstacle {
    /// `fixed_points` are those that `always_on` lights, each with the digit that it follows.
    pub(super) fn find(
        glyphs: &Glyphs<'_>,
        end: usize,
        decimals: usize,
        fixed_points: &[(LitBit, usize)],
    ) -> Option<Self> {
        if !glyphs.allows(end, decimals, &[]) {
            return Some(Self::TiedPoint);
        }
        let own: HashSet<&Bit> = glyphs.point(end, decimals).into_iter().flatten().collect();
        let is_stray = |bit| !own.contains(&bit) && !glyphs.allows(end, decimals, &[bit]);
        let &(lit, after) = fixed_points.iter().find(|(lit, _)| is_stray(lit.bit))?;
        Some(Self::FixedPoint(lit.span, after))
    }
}

impl NumbersReadTrue<'_> {
    /// Checks that a number can have so many `decimals`, which the layout asks for at `span`.
    pub(crate) fn decimals(
        &self,
        room: &NumberDigits,
        decimals: usize,
        span: Span,
    ) -> Result<(), Diagnostic> {
        let mut obstacle = None;
        for units in room.units(decimals).filter(|&units| decimals == 0 || self.has_point(units)) {
            obstacle = self.obstacles[units][decimals.min(1)];
            if obstacle.is_none() {
                return Ok(());
            }
        }
        let (name, asked) = (quoted(&self.field.name), counted(decimals, "decimal"));
        let error = Diagnostic::error(format!("field {name} cannot show a number with {asked}"));
        Err(match obstacle {
            None => self.no_point(room, decimals, span),
            Some(Obstacle::TiedPoint) => {
                error.at(span, "its point shares a bit with a stroke, a sign or another point")
            }
            Some(Obstacle::FixedPoint(fixed, after)) => {
                let cause = format!("the point after digit {after} is always lit");
                error.at(span, "").at(fixed, cause).note(MISREAD)
            }
        })
    }

    fn has_point(&self, after: usize) -> bool {
        self.field.marks.contains_key(&('.', after))
    }

    fn no_point(&self, room: &NumberDigits, decimals: usize, span: Span) -> Diagnostic {
        let (name, asked) = (quoted(&self.field.name), counted(decimals, "decimal"));
        let (has, units) = (room.digits.len(), room.units(decimals));
        let is_whole_field = has == self.field.digits.len();
        let owner = if is_whole_field { "field" } else { "number" };
        let label = match units.len() {
            0 => format!("this needs {} digits, and the {owner} has {has}", decimals + 1),
            1 => format!("this needs a point after digit {}", units.start),
            _ => format!(
                "this needs a point after one of digits {} to {}",
                units.start,
                units.end - 1
            ),
        };
        let last = room.digits.end - 1;
        let note = format!("the number lies between its prefix and suffix, up to digit {last}");
        Diagnostic::error(format!("field {name} has no point for {asked}"))
            .at(span, label)
            .notes((!is_whole_field).then_some(note))
            .help(self.possible_decimals(room))
            .helps(self.stand_in(units))
    }

    /// How another mark after one of the digits `units` can be the point.
    fn stand_in(&self, units: Range<usize>) -> Option<String> {
        let is_there = |mark: &char| self.field.places_of(*mark).any(|(at, _)| units.contains(&at));
        let (mark, noun) =
            [(':', "colon"), (',', "comma")].into_iter().find(|it| is_there(&it.0))?;
        Some(format!(
            "to let the {noun} stand in, write `\".\" = \"{mark}\"` in the field's `marks`"
        ))
    }

    fn possible_decimals(&self, room: &NumberDigits) -> String {
        let has_point = |&decimals: &usize| room.units(decimals).any(|units| self.has_point(units));
        match (1..10).filter(has_point).collect::<Vec<_>>() {
            none if none.is_empty() => {
                "if the glass has that point, give its bit as the digit's `dp`".to_owned()
            }
            some => format!(
                "with its points, `decimals` can be {}",
                listed([0].iter().chain(&some), "or")
            ),
        }
    }
}
