//! The address pointer of the Holtek chips whose RAM is made of bytes.

use crate::chip::device::Device;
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
        device: &mut Device,
        byte: u8,
        len: usize,
    ) -> Result<(), Violation> {
        device.ram.write(self.step(len)?, 0xFF, byte);
        Ok(())
    }

    pub(in crate::chip) fn read(&mut self, device: &mut Device, len: usize) -> u8 {
        device.judge(self.step(len)).map_or(0xFF, |index| device.ram.bytes[index])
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
