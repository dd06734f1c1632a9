//! I²C from the levels of its two lines.

use super::Place;
use super::transfer::{Address, Assembler, Item, Remarks, Transfer, Word};

#[derive(Debug, Default)]
pub(crate) struct I2cDecoder {
    assembler: Assembler,
    /// SCL and SDA in the last sample.
    levels: Option<(bool, bool)>,
    /// The bits of a byte so far, and their number.
    shift: u8,
    count: u8,
    has_seen_start: bool,
    /// The clocks before the first START.
    missed_clocks: usize,
}

impl I2cDecoder {
    /// Returns the transfer that this sample ends. If both lines change in it, SDA is taken to
    /// change while SCL is low.
    pub(crate) fn sample(&mut self, place: Place, scl: bool, sda: bool) -> Option<Transfer> {
        match (self.levels.replace((scl, sda))?, scl, sda) {
            ((true, true), true, false) => {
                (self.count, self.has_seen_start) = (0, true);
                self.assembler.push(place, Item::Begin(0))
            }
            ((true, false), true, true) => self.assembler.push(place, Item::End),
            ((false, _), true, bit) => {
                self.missed_clocks += usize::from(!self.has_seen_start);
                self.clock(place, bit);
                None
            }
            _ => None,
        }
    }

    pub(crate) fn remarks(&self) -> Remarks {
        Remarks {
            // One edge is no more than a pin that is being set up.
            begins_in_transfer: self.missed_clocks > 1,
            ends_in_transfer: self.assembler.open.as_ref().is_some_and(|it| it.address.is_some()),
            ..Remarks::default()
        }
    }

    fn clock(&mut self, place: Place, bit: bool) {
        let Some(open) = &self.assembler.open else { return };
        if self.count < 8 {
            (self.shift, self.count) = (self.shift << 1 | u8::from(bit), self.count + 1);
            return;
        }
        let item = match open.address {
            None => Item::Address(Address { value: self.shift >> 1, is_read: self.shift & 1 != 0 }),
            Some(_) => Item::Word(Word::byte(self.shift)),
        };
        self.assembler.push(place, item);
        if bit {
            self.assembler.push(place, Item::Nak);
        }
        self.count = 0;
    }
}
