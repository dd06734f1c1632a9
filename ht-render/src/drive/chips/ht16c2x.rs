//! HT16C21, HT16C23 and HT16C24, which differ only in their address and size.

use core::marker::PhantomData;

use crate::drive::backend::{Backend, Link, Readable, Step, older_methods, read_ram};
use crate::drive::bus::{I2c, Packet, Transfer};
use crate::drive::catalog::{BuiltInChip, Key, Spec, chip};
use crate::drive::plan::{Changes, Cost};
use crate::drive::settings::{BlinkRate, MAX_LEVEL, Settings};
use crate::ram::ChipRam;

const RAM: u8 = 0x80;
const DRIVE: u8 = 0x82;
const SYSTEM: u8 = 0x84;
const SYSTEM_OFF: u8 = 0x00;
const SYSTEM_DARK: u8 = 0x02;
const SYSTEM_ON: u8 = 0x03;
const FRAME_RATE: u8 = 0x86;
const BLINK: u8 = 0x88;
const VOLTAGE: u8 = 0x8A;

const SET_DRIVE: Step = Step::Setting(0);
const SET_FRAME_RATE: Step = Step::Setting(1);
const SET_VOLTAGE: Step = Step::Setting(2);
const SET_BLINK: Step = Step::Setting(3);

const FRAME_HZ: Key = Key::FrameHz(&[80, 160]);

/// Each common past the fourth takes the pin of one of the lowest SEGs.
const fn ram(pins: u16, coms: u16) -> ChipRam {
    ChipRam::by_seg(coms.saturating_sub(4)..pins, coms)
}

impl BuiltInChip for chip::Ht16c21 {
    const SPEC: Spec = Spec {
        names: &["ht16c21"],
        keys: &[Key::Duty(&[4, 8]), Key::Bias(&[3, 4]), FRAME_HZ, Key::Vlcd(Some(19))],
        ram: |coms| ram(20, coms),
    };
}

impl BuiltInChip for chip::Ht16c23 {
    const SPEC: Spec = Spec {
        names: &["ht16c23"],
        keys: &[Key::Duty(&[4, 8]), Key::Bias(&[3, 4]), FRAME_HZ, Key::Vlcd(None)],
        ram: |coms| ram(56, coms),
    };
}

impl BuiltInChip for chip::Ht16c24 {
    const SPEC: Spec = Spec {
        names: &["ht16c24"],
        keys: &[Key::Duty(&[4, 8, 16]), Key::Bias(&[3, 4, 5]), FRAME_HZ, Key::Vlcd(None)],
        ram: |coms| ram(72, coms),
    };
}

/// HT16C21: up to 20 SEG by 4 COM, or 16 by 8, on I²C.
pub type Ht16c21<I> = Ht16c2x<I, chip::Ht16c21>;

/// HT16C23: up to 56 SEG by 4 COM, or 52 by 8, on I²C.
pub type Ht16c23<I> = Ht16c2x<I, chip::Ht16c23>;

/// HT16C24: up to 72 SEG by 4 COM, 68 by 8, or 60 by 16, on I²C.
pub type Ht16c24<I> = Ht16c2x<I, chip::Ht16c24>;

pub trait Variant {
    const ADDRESS: u8;
    /// At the highest duty.
    const RAM_BYTES: u16;
}

impl Variant for chip::Ht16c21 {
    const ADDRESS: u8 = 0x38;
    const RAM_BYTES: u16 = ram(20, 8).bytes;
}

impl Variant for chip::Ht16c23 {
    const ADDRESS: u8 = 0x3E;
    const RAM_BYTES: u16 = ram(56, 8).bytes;
}

impl Variant for chip::Ht16c24 {
    const ADDRESS: u8 = 0x3D;
    const RAM_BYTES: u16 = ram(72, 16).bytes;
}

/// What [`Ht16c21`], [`Ht16c23`] and [`Ht16c24`] stand for.
///
/// ```
/// use ht_render::backend::{BlinkRate, Ht16c23};
///
/// # let chip = ht_sim::VirtualChip::new(ht_sim::Model::Ht16c23);
/// # let i2c = chip.i2c();
/// let mut backend = Ht16c23::new(i2c);
/// backend.set_voltage_step(4);
/// backend.set_blink(BlinkRate::HalfHz);
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ht16c2x<I, Chip> {
    link: Link<I2c<I>>,
    voltage_step: Option<u8>,
    blink: BlinkRate,
    chip: PhantomData<Chip>,
}

impl<I, Chip: Variant> Ht16c2x<I, Chip> {
    /// The chip on an I²C bus, blocking or async.
    pub const fn new(i2c: I) -> Self {
        let link = Link::new(I2c::new(i2c, Chip::ADDRESS));
        Self { link, voltage_step: None, blink: BlinkRate::Off, chip: PhantomData }
    }

    /// As [`Ht16c22::set_voltage_step`](crate::backend::Ht16c22::set_voltage_step).
    pub fn set_voltage_step(&mut self, step: u8) {
        self.voltage_step = Some(step.min(MAX_LEVEL));
        self.link.queue(SET_VOLTAGE);
    }

    /// Has the chip blink the whole glass.
    pub fn set_blink(&mut self, rate: BlinkRate) {
        self.blink = rate;
        self.link.queue(SET_BLINK);
    }

    read_ram!(Chip, I2c<I>, Chip::RAM_BYTES);

    /// Gives the I²C bus back.
    pub fn release(self) -> I {
        self.link.release().release()
    }
}

fn drive(settings: &Settings) -> u8 {
    let duty = match settings.ram.coms() {
        8 => 0x02,
        16 => 0x08,
        _ => 0x00,
    };
    let bias = match settings.bias {
        4 => 0x01,
        5 => 0x04,
        _ => 0x00,
    };
    duty | bias
}

#[inline(always)]
fn header(start: usize) -> [u8; 2] {
    [RAM, start as u8]
}

impl<I, Chip: Variant> Backend<Chip> for Ht16c2x<I, Chip> {
    type Bus = I2c<I>;

    const COST: Cost = Cost::i2c(2);
    const SETTINGS: u8 = 4;

    #[inline(always)]
    fn link(&mut self) -> &mut Link<I2c<I>> {
        &mut self.link
    }

    #[inline(always)]
    fn encode_step(&self, step: Step, settings: &Settings) -> Option<impl Transfer + 'static> {
        Some(match step {
            Step::Blank if !self.link.is_asleep() => [SYSTEM, SYSTEM_DARK],
            SET_DRIVE => [DRIVE, drive(settings)],
            SET_FRAME_RATE => [FRAME_RATE, u8::from(settings.frame_hz == 160)],
            SET_VOLTAGE => [VOLTAGE, settings.voltage(self.voltage_step)],
            SET_BLINK => [BLINK, self.blink as u8],
            Step::On => [SYSTEM, SYSTEM_ON],
            Step::Blank | Step::Off => [SYSTEM, SYSTEM_OFF],
            Step::Start | Step::Setting(_) => return None,
        })
    }

    #[inline(always)]
    fn next_write<'a>(&mut self, changes: Changes<'a>, _: &Settings) -> Option<impl Transfer + 'a> {
        changes.take_run(Self::COST)?.with_header(header)
    }

    older_methods!(Chip, header);
}

impl<I, Chip: Variant> Readable<Chip> for Ht16c2x<I, Chip> {
    fn read_request() -> Packet {
        Packet::of(&[RAM, 0])
    }
}
