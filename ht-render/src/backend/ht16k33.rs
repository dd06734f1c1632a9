//! HT16K33, without its key scanner.

use core::ops::Range;

use super::{
    Backend, BlinkRate, Cost, Link, MAX_LEVEL, Readable, Step, i2c_cost, packet, push_run,
};
use crate::bus::{I2c, Packet};
use crate::chip::{self, Settings};

const ADDRESS: u8 = 0x70;

const OSCILLATOR_OFF: u8 = 0x20;
const OSCILLATOR_ON: u8 = 0x21;
/// With the blink rate in bits 2 and 1.
const DISPLAY_ON: u8 = 0x81;
const BRIGHTNESS: u8 = 0xE0;

const SET_BRIGHTNESS: Step = Step::Setting(0);

/// HT16K33: 16 ROW by 8 COM of LEDs, on I²C. A layout's SEG is the chip's ROW.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ht16k33<I> {
    link: Link<I2c<I>>,
    brightness: Option<u8>,
    blink: BlinkRate,
}

impl<I> Ht16k33<I> {
    /// The chip at address 0x70 on an I²C bus, blocking or async.
    pub const fn new(i2c: I) -> Self {
        Self::with_address(i2c, ADDRESS)
    }

    /// The chip at the 7-bit address that its pins select, 0x70 to 0x77.
    pub const fn with_address(i2c: I, address: u8) -> Self {
        Self { link: Link::new(I2c::new(i2c, address)), brightness: None, blink: BlinkRate::Off }
    }

    /// Replaces the layout's `brightness`: 0 is 1/16, and 15 or more is full.
    pub fn set_brightness(&mut self, brightness: u8) {
        self.brightness = Some(brightness.min(MAX_LEVEL));
        self.link.queue(SET_BRIGHTNESS);
    }

    /// Has the chip blink the whole display.
    pub fn set_blink(&mut self, rate: BlinkRate) {
        self.blink = rate;
        self.link.queue(Step::On);
    }

    read_ram!(chip::Ht16k33, I2c<I>, chip::ram::HT16K33.bytes());

    /// Gives the I²C bus back.
    pub fn release(self) -> I {
        self.link.release().release()
    }
}

impl<I> Backend<chip::Ht16k33> for Ht16k33<I> {
    type Bus = I2c<I>;

    const COST: Cost = i2c_cost(1);
    const SETTINGS: u8 = 1;
    const DEAF_ASLEEP: bool = true;

    #[inline(always)]
    fn link(&mut self) -> &mut Link<I2c<I>> {
        &mut self.link
    }

    #[inline(always)]
    fn command(&self, step: Step, settings: &Settings, packet: &mut Packet) {
        packet.push(match step {
            // After power-on the display is off, and the chip takes no command but the next.
            Step::Blank => return,
            Step::Start => OSCILLATOR_ON,
            Step::Setting(_) => BRIGHTNESS | self.brightness.unwrap_or(settings.brightness),
            Step::On => DISPLAY_ON | (self.blink as u8) << 1,
            Step::Off => OSCILLATOR_OFF,
        });
    }

    #[inline(always)]
    fn write(&self, ram: &[u8], run: Range<usize>, packet: &mut Packet) {
        push_run(ram, run, packet);
    }
}

impl<I> Readable<chip::Ht16k33> for Ht16k33<I> {
    fn read_request() -> Packet {
        packet(&[0])
    }
}
