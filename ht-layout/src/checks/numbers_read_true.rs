//! A readout's field can show its numbers, and nothing lit beside them changes what they read.

use std::collections::{BTreeMap, HashSet};

use crate::Glyphs;
use crate::diagnostics::wording::{counted, listed, quoted};
use crate::diagnostics::{Diagnostic, Report, Span};
use crate::model::{Bit, Field};
use crate::resolve::Lit;

/// What a bit is to a number.
#[derive(Clone, Copy, Debug)]
enum Role {
    Point(usize),
    Stroke(usize),
    Minus,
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
    /// By the number of decimals.
    obstacles: [Option<Obstacle>; 10],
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
        let points = field.marks.range(('.', 0)..=('.', usize::MAX));
        let points = points
            .flat_map(|(&(_, after), bits)| bits.iter().map(move |&bit| (bit, Role::Point(after))));
        let strokes = field.digits.iter().enumerate().flat_map(|(index, digit)| {
            digit.strokes.iter().map(move |&(_, bit)| (bit, Role::Stroke(index)))
        });
        let minus = field.minus.iter().map(|&bit| (bit, Role::Minus));
        let roles: BTreeMap<Bit, Role> = points.chain(strokes).chain(minus).collect();
        let sound =
            !roles.keys().chain(field.marks.values().flatten()).any(|b| suspect.contains(b));

        let fixed = roles.keys().filter(|bit| !suspect.contains(bit));
        let fixed = fixed.filter_map(|&bit| Some(Lit { bit, span: *always_on.get(&bit)? }));
        let (fixed_points, fixed_others): (Vec<Lit>, Vec<Lit>) =
            fixed.partition(|lit| matches!(roles[&lit.bit], Role::Point(_)));
        let glyphs = sound.then(|| Glyphs::new(field));
        let obstacles = std::array::from_fn(|decimals| {
            Obstacle::find(glyphs.as_ref()?, field.digits.len(), decimals, &fixed_points)
        });
        let check = Self { field, glyphs, roles, obstacles };
        if let Some(&lit) = fixed_others.first() {
            report.add(check.interferes("`always_on`", lit).at(span, "this shows numbers there"));
        }
        if !(0..field.digits.len()).any(|digit| check.numerals(digit, span).is_ok()) {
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
        let draws = |glyphs: &Glyphs| ('0'..='9').any(|n| glyphs.character(digit, n).is_some());
        if self.glyphs().is_none_or(draws) {
            return Ok(());
        }
        let title =
            format!("digit {digit} of {} cannot show any numeral", quoted(&self.field.name));
        Err(Diagnostic::error(title)
            .at(span, "a number ends on that digit")
            .note(DISTORTED)
            .help(REDRAW))
    }

    /// Checks that a number can have so many `decimals`, which the layout asks for at `span`.
    pub(crate) fn decimals(&self, decimals: usize, span: Span, report: &mut Report) {
        let (digits, name) = (self.field.digits.len(), quoted(&self.field.name));
        let asked = counted(decimals, "decimal");
        let after = digits.checked_sub(decimals + 1);
        if decimals > 0 && !after.is_some_and(|after| self.field.marks.contains_key(&('.', after)))
        {
            let label = match after {
                Some(after) => format!("this needs a point after digit {after}"),
                None => format!("this needs {} digits, and the field has {digits}", decimals + 1),
            };
            let error = Diagnostic::error(format!("field {name} has no point for {asked}"));
            return report.add(error.at(span, label).help(self.possible_decimals()));
        }

        let error = || Diagnostic::error(format!("field {name} cannot show a number with {asked}"));
        match self.obstacles[decimals] {
            None => {}
            Some(Obstacle::TiedPoint) => {
                let cause = "its point shares a bit with a stroke, the minus or another point";
                report.add(error().at(span, cause));
            }
            Some(Obstacle::FixedPoint(lit)) => {
                let cause = format!("{} is always lit", self.describe(lit.bit));
                report.add(error().at(span, "").at(lit.span, cause).note(MISREAD));
            }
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

    fn possible_decimals(&self) -> String {
        let digits = self.field.digits.len();
        let has_point =
            |decimals: &usize| self.field.marks.contains_key(&('.', digits - 1 - decimals));
        match (1..digits.min(10)).filter(has_point).collect::<Vec<_>>() {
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
        }
    }
}

const MISREAD: &str = "the glass would then show a wrong number";
const DISTORTED: &str = "missing or tied strokes would distort each of 0 to 9";
const REDRAW: &str = "check the wiring, or draw the numerals to suit under `glyphs`";
