//! HT1629G over SPI.

use embedded_hal::spi::{Operation, SpiDevice};
use ht_sim::chip::{BusError, DutyPin, Interval, Supply, Violation};
use ht_sim::{Model, VirtualChip};

use crate::bit_bang::{HOST, Host};
use crate::timing::too_short;
use crate::traffic;

pub(crate) fn chip(duty: DutyPin) -> VirtualChip {
    VirtualChip::new(Model::Ht1629g { duty, supply: Supply::V5 })
}

pub(crate) fn write(chip: &VirtualChip, bytes: &[u8]) {
    let operations = &mut [Operation::Write(bytes), Operation::DelayNs(2000)];
    chip.spi(4_000_000).transaction(operations).unwrap();
}

fn read(chip: &VirtualChip, hz: u32, command: u8) -> [u8; 2] {
    let (request, mut data) = ([command, 0x00], [0; 2]);
    let operations =
        &mut [Operation::Write(&request), Operation::Read(&mut data), Operation::DelayNs(2000)];
    chip.spi(hz).transaction(operations).unwrap();
    data
}

#[test]
fn static_ram_runs_from_bit_7_down_and_wraps() {
    let chip = chip(DutyPin::Static);
    write(&chip, &[0; 31]);
    write(&chip, &[0x1D, 0x01, 0x90]);
    assert_eq!(chip.bits(), [(239, 0), (0, 0), (3, 0)].into());
    assert_eq!(chip.violations(), []);
}

#[test]
fn at_half_duty_com0_is_the_higher_bit() {
    let chip = chip(DutyPin::Half);
    write(&chip, &[0; 61]);
    write(&chip, &[0x3B, 0x01, 0x90]);
    write(&chip, &[0x83]);
    assert_eq!(chip.lit(), [(239, 1), (0, 0), (1, 1)].into());
    assert!(!chip.showed_random_ram());
}

#[test]
fn commands() {
    let chip = VirtualChip::new(Model::Ht1629g { duty: DutyPin::Half, supply: Supply::V3 });
    for command in [0x9E, 0xC1, 0xEF] {
        write(&chip, &[command]);
    }
    let set = chip.settings();
    assert!(set.fs && set.leds_on && set.oscillator && !set.display);
    assert_eq!((set.frame_hz, set.led_levels), (Some(200), [1, 0, 15, 0]));
    assert_eq!(chip.violations(), []);
}

#[test]
fn a_read_has_a_dummy_byte_and_a_slower_clock() {
    let chip = chip(DutyPin::Static);
    write(&chip, &[0x1D, 0xA5, 0x3C]);
    assert_eq!(read(&chip, 1_000_000, 0x5D), [0xA5, 0x3C]);
    assert_eq!(traffic(&chip), ["1D A5 3C", "5D 00 -> A5 3C"]);
    assert_eq!(chip.violations(), []);

    read(&chip, 2_000_000, 0x5D);
    assert_eq!(chip.violations(), [too_short(Interval::ReadCycle, 500, 1000)]);
}

#[test]
fn a_plain_fast_write_misses_the_hold_time() {
    let chip = chip(DutyPin::Static);
    chip.spi(5_000_000).write(&[0x80]).unwrap();
    assert_eq!(
        chip.violations(),
        [too_short(Interval::WriteCycle, 200, 250), too_short(Interval::CsHold, 100, 2000)]
    );
}

#[test]
fn bad_traffic_is_reported() {
    let chip = chip(DutyPin::Static);
    write(&chip, &[0x1E, 0x00]);
    write(&chip, &[0x82, 0xC1]);
    write(&chip, &[0x92]);
    Host { cs_hold: 2000, ..HOST }.send(&chip, "1000");
    assert_eq!(
        chip.violations(),
        [
            Violation::AddressOutOfRange(0x1E),
            Violation::TrailingBytes(0x82),
            Violation::SupplyMismatch,
            Violation::UnfinishedByte
        ]
    );
}

#[test]
fn a_device_without_delays_sends_nothing_of_a_transaction_that_has_one() {
    let chip = chip(DutyPin::Static);
    let mut spi = chip.spi(250_000).without_delays();
    let held = &mut [Operation::Write(&[0x82]), Operation::DelayNs(2000)];
    assert_eq!(spi.transaction(held), Err(BusError::DelayRefused));
    assert_eq!(spi.write(&[0x80]), Ok(()));
    assert_eq!(traffic(&chip), ["80"]);
}
