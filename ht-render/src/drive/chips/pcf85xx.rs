//! PCF8576, PCF8562 and PCF85134: NXP's LCD controllers, alone or in a cascade.

use core::marker::PhantomData;

use heapless::Vec;

use super::pcf85xx_unaligned::Share;
use crate::drive::backend::{Backend, Link, Several, Step, older_methods};
use crate::drive::bus::{Deferred, Either, I2c, Packet, Transfer};
use crate::drive::catalog::{BuiltInChip, Key, Spec, chip};
use crate::drive::plan::{Changes, Cost};
use crate::drive::settings::{BlinkRate, Settings};
use crate::ram::ChipRam;

const I2C_ADDRESS: u8 = 0x38;
const SUB_ADDRESSES: u8 = 8;

// The pointer command is the SEG alone.
/// With the commons, modulo 4, in the low bits.
const MODE: u8 = 0x40;
const MODE_ON: u8 = 0x08;
const MODE_HALF_BIAS: u8 = 0x04;
/// With the sub-address in the low bits.
const SELECT: u8 = 0x60;
const BLINK: u8 = 0x70;
/// Writes and shows the first bank.
const FIRST_BANK: u8 = 0x78;

/// Another command follows. After a command without it, the rest of the transfer is data.
const MORE: u8 = 0x80;

// PCF85134 has control bytes instead, and that bit set in every command but the pointer.
const CONTROL_ONE_COMMAND: u8 = 0x80;
const CONTROL_COMMANDS: u8 = 0x00;
const CONTROL_DATA: u8 = 0x40;

const SET_DUTY: Step = Step::Setting(0);
const SET_BLINK: Step = Step::Setting(1);

const KEYS: &[Key] = &[Key::Duty(&[4, 3, 2, 1]), Key::Bias(&[3, 2])];

/// At 1/3 duty, only a byte that runs past the end could reach the last bit.
fn ram<Chip: Variant>(coms: u16) -> ChipRam {
    ChipRam { lacks_last_bit: coms == 3, ..ChipRam::by_seg(0..Chip::SEGS, coms).msb_first() }
}

impl BuiltInChip for chip::Pcf8576 {
    const SPEC: Spec = Spec {
        names: &["pcf8576", "pcf8576c", "pcf8576d", "pcf85176"],
        keys: KEYS,
        ram: ram::<Self>,
    };
}

impl BuiltInChip for chip::Pcf8562 {
    const SPEC: Spec = Spec { names: &["pcf8562", "pcf85162"], keys: KEYS, ram: ram::<Self> };
}

impl BuiltInChip for chip::Pcf85134 {
    const SPEC: Spec = Spec { names: &["pcf85134"], keys: KEYS, ram: ram::<Self> };
}

/// PCF8576, PCF8576C, PCF8576D and PCF85176: 40 SEG by up to 4 COM, on I²C.
pub type Pcf8576<I> = Pcf85xx<I, chip::Pcf8576>;

/// PCF8562 and PCF85162: 32 SEG by up to 4 COM, on I²C.
pub type Pcf8562<I> = Pcf85xx<I, chip::Pcf8562>;

/// PCF85134: 60 SEG by up to 4 COM, on I²C.
pub type Pcf85134<I> = Pcf85xx<I, chip::Pcf85134>;

pub trait Variant {
    const SEGS: u16;
    const HAS_CONTROL_BYTES: bool = false;
}

impl Variant for chip::Pcf8576 {
    const SEGS: u16 = 40;
}

impl Variant for chip::Pcf8562 {
    const SEGS: u16 = 32;
}

impl Variant for chip::Pcf85134 {
    const SEGS: u16 = 60;
    const HAS_CONTROL_BYTES: bool = true;
}

/// What [`Pcf8576`], [`Pcf8562`] and [`Pcf85134`] stand for.
///
/// It drives all the chips of a cascade, up to eight, which share an I²C address and have
/// sub-addresses that count up.
///
/// ```
/// use ht_render::backend::{BlinkRate, Pcf8576};
///
/// # let chip = ht_sim::VirtualChip::new(ht_sim::Model::Pcf8576 { address: 0x39, sub_address: 2 });
/// # let i2c = chip.i2c();
/// // SA0 and A1 are high.
/// let mut backend = Pcf8576::with_address(i2c, 0x39).with_sub_address(2);
/// backend.set_blink(BlinkRate::Hz2);
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pcf85xx<I, Chip> {
    link: Link<I2c<I>>,
    sub_address: u8,
    blink: BlinkRate,
    /// Whether a write of all of a chip's RAM has begun and not ended. A chip refuses its end if
    /// an upset has changed the duty.
    doubts_duty: bool,
    chip: PhantomData<Chip>,
}

impl<I, Chip: Variant> Pcf85xx<I, Chip> {
    /// The chip at address 0x38 and sub-address 0 on an I²C bus, blocking or async.
    pub const fn new(i2c: I) -> Self {
        Self::with_address(i2c, I2C_ADDRESS)
    }

    /// The chip at the 7-bit address that its SA0 pin selects, 0x38 or 0x39.
    pub const fn with_address(i2c: I, address: u8) -> Self {
        let link = Link::new(I2c::new(i2c, address));
        Self { link, sub_address: 0, blink: BlinkRate::Off, doubts_duty: false, chip: PhantomData }
    }

