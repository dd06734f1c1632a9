//! Backends and buses from another crate's point of view, made of public items alone.

use ht_render::backend::{Backend, Changes, Ht16c22, Link, Max7219, Several, Step};
use ht_render::bus::{Bus, Deferred, Packet, SpiWrite, Transfer};
use ht_render::chip::{self, Settings, Supply};
use ht_sim::chip::poll_and_drop;
use ht_sim::{Model, VirtualChip};

ht_layout_macros::panel!(mod chain = "tests/wire/layouts/max7219-chain.toml");
ht_layout_macros::panel!(mod custom = "tests/wire/layouts/custom.toml");
ht_layout_macros::panel!(mod small = "tests/wire/layouts/ht16c22.toml");

/// A daisy chain of MAX7219s. The registers are those of the data sheet's table 2.
struct Rebuilt<S>(Link<SpiWrite<S, true>>);

impl<S> Backend<chip::Max7219> for Rebuilt<S> {
    type Bus = SpiWrite<S, true>;

    const SETTINGS: u8 = 4;

    fn link(&mut self) -> &mut Link<Self::Bus> {
        &mut self.0
    }

    fn encode_step(&self, step: Step, settings: &Settings) -> Option<impl Transfer + 'static> {
        let word = match step {
            Step::Blank | Step::Off => [0x0C, 0],
            Step::Setting(0) => [0x0F, 0],
            Step::Setting(1) => [0x09, 0],
            Step::Setting(2) => [0x0B, settings.ram.coms() as u8 - 1],
            Step::Setting(3) => [0x0A, settings.brightness],
            Step::On => [0x0C, 1],
            _ => return None,
        };
        let chips = settings.ram.chips();
        Some(Deferred::new(move |packet| (0..chips).for_each(|_| packet.extend(&word))))
    }

    fn next_write<'a>(
        &mut self,
        mut changes: Changes<'a>,
        settings: &Settings,
    ) -> Option<impl Transfer + 'a> {
        changes.first()?;
        let (chips, digits) = (settings.ram.chips(), usize::from(settings.ram.coms()));
        Some(Deferred::new(move |packet| {
            for start in (0..chips).rev().map(|chip| usize::from(chip) * digits) {
                let digit = changes.take_byte(start..start + digits);
                packet.extend(&digit.map_or([0, 0], |(at, segments)| [at as u8 + 1, segments]));
            }
        }))
    }
}

impl<S, const COUNT: usize> Several<chip::Max7219, COUNT> for Rebuilt<S> {
    type Bus = SpiWrite<S, true>;
    type Member = Self;

    fn members(&mut self) -> &mut [Self] {
        std::slice::from_mut(self)
    }
}

#[test]
fn max7219_can_be_rebuilt_and_sends_what_ours_does() {
    let chips = [(); 3].map(|()| VirtualChip::chain(Model::Max7219, 3));
    let rebuilt = |chip: &VirtualChip| Rebuilt(Link::new(SpiWrite::new(chip.spi(1_000_000))));
    let mut ours = chain::Display::new(Max7219::new(chips[0].spi(1_000_000)));
    let mut blocking = chain::Display::new(rebuilt(&chips[1]));
    let mut awaited = chain::AsyncDisplay::new(rebuilt(&chips[2]));

    let mut rng = fastrand::Rng::with_seed(7219);
    let mut lit = std::collections::BTreeSet::new();
    for _ in 0..200 {
        let bits =
            Vec::from_iter((0..rng.u8(..6)).map(|_| (rng.u16(..24), rng.u16(..8), rng.bool())));
        let change = |frame: &mut chain::Frame| {
            for &(seg, com, on) in &bits {
                assert!(frame.set_bit(seg, com, on).is_shown());
            }
        };
        for &(seg, com, on) in &bits {
            _ = if on { lit.insert((seg, com)) } else { lit.remove(&(seg, com)) };
        }
        ours.update(change).unwrap();
        blocking.update(change).unwrap();
        poll_and_drop(awaited.update(change)).unwrap().unwrap();

        let sent = chips.each_ref().map(|chip| {
            assert_eq!((chip.lit(), chip.violations()), (lit.clone(), Vec::new()));
            Vec::from_iter(chip.take_transfers().iter().map(|transfer| transfer.bytes()))
        });
        assert_eq!([&sent[1], &sent[2]], [&sent[0]; 2]);
    }
}

/// Keeps each transfer's bytes, and the address at which they lay.
#[derive(Default)]
struct Recorder(Vec<(Vec<u8>, usize)>);

impl Bus for &mut Recorder {
    type Error = ();

