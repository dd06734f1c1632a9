//! Only a write to a number's own digits switches the bits that make it.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::fmt;
use std::ops::Range;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report};

use super::{Accepted, Risk, how_to_accept};
use crate::Panel;
use crate::model::{Bit, Field, Form, Readout, replaced};
use crate::read::wiring::{Owner, Places};

pub(super) fn check(panel: &Panel, places: &Places, accepted: &mut Accepted, report: &mut Report) {
    let switches = switches(panel);
    let mut clashes: BTreeMap<(&str, Owner<'_>), Clash<'_>> = BTreeMap::new();
    for index in BTreeSet::from_iter(panel.readouts.iter().map(|readout| readout.field)) {
        let number = NumberField::new(panel, index);
        for (piece, bits) in number.pieces() {
            for &bit in bits {
                let all = switches.get(&bit).into_iter().flatten();
                for switch in all.filter(|switch| number.is_changed_by(switch, piece, bit)) {
                    let clash = Clash { victim: &number.home.name, piece, bit, switch };
                    clashes.entry((clash.victim, switch.owner)).or_insert(clash);
                }
            }
        }
    }

    for (&(victim, owner), clash) in &clashes {
        // Two fields that change each other's numbers have one warning.
        let mirror = match owner {
            Owner::Element(name) => clashes.get(&(name, Owner::Element(victim))),
            _ => None,
        };
        let is_accepted =
            accepted.covers(clash.risk()) | mirror.is_some_and(|it| accepted.covers(it.risk()));
        if !is_accepted && mirror.is_none_or(|mirror| victim <= mirror.victim) {
            report.add_warning(|| clash.warning(places));
        }
    }
}

/// A segment of a field, by the digits of the field that owns it.
#[derive(Clone, Copy, PartialEq)]
enum Piece {
    Stroke(usize),
    Mark(char, usize),
    Minus,
    Plus,
}

impl Piece {
    fn all(field: &Field) -> impl Iterator<Item = (Self, &[Bit])> {
        let strokes = field.digits.iter().enumerate().flat_map(|(index, digit)| {
            let bits = digit.strokes.iter().map(|(_, bit)| std::slice::from_ref(bit));
            bits.map(move |bit| (Self::Stroke(index), bit))
        });
        let marks = field.marks.iter().map(|(&(mark, at), bits)| (Self::Mark(mark, at), &bits[..]));
        let signs = [(Self::Minus, &field.minus[..]), (Self::Plus, &field.plus[..])];
        signs.into_iter().chain(marks).chain(strokes)
    }

    /// The digit with which it is written.
    fn digit(self) -> usize {
        if let Self::Stroke(digit) | Self::Mark(_, digit) = self { digit } else { 0 }
    }

    fn is_sign(self) -> bool {
        matches!(self, Self::Minus | Self::Plus)
    }

    /// Whether it is a mark other than the point.
    fn is_symbol(self) -> bool {
        matches!(self, Self::Mark(mark, _) if mark != '.')
    }
}

impl fmt::Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Stroke(digit) => write!(f, "a stroke of digit {digit}"),
            Self::Mark('.', at) => write!(f, "the point after digit {at}"),
            Self::Mark(mark, at) => write!(f, "the {} after digit {at}", quoted(mark.to_string())),
            Self::Minus => f.write_str("the minus"),
            Self::Plus => f.write_str("the plus"),
        }
    }
}

/// Something that turns a bit on or off.
struct Switch<'a> {
    /// What a message calls its kind.
    noun: &'static str,
    owner: Owner<'a>,
    cause: Cause<'a>,
}

#[derive(Clone, Copy)]
enum Cause<'a> {
    /// A write to a piece of the field with this index.
    Field(usize, Piece),
    /// A readout or a word on the field with this index, through its icons.
    IconOf(usize),
    /// The icon with these bits.
    Icon(&'a [Bit]),
    AlwaysOn,
    /// A bar, a choice or a matrix.
    Indicator,
}

