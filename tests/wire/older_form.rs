//! Backends and buses in the older form, with `command`, `write` and `send`.

use std::cell::RefCell;
use std::ops::Range;

use ht_render::backend::*;
use ht_render::bus::{AsyncBus, Bus, Packet, ReadBus, ThreeWire, ThreeWireSpi};
use ht_render::chip::{Custom, Settings, Supply};
use ht_sim::chip::{Supply::V3, poll_and_drop};
use ht_sim::{Model, VirtualChip};

ht_layout_macros::panel!(mod panel = "tests/wire/layouts/custom.toml");

/// Its commands are `C level`, `P on`, `R`, and `W` with a 16-bit address and the data.
struct Chip {
    ram: [u8; 300],
    commands: Vec<Vec<u8>>,
    fails: bool,
}

struct Wire<'a>(&'a RefCell<Chip>);

impl Bus for Wire<'_> {
    type Error = ();

    fn send(&mut self, packet: &Packet, _: Supply) -> Result<(), ()> {
        let chip = &mut *self.0.borrow_mut();
        if std::mem::take(&mut chip.fails) {
            return Err(());
        }
        if let [b'W', high, low, data @ ..] = packet.bytes() {
            chip.ram[u16::from_be_bytes([*high, *low]).into()..][..data.len()]
                .copy_from_slice(data);
        }
        chip.commands.push(packet.bytes().iter().copied().take(3).collect());
        Ok(())
    }
}

impl ReadBus for Wire<'_> {
    fn read(&mut self, request: &Packet, data: &mut [u8]) -> Result<(), ()> {
        (request.bytes() == b"R").then(|| data.copy_from_slice(&self.0.borrow().ram)).ok_or(())
    }
}

impl AsyncBus for Wire<'_> {
    type Error = ();

    async fn send(&mut self, packet: &Packet, supply: Supply) -> Result<(), ()> {
        Bus::send(self, packet, supply)
    }
}

struct Outsider<'a> {
    link: Link<Wire<'a>>,
    contrast: u8,
}

impl<'a> Backend<Custom> for Outsider<'a> {
    type Bus = Wire<'a>;

    const COST: Cost = Cost::bytes(24, 8);
    const SETTINGS: u8 = 1;

    fn link(&mut self) -> &mut Link<Wire<'a>> {
        &mut self.link
    }

    fn command(&self, step: Step, _: &Settings, packet: &mut Packet) {
        match step {
            Step::Blank | Step::Off => packet.extend(b"P\0"),
            Step::On => packet.extend(b"P\x01"),
            Step::Setting(_) => packet.extend(&[b'C', self.contrast]),
            _ => {}
        }
    }

    fn write(&self, ram: &[u8], run: Range<usize>, packet: &mut Packet) {
        packet.push(b'W');
        packet.extend(&(run.start as u16).to_be_bytes());
        packet.extend(&ram[run]);
    }
}

impl Readable<Custom> for Outsider<'_> {
    fn read_request() -> Packet {
        let mut packet = Packet::new();
        packet.push(b'R');
        packet
    }
}

fn chip() -> RefCell<Chip> {
    RefCell::new(Chip { ram: [0xA5; 300], commands: Vec::new(), fails: false })
}

fn outsider(chip: &RefCell<Chip>) -> Outsider<'_> {
    Outsider { link: Link::new(Wire(chip)), contrast: 7 }
}

/// The RAM goes in writes of at most 120 bytes.
const START_UP: [&[u8]; 6] = [b"P\0", b"C\x07", b"W\0\0", b"W\0\x78", b"W\0\xF0", b"P\x01"];

#[test]
fn it_gets_start_up_diffing_recovery_and_verifying() {
    let chip = chip();
    let commands = || std::mem::take(&mut chip.borrow_mut().commands);
    let mut display = panel::Display::new(outsider(&chip));
    display.show_level(3).unwrap();
    assert_eq!(commands(), START_UP);

    display.show_bit(599, 3, true).unwrap();
    assert_eq!(commands(), [b"W\x01\x2B"]);
    let mut ram = [0; 300];
    (ram[1], ram[299]) = (0x0E, 0x01);
    assert_eq!((chip.borrow().ram, display.verify()), (ram, Ok(true)));

    chip.borrow_mut().fails = true;
    display.backend_mut().link.queue(Step::Setting(0));
    assert_eq!(display.flush(), Err(()));
    display.flush().unwrap();
    assert_eq!(commands(), START_UP[1..]);
}