    /// The chip, or the first of a cascade, whose pins A2 to A0 select a sub-address from 0 to 7.
    ///
    /// Only three bits count, as in the chips themselves: after 7, a cascade goes on at 0.
    pub const fn with_sub_address(mut self, sub_address: u8) -> Self {
        self.sub_address = sub_address;
        self
    }

    /// Has every chip at the address blink its whole glass.
    pub fn set_blink(&mut self, rate: BlinkRate) {
        self.blink = rate;
        self.link.queue(SET_BLINK);
    }

    /// Gives the I²C bus back.
    pub fn release(self) -> I {
        self.link.release().release()
    }

    /// A chip goes deaf to data once its last SEG is written, so every write selects it again.
    #[inline(always)]
    fn select(&self, chip: u8) -> u8 {
        MORE | SELECT | (self.sub_address.wrapping_add(chip) % SUB_ADDRESSES)
    }
}

#[inline(always)]
fn push_header(has_control_bytes: bool, select: u8, seg: u8, packet: &mut Packet) {
    if has_control_bytes {
        packet.extend(&[CONTROL_ONE_COMMAND, select, CONTROL_ONE_COMMAND, seg, CONTROL_DATA]);
    } else {
        packet.extend(&[select, seg]);
    }
}

impl<I, Chip: Variant> Backend<Chip> for Pcf85xx<I, Chip> {
    type Bus = I2c<I>;

    const COST: Cost = Cost::i2c(if Chip::HAS_CONTROL_BYTES { 5 } else { 2 });
    const SETTINGS: u8 = 2;

    #[inline(always)]
    fn link(&mut self) -> &mut Link<I2c<I>> {
        &mut self.link
    }

    #[inline(always)]
    fn encode_step(&self, step: Step, settings: &Settings) -> Option<impl Transfer + 'static> {
        let coms = settings.ram.coms() as u8;
        let off = MODE | if settings.bias == 2 { MODE_HALF_BIAS } else { 0 } | (coms % 4);
        let on = off | MODE_ON;
        // The duty decides where a byte lands, so a restore sends it before the RAM. But the same
        // command lights the glass, so it waits where the chip's reset gives the right duty anyway.
        let duty_first = (coms != 4 || self.doubts_duty) && !self.link.is_queued(Step::Blank);
        let last = match step {
            Step::Blank | Step::Off => off,
            SET_DUTY if duty_first && self.link.is_asleep() => off,
            SET_DUTY if duty_first => on,
            SET_BLINK => BLINK | self.blink as u8,
            Step::On => on,
            Step::Start | Step::Setting(_) => return None,
        };
        let commands: Vec<u8, 3> = match (Chip::HAS_CONTROL_BYTES, step) {
            (true, SET_BLINK) => [CONTROL_COMMANDS, MORE | FIRST_BANK, MORE | last].into(),
            (true, _) => [CONTROL_COMMANDS, MORE | last].into(),
            (false, SET_BLINK) => [MORE | FIRST_BANK, last].into(),
            (false, _) => [last].into(),
        };
        Some(commands)
    }

    #[inline(always)]
    fn next_write<'a>(
        &mut self,
        mut changes: Changes<'a>,
        settings: &Settings,
    ) -> Option<impl Transfer + 'a> {
        let (map, frame) = (&settings.ram.chip, changes.frame());
        // The SEGs by which a byte moves the pointer.
        let step: u8 = match map.coms {
            1 => 8,
            2 => 4,
            3 => 3,
            _ => 2,
        };
        let is_tiled = map.coms != 3 && Chip::SEGS.wrapping_mul(map.coms) % 8 == 0;
        let (has_control_bytes, coms) = (Chip::HAS_CONTROL_BYTES, map.coms as u8);
        self.doubts_duty = false;
        let mut bytes = 0..0_usize;
        for chip in 0..settings.ram.chips() {
            bytes = bytes.end..bytes.end.wrapping_add(map.bytes.into());
            let select = self.select(chip);
            if is_tiled && changes.first()? < bytes.end {
                let run = changes.take_run_before(bytes.end, Self::COST)?;
                self.doubts_duty = run.range() == bytes;
                let seg = (run.range().start.wrapping_sub(bytes.start) as u8).wrapping_mul(step);
                let data = frame.get(run.range())?;
                return Some(Either::Left(match has_control_bytes {
                    false => Either::Left(run.with_header(|_| [select, seg])?),
                    true => Either::Right(Deferred::new(move |packet| {
                        push_header(true, select, seg, packet);
                        packet.extend(data);
                    })),
                }));
            }
            if !is_tiled
                && let Some(mut segs) =
                    Share::new(&mut changes, bytes.clone())?.next_segs(map, step, Self::COST)
            {
                return Some(Either::Right(Deferred::new(move |packet| {
                    push_header(has_control_bytes, select, segs.start, packet);
                    while !segs.is_empty()
                        && let Some(mut share) = Share::new(&mut changes, bytes.clone())
                    {
                        packet.push(share.take_byte_at(segs.start, coms));
                        segs.start = segs.start.wrapping_add(step);
                    }
                })));
            }
        }
        None
    }

    older_methods!(Chip);
}

impl<I, Chip: Variant, const COUNT: usize> Several<Chip, COUNT> for Pcf85xx<I, Chip> {
    type Bus = I2c<I>;
    type Member = Self;

    #[inline(always)]
    fn members(&mut self) -> &mut [Self] {
        const { assert!(COUNT <= SUB_ADDRESSES as usize, "a cascade has at most eight chips") }
        core::slice::from_mut(self)
    }
}