/// What switches each bit. For a bit that is always on, that is nothing else.
fn switches(panel: &Panel) -> HashMap<Bit, Vec<Switch<'_>>> {
    let mut switches: HashMap<Bit, Vec<Switch<'_>>> = HashMap::new();
    let mut add = |noun, owner, cause, bits: &[Bit]| {
        for &bit in bits {
            switches.entry(bit).or_default().push(Switch { noun, owner, cause });
        }
    };
    for (index, field) in panel.fields.iter().enumerate().filter(|(_, it)| it.of.is_none()) {
        for (piece, bits) in Piece::all(field) {
            add("field", Owner::Element(&field.name), Cause::Field(index, piece), bits);
        }
    }
    for readout in &panel.readouts {
        let icons = replaced::icons_of(readout).concat();
        add("readout", Owner::Element(&readout.name), Cause::IconOf(readout.field), &icons);
    }
    for words in &panel.words {
        add("words", Owner::Element(&words.name), Cause::IconOf(words.field), &words.icons);
    }
    for icon in &panel.icons {
        add("icon", Owner::Icon(&icon.name), Cause::Icon(&icon.bits), &icon.bits);
    }
    for bar in &panel.bars {
        let bits = [&bar.steps.concat()[..], &bar.outline].concat();
        add("bar", Owner::Element(&bar.name), Cause::Indicator, &bits);
    }
    for choice in &panel.choices {
        for (_, bits) in &choice.options {
            add("choice", Owner::Element(&choice.name), Cause::Indicator, bits);
        }
    }
    for matrix in &panel.matrices {
        add("matrix", Owner::Element(&matrix.name), Cause::Indicator, &matrix.dots);
    }
    for &bit in &panel.always_on {
        let switch = Switch { noun: "setting", owner: Owner::AlwaysOn, cause: Cause::AlwaysOn };
        switches.insert(bit, vec![switch]);
    }
    switches
}

/// A field that has readouts. Its digits and marks are counted as in its `home`.
struct NumberField<'a> {
    panel: &'a Panel,
    index: usize,
    home: &'a Field,
    digits: Range<usize>,
    has_signs: bool,
    /// Whether a view of the same field has none of these digits.
    has_view_beside: bool,
    /// The marks that lie within a number, each with whether every such number has it as its own.
    inner_marks: HashMap<(char, usize), bool>,
    /// The bits that a readout lights beside its number, but within a mark that is not its own.
    intruders: HashSet<Bit>,
}

impl<'a> NumberField<'a> {
    fn new(panel: &'a Panel, index: usize) -> Self {
        let (field, (home, digits)) = (&panel.fields[index], replaced::home(panel, index));
        let is_beside = |(at, other): (usize, &Field)| {
            replaced::home(panel, at).0 == home && !field.shares_a_digit(index, other, at)
        };
        let mut number = Self {
            panel,
            index,
            home: &panel.fields[home],
            has_signs: digits.start == 0 || !replaced::parent_signs(panel, index).is_empty(),
            has_view_beside: panel.fields.iter().enumerate().any(is_beside),
            digits,
            inner_marks: HashMap::new(),
            intruders: HashSet::new(),
        };
        for readout in panel.readouts.iter().filter(|readout| readout.field == index) {
            number.add_inner_marks(readout);
        }
        number
    }

    fn add_inner_marks(&mut self, readout: &Readout) {
        let field = &self.panel.fields[self.index];
        let is_turned = field.of.as_ref().is_some_and(|of| of.turned);
        // For each format: its digits, the bits of its own marks, and what else it lights.
        let formats: Vec<(Range<usize>, &[Bit], Vec<Bit>)> = match &readout.form {
            Form::Pattern(it) => {
                let digits = it.groups[0].digits.start..it.groups[it.groups.len() - 1].digits.end;
                vec![(digits, &it.text, it.icons.clone())]
            }
            Form::Number(ranges) => Vec::from_iter(ranges.iter().map(|it| {
                (
                    it.digits.clone(),
                    &[][..],
                    [&it.icons[..], &it.prefix.bits, &it.suffix.bits].concat(),
                )
            })),
        };
        for (digits, own, beside) in formats {
            let is_inner = |after: usize| digits.contains(&after) && after + 1 < digits.end;
            for (&(mark, after), bits) in field.marks.iter().filter(|(at, _)| is_inner(at.1)) {
                let is_own = readout.notation.group == Some(mark) || is_within(bits, own);
                let after =
                    if is_turned { self.digits.end - 2 - after } else { self.digits.start + after };
                *self.inner_marks.entry((mark, after)).or_insert(true) &= is_own;
                self.intruders.extend(bits.iter().filter(|bit| !is_own && beside.contains(bit)));
            }
        }
    }

