//! A readout's field can show its numbers, and nothing lit beside them changes what they read.

use std::cell::OnceCell;
use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use crate::Glyphs;
use crate::diagnostics::wording::{counted, listed, quoted};
use crate::diagnostics::{Diagnostic, Report, Span};
use crate::model::{Bit, Field};
use crate::resolve::Lit;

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

/// Why a number cannot have some count of decimals, though the field has that point.
#[derive(Clone, Copy, Debug)]
enum Obstacle {
    TiedPoint,
    FixedPoint(Lit),
}

impl Obstacle {
    /// `fixed_points` are those that `always_on` lights.
    fn find(
        glyphs: &Glyphs<'_>,
        end: usize,
        decimals: usize,
        fixed_points: &[Lit],
    ) -> Option<Self> {
        if !glyphs.allows(end, decimals, &[]) {
            return Some(Self::TiedPoint);
        }
        let own: HashSet<&Bit> = glyphs.point(end, decimals).into_iter().flatten().collect();
        let mut others = fixed_points.iter().filter(|lit| !own.contains(&lit.bit));
        others.find(|lit| !glyphs.allows(end, decimals, &[lit.bit])).copied().map(Self::FixedPoint)
    }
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

    /// Checks that a number can have so many `decimals`, which the layout asks for at `span`.
    pub(crate) fn decimals(
        &self,
        room: &Room,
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
            Some(Obstacle::FixedPoint(lit)) => {
                let cause = format!("{} is always lit", self.describe(lit.bit));
                error.at(span, "").at(lit.span, cause).note(MISREAD)
            }
        })
    }

    /// Checks that a number in `room` can have a plus.
    pub(crate) fn plus(&self, room: &Room, span: Span) -> Result<(), Diagnostic> {
        let Some(glyphs) = self.glyphs().filter(|glyphs| glyphs.plus().is_none()) else {
            return Ok(());
        };
        let draws = |digit| glyphs.character(digit, '+').is_some_and(|bits| !bits.is_empty());
        let has_plus =
            self.has_plus.get_or_init(|| (0..self.field.digits.len()).map(draws).collect());
        if has_plus[room.digits.start..room.digits.end - 1].contains(&true) {
            return Ok(());
        }
        let title = format!("field {} cannot show a plus", quoted(&self.field.name));
        let error = Diagnostic::error(title).at(span, "");
        Err(if self.field.plus.is_empty() {
            error
                .note("it has no `plus`, and no digit before the number's last can draw `+`")
                .help("give the field the bits of its `plus`, or draw \"+\" under its `glyphs`")
        } else {
            error.note("its `plus` shares a bit with a stroke or a point")
        })
    }

    /// Checks that no two numerals of `radix` look the same on a digit of `room`.
    pub(crate) fn radix(&self, room: &Room, radix: u8, span: Span) -> Result<(), Diagnostic> {
        let Some(glyphs) = self.glyphs() else { return Ok(()) };
        let all = 0..self.field.digits.len();
        let alike =
            self.alike.get_or_init(|| all.map(|digit| first_alike(glyphs, digit)).collect());
        for digit in room.digits.clone() {
            if let Some((low, high)) = alike[digit].filter(|&(_, high)| high < radix.into()) {
                let name = quoted(&self.field.name);
                let title =
                    format!("{low:X} and {high:X} look the same on digit {digit} of {name}");
                return Err(Diagnostic::error(title)
                    .at(span, "this needs both as numerals")
                    .help("draw them apart under `glyphs`"));
            }
        }
        Ok(())
    }

    /// Checks the `mark` between groups of digits. `decimals` is where the layout asks for any.
    pub(crate) fn group(
        &self,
        mark: char,
        span: Span,
        decimals: Option<Span>,
    ) -> Result<(), Diagnostic> {
        let (name, text) = (quoted(&self.field.name), quoted(mark.to_string()));
        if !self.field.has_mark(mark) {
            return Err(Diagnostic::error(format!("field {name} has no mark {text}"))
                .at(span, "")
                .help("if the glass has it, give its bits under the field's `marks`"));
        }
        let Some(glyphs) = self.glyphs() else { return Ok(()) };
        let places = || self.field.places_of(mark);
        if places().all(|(after, _)| glyphs.mark(mark, after).is_none()) {
            return Err(Diagnostic::error(format!("field {name} cannot show its mark {text}"))
                .at(span, "it shares a bit with a stroke, a sign or another point"));
        }
        let is_point = |bit: &Bit| matches!(self.roles.get(bit), Some(Role::Point(_)));
        let passes_for_point = |(after, bits): (usize, &[Bit])| {
            bits.iter().all(is_point) && glyphs.mark(mark, after).is_some()
        };
        match decimals {
            Some(decimals) if places().any(passes_for_point) => {
                Err(Diagnostic::error(format!("{text} between groups would pass for the point"))
                    .at(span, "")
                    .at(decimals, "this gives the number a point")
                    .help("remove one of them"))
            }
            _ => Ok(()),
        }
    }

    /// Checks the icons of a readout.
    pub(crate) fn icons(&self, icons: &[Lit], report: &mut Report) {
        for icon in icons.chunk_by(|a, b| a.span == b.span) {
            if let Some(&lit) = icon.iter().find(|lit| self.roles.contains_key(&lit.bit)) {
                report.add_error(|| self.interferes("a readout's icon", lit));
            }
        }
    }

    fn has_point(&self, after: usize) -> bool {
        self.field.marks.contains_key(&('.', after))
    }

    fn no_point(&self, room: &Room, decimals: usize, span: Span) -> Diagnostic {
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
    }

    fn possible_decimals(&self, room: &Room) -> String {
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

/// The two numerals up to 15 that look the same on a digit, where the higher is least.
fn first_alike(glyphs: &Glyphs<'_>, digit: usize) -> Option<(u32, u32)> {
    let mut seen = BTreeMap::new();
    ('0'..='9').chain('A'..='F').zip(0..).find_map(|(character, numeral)| {
        let bits = glyphs.character(digit, character).filter(|bits| !bits.is_empty())?;
        Some((seen.insert(bits, numeral)?, numeral))
    })
}

const MISREAD: &str = "the glass would then show a wrong number";
const DISTORTED: &str = "missing or tied strokes would distort each of 0 to 9";
const REDRAW: &str = "check the wiring, or draw the numerals to suit under `glyphs`";
