//! HT1620, HT1623 and VK0192: three-wire chips of which only the display is established.

use core::marker::PhantomData;
use core::ops::Range;

use crate::drive::backend::{Backend, Link, Readable, Step, read_ram};
use crate::drive::bus::three_wire_messages::*;
use crate::drive::bus::{Packet, ThreeWireBus};
use crate::drive::catalog::{BuiltInChip, Host, Key, Spec, chip, three_wire};
use crate::drive::plan::Cost;
use crate::drive::settings::{Clock, Settings};
use crate::ram::ChipRam;

const HT1623_RAM: ChipRam = ChipRam::by_seg(0..48, 8);

impl BuiltInChip for chip::Ht1620 {
    const SPEC: Spec = Spec {
        names: &["ht1620"],
        keys: &[Key::Duty(&[4, 3, 2]), Key::Bias(&[3, 2])],
        // A SEG keeps its whole nibble at every duty.
        ram: |coms| ChipRam::new(0..32, coms, 4, 1),
    };

    fn connect<H: Host>(host: H) -> H::Output {
        let bus = three_wire(&host);
        host.run(Ht1620::new(bus))
    }
}

impl BuiltInChip for chip::Ht1623 {
    const SPEC: Spec = Spec {
        names: &["ht1623"],
        keys: &[Key::Clock(&[Clock::Rc, Clock::External])],
        ram: |_| HT1623_RAM,
    };

    fn connect<H: Host>(host: H) -> H::Output {
        let bus = three_wire(&host);
        host.run(Ht1623::new(bus))
    }
}

impl BuiltInChip for chip::Vk0192 {
    const SPEC: Spec = Spec { names: &["vk0192"], keys: &[], ram: |_| ChipRam::by_seg(0..24, 8) };

    fn connect<H: Host>(host: H) -> H::Output {
        let bus = three_wire(&host);
        host.run(Vk0192::new(bus))
    }
}

/// HT1620: 32 SEG by up to 4 COM, on the three-wire bus. It needs a 32.768 kHz crystal.
pub type Ht1620<B> = Ht162xBasic<B, chip::Ht1620>;

/// HT1623: 48 SEG by 8 COM, on the three-wire bus.
pub type Ht1623<B> = Ht162xBasic<B, chip::Ht1623>;

/// VK0192: 24 SEG by 8 COM, on the three-wire bus.
pub type Vk0192<B> = Ht162xBasic<B, chip::Vk0192>;

pub trait Variant {
    const ADDRESS_BITS: u32 = 6;

    /// Adds the commands that come before the oscillator's.
    fn push_start(settings: &Settings, packet: &mut Packet);
}

impl Variant for chip::Ht1620 {
    fn push_start(settings: &Settings, packet: &mut Packet) {
        push(packet, bias(settings));
    }
}

impl Variant for chip::Ht1623 {
    const ADDRESS_BITS: u32 = 7;

    fn push_start(settings: &Settings, packet: &mut Packet) {
        push(packet, NORMAL);
        push(packet, clock(settings));
    }
}

impl Variant for chip::Vk0192 {
    fn push_start(_: &Settings, packet: &mut Packet) {
        push(packet, CLOCK_RC);
    }
}

/// What [`Ht1620`], [`Ht1623`] and [`Vk0192`] stand for. It has no tone, timer or watchdog.
///
/// ```
/// use ht_render::backend::Ht1623;
/// use ht_render::bus::ThreeWire;
///
/// # let chip = ht_sim::VirtualChip::new(ht_sim::Model::Ht1623);
/// # let (cs, wr, data, delay) = (chip.pins().cs, chip.pins().wr, chip.pins().data, chip.delay());
/// let backend = Ht1623::new(ThreeWire::new(cs, wr, data, delay));
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ht162xBasic<B, Chip> {
    link: Link<B>,
    chip: PhantomData<Chip>,
}

impl<B: ThreeWireBus, Chip: Variant> Ht162xBasic<B, Chip> {
    /// The chip on a [`ThreeWire`](crate::bus::ThreeWire) or a
    /// [`ThreeWireSpi`](crate::bus::ThreeWireSpi).
    pub const fn new(bus: B) -> Self {
        Self { link: Link::new(bus), chip: PhantomData }
    }

    /// Gives the bus back.
    pub fn release(self) -> B {
        self.link.release()
    }
}

impl<B: ThreeWireBus> Ht1623<B> {
    read_ram!(chip::Ht1623, B, HT1623_RAM.bytes);
}

impl<B: ThreeWireBus, Chip: Variant> Backend<Chip> for Ht162xBasic<B, Chip> {
    type Bus = B;

    const COST: Cost = B::COST;

    #[inline(always)]
    fn link(&mut self) -> &mut Link<B> {
        &mut self.link
    }

    #[inline(always)]
    fn command(&self, step: Step, settings: &Settings, packet: &mut Packet) {
        match step {
            Step::Blank => push(packet, LCD_OFF),
            Step::Start => {
                Chip::push_start(settings, packet);
                push(packet, SYS_EN);
            }
            Step::On => push(packet, LCD_ON),
            Step::Off => {
                push(packet, LCD_OFF);
                push(packet, SYS_DIS);
            }
            Step::Setting(_) => {}
        }
    }

    /// Here `run` counts nibbles, as the bus's cost says.
    #[inline(always)]
    fn write(&self, ram: &[u8], run: Range<usize>, packet: &mut Packet) {
        match Chip::ADDRESS_BITS {
            7 => push_write::<7>(packet, ram, run),
            _ => push_write::<6>(packet, ram, run),
        }
    }
}

impl<B: ThreeWireBus> Readable<chip::Ht1623> for Ht1623<B> {
    fn read_request() -> Packet {
        request(ID_READ, chip::Ht1623::ADDRESS_BITS, 0)
    }
}
