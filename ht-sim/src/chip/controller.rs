//! What a chip's file has to say: one trait for every chip, and one for each kind of bus.

use std::fmt::Debug;
use std::ops::{Deref, DerefMut};

use super::device::Device;
use super::ram::{Cell, Segment};
use super::settings::Settings;
use super::violation::Violation;
use super::wiring::{Framing, Line, Wiring};

/// A chip apart from its bus. The methods with a default are for what only some chips have.
pub(super) trait Controller: Debug + Send {
    /// What a layout calls it.
    fn name(&self) -> &'static str;

    /// How long after power-on it takes no traffic, in nanoseconds.
    fn start_up_ns(&self) -> u64;

    /// The state after power-on. What the sheet leaves undefined comes from `rng`.
    fn power_on(&mut self, rng: &mut fastrand::Rng) -> Settings;

    /// The RAM map under these settings.
    fn cells(&self, settings: &Settings) -> Vec<Cell>;

    /// The RAM as [`VirtualChip::ram`](crate::VirtualChip::ram) gives it.
    fn image(&self, device: &Device) -> Vec<u8>;

    /// The crossings that are driven while the chip is on.
    fn segments(&self, device: &Device) -> Vec<Segment> {
        device.ram.segments(self.cells(&device.settings))
    }

    /// Whether anything reaches the glass.
    fn drives_glass(&self, settings: &Settings) -> bool {
        settings.is_on()
    }

    /// Says what is wrong if the model's fields describe no real chip.
    fn check(&self) -> Result<(), String> {
        Ok(())
    }

    /// The chip that would follow this one on the same bus.
    fn next_in_chain(&self) -> Option<Chip> {
        None
    }

    fn advance(&mut self, _: &mut Device, _ns: u64) {}

    fn irq_is_low(&self, _: &Device) -> bool {
        false
    }

    /// The number of scan lines, and of K lines.
    fn key_lines(&self) -> (u8, u8) {
        (0, 0)
    }

    /// A key went down.
    fn scan_keys(&mut self, _: &Device) {}
}

/// A chip on I²C. A message is the bytes between the address and the next START or STOP.
pub(super) trait I2cChip: Controller {
    fn address(&self) -> u8;

    /// Takes the last byte of the message so far, and returns whether it is acknowledged.
    ///
    /// After a violation the rest of the message is acknowledged, and does not come here.
    fn write(&mut self, device: &mut Device, message: &[u8]) -> Result<bool, Violation>;

    fn end_write(&mut self, _: &mut Device, _message: &[u8]) {}

    fn can_be_read(&self) -> bool;

    /// A chip that cannot be read leaves SDA high.
    fn read(&mut self, _: &mut Device) -> u8 {
        0xFF
    }

    fn end_read(&mut self, _: &mut Device) {}

    /// A fault has cut the message short.
    fn cut(&mut self) {}
}

/// A chip that is driven edge by edge.
pub(super) trait SerialChip: Controller {
    fn wiring(&self) -> Wiring;

    /// Takes the bit on the data line as the write clock rises.
    fn latch(&mut self, device: &mut Device, bit: bool);

    /// Returns what the chip does with the data line from this edge on.
    fn clock_fell(&mut self, device: &mut Device, clock: Line) -> Output;

    /// Deals with whatever is unfinished as the transfer ends, and gets ready for the next.
    fn finish(&mut self, device: &mut Device);

    /// The bit that the next chip of a chain latches.
    fn data_out(&self) -> bool {
        false
    }
}

/// What a serial chip does with the data line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Output {
    Released,
    Bit(bool),
    Acknowledge,
}

/// A microcontroller's own driver, whose RAM reaches the glass on request.
pub(super) trait LcdChip: Controller {
    fn write(&mut self, device: &mut Device, index: usize, byte: u8) -> Result<(), Violation>;

    fn request_update(&mut self);

    /// The nanoseconds for which the LCD has yet to run, while an update is pending.
    fn update_due_in(&self) -> Option<u64>;
}

/// Any chip.
#[derive(Debug)]
pub(super) enum Chip {
    I2c(Box<dyn I2cChip>),
    Serial(Box<dyn SerialChip>),
    Lcd(Box<dyn LcdChip>),
}

impl Chip {
    /// Tells a test that asked for the wrong bus which one to take.
    pub(super) fn advice(&self) -> &'static str {
        match self {
            Self::I2c(_) => "is an I²C chip: use `i2c`",
            Self::Serial(chip) if matches!(chip.wiring().framing, Framing::StartStop { .. }) => {
                "has no I²C interface and no chip select: use `pins`"
            }
            Self::Serial(_) => "has no I²C interface: use `spi` or `pins`",
            Self::Lcd(_) => "has no bus: use `lcd`",
        }
    }
}

impl Deref for Chip {
    type Target = dyn Controller;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::I2c(chip) => &**chip,
            Self::Serial(chip) => &**chip,
            Self::Lcd(chip) => &**chip,
        }
    }
}

impl DerefMut for Chip {
    fn deref_mut(&mut self) -> &mut Self::Target {
        match self {
            Self::I2c(chip) => &mut **chip,
            Self::Serial(chip) => &mut **chip,
            Self::Lcd(chip) => &mut **chip,
        }
    }
}
