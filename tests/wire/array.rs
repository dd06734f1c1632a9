//! Several chips with a backend each.

use ht_render::backend::{Ht16k33, Max7219, Readable, Several};
use ht_render::bus::ReadBus;
use ht_sim::chip::{BusError, I2c, poll_and_drop};
use ht_sim::{Glass, Model, VirtualChip};
use panel::types::Chip;

use crate::literal::leds::chain;

ht_layout_macros::panel!(mod panel = "tests/wire/layouts/ht16k33-array.toml");

const ADDRESSES: [u8; 2] = [0x70, 0x71];

fn connect() -> ([Ht16k33<I2c>; 2], [VirtualChip; 2]) {
    let chips = ADDRESSES.map(|address| VirtualChip::new(Model::Ht16k33 { address }));
    ([0, 1].map(|index| Ht16k33::with_address(chips[index].i2c(), ADDRESSES[index])), chips)
}

#[track_caller]
fn text(chips: &[VirtualChip; 2]) -> String {
    assert!(chips.iter().all(|chip| chip.violations().is_empty() && !chip.showed_random_ram()));
    assert!(chips.iter().all(|chip| chip.leniencies().is_empty()));
    let glass = Glass::open("tests/wire/layouts/ht16k33-array.toml").unwrap();
    glass.view_chips(chips).text("main")
}

fn take_counts(chips: &[VirtualChip; 2]) -> [usize; 2] {
    chips.each_ref().map(|chip| chip.take_transfers().len())
}

/// The generated bound serves an array too.
fn show<B: panel::types::Backend>(display: &mut panel::Display<B>, value: u8) {
    display.show_value(value).unwrap();
}

fn is_sound<B>(display: &mut panel::Display<B>) -> bool
where
    B: Several<Chip, 2, Member: Readable<Chip>, Bus: ReadBus>,
{
    matches!(display.verify(), Ok(true))
}

#[test]
fn a_field_crosses_chips_and_only_the_chip_that_changes_is_written() {
    let (backends, chips) = connect();
    let mut display = panel::Display::new(backends);
    show(&mut display, 17);
    assert_eq!((chips[0].ram()[0], chips[1].ram()[0]), (0x06, 0x07));
    take_counts(&chips);
    show(&mut display, 18);
    assert_eq!((text(&chips), take_counts(&chips)), ("18".into(), [0, 1]));

    display.sleep().unwrap();
    show(&mut display, 42);
    assert_eq!(text(&chips), "  ");
    display.wake().unwrap();
    assert_eq!(text(&chips), "42");
}

#[test]
fn each_chip_has_its_own_settings_and_is_verified() {
    let (backends, chips) = connect();
    let mut display = panel::Display::new(backends);
    display.backend_mut()[1].set_brightness(3);
    show(&mut display, 17);
    assert_eq!(chips.each_ref().map(|chip| chip.settings().brightness), [15, 3]);
    for chip in &chips {
        assert_eq!(display.verify(), Ok(true));
        chip.flip_bit(15, 7);
        assert_eq!(display.verify(), Ok(false));
        display.refresh().unwrap();
    }
    assert!(is_sound(&mut display));
}

#[test]
fn a_chip_that_fails_stops_no_other_and_is_restored_alone() {
    let (backends, chips) = connect();
    let mut display = panel::Display::new(backends);
    show(&mut display, 17);
    chips[0].fail_transfer(0, 0);
    assert_eq!(display.show_value(42), Err(BusError::Injected));
    assert_eq!((text(&chips), display.verify()), ("12".into(), Ok(false)));
    take_counts(&chips);
    display.flush().unwrap();
    assert_eq!((text(&chips), take_counts(&chips)), ("42".into(), [4, 0]));
}

#[test]
fn a_dropped_future_loses_no_change_of_a_later_chip() {
    let (backends, chips) = connect();
    let mut display = panel::AsyncDisplay::new(backends);
    poll_and_drop(display.show_value(17)).unwrap().unwrap();
    chips[0].stall_transfer(0, 0);
    assert!(poll_and_drop(display.show_value(42)).is_none());
    poll_and_drop(display.flush()).unwrap().unwrap();
    assert_eq!((text(&chips), poll_and_drop(display.verify())), ("42".into(), Some(Ok(true))));
}

#[test]
fn chips_that_could_be_a_chain_may_have_a_bus_each() {
    let chips = [(); 3].map(|()| VirtualChip::new(Model::Max7219));
    let mut display =
        chain::Display::new(chips.each_ref().map(|chip| Max7219::new(chip.spi(1_000_000))));
    display.show_bit(17, 4, true).unwrap();
    assert_eq!(
        chips.each_ref().map(|chip| Vec::from_iter(chip.lit())),
        [vec![], vec![], vec![(1, 4)]]
    );
    assert!(chips[2].transfers().iter().all(|transfer| transfer.bytes().len() == 2));
}
