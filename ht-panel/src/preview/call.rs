//! Calls of a frame's methods, carried out on the tables that `panel!` would compile.

use ht_layout::Panel;
use ht_layout::tables::{Arena, Tables};
use ht_render::__private::Guarding;
use ht_render::{BarMut, Decimal, Fit};

use super::number::Argument;

/// The first index is into the panel's list of that kind of element.
#[derive(Clone, Debug)]
pub(crate) enum Call {
    Number(usize, Argument),
    Pattern(usize, Vec<i64>),
    Text(usize, String),
    Word(usize, usize),
    Steps(usize, i64),
    Fraction(usize, u32, u32),
    Choice(usize, Option<usize>),
    Icon(usize, bool),
    Bit(u16, u16, bool),
    Fill,
}

pub(crate) struct Renderer<'a>(Tables<'a>);

impl<'a> Renderer<'a> {
    pub(crate) fn new(panel: &'a Panel, arena: &'a Arena) -> Self {
        Self(Tables::new(panel, arena))
    }

    /// The RAM image after the calls, and what became of each.
    pub(crate) fn render<'c>(
        &self,
        calls: impl IntoIterator<Item = &'c Call>,
    ) -> (Vec<u8>, Vec<Fit>) {
        let mut ram = self.0.blank.clone();
        let fits = calls.into_iter().map(|call| self.apply(call, &mut ram)).collect();
        (ram, fits)
    }

    /// Whether `ram` has all that the call would put there.
    pub(crate) fn shows(&self, call: &Call, ram: &[u8]) -> bool {
        let mut again = ram.to_vec();
        self.apply(call, &mut again);
        again == ram
    }

    fn apply(&self, call: &Call, ram: &mut [u8]) -> Fit {
        let tables = &self.0;
        match *call {
            Call::Number(index, number) => {
                return self.number(index, number, ram).expect("this readout has no pattern");
            }
            Call::Pattern(index, ref values) => {
                return tables.set_pattern(ram, index, values).expect("each group has a value");
            }
            Call::Text(index, ref text) => {
                return tables.set_text(ram, index, text, Guarding::Numerals);
            }
            Call::Steps(index, count) => return BarMut::new(ram, &tables.bars[index]).set(count),
            Call::Fraction(index, part, whole) => {
                return BarMut::new(ram, &tables.bars[index]).set_fraction(part, whole);
            }
            Call::Bit(seg, com, on) => return tables.grid.set(ram, seg, com, on),
            Call::Word(index, word) => tables.set_word(ram, index, word),
            Call::Choice(index, option) => tables.choices[index].choose(ram, option),
            Call::Icon(index, on) => tables.icons[index].switch(ram, on),
            Call::Fill => ram.copy_from_slice(&tables.full),
        }
        Fit::Shown
    }

    fn number(&self, index: usize, number: Argument, ram: &mut [u8]) -> Option<Fit> {
        let tables = &self.0;
        match number {
            Argument::Missing => tables.set_number(ram, index, None::<u8>),
            Argument::Integer(negative @ ..0) => tables.set_number(ram, index, negative as i64),
            Argument::Integer(positive) => tables.set_number(ram, index, positive as u64),
            Argument::Decimal(units, decimals) => {
                tables.set_number(ram, index, Decimal::new(units, decimals))
            }
            Argument::Single(value) => tables.set_number(ram, index, value),
            Argument::Double(value) => tables.set_number(ram, index, value),
        }
    }
}
