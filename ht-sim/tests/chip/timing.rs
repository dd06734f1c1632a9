//! Each limit of the three-wire bus, met exactly and missed by a nanosecond.

use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::SpiDevice;
use ht_sim::chip::{Interval, Supply, Violation};
use ht_sim::{Model, VirtualChip};

use crate::bit_bang::{HOST, Host};
use crate::three_wire::{HT1621, HT16220};

pub(crate) fn too_short(interval: Interval, took: u64, limit: u64) -> Violation {
    Violation::TooShort {
        interval,
        took: Duration::from_nanos(took),
        limit: Duration::from_nanos(limit),
    }
}

fn violations(model: Model, host: Host) -> Vec<Violation> {
    let chip = VirtualChip::new(model);
    host.send(&chip, "110 000000 rrrr");
    host.send(&chip, "");
    chip.violations()
}

#[test]
fn minimums_at_3_v() {
    use Interval::*;
    assert_eq!(violations(HT16220, HOST), []);
    for (host, interval, limit) in [
        (Host { cs_setup: 499, ..HOST }, CsSetup, 500),
        (Host { wr_low: 3339, ..HOST }, WritePulse, 3340),
        (Host { wr_high: 3339, ..HOST }, WritePulse, 3340),
        (Host { rd: 6669, ..HOST }, ReadPulse, 6670),
        (Host { data_setup: 59, ..HOST }, DataSetup, 60),
        (Host { cs_hold: 699, ..HOST }, CsHold, 700),
        (Host { cs_high: 499, ..HOST }, CsHigh, 500),
    ] {
        assert_eq!(violations(HT16220, host), [too_short(interval, limit - 1, limit)]);
    }
}

#[test]
fn clocks_may_be_twice_as_fast_at_5_v() {
    let model = Model::Ht1622 { supply: Supply::V5 };
    let host = Host { wr_low: 1670, wr_high: 1670, rd: 3340, ..HOST };
    assert_eq!(violations(model, host), []);
    assert_eq!(
        violations(model, Host { wr_low: 1669, rd: 3339, ..host }),
        [too_short(Interval::WritePulse, 1669, 1670), too_short(Interval::ReadPulse, 3339, 3340)]
    );
}

#[test]
fn a_pulse_may_last_125_us() {
    let slow = |wr_high| Host { wr_high, ..HOST };
    for model in [HT16220, HT1621] {
        assert_eq!(violations(model, slow(125_000)), []);
        assert_eq!(
            violations(model, slow(125_001))[0].to_string(),
            "the write clock's pulse width was 125.001µs; the maximum is 125µs"
        );
    }
}

#[test]
fn data_must_be_held_and_given_time_to_appear() {
    let chip = VirtualChip::new(HT16220);
    let (mut pins, mut delay) = (chip.pins(), chip.delay());
    pins.cs.set_low().unwrap();
    for bit in "110000001".chars() {
        pins.data.set_state((bit == '1').into()).unwrap();
        delay.delay_us(4);
        pins.wr.set_low().unwrap();
        delay.delay_us(4);
        pins.wr.set_high().unwrap();
        delay.delay_ns(499);
    }
    pins.rd.set_low().unwrap();
    pins.data.is_high().unwrap();
    assert_eq!(
        chip.violations(),
        [too_short(Interval::DataHold, 499, 500), too_short(Interval::ReadPulse, 0, 6670)]
    );
}

#[test]
fn spi_passes_from_4_to_150_khz() {
    for (hz, is_legal) in [(3990, false), (4000, true), (150_000, true), (151_000, false)] {
        let chip = VirtualChip::new(HT16220);
        chip.spi(hz).write(&[0x80, 0x20]).unwrap();
        assert_eq!(chip.violations().is_empty(), is_legal, "{hz} Hz");
    }
}

#[test]
fn tm1621_needs_chip_select_high_for_longer() {
    let chip = VirtualChip::new(Model::Tm1621 { supply: Supply::V5 });
    chip.spi(100_000).with_cs_high_ns(4000).write(&[0x80, 0x20]).unwrap();
    chip.spi(100_000).write(&[0x80, 0x20]).unwrap();
    assert_eq!(chip.violations(), []);
    chip.spi(100_000).write(&[0x80, 0x20]).unwrap();
    assert_eq!(chip.violations(), [too_short(Interval::CsHigh, 1000, 4000)]);
}
