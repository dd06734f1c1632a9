//! Only a write to a number's own digits switches the bits that make it.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::ops::Range;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report};

use super::switches::{Cause, Piece, Switch, switches};
use super::{Accepted, Risk, how_to_accept};
use crate::Panel;
use crate::model::{Bit, Field, Form, Pattern, replaced};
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
    /// The bits that a readout lights beside its number, but within a sign or a mark that is not its own.
    intruders: HashSet<Bit>,
    /// The bits of the marks that the readouts light themselves.
    own_marks: HashSet<Bit>,
}

impl<'a> NumberField<'a> {
    fn new(panel: &'a Panel, index: usize) -> Self {
        let (field, (home, digits)) = (&panel.fields[index], panel.fields[index].home(index));
        let is_beside = |(at, other): (usize, &Field)| {
            other.home(at).0 == home && !field.shares_a_digit(index, other, at)
        };
        let mut number = Self {
            panel,
            index,
            home: &panel.fields[home],
            has_signs: replaced::follows_signs(panel, index),
            has_view_beside: panel.fields.iter().enumerate().any(is_beside),
            digits,
            inner_marks: HashMap::new(),
            intruders: HashSet::new(),
            own_marks: HashSet::new(),
        };
        for readout in panel.readouts.iter().filter(|readout| readout.field == index) {
            match &readout.form {
                Form::Pattern(Pattern { groups, marks, icons, .. }) => {
                    let digits = groups[0].digits.start..groups[groups.len() - 1].digits.end;
                    number.add_format(digits, marks, &[icons]);
                }
                Form::Number(ranges) => {
                    let is_group = |place: &(char, usize)| readout.notation.group == Some(place.0);
                    let marks = Vec::from_iter(field.marks.keys().copied().filter(is_group));
                    for it in ranges {
                        let beside = [&it.icons[..], &it.prefix.bits, &it.suffix.bits];
                        number.add_format(it.digits.clone(), &marks, &beside);
                    }
                }
            }
        }
        number
    }

    /// Adds one format of a readout: the `digits` of its number, the marks that it lights there, and
    /// all that it lights beside the number.
    fn add_format(&mut self, digits: Range<usize>, own: &[(char, usize)], beside: &[&[Bit]]) {
        let field = &self.panel.fields[self.index];
        let own_bits = |place: &(char, usize)| field.marks[place].iter();
        let lit: HashSet<&Bit> =
            beside.iter().copied().flatten().chain(own.iter().flat_map(own_bits)).collect();

        self.own_marks.extend(own.iter().flat_map(own_bits));
        let signs = self.home.minus.iter().chain(&self.home.plus);
        self.intruders.extend(signs.filter(|bit| lit.contains(bit)));
        let is_inner = |after: usize| digits.contains(&after) && after + 1 < digits.end;
        for (&(mark, after), bits) in field.marks.iter().filter(|(place, _)| is_inner(place.1)) {
            let own_here = own.iter().filter(|place| place.1 == after).flat_map(own_bits);
            let own_here = Vec::from_iter(own_here.copied());
            self.intruders
                .extend(bits.iter().filter(|it| lit.contains(it) && !own_here.contains(it)));
            *self.inner_marks.entry((mark, field.at_home(after))).or_insert(true) &=
                is_within(bits, &own_here);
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
        let home = |index: usize| &self.panel.fields[self.panel.fields[index].home(index).0];
        match switch.cause {
            Cause::Field(index, _) | Cause::IconOf(index) if home(index).name != self.home.name => {
                true
            }
            Cause::Field(_, other) if other == piece || other.is_sign() && piece.is_sign() => false,
            Cause::Field(_, other) if !self.digits.contains(&other.digit()) => true,
            // A view without the signs does not know what is on their bits.
            Cause::Field(..) if piece.is_sign() => {
                let field = &self.panel.fields[self.index];
                field.minus.is_empty() && field.plus.is_empty()
            }
            // The renderer keeps strokes, points and signs apart.
            Cause::Field(..) if !piece.is_symbol() => false,
            // A colon's lower dot is rightly the point.
            Cause::Field(_, Piece::Mark(_, after)) if after == piece.digit() => false,
            // A readout may light a mark elsewhere, and the program may blink it.
            Cause::Field(_, Piece::Mark(mark, after)) if mark != '.' => {
                let is_own =
                    self.home.marks[&(mark, after)].iter().all(|it| self.own_marks.contains(it));
                self.intruders.contains(&bit) || self.own_marks.contains(&bit) && !is_own
            }
            Cause::Field(..) => true,
            Cause::IconOf(index) if index == self.index => self.intruders.contains(&bit),
            Cause::IconOf(_) => self.has_view_beside,
            Cause::Icon(icon) => !self.is_own_sign_or_mark(icon),
            // The reader refuses one that lights a stroke, or a point that a number lacks.
            Cause::AlwaysOn => {
                piece.is_sign() || piece.is_symbol() && !self.is_own_sign_or_mark(&[bit])
            }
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
