//! The three-wire bus, one pin at a time.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use super::BusError;
use crate::chip::VirtualChip;
use crate::chip::fault::Call;
use crate::chip::waveform::Line;

/// A chip's bus pins, from [`VirtualChip::pins`]. All start high, as their pull-ups leave them.
///
/// Setting a pin takes no time: pace the edges with [`VirtualChip::delay`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Pins {
    /// Chip select, active low.
    pub cs: Pin,
    /// The write clock. DATA is latched as it rises.
    pub wr: Pin,
    /// The data line, open-drain on the host's side: set it high before reading.
    pub data: Pin,
    /// The read clock. The chip puts a bit on DATA as it falls.
    pub rd: Pin,
}

impl Pins {
    pub(in crate::chip) fn new(chip: &VirtualChip) -> Self {
        let pin = |line| Pin { chip: chip.clone(), line };
        Self { cs: pin(Line::Cs), wr: pin(Line::Clock), data: pin(Line::Data), rd: pin(Line::Rd) }
    }
}

/// One of the [`Pins`]: an `OutputPin`, and an `InputPin` that reads the level on the wire.
#[derive(Debug, Clone)]
pub struct Pin {
    chip: VirtualChip,
    line: Line,
}

impl Pin {
    fn set(&mut self, high: bool) -> Result<(), BusError> {
        let bench = &mut *self.chip.bench();
        let is_cs = self.line == Line::Cs;
        match (bench.port.clocks(), bench.pins_fail_at) {
            (None, _) if is_cs && !high => {
                let fault = bench.faults.next_transfer(Call::Blocking);
                bench.pins_fail_at = fault.map(|fault| fault.after_bytes.saturating_mul(8));
            }
            (Some(clocks), Some(limit)) if clocks >= limit || is_cs && high => {
                bench.pins_fail_at = None;
                bench.cut_transfer();
                return Err(BusError::Injected);
            }
            _ => {}
        }
        bench.drive(self.line, high);
        Ok(())
    }
}

impl ErrorType for Pin {
    type Error = BusError;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), BusError> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), BusError> {
        self.set(true)
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, BusError> {
        Ok(self.chip.bench().sample(self.line))
    }

    fn is_low(&mut self) -> Result<bool, BusError> {
        self.is_high().map(|high| !high)
    }
}
