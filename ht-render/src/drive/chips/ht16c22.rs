//! HT16C22 and HT16C22A.

use crate::drive::backend::{Backend, Link, Readable, Step, older_methods, read_ram};
use crate::drive::bus::{I2c, Packet, Transfer};
use crate::drive::catalog::{BuiltInChip, Key, Spec, chip};
use crate::drive::plan::{Changes, Cost};
use crate::drive::settings::{BlinkRate, MAX_LEVEL, Settings};
use crate::ram::ChipRam;

const ADDRESS: u8 = 0x3F;

// The chip ignores what follows a command, so each has a transfer of its own.
const MODE: u8 = 0x80;
const MODE_160_HZ: u8 = 0x10;
const MODE_OSCILLATOR: u8 = 0x08;
const MODE_DISPLAY: u8 = 0x04;
const MODE_HALF_BIAS: u8 = 0x01;
const BLINK: u8 = 0xC0;
/// With DE, VE and the step below.
const VOLTAGE: u8 = 0x40;

const SET_VOLTAGE: Step = Step::Setting(0);
const SET_BLINK: Step = Step::Setting(1);

const RAM: ChipRam = ChipRam::by_seg(0..44, 4);

impl BuiltInChip for chip::Ht16c22 {
    const SPEC: Spec = Spec {
        names: &["ht16c22", "ht16c22a", "ht16c22ag", "aip16c22"],
        keys: &[Key::Bias(&[3, 2]), Key::FrameHz(&[80, 160]), Key::Vlcd(Some(43))],
        ram: |_| RAM,
    };
}

/// HT16C22, HT16C22A and AiP16C22: 44 SEG by 4 COM, on I²C.
///
/// ```
/// use ht_render::backend::{BlinkRate, Ht16c22};
///
/// ht_layout_macros::panel!(mod meter = "../examples/kwh.toml");
///
/// # let chip = ht_sim::VirtualChip::new(ht_sim::Model::Ht16c22);
/// # let i2c = chip.i2c();
/// let mut display = meter::Display::new(Ht16c22::new(i2c));
/// display.backend_mut().set_voltage_step(4);
/// display.backend_mut().set_blink(BlinkRate::Hz1);
/// display.show_kwh(12.34)?; // also sends both settings
/// assert!(display.verify()?);
/// # Ok::<(), ht_sim::chip::BusError>(())
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ht16c22<I> {
    link: Link<I2c<I>>,
    voltage_step: Option<u8>,
    blink: BlinkRate,
}

impl<I> Ht16c22<I> {
    /// The chip on an I²C bus, blocking or async.
    pub const fn new(i2c: I) -> Self {
        Self { link: Link::new(I2c::new(i2c, ADDRESS)), voltage_step: None, blink: BlinkRate::Off }
    }

    /// Replaces the layout's `voltage_step`, for contrast: 0 is the darkest, and 15 or more the
    /// palest. The chip ignores it with `vlcd = "vdd"`.
    pub fn set_voltage_step(&mut self, step: u8) {
        self.voltage_step = Some(step.min(MAX_LEVEL));
        self.link.queue(SET_VOLTAGE);
    }

    /// Has the chip blink the whole glass.
    pub fn set_blink(&mut self, rate: BlinkRate) {
        self.blink = rate;
        self.link.queue(SET_BLINK);
    }

    read_ram!(chip::Ht16c22, I2c<I>, RAM.bytes);

    /// Gives the I²C bus back.
    pub fn release(self) -> I {
        self.link.release().release()
    }
}

#[inline(always)]
fn header(start: usize) -> [u8; 1] {
    [start as u8]
}

impl<I> Backend<chip::Ht16c22> for Ht16c22<I> {
    type Bus = I2c<I>;

    const COST: Cost = Cost::i2c(1);
    const SETTINGS: u8 = 2;

    #[inline(always)]
    fn link(&mut self) -> &mut Link<I2c<I>> {
        &mut self.link
    }

    #[inline(always)]
    fn encode_step(&self, step: Step, settings: &Settings) -> Option<impl Transfer + 'static> {
        let rate = if settings.frame_hz == 160 { MODE_160_HZ } else { 0 };
        let bias = if settings.bias == 2 { MODE_HALF_BIAS } else { 0 };
        let mode = MODE | rate | bias;
        Some([match step {
            Step::Blank if !self.link.is_asleep() => mode | MODE_OSCILLATOR,
            // The two data sheets differ on its value after reset, so it is always sent.
            SET_VOLTAGE => VOLTAGE | settings.voltage(self.voltage_step),
            SET_BLINK => BLINK | self.blink as u8,
            Step::On => mode | MODE_OSCILLATOR | MODE_DISPLAY,
            Step::Blank | Step::Off => mode,
            // The oscillator cannot be started without saying whether the glass is on.
            Step::Start | Step::Setting(_) => return None,
        }])
    }

    #[inline(always)]
    fn next_write<'a>(&mut self, changes: Changes<'a>, _: &Settings) -> Option<impl Transfer + 'a> {
        changes.take_run(Self::COST)?.with_header(header)
    }

    older_methods!(chip::Ht16c22, header);
}

impl<I> Readable<chip::Ht16c22> for Ht16c22<I> {
    fn read_request() -> Packet {
        Packet::of(&[0])
    }
}
