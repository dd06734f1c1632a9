//! ROHM's BU9795A, from rev 003 of its sheet, and the I²C chips that take its commands.

use std::time::Duration;

use crate::chip::instance::Chip;
use crate::chip::logic::{I2cLogic, Interface, Logic, Output, SerialLogic, write_only};
use crate::chip::ram::{Crossing, RamBit};
use crate::chip::serial::{Framing, Line, SerialSpec};
use crate::chip::state::State;
use crate::chip::timing::Timing;
use crate::chip::transfer::Notation;
use crate::chip::{Blink, ClockSource, Leniency, Settings, Violation};

/// In a command: another one follows. After one without it, the rest is data.
const MORE: u8 = 0x80;
const SPARE_MODE_BIT: u8 = 0x10;

const START_UP: Duration = Duration::from_micros(100);
const AFTER_RESET: Settings = Settings {
    oscillator: true,
    bias: Some(3),
    duty: Some(4),
    frame_hz: Some(80),
    drive: 2,
    ..Settings::NEUTRAL
};

const SERIAL: SerialSpec = SerialSpec {
    lines: &[(Line::Cs, "CSB"), (Line::Clock, "SCL"), (Line::Data, "SD")],
    framing: Framing::Select,
    notation: Notation::HighBitFirst,
    clock_idles_high: false,
    open_drain: false,
    timing: Timing {
        write_cycle: 400,
        cs_setup: 50,
        cs_hold: 50,
        cs_high: 50,
        ..Timing::NO_LIMITS
    },
};

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Variant {
    name: &'static str,
    /// Data for a lower address is dropped.
    first_seg: u8,
    /// One past the last SEG.
    segs: u8,
    /// The least size of its image, for a chip that is shown at a BU9792's addresses.
    image_len: usize,
    past_end: PastEnd,
    /// Public firmware sets bit 4 of the mode command on this chip.
    has_spare_mode_bit: bool,
}

/// What the address does after the last SEG.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum PastEnd {
    #[default]
    Unknown,
    /// It goes back to the first SEG.
    Wraps,
    /// The same, but only one firmware shows that.
    SeemsToWrap,
}

pub(super) const BU9796: Variant = Variant {
    name: "bu9796",
    first_seg: 0,
    segs: 20,
    image_len: 0,
    past_end: PastEnd::Unknown,
    has_spare_mode_bit: false,
};
pub(super) const BU91796: Variant = Variant { name: "bu91796", past_end: PastEnd::Wraps, ..BU9796 };
pub(super) const BU9795A: Variant = Variant { name: "bu9795a", segs: 35, ..BU91796 };
pub(super) const BL55028: Variant =
    Variant { name: "bl55028", segs: 12, image_len: 18, has_spare_mode_bit: true, ..BU9796 };
pub(super) const BU9792: Variant =
    Variant { name: "bu9792", segs: 36, past_end: PastEnd::SeemsToWrap, ..BL55028 };
pub(super) const VKL060: Variant =
    Variant { name: "vkl060", first_seg: 11, segs: 26, past_end: PastEnd::Wraps, ..BL55028 };

impl Variant {
    pub(super) fn on_i2c(self) -> Chip {
        let logic = Box::new(Bu9795a { variant: self, ..Bu9795a::default() });
        Chip::new(self.name, START_UP, AFTER_RESET, Interface::I2c(logic))
    }

    pub(super) fn on_spi(self) -> Chip {
        let logic = Box::new(Bu9795a { variant: self, ..Bu9795a::default() });
        Chip::new(self.name, START_UP, AFTER_RESET, Interface::Serial(SERIAL, logic))
    }
}

#[derive(Debug, Default)]
struct Bu9795a {
    variant: Variant,
    /// The next SEG, while the host can know it.
    pointer: Option<u8>,
    /// It stays as "IC set" left it, for every address command that follows.
    address_bit_5: bool,
    spi: SpiWord,
}

#[derive(Debug, Default)]
struct SpiWord {
    /// The bits so far of a command or a nibble, and their number.
    shift: u8,
    count: u8,
    is_data: bool,
}

impl Logic for Bu9795a {
    /// Power-on reset needs a fast ramp, so nothing but "dark" is certain until a command sets it.
    fn scramble(&mut self, settings: &mut Settings, rng: &mut fastrand::Rng) {
        for (command, free_bits) in [(0x20, 0x1F), (0x40, 4), (0x68, 5), (0x70, 3), (0x7C, 3)] {
            let result = self.execute(settings, command | rng.u8(..) & free_bits);
            debug_assert_eq!(result, Ok(()));
        }
    }

    fn ram_map(&self, _: &Settings) -> Vec<RamBit> {
        let Variant { first_seg, segs, .. } = self.variant;
        RamBit::grid(first_seg.into()..segs.into(), 4, |seg, com| {
            (seg / 2, 7 - 4 * (seg % 2) - com)
        })
    }