#[test]
fn the_same_backend_serves_async() {
    let chip = chip();
    poll_and_drop(panel::AsyncDisplay::new(outsider(&chip)).flush()).unwrap().unwrap();
    assert_eq!(chip.borrow().commands, START_UP);
}

#[test]
fn a_bus_can_be_a_trait_object() {
    let chip = chip();
    let bus: &mut dyn ReadBus<Error = ()> = &mut Wire(&chip);
    let mut packet = Packet::new();
    packet.push(b'P');
    bus.send(&packet, Supply::V3).unwrap();
    assert_eq!(chip.borrow().commands, [b"P"]);
}

/// Passes every call of the older form on to another backend.
pub(crate) struct Wrapper<B>(pub(crate) B);

impl<B: Backend<C>, C> Backend<C> for Wrapper<B> {
    type Bus = B::Bus;

    const COST: Cost = B::COST;
    const SETTINGS: u8 = B::SETTINGS;
    const DEAF_ASLEEP: bool = B::DEAF_ASLEEP;

    fn link(&mut self) -> &mut Link<B::Bus> {
        self.0.link()
    }

    fn command(&self, step: Step, settings: &Settings, packet: &mut Packet) {
        self.0.command(step, settings, packet);
    }

    fn write(&self, ram: &[u8], run: Range<usize>, packet: &mut Packet) {
        self.0.write(ram, run, packet);
    }
}

macro_rules! wrapped {
    ($($name:ident: $layout:literal, $model:expr, |$chip:ident| $backend:expr;)*) => {$(
        #[test]
        fn $name() {
            ht_layout_macros::panel!(mod panel = $layout);
            let [$chip, bare] = [(); 2].map(|()| VirtualChip::new($model));
            let mut display = panel::Display::new(Wrapper($backend));
            panel::Display::new({ let $chip = &bare; $backend }).flush().unwrap();

            let (mut rng, bits) = (fastrand::Rng::with_seed(20), Vec::from_iter(panel::Frame::walk()));
            let mut lit = std::collections::BTreeSet::new();
            for _ in 0..40 {
                let ((seg, com), on) = (bits[rng.usize(..bits.len())], rng.u8(..4) > 0);
                _ = if on { lit.insert((seg, com)) } else { lit.remove(&(seg, com)) };
                display.show_bit(seg, com, on).unwrap();
                assert_eq!($chip.lit(), lit);
            }
            assert_eq!(($chip.settings(), $chip.violations()), (bare.settings(), Vec::new()));
        }
    )*};
}

wrapped! {
    ht16c22_can_be_wrapped: "tests/wire/layouts/ht16c22.toml", Model::Ht16c22, |chip| Ht16c22::new(chip.i2c());
    ht16c21_can_be_wrapped: "tests/wire/layouts/ht16c21-4.toml", Model::Ht16c21, |chip| Ht16c21::new(chip.i2c());
    ht16k33_can_be_wrapped: "tests/wire/layouts/ht16k33.toml", Model::Ht16k33 { address: 0x70 },
        |chip| Ht16k33::new(chip.i2c());
    ht1621_on_spi_can_be_wrapped: "tests/wire/layouts/ht1621-4.toml", Model::Ht1621 { supply: V3 },
        |chip| Ht1621::new(ThreeWireSpi::new(chip.spi(100_000)));
    ht1623_on_pins_can_be_wrapped: "tests/wire/layouts/ht1623.toml", Model::Ht1623,
        |chip| Ht1623::new(ThreeWire::new(chip.pins().cs, chip.pins().wr, chip.pins().data, chip.delay()));
    tm1637_can_be_wrapped: "tests/wire/layouts/tm1637.toml", Model::Tm1637,
        |chip| Tm1637::new(chip.pins().wr, chip.pins().data, chip.delay());
}
