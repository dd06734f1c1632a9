//! What a file in `models` implements: one trait for every chip, and one for each kind of bus.

use std::fmt::Debug;

use super::matrix::Matrix;
use super::ram::{Crossing, RamBit};
use super::serial::{Line, SerialSpec};
use super::settings::Settings;
use super::state::State;
use super::violation::Violation;

/// How a chip behaves, apart from its bus. Override a default where the chip differs.
pub(super) trait Logic: Debug + Send {
    /// The bits of RAM that are in use under these settings.
    fn ram_map(&self, settings: &Settings) -> Vec<RamBit>;

    /// The RAM as [`VirtualChip::ram`](crate::VirtualChip::ram) returns it.
    fn image(&self, state: &State) -> Vec<u8> {
        state.ram.image(&self.ram_map(&state.settings), 0)
    }

    /// The same with the bits that were sent for SEGs that the chip lacks, where it has whole bytes.
    #[cfg(feature = "replay")]
    fn image_as_sent(&self, state: &State) -> Vec<u8> {
        self.image(state)
    }

    /// Brings any registers of its own into line with settings that no command made.
    #[cfg(feature = "replay")]
    fn adopt(&mut self, _: &Settings) {}

    /// The SEG whose pin has another use under these settings.
    fn lost_seg(&self, _: &Settings) -> Option<u16> {
        None
    }

    /// The crossings that are driven while the chip is on.
    fn crossings(&self, state: &State) -> Vec<Crossing> {
        let (mut map, lost) = (self.ram_map(&state.settings), self.lost_seg(&state.settings));
        map.retain(|bit| Some(bit.seg) != lost);
        state.ram.crossings(map)
    }

    /// Whether anything reaches the glass.
    fn drives_glass(&self, settings: &Settings) -> bool {
        settings.is_on()
    }

    /// Randomises the registers that power-on leaves undefined.
    fn scramble(&mut self, _: &mut Settings, _: &mut fastrand::Rng) {}

    fn advance(&mut self, _: &mut State, _ns: u64) {}

    fn irq_is_low(&self, _: &State) -> bool {
        false
    }

    /// Whether it has a key between this scan line and this K line.
    fn has_key(&self, _ks: u8, _k: u8) -> bool {
        false
    }

    /// A key went down.
    fn scan_keys(&mut self, _: &mut State) {}

    /// The glass, if it is the host that scans it.
    fn matrix(&self) -> Option<&Matrix> {
        None
    }
}

impl Logic for Matrix {
    fn ram_map(&self, _: &Settings) -> Vec<RamBit> {
        Vec::new()
    }

    fn crossings(&self, _: &State) -> Vec<Crossing> {
        self.look()
    }

    fn advance(&mut self, state: &mut State, ns: u64) {
        state.ok_or_report(self.hold(ns));
    }

    fn matrix(&self) -> Option<&Matrix> {
        Some(self)
    }
}

/// A chip on I²C. A message is the bytes between the address and the next START or STOP.
pub(super) trait I2cLogic: Logic {
    /// Takes the byte after a START, and returns whether it is acknowledged.
    fn start(&mut self, address: u8, reading: bool) -> Result<bool, Violation>;

    /// Takes the last byte of the message so far, and returns whether it is acknowledged.
    ///
    /// After a violation the rest of the message is acknowledged, and does not come here.
    fn write(&mut self, state: &mut State, message: &[u8]) -> Result<bool, Violation>;

    fn end_write(&mut self, _: &mut State, _message: &[u8]) {}

    /// A chip that cannot be read leaves SDA high.
    fn read(&mut self, _: &mut State) -> u8 {
        0xFF
    }

    fn end_read(&mut self, _: &mut State) {}

    /// A fault has cut the message short.
    fn cut(&mut self) {}
}

/// [`I2cLogic::start`] for a chip that is not known to answer reads.
pub(super) fn write_only(is_addressed: bool, reading: bool) -> Result<bool, Violation> {
    if is_addressed && reading { Err(Violation::WriteOnly) } else { Ok(is_addressed) }
}

/// A chip that is driven edge by edge.
pub(super) trait SerialLogic: Logic {
    /// Takes the bit on the data line as the write clock rises.
    fn latch(&mut self, state: &mut State, bit: bool);

    /// Returns what the chip does with the data line from this edge on.
    fn clock_fell(&mut self, state: &mut State, clock: Line) -> Output;

    /// Deals with whatever is unfinished as the transfer ends, and gets ready for the next.
    fn finish(&mut self, state: &mut State);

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
    /// It leaves the line alone in the clock of an acknowledgement.
    NoAcknowledge,
}

/// A microcontroller's own driver, whose RAM reaches the glass on request.
pub(super) trait LcdLogic: Logic {
    fn write(&mut self, state: &mut State, index: usize, byte: u8) -> Result<(), Violation>;

    fn request_update(&mut self);

    /// The nanoseconds for which the LCD has yet to run, while an update is pending.
    fn update_due_in(&self) -> Option<u64>;
}

/// A chip's kind of bus, and the logic behind it.
#[derive(Debug)]
pub(super) enum Interface {
    I2c(Box<dyn I2cLogic>),
    Serial(SerialSpec, Box<dyn SerialLogic>),
    Lcd(Box<dyn LcdLogic>),
    /// No chip: the host drives the glass.
    Glass(Matrix),
}

impl Interface {
    pub(super) fn logic(&self) -> &dyn Logic {
        match self {
            Self::I2c(logic) => &**logic,
            Self::Serial(_, logic) => &**logic,
            Self::Lcd(logic) => &**logic,
            Self::Glass(matrix) => matrix,
        }
    }

    pub(super) fn logic_mut(&mut self) -> &mut dyn Logic {
        match self {
            Self::I2c(logic) => &mut **logic,
            Self::Serial(_, logic) => &mut **logic,
            Self::Lcd(logic) => &mut **logic,
            Self::Glass(matrix) => matrix,
        }
    }
}
