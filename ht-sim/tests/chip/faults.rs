//! Failed and stalled transfers, power cycles and flipped bits.

use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use embedded_hal_async::spi::SpiDevice;
use ht_sim::chip::{BusError, DutyPin, Violation, poll_and_drop};
use ht_sim::{Model, VirtualChip};

use crate::bit_bang::HOST;
use crate::three_wire::{HT16220, cleared};
use crate::{ht1629g, traffic};

#[test]
fn the_nth_i2c_transfer_fails_part_way() {
    let chip = VirtualChip::new(Model::Ht16c21);
    let mut i2c = chip.i2c();
    chip.fail_transfer(1, 3);
    chip.fail_transfer(2, 1);
    assert_eq!(i2c.write(0x38, &[0x80, 0x00, 0x00, 0x00]), Ok(()));
    assert_eq!(i2c.write(0x38, &[0x80, 0x00, 0x11, 0x22]), Err(BusError::Injected));
    assert_eq!(i2c.write(0x38, &[0x84, 0x03]), Err(BusError::Injected));
    assert_eq!(i2c.write(0x38, &[0x84, 0x02]), Ok(()));

    assert_eq!(chip.ram()[..2], [0x11, 0x00]);
    assert_eq!(traffic(&chip)[1..3], ["38: 80 00 11 (failed)", "38: 84 (failed)"]);
    assert_eq!(chip.violations(), []);
}

#[test]
fn a_transfer_can_arrive_whole_and_still_fail() {
    let chip = VirtualChip::new(Model::Ht16c22);
    chip.fail_transfer(0, usize::MAX);
    assert_eq!(chip.i2c().write(0x3F, &[0x88]), Err(BusError::Injected));
    assert!(chip.settings().oscillator);
}

#[test]
fn faults_can_be_called_off_and_blocking_calls_never_stall() {
    let chip = VirtualChip::new(Model::Ht16c22);
    chip.fail_transfer(0, 0);
    chip.cancel_faults();
    chip.stall_transfer(0, 0);
    assert_eq!(chip.i2c().write(0x3F, &[0x88]), Ok(()));
}

#[test]
fn a_failed_spi_transfer_raises_chip_select_and_half_writes_a_nibble() {
    let chip = cleared(HT16220);
    chip.fail_transfer(0, 2);
    let result = poll_and_drop(chip.spi(100_000).write(&[0xA0, 0x7F, 0x80]));
    assert_eq!(result, Some(Err(BusError::Injected)));
    assert_eq!(chip.pins().cs.is_high(), Ok(true));
    assert_eq!((chip.ram()[0], chip.violations()), (0x7F, vec![]));
    assert_eq!(traffic(&chip), ["101 000000 1111 111 (failed)"]);
}

fn left_selected() -> VirtualChip {
    let chip = ht1629g::chip(DutyPin::Static);
    chip.stall_transfer(0, 2);
    assert_eq!(poll_and_drop(chip.spi(4_000_000).write(&[0x00, 0x11, 0x22])), None);
    assert_eq!(chip.pins().cs.is_low(), Ok(true));
    chip
}

#[test]
fn after_a_dropped_future_the_next_command_lands_in_ram() {
    let chip = left_selected();
    ht1629g::write(&chip, &[0x82]);
    assert_eq!(chip.ram()[..2], [0x11, 0x82]);
    assert_eq!(chip.violations(), [Violation::StillSelected]);
}

#[test]
fn an_empty_transaction_raises_chip_select() {
    let chip = left_selected();
    assert_eq!(poll_and_drop(chip.spi(4_000_000).transaction(&mut [])), Some(Ok(())));
    ht1629g::write(&chip, &[0x82]);
    assert!(chip.settings().oscillator);
    assert_eq!(traffic(&chip), ["00 11 (failed)", "(empty)", "82"]);
    assert_eq!(chip.violations(), []);
}

#[test]
fn a_failed_pin_leaves_chip_select_to_the_driver() {
    let chip = cleared(HT16220);
    chip.fail_transfer(0, 1);
    assert_eq!(HOST.try_send(&chip, "101 000000 1111"), Err(BusError::Injected));
    let mut cs = chip.pins().cs;
    assert_eq!(cs.is_low(), Ok(true));

    cs.set_high().unwrap();
    chip.delay().delay_us(1);
    HOST.command(&chip, &[0x01]);
    assert_eq!(traffic(&chip), ["101 00000 (failed)", "100 000000010"]);
    assert_eq!(chip.violations(), []);
}

#[test]
fn a_power_cycle_loses_everything_and_takes_a_millisecond() {
    let chip = VirtualChip::new(Model::Ht16c22);
    let mut i2c = chip.i2c();
    i2c.write(0x3F, &[0; 23]).unwrap();
    i2c.write(0x3F, &[0x9D]).unwrap();
    chip.power_cycle();
    assert_eq!(chip.settings(), VirtualChip::new(Model::Ht16c22).settings());
    assert_ne!(chip.ram(), [0; 22]);
    assert_eq!(chip.blackouts(), 1);

    chip.delay().delay_us(1000);
    i2c.write(0x3F, &[0x8C]).unwrap();
    assert_eq!((chip.violations(), chip.showed_random_ram()), (vec![], true));

    chip.power_cycle();
    chip.delay().delay_us(999);
    i2c.write(0x3F, &[0x80]).unwrap();
    assert_eq!(chip.violations(), [Violation::DuringReset(Duration::from_micros(999))]);
}

#[test]
fn a_flipped_bit_is_not_held_against_the_padding() {
    let chip = cleared(HT16220);
    chip.flip_bit(0, 5);
    assert_eq!(chip.bits(), [(0, 5)].into());
    // 101 000000 0000, then 000 of the nibble that holds the bit.
    assert_eq!(poll_and_drop(chip.spi(100_000).write(&[0xA0, 0x00])), Some(Ok(())));
    assert_eq!((chip.bits(), chip.violations()), ([(0, 5)].into(), vec![]));
}

#[test]
#[should_panic = "Ht16c22 has no SEG44, COM0"]
fn only_a_bit_that_exists_can_be_flipped() {
    VirtualChip::new(Model::Ht16c22).flip_bit(44, 0);
}