    fn image(&self, state: &State) -> Vec<u8> {
        state.ram.image(&self.ram_map(&state.settings), self.variant.image_len)
    }

    fn crossings(&self, state: &State) -> Vec<Crossing> {
        let crossings = state.ram.crossings(self.ram_map(&state.settings));
        if state.settings.all_pixels_on {
            crossings.into_iter().map(Crossing::forced_on).collect()
        } else {
            crossings
        }
    }
}

impl I2cLogic for Bu9795a {
    fn start(&mut self, address: u8, reading: bool) -> Result<bool, Violation> {
        write_only(address == 0x3E, reading)
    }

    fn write(&mut self, state: &mut State, message: &[u8]) -> Result<bool, Violation> {
        let (earlier, byte) = (&message[..message.len() - 1], message[message.len() - 1]);
        if earlier.iter().all(|command| command & MORE != 0) {
            self.take_command(state, byte)?;
        } else {
            self.store(state, byte >> 4)?;
            self.store(state, byte & 0x0F)?;
        }
        Ok(true)
    }

    fn cut(&mut self) {
        self.pointer = None;
    }
}

impl SerialLogic for Bu9795a {
    fn latch(&mut self, _: &mut State, bit: bool) {
        self.spi.shift = self.spi.shift << 1 | u8::from(bit);
        self.spi.count += 1;
    }

    /// A command or a nibble ends on its last falling edge, which SPI mode 3 does not give.
    fn clock_fell(&mut self, state: &mut State, _: Line) -> Output {
        let SpiWord { shift, count, is_data } = self.spi;
        let result = match (is_data, count) {
            (true, 4) => self.store(state, shift),
            (false, 8) => self.take_command(state, shift),
            _ => return Output::Released,
        };
        state.ok_or_report(result);
        self.spi = SpiWord { shift: 0, count: 0, is_data: is_data || shift & MORE == 0 };
        Output::Released
    }

    /// The sheet says that what is unfinished is dropped.
    fn finish(&mut self, _: &mut State) {
        self.spi = SpiWord::default();
    }
}

impl Bu9795a {
    fn take_command(&mut self, state: &mut State, mut byte: u8) -> Result<(), Violation> {
        if self.variant.has_spare_mode_bit && matches!(byte & !MORE, 0x50 | 0x58) {
            state.leniency = Some(Leniency::SpareModeBit(byte));
            byte &= !SPARE_MODE_BIT;
        }
        self.execute(&mut state.settings, byte)
    }

    fn execute(&mut self, settings: &mut Settings, byte: u8) -> Result<(), Violation> {
        let bit = |n: u8| byte >> n & 1 != 0;
        match byte & !MORE {
            // Address: 0 0 P4 P3 P2 P1 P0
            low_bits @ 0x00..=0x1F => {
                let seg = u8::from(self.address_bit_5) << 5 | low_bits;
                self.pointer = Some(if seg < self.variant.segs { seg } else { 0 });
            }
            // Display control: 0 1 P4 P3 P2 P1 P0
            0x20..=0x3F => {
                settings.frame_hz = Some([80, 71, 64, 53][usize::from(byte >> 3 & 0b11)]);
                settings.frame_inversion = bit(2);
                settings.drive = byte & 0b11;
            }
            // Mode
            0x40 | 0x44 | 0x48 | 0x4C => {
                settings.display = bit(3);
                settings.bias = Some(if bit(2) { 2 } else { 3 });
            }
            // IC set: 1 1 0 1 P2 P1 P0. Nothing promises that P2 and P0 outlast a reset.
            0x68..=0x6F if bit(1) => {
                (*settings, self.pointer, self.address_bit_5) = (AFTER_RESET, Some(0), false);
            }
            0x68..=0x6F => {
                self.address_bit_5 = bit(2);
                settings.clock = if bit(0) { ClockSource::External } else { ClockSource::Rc };
            }
            0x70..=0x73 => settings.blink = Blink::from_bits_slowest_first(byte),
            0x7C..=0x7F => (settings.all_pixels_on, settings.all_pixels_off) = (bit(1), bit(0)),
            _ => return Err(Violation::UnknownCommand(byte)),
        }
        Ok(())
    }

    fn store(&mut self, state: &mut State, nibble: u8) -> Result<(), Violation> {
        let Variant { first_seg, segs, past_end, .. } = self.variant;
        let mut seg = self.pointer.ok_or(Violation::PointerUnknown)?;
        if seg < first_seg {
            return Err(Violation::AddressOutOfRange(seg));
        }
        if seg == segs {
            match past_end {
                PastEnd::Unknown => return Err(Violation::PastEndOfRam),
                PastEnd::Wraps => {}
                PastEnd::SeemsToWrap => state.leniency = Some(Leniency::AddressWrapped),
            }
            seg = first_seg;
        }
        let shift = 4 - 4 * (seg % 2);
        state.ram.write(usize::from(seg / 2), 0x0F << shift, nibble << shift);
        self.pointer = Some(seg + 1);
        Ok(())
    }
}
