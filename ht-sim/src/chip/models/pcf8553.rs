//! NXP's PCF8553, PCF8551 and PCA8561, from notes on PCF8553's sheet and from public drivers.

use std::time::Duration;

use crate::chip::instance::Chip;
use crate::chip::logic::{I2cLogic, Interface, Logic};
use crate::chip::ram::RamBit;
use crate::chip::state::State;
use crate::chip::{Blink, ClockSource, Settings, Violation};

/// With no address pin tied high.
pub(super) const ADDRESS: u8 = 0x38;
const START_UP: Duration = Duration::from_millis(1);
const RESET: u8 = 0x2C;
/// Registers 0 to 3, which the RAM follows.
const REGISTERS: usize = 4;
const AFTER_RESET: [u8; REGISTERS] = [0x00, 0x04, 0x00, 0x00];
/// The bits that each has.
const USED_BITS: [u8; REGISTERS] = [0x00, 0x0F, 0x1F, 0x07];

#[derive(Debug, Clone, Copy)]
pub(super) struct Variant {
    name: &'static str,
    segs: u16,
    last_address: u8,
}

pub(super) const PCF8553: Variant = Variant { name: "pcf8553", segs: 40, last_address: 0x3B };
pub(super) const PCF8551: Variant = Variant { name: "pcf8551", segs: 36, last_address: ADDRESS };
pub(super) const PCA8561: Variant = Variant { name: "pca8561", segs: 18, last_address: ADDRESS };

impl Variant {
    pub(super) fn chip(self, address: u8) -> Result<Chip, String> {
        if !(ADDRESS..=self.last_address).contains(&address) {
            let (name, last) = (self.name.to_uppercase(), self.last_address);
            return Err(format!("a {name}'s address is 0x38 to {last:#04X}, not {address:#04X}"));
        }
        let logic = Pcf8553 { segs: self.segs, address, registers: AFTER_RESET, pointer: 0 };
        Ok(Chip::new(self.name, START_UP, decode(AFTER_RESET), Interface::I2c(Box::new(logic))))
    }
}

fn decode([_, device, display, blink]: [u8; REGISTERS]) -> Settings {
    Settings {
        frame_hz: Some([32, 64, 96, 128][usize::from(device >> 2)]),
        clock: if device & 0x02 != 0 { ClockSource::External } else { ClockSource::Rc },
        boost: display & 0x10 != 0,
        duty: Some([4, 3, 2, 1][usize::from(display >> 2 & 0b11)]),
        bias: Some(if display & 0x02 != 0 { 2 } else { 3 }),
        // Off is its power-down.
        oscillator: display & 0x01 != 0,
        display: display & 0x01 != 0,
        blink: Blink::from_bits_slowest_first(blink >> 1),
        frame_inversion: blink & 0x01 != 0,
        ..Settings::NEUTRAL
    }
}

#[derive(Debug)]
struct Pcf8553 {
    segs: u16,
    address: u8,
    registers: [u8; REGISTERS],
    /// The next register. It does not wrap.
    pointer: usize,
}

impl Logic for Pcf8553 {
    /// A pin can disable the power-on reset, so nothing but "dark" is taken as certain.
    fn scramble(&mut self, settings: &mut Settings, rng: &mut fastrand::Rng) {
        self.registers = USED_BITS.map(|used| rng.u8(..) & used);
        self.registers[2] &= !0x01;
        *settings = decode(self.registers);
    }

    #[cfg(feature = "replay")]
    fn adopt(&mut self, settings: &Settings) {
        let (mux, half_bias) = (4 - settings.duty.unwrap_or(4), settings.bias == Some(2));
        self.registers[2] = mux << 2 | u8::from(half_bias) << 1 | u8::from(settings.display);
    }

    fn ram_map(&self, settings: &Settings) -> Vec<RamBit> {
        let bytes_per_com = self.segs.div_ceil(8);
        let coms = settings.duty.map_or(0, u16::from);
        RamBit::grid(0..self.segs, coms, |seg, com| (bytes_per_com * com + seg / 8, seg % 8))
    }
}

impl I2cLogic for Pcf8553 {
    fn start(&mut self, address: u8, _reading: bool) -> Result<bool, Violation> {
        Ok(address == self.address)
    }

    fn write(&mut self, state: &mut State, message: &[u8]) -> Result<bool, Violation> {
        match *message {
            [register] if usize::from(register) < self.end() => self.pointer = register.into(),
            [_, .., data] => self.store(state, data)?,
            _ => return Err(Violation::AddressOutOfRange(message[0])),
        }
        Ok(true)
    }

    fn read(&mut self, state: &mut State) -> u8 {
        match state.ok_or_report(self.step()) {
            Some(register @ ..REGISTERS) => self.registers[register],
            Some(register) => state.ram.bytes[register - REGISTERS],
            None => 0xFF,
        }
    }
}

impl Pcf8553 {
    fn end(&self) -> usize {
        REGISTERS + 4 * usize::from(self.segs.div_ceil(8))
    }

    fn step(&mut self) -> Result<usize, Violation> {
        if self.pointer == self.end() {
            return Err(Violation::PastEndOfRam);
        }
        self.pointer += 1;
        Ok(self.pointer - 1)
    }

    fn store(&mut self, state: &mut State, data: u8) -> Result<(), Violation> {
        match self.step()? {
            0 if data == RESET => {
                self.registers = AFTER_RESET;
                (0..self.end() - REGISTERS).for_each(|index| state.ram.write(index, 0xFF, 0));
            }
            register @ ..REGISTERS if data & !USED_BITS[register] != 0 => {
                return Err(Violation::BadArgument { command: register as u8, argument: data });
            }
            register @ ..REGISTERS => self.registers[register] = data,
            register => state.ram.write(register - REGISTERS, 0xFF, data),
        }
        state.settings = decode(self.registers);
        Ok(())
    }
}
