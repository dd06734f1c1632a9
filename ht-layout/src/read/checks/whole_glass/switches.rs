//! What can turn each bit on or off.

use std::collections::HashMap;
use std::fmt;

use ht_diagnostics::wording::quoted;

use crate::Panel;
use crate::model::{Bit, Field, replaced};
use crate::read::wiring::Owner;

/// A segment of a field, by the digits of the field that owns it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Piece {
    Stroke(usize),
    Mark(char, usize),
    Minus,
    Plus,
}

impl Piece {
    pub(super) fn all(field: &Field) -> impl Iterator<Item = (Self, &[Bit])> {
        let strokes = field.digits.iter().enumerate().flat_map(|(index, digit)| {
            let bits = digit.strokes.iter().map(|(_, bit)| std::slice::from_ref(bit));
            bits.map(move |bit| (Self::Stroke(index), bit))
        });
        let marks = field.marks.iter().map(|(&(mark, at), bits)| (Self::Mark(mark, at), &bits[..]));
        let signs = [(Self::Minus, &field.minus[..]), (Self::Plus, &field.plus[..])];
        signs.into_iter().chain(marks).chain(strokes)
    }

    /// The digit with which it is written.
    pub(super) fn digit(self) -> usize {
        if let Self::Stroke(digit) | Self::Mark(_, digit) = self { digit } else { 0 }
    }

    pub(super) fn is_sign(self) -> bool {
        matches!(self, Self::Minus | Self::Plus)
    }

    /// Whether it is a mark other than the point.
    pub(super) fn is_symbol(self) -> bool {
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
pub(super) struct Switch<'a> {
    /// What a message calls its kind.
    pub(super) noun: &'static str,
    pub(super) owner: Owner<'a>,
    pub(super) cause: Cause<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Cause<'a> {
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
pub(super) fn switches(panel: &Panel) -> HashMap<Bit, Vec<Switch<'_>>> {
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
