//! A serial bus, one pin at a time.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use super::error::BusError;
use crate::chip::bench::SharedBench;
use crate::chip::wiring::Line;

/// A chip's bus pins, from [`VirtualChip::pins`](crate::VirtualChip::pins).
///
/// All start high, as their pull-ups leave them, but for the clock of a chip in SPI mode 0. A pin
/// that the chip lacks does nothing.
///
/// | Chip | `cs` | `wr` | `data` | `rd` |
/// |---|---|---|---|---|
/// | Three-wire | CS | WR | DATA | RD |
/// | HT1629G | CSB | CLK | DIO | |
/// | BU9795A | CSB | SCL | SD | |
/// | TM1637 | | CLK | DIO | |
/// | TM1638 | STB | CLK | DIO | |
/// | TM1640 | | CLK | DIN | |
/// | MAX7219 | LOAD | CLK | DIN | |
///
/// Setting a pin takes no time: pace the edges with [`VirtualChip::delay`](crate::VirtualChip::delay).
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
    pub(in crate::chip) fn new(bench: &SharedBench) -> Self {
        let pin = |line| Pin { bench: bench.clone(), line };
        Self { cs: pin(Line::Cs), wr: pin(Line::Clock), data: pin(Line::Data), rd: pin(Line::Rd) }
    }
}

/// One of the [`Pins`]: an `OutputPin`, and an `InputPin` that reads the level on the wire.
#[derive(Debug, Clone)]
pub struct Pin {
    bench: SharedBench,
    line: Line,
}

impl Pin {
    fn set(&mut self, high: bool) -> Result<(), BusError> {
        let bench = &mut *self.bench.lock();
        if bench.pin_fails(self.line, high) {
            return Err(BusError::Injected);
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
        Ok(self.bench.lock().sample(self.line))
    }

    fn is_low(&mut self) -> Result<bool, BusError> {
        self.is_high().map(|high| !high)
    }
}
