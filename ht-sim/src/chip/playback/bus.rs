//! What must be known of a chip's bus to read a recording of it.

use crate::chip::logic::Interface;
use crate::chip::serial::{Framing, I2C_LINES, Lines};
use crate::chip::simulation::Simulation;
use crate::chip::transfer::Notation;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Bus {
    pub(crate) lines: Lines,
    pub(crate) is_i2c: bool,
    /// It has START, STOP and nine clocks a byte, so an I²C decoder finds all its bits.
    pub(crate) looks_like_i2c: bool,
    pub(crate) is_three_wire: bool,
    pub(crate) is_low_bit_first: bool,
    /// The length of every transfer, for a chain of shift registers.
    pub(crate) transfer_bits: Option<usize>,
}

impl Bus {
    const I2C: Self = Self {
        lines: I2C_LINES,
        is_i2c: true,
        looks_like_i2c: true,
        is_three_wire: false,
        is_low_bit_first: false,
        transfer_bits: None,
    };

    pub(super) fn of(sim: &Simulation) -> Option<Self> {
        match sim.chips[0].interface {
            Interface::I2c(_) => Some(Self::I2C),
            Interface::Serial(spec, _) => Some(Self {
                lines: spec.lines,
                is_i2c: false,
                looks_like_i2c: spec.framing == Framing::StartStop { acknowledged: true },
                is_three_wire: matches!(spec.notation, Notation::ThreeWire { .. }),
                is_low_bit_first: spec.notation == Notation::LowBitFirst,
                transfer_bits: match spec.framing {
                    Framing::Load { bits, .. } => Some(usize::from(bits) * sim.chips.len()),
                    _ => None,
                },
            }),
            Interface::Lcd(_) | Interface::Glass(_) => None,
        }
    }
}
