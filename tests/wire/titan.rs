//! The edges of TM1637's bus.

use std::cell::Cell;
use std::time::Duration;

use embedded_hal::digital::{ErrorType, OutputPin};
use embedded_hal_async::delay::DelayNs;
use ht_render::backend::Tm1637;
use ht_sim::chip::{BusError, Pin, poll_and_drop};
use ht_sim::{Model, VirtualChip};

use crate::literal::leds::tm37;

/// A delay that stops for good once it has been awaited so many times.
struct Stalling<'a>(&'a VirtualChip, &'a Cell<usize>);

impl DelayNs for Stalling<'_> {
    async fn delay_ns(&mut self, ns: u32) {
        self.0.delay().delay_ns(ns).await;
        if self.1.replace(self.1.get().wrapping_sub(1)) == 0 {
            std::future::pending::<()>().await;
        }
    }
}

#[test]
fn a_future_that_is_dropped_at_any_edge_leaves_a_bus_that_works() {
    for reads_keys in [false, true] {
        for waits in 0.. {
            let (chip, left) = (VirtualChip::new(Model::Tm1637), Cell::new(usize::MAX));
            let backend = Tm1637::new(chip.pins().wr, chip.pins().data, Stalling(&chip, &left));
            let mut display = tm37::AsyncDisplay::new(backend);
            poll_and_drop(display.flush()).unwrap().unwrap();
            // Its code has zeros, during which the chip holds DIO low.
            chip.press(7, 1);

            left.set(waits);
            let finished = match reads_keys {
                true => poll_and_drop(display.backend_mut().read_keys_async()).is_some(),
                false => poll_and_drop(display.show_level(3)).is_some(),
            };
            left.set(usize::MAX);
            poll_and_drop(display.show_level(1)).unwrap().unwrap();
            assert_eq!(chip.lit(), [(2, 0)].into(), "dropped after {waits} waits");
            assert_eq!((chip.settings().brightness, chip.blackouts()), (7, 0));
            if finished {
                assert!(waits > 54, "three bytes take 54 phases");
                break;
            }
        }
    }
}

/// A push-pull output, which notes if the line is low while it drives it high.
struct Driven<'a> {
    pin: Pin,
    is_data: bool,
    data: &'a Pin,
    data_is_high: &'a Cell<bool>,
    fights: &'a Cell<usize>,
}

impl ErrorType for Driven<'_> {
    type Error = BusError;
}

impl Driven<'_> {
    fn set(&mut self, high: bool) -> Result<(), BusError> {
        self.pin.set_state(high.into())?;
        if self.is_data {
            self.data_is_high.set(high);
        }
        // DIO follows a fall of CLK at once, so only the other edges start a phase.
        let line_is_low = embedded_hal::digital::InputPin::is_low(&mut self.data.clone())?;
        let fights = (self.is_data || high) && self.data_is_high.get() && line_is_low;
        self.fights.set(self.fights.get() + usize::from(fights));
        Ok(())
    }
}

impl OutputPin for Driven<'_> {
    fn set_low(&mut self) -> Result<(), BusError> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), BusError> {
        self.set(true)
    }
}

#[test]
fn plain_outputs_never_fight_the_acknowledgement() {
    let chip = VirtualChip::new(Model::Tm1637);
    let (data, data_is_high, fights) = (&chip.pins().data, &Cell::new(true), &Cell::new(0));
    let driven = |pin, is_data| Driven { pin, is_data, data, data_is_high, fights };
    let (clk, dio) = (driven(chip.pins().wr, false), driven(chip.pins().data, true));
    let mut display = tm37::Display::new(Tm1637::new(clk, dio, chip.delay()));
    display.show_bit(7, 0, true).unwrap();
    assert_eq!((chip.lit(), fights.get()), ([(7, 0)].into(), 0));
}

#[test]
fn a_phase_is_100_microseconds_unless_told() {
    let time = |phase_us: Option<u16>| {
        let chip = VirtualChip::new(Model::Tm1637);
        let backend = Tm1637::new(chip.pins().wr, chip.pins().data, chip.delay());
        let backend = phase_us.into_iter().fold(backend, Tm1637::with_phase_us);
        tm37::Display::new(backend).flush().unwrap();
        assert_eq!((chip.violations(), chip.leniencies()), (vec![], vec![]));
        chip.elapsed()
    };
    // Ten bytes of nine clocks.
    assert!(time(Some(1)) >= Duration::from_micros(180));
    assert_eq!(time(None), 100 * time(Some(1)));
}
