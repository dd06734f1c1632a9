//! MAX7219 and MAX7221, alone and in a chain.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiDevice;
use ht_sim::chip::{BusError, Interval, Violation, poll_and_drop};
use ht_sim::{Model, VirtualChip};

use crate::timing::too_short;
use crate::traffic;

fn write(chip: &VirtualChip, bytes: &[u8]) {
    chip.spi(10_000_000).write(bytes).unwrap();
}

/// Two blank digits on each chip, lit.
fn started(model: Model, count: usize) -> VirtualChip {
    let chip = VirtualChip::chain(model, count);
    for word in [[0x0F, 0], [0x0B, 1], [0x01, 0], [0x02, 0], [0x0C, 1]] {
        write(&chip, &word.repeat(count));
    }
    chip.take_transfers();
    chip
}

fn clock_in(chip: &VirtualChip, word: u16) {
    let (mut pins, mut delay) = (chip.pins(), chip.delay());
    for bit in (0..16).rev() {
        pins.data.set_state((word >> bit & 1 != 0).into()).unwrap();
        delay.delay_ns(50);
        pins.wr.set_high().unwrap();
        delay.delay_ns(50);
        pins.wr.set_low().unwrap();
    }
}

#[test]
fn registers() {
    let chip = started(Model::Max7219, 1);
    // Only the last 16 bits count, and not their top four.
    write(&chip, &[0x0C, 0x00, 0xF2, 0x81]);
    write(&chip, &[0x0A, 0x07]);
    assert_eq!((chip.lit(), chip.ram()), ([(0, 1), (7, 1)].into(), vec![0x00, 0x81]));
    assert_eq!((chip.settings().brightness, chip.settings().duty), (7, Some(2)));

    // A decoded 1 is B and C.
    write(&chip, &[0x09, 0x02]);
    assert_eq!(chip.lit(), [(4, 1), (5, 1), (7, 1)].into());
    assert_eq!((chip.violations(), chip.showed_random_ram()), (vec![], false));
    write(&chip, &[0x0B, 0x02]);
    assert!(chip.showed_random_ram());
}

#[test]
fn it_starts_in_a_test_that_lights_everything_in_shutdown() {
    let chip = VirtualChip::new(Model::Max7219);
    assert_eq!((chip.lit().len(), chip.settings().display), (64, false));
    write(&chip, &[0x0F, 0x00]);
    assert_eq!((chip.lit().len(), chip.blackouts(), chip.showed_random_ram()), (0, 0, false));
}

#[test]
fn the_farthest_chip_gets_the_first_word() {
    let chip = started(Model::Max7219, 3);
    write(&chip, &[0x01, 0x01, 0x0A, 0x05, 0x02, 0x02]);
    assert_eq!(chip.lit(), [(16, 0), (1, 1)].into());
    assert_eq!([0, 1, 2].map(|index| chip.settings_of(index).brightness), [0, 5, 0]);
    assert_eq!(chip.violations(), []);

    write(&chip, &[0x00, 0x00]);
    assert_eq!(chip.ram(), [0, 2, 0, 2, 1, 0]);
    assert_eq!(chip.settings_of(2).brightness, 5);
    assert_eq!(chip.violations(), [Violation::ShortFrame]);
}

#[test]
fn only_max7219_shifts_while_load_is_high() {
    for (model, digit) in [(Model::Max7219, 0x55), (Model::Max7221, 0x00)] {
        let chip = started(model, 1);
        clock_in(&chip, 0x0155);
        write(&chip, &[]);
        assert_eq!(chip.ram()[0], digit);

        chip.pins().cs.set_low().unwrap();
        clock_in(&chip, 0x0233);
        assert_eq!(chip.ram()[1], 0x00);
        chip.pins().cs.set_high().unwrap();
        assert_eq!(chip.ram()[1], 0x33);
    }
}

#[test]
fn a_torn_word_takes_effect_but_is_not_the_hosts_fault() {
    let chip = started(Model::Max7219, 1);
    write(&chip, &[0x01, 0x0B]);
    chip.fail_transfer(0, 1);
    assert_eq!(chip.spi(1_000_000).write(&[0x02, 0xFF]), Err(BusError::Injected));
    assert_eq!(chip.settings().duty, Some(3));
    write(&chip, &[0x0A, 0x01]);
    write(&chip, &[0x0B, 0x01]);
    assert_eq!((chip.violations(), chip.showed_random_ram()), (vec![], false));
}

#[test]
fn a_whole_word_may_follow_a_dropped_future() {
    let chip = started(Model::Max7219, 1);
    let mut spi = chip.spi(1_000_000);
    chip.stall_transfer(0, 1);
    let stalled = embedded_hal_async::spi::SpiDevice::write(&mut spi, &[0x02, 0xFF]);
    assert_eq!(poll_and_drop(stalled), None);
    write(&chip, &[0x01, 0x42]);
    assert_eq!((chip.ram(), chip.violations()), (vec![0x42, 0x00], vec![]));
    assert_eq!(traffic(&chip), ["02 (failed)", "01 42"]);
}

#[test]
fn bad_traffic_is_reported() {
    let chip = started(Model::Max7219, 1);
    write(&chip, &[0x0D, 0x00]);
    chip.spi(12_500_000).write(&[0x00, 0x00]).unwrap();
    assert_eq!(
        chip.violations(),
        [Violation::UnknownCommand(0x0D), too_short(Interval::WriteCycle, 80, 100)]
    );
}
