//! The address pointer of the Holtek chips whose RAM is made of bytes.

use crate::chip::state::State;
use crate::chip::violation::Violation;

/// It outlives a transfer. Each method takes the size of RAM, which may change with the duty.
#[derive(Debug)]
pub(in crate::chip) struct Pointer {
    index: usize,
    wraps: bool,
}

impl Pointer {
    pub(in crate::chip) const WRAPPING: Self = Self { index: 0, wraps: true };
    pub(in crate::chip) const NOT_WRAPPING: Self = Self { index: 0, wraps: false };

    pub(in crate::chip) fn set(&mut self, address: u8, len: usize) -> Result<(), Violation> {
        if usize::from(address) >= len {
            return Err(Violation::AddressOutOfRange(address));
        }
        self.index = address.into();
        Ok(())
    }

    pub(in crate::chip) fn write(
        &mut self,
        state: &mut State,
        byte: u8,
        len: usize,
    ) -> Result<(), Violation> {
        state.ram.write(self.step(len)?, 0xFF, byte);
        Ok(())
    }

    pub(in crate::chip) fn read(&mut self, state: &mut State, len: usize) -> u8 {
        state.ok_or_report(self.step(len)).map_or(0xFF, |index| state.ram.bytes[index])
    }

    /// Returns the pointer and moves it on.
    fn step(&mut self, len: usize) -> Result<usize, Violation> {
        let index = self.index;
        if index >= len {
            return Err(Violation::PastEndOfRam);
        }
        self.index = if self.wraps { (index + 1) % len } else { index + 1 };
        Ok(index)
    }
}