    /// The pieces that make its numbers, or would change them if they were lit.
    fn pieces(&self) -> impl Iterator<Item = (Piece, &'a [Bit])> {
        Piece::all(self.home).filter(|&(piece, _)| match piece {
            Piece::Minus | Piece::Plus => self.has_signs,
            Piece::Mark(mark, after) if mark != '.' => {
                self.inner_marks.contains_key(&(mark, after))
            }
            _ => self.digits.contains(&piece.digit()),
        })
    }

    /// Whether a switch of a `bit` of `piece` can change a standing number.
    fn is_changed_by(&self, switch: &Switch<'_>, piece: Piece, bit: Bit) -> bool {
        let home = |index: usize| &self.panel.fields[replaced::home(self.panel, index).0];
        match switch.cause {
            Cause::Field(index, _) | Cause::IconOf(index) if home(index).name != self.home.name => {
                true
            }
            Cause::Field(_, other) if other == piece || other.is_sign() && piece.is_sign() => false,
            Cause::Field(_, other) if !self.digits.contains(&other.digit()) => true,
            // The renderer keeps strokes, points and signs apart, but lights any of them whatever
            // other mark is on its bit. A colon's lower dot is rightly the point.
            Cause::Field(_, other) => {
                let is_point_there = other == Piece::Mark('.', piece.digit());
                piece.is_symbol()
                    && (!other.is_symbol() && !is_point_there || self.intruders.contains(&bit))
            }
            Cause::IconOf(index) if index == self.index => self.intruders.contains(&bit),
            Cause::IconOf(_) => self.has_view_beside,
            Cause::Icon(icon) => !self.is_own_sign_or_mark(icon),
            // The reader refuses one that lights a stroke, a sign or a point that a number lacks.
            Cause::AlwaysOn => piece.is_symbol() && !self.is_own_sign_or_mark(&[bit]),
            Cause::Indicator => true,
        }
    }

    /// Whether some bits are nothing but a sign, a point, or a mark that the readouts light themselves.
    fn is_own_sign_or_mark(&self, bits: &[Bit]) -> bool {
        let is_own = |&(mark, after): &(char, usize)| {
            mark == '.' || self.inner_marks.get(&(mark, after)) == Some(&true)
        };
        let marks = self.home.marks.iter().filter(|(place, _)| is_own(place)).map(|(_, it)| it);
        marks.chain([&self.home.minus, &self.home.plus]).any(|whole| is_within(bits, whole))
    }
}

fn is_within(inner: &[Bit], outer: &[Bit]) -> bool {
    inner.len() <= outer.len() && inner.iter().all(|bit| outer.contains(bit))
}

/// A bit of a number that something else switches.
struct Clash<'a> {
    /// The field that has the bit.
    victim: &'a str,
    piece: Piece,
    bit: Bit,
    switch: &'a Switch<'a>,
}

impl Clash<'_> {
    fn risk(&self) -> Risk<'_> {
        match self.switch.owner {
            Owner::Element(name) | Owner::Icon(name) => (self.victim, name),
            Owner::AlwaysOn => (self.victim, "always_on"),
        }
    }

    fn warning(&self, places: &Places) -> Diagnostic {
        let Self { piece, bit: bit @ Bit { seg, com }, switch, .. } = *self;
        let (victim, cause) = (quoted(self.victim), quoted(self.risk().1));
        let here = places.of(switch.owner, bit).last().unwrap_or_default();
        let there = places.of(Owner::Element(self.victim), bit).next().unwrap_or_default();
        let what = match switch.cause {
            Cause::Field(_, other) => format!("[{seg}, {com}] is {other} of {cause}"),
            _ => format!("this lights [{seg}, {com}]"),
        };
        Diagnostic::warning(format!(
            "{} {cause} can change a number on field {victim}",
            switch.noun
        ))
        .at(here, what)
        .at(there, format!("it is also {piece} of {victim}"))
        .note("the glass can then show a wrong number, unless the program sets the readout again")
        .help(how_to_accept(self.risk()))
    }
}