    fn send(&mut self, packet: &Packet, supply: Supply) -> Result<(), ()> {
        self.transmit(&mut packet.bytes(), supply)
    }

    fn transmit(&mut self, transfer: &mut impl Transfer, _: Supply) -> Result<(), ()> {
        let mut buffer = Default::default();
        let bytes = transfer.bytes(&mut buffer);
        self.0.push((bytes.to_vec(), bytes.as_ptr().addr()));
        Ok(())
    }
}

/// A chip with no commands, whose writes have the longest header.
struct Plain<B>(Link<B>);

impl<B> Backend<chip::Custom> for Plain<B> {
    type Bus = B;

    fn link(&mut self) -> &mut Link<B> {
        &mut self.0
    }

    fn encode_step(&self, _: Step, _: &Settings) -> Option<impl Transfer + 'static> {
        None::<[u8; 0]>
    }

    fn next_write<'a>(&mut self, changes: Changes<'a>, _: &Settings) -> Option<impl Transfer + 'a> {
        let run = changes.take_run(ht_render::backend::Cost::bytes(32, 8))?;
        run.with_header(|start| (start as u32 | 0xAA55_0000).to_be_bytes())
    }
}

#[test]
fn a_run_is_sent_from_the_display_and_its_header_leaves_no_trace() {
    let mut recorder = Recorder::default();
    let mut display = custom::Display::new(Plain(Link::new(&mut recorder)));
    let start = std::ptr::from_ref(&display).addr();
    let in_display = start..start + size_of_val(&display);
    display.flush().unwrap();
    // The header of the first write covers the byte of the second.
    display.show_bit(16, 0, true).unwrap();
    display.update(|_| ()).unwrap();
    display.show_bit(0, 0, true).unwrap();

    let whole = |at: u8, length: usize| [&[0xAA, 0x55, 0, at][..], &vec![0; length]].concat();
    let (sent, places): (Vec<_>, Vec<_>) = recorder.0.into_iter().unzip();
    assert_eq!(sent[..3], [whole(0, 120), whole(120, 120), whole(240, 60)]);
    assert_eq!(sent[3..], [[0xAA, 0x55, 0, 2, 0x80], [0xAA, 0x55, 0, 0, 0x80]]);
    assert!(places.iter().all(|place| in_display.contains(place)));
}

/// A chip that takes one register at a time, and is deaf while asleep.
struct Registers<B>(Link<B>);

impl<B> Backend<chip::Custom> for Registers<B> {
    type Bus = B;

    const DEAF_ASLEEP: bool = true;

    fn link(&mut self) -> &mut Link<B> {
        &mut self.0
    }

    fn encode_step(&self, step: Step, _: &Settings) -> Option<impl Transfer + 'static> {
        (step == Step::Off).then_some(*b"off")
    }

    fn next_write<'a>(
        &mut self,
        mut changes: Changes<'a>,
        _: &Settings,
    ) -> Option<impl Transfer + 'a> {
        changes.take_byte(0..2).map(|(at, byte)| [at as u8, byte])
    }
}

#[test]
fn a_change_waits_while_the_chip_is_deaf() {
    let mut recorder = Recorder::default();
    let mut display = custom::Display::new(Registers(Link::new(&mut recorder)));
    display.flush().unwrap();
    display.sleep().unwrap();
    display.show_bit(8, 0, true).unwrap();
    display.wake().unwrap();
    let sent = Vec::from_iter(recorder.0.into_iter().map(|(bytes, _)| bytes));
    assert_eq!(sent, [&[0, 0][..], &[1, 0], b"off", &[0, 0], &[1, 0x80]]);
}

#[test]
fn a_flush_on_i2c_is_a_future_that_is_send_and_holds_no_packet() {
    struct Idle;

    impl embedded_hal::i2c::ErrorType for Idle {
        type Error = std::convert::Infallible;
    }

    impl embedded_hal_async::i2c::I2c for Idle {
        async fn transaction(
            &mut self,
            _: u8,
            _: &mut [embedded_hal::i2c::Operation<'_>],
        ) -> Result<(), Self::Error> {
            Ok(())
        }
    }

    /// In words, which are 32 bits on a microcontroller.
    fn words(future: impl Future + Send) -> usize {
        size_of_val(&future) / size_of::<usize>()
    }

    let mut display = small::AsyncDisplay::new(Ht16c22::new(Idle));
    let mut copying = small::AsyncDisplay::new(crate::older_form::Wrapper(Ht16c22::new(Idle)));
    assert!(words(display.flush()) + 128 / size_of::<usize>() <= words(copying.flush()));
}
