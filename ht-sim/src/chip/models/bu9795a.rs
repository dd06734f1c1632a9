//! ROHM's BU9795A, from rev 003 of its sheet, and the I²C chips that take its commands.

use crate::chip::controller::{Chip, Controller, I2cChip, Output, SerialChip};
use crate::chip::device::Device;
use crate::chip::ram::{Cell, Segment};
use crate::chip::settings::{Blink, ClockSource, Settings};
use crate::chip::timing::Timing;
use crate::chip::transfer::Notation;
use crate::chip::violation::Violation;
use crate::chip::wiring::{Framing, Line, Wiring};

/// In a command: another one follows. After one without it, the rest is data.
const MORE: u8 = 0x80;

const AFTER_RESET: Settings = Settings {
    oscillator: true,
    bias: Some(3),
    duty: Some(4),
    frame_hz: Some(80),
    drive: 2,
    ..Settings::NEUTRAL
};

const WIRING: Wiring = Wiring {
    wires: &[(Line::Cs, "CSB"), (Line::Clock, "SCL"), (Line::Data, "SD")],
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

pub(super) fn bu9792() -> Chip {
    Chip::I2c(Box::new(Bu9795a { name: "bu9792", segs: 36, ..Bu9795a::default() }))
}

pub(super) fn bu9796() -> Chip {
    Chip::I2c(Box::new(Bu9795a { name: "bu9796", segs: 20, ..Bu9795a::default() }))
}

pub(super) fn bu9795a() -> Chip {
    Chip::Serial(Box::new(Bu9795a { name: "bu9795a", segs: 35, wraps: true, ..Bu9795a::default() }))
}

pub(super) fn bl55028() -> Chip {
    Chip::I2c(Box::new(Bu9795a { name: "bl55028", segs: 12, image_len: 18, ..Bu9795a::default() }))
}

pub(super) fn vkl060() -> Chip {
    let chip =
        Bu9795a { first_seg: 11, segs: 26, image_len: 18, wraps: true, ..Bu9795a::default() };
    Chip::I2c(Box::new(Bu9795a { name: "vkl060", ..chip }))
}

#[derive(Debug, Default)]
struct Bu9795a {
    name: &'static str,
    /// Data for a lower address is dropped.
    first_seg: u8,
    /// One past the last SEG.
    segs: u8,
    /// The least size of its image, for a part that is shown at a BU9792's addresses.
    image_len: u8,
    /// The address goes back to the first SEG after the last.
    wraps: bool,
    /// The next SEG, while the host can know it.
    pointer: Option<u8>,
    /// It stays as "IC set" left it, for every address command that follows.
    address_bit_5: bool,
    spi: SpiFrame,
}

#[derive(Debug, Default)]
struct SpiFrame {
    /// The bits so far of a command or a nibble, and their number.
    shift: u8,
    count: u8,
    is_data: bool,
}

impl Controller for Bu9795a {
    fn name(&self) -> &'static str {
        self.name
    }

    fn start_up_ns(&self) -> u64 {
        100_000
    }

    /// Power-on reset needs a fast ramp, so nothing but "dark" is certain until a command sets it.
    fn power_on(&mut self, rng: &mut fastrand::Rng) -> Settings {
        let mut settings = AFTER_RESET;
        for (command, free_bits) in [(0x20, 0x1F), (0x40, 4), (0x68, 5), (0x70, 3), (0x7C, 3)] {
            let result = self.execute(&mut settings, command | rng.u8(..) & free_bits);
            debug_assert_eq!(result, Ok(()));
        }
        settings
    }

    fn cells(&self, _: &Settings) -> Vec<Cell> {
        Cell::grid(self.first_seg.into()..self.segs.into(), 4, |seg, com| {
            (seg / 2, 7 - 4 * (seg % 2) - com)
        })
    }

    fn image(&self, device: &Device) -> Vec<u8> {
        device
            .ram
            .image(&self.cells(&device.settings), self.segs.div_ceil(2).max(self.image_len).into())
    }

    fn segments(&self, device: &Device) -> Vec<Segment> {
        let segments = device.ram.segments(self.cells(&device.settings));
        if device.settings.all_pixels_on {
            segments.into_iter().map(Segment::forced_on).collect()
        } else {
            segments
        }
    }
}

impl I2cChip for Bu9795a {
    fn address(&self) -> u8 {
        0x3E
    }

    fn write(&mut self, device: &mut Device, message: &[u8]) -> Result<bool, Violation> {
        let (earlier, byte) = (&message[..message.len() - 1], message[message.len() - 1]);
        if earlier.iter().all(|command| command & MORE != 0) {
            self.execute(&mut device.settings, byte)?;
        } else {
            self.store(device, byte >> 4)?;
            self.store(device, byte & 0x0F)?;
        }
        Ok(true)
    }

    fn can_be_read(&self) -> bool {
        false
    }

    fn cut(&mut self) {
        self.pointer = None;
    }
}

impl SerialChip for Bu9795a {
    fn wiring(&self) -> Wiring {
        WIRING
    }

    fn latch(&mut self, _: &mut Device, bit: bool) {
        self.spi.shift = self.spi.shift << 1 | u8::from(bit);
        self.spi.count += 1;
    }

    /// A command or a nibble ends on its last falling edge, which SPI mode 3 does not give.
    fn clock_fell(&mut self, device: &mut Device, _: Line) -> Output {
        let SpiFrame { shift, count, is_data } = self.spi;
        let result = match (is_data, count) {
            (true, 4) => self.store(device, shift),
            (false, 8) => self.execute(&mut device.settings, shift),
            _ => return Output::Released,
        };
        device.judge(result);
        self.spi = SpiFrame { shift: 0, count: 0, is_data: is_data || shift & MORE == 0 };
        Output::Released
    }

    /// The sheet says that what is unfinished is dropped.
    fn finish(&mut self, _: &mut Device) {
        self.spi = SpiFrame::default();
    }
}

impl Bu9795a {
    fn execute(&mut self, settings: &mut Settings, byte: u8) -> Result<(), Violation> {
        let bit = |n: u8| byte >> n & 1 != 0;
        match byte & !MORE {
            // Address: 0 0 P4 P3 P2 P1 P0
            low_bits @ 0x00..=0x1F => {
                let seg = u8::from(self.address_bit_5) << 5 | low_bits;
                self.pointer = Some(if seg < self.segs { seg } else { 0 });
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
            0x70 => settings.blink = Blink::Off,
            0x71 => settings.blink = Blink::HalfHz,
            0x72 => settings.blink = Blink::OneHz,
            0x73 => settings.blink = Blink::TwoHz,
            0x7C..=0x7F => (settings.all_pixels_on, settings.all_pixels_off) = (bit(1), bit(0)),
            _ => return Err(Violation::UnknownCommand(byte)),
        }
        Ok(())
    }

    fn store(&mut self, device: &mut Device, nibble: u8) -> Result<(), Violation> {
        let seg = self.pointer.ok_or(Violation::PointerUnknown)?;
        if seg < self.first_seg {
            return Err(Violation::AddressOutOfRange(seg));
        }
        if seg == self.segs {
            return Err(Violation::PastEndOfRam);
        }
        let shift = 4 - 4 * (seg % 2);
        device.ram.write(usize::from(seg / 2), 0x0F << shift, nibble << shift);
        self.pointer =
            Some(if self.wraps && seg + 1 == self.segs { self.first_seg } else { seg + 1 });
        Ok(())
    }
}
