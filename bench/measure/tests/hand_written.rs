//! The hand-written rival is only a fair yardstick if it does the whole job.

#[path = "../../src/bin/hand_written/driver.rs"]
mod driver;
mod recorder;

use std::iter;

use driver::Display;
use embedded_hal::i2c::ErrorKind;
use measure::{backpack::Backpack, trace::Transfer};
use recorder::Recorder;

fn writes(writes: &[&[u8]]) -> Vec<Transfer> {
    writes.iter().map(|data| Transfer::I2c([&[0xE0], *data].concat())).collect()
}

/// What `format!` says that four digits should read.
fn formatted(value: f32) -> String {
    let fitting = [2, 1, 0].into_iter().find_map(|decimals| {
        let magnitude = format!("{:.decimals$}", value.abs());
        let is_zero = magnitude.chars().all(|c| matches!(c, '0' | '.'));
        let sign = if value < 0.0 && !is_zero { "-" } else { "" };
        // The point takes no digit.
        let width = 4 + usize::from(decimals > 0);
        let text = format!("{:>width$}", format!("{sign}{magnitude}"));
        (value.is_finite() && text.len() == width).then_some(text)
    });
    fitting.unwrap_or_else(|| "----".to_owned())
}

/// Shows the values in turn on one chip, so that the diffing is tested along with the digits.
fn assert_reads<S: AsRef<str>>(cases: impl IntoIterator<Item = (f32, S)>) {
    let bus = Recorder::default();
    let mut display = Display::new(&bus);
    let mut backpack = Backpack::default();
    for (value, expected) in cases {
        display.show(value).unwrap();
        let shown = backpack.replay(&bus.transfers.take()).unwrap();
        assert_eq!(shown, expected.as_ref(), "{value:e}, bits {:#010x}", value.to_bits());
    }
}

fn assert_agrees_with_format(values: impl IntoIterator<Item = f32>) {
    assert_reads(values.into_iter().map(|value| (value, formatted(value))));
}

#[test]
fn edge_cases() {
    assert_reads([
        (12.34, "12.34"),
        (0.05, " 0.05"),
        (-0.05, "-0.05"),
        // Zero has no sign.
        (0.0, " 0.00"),
        (-0.0, " 0.00"),
        (-0.004, " 0.00"),
        (f32::MIN_POSITIVE, " 0.00"),
        (-f32::from_bits(1), " 0.00"),
        // True ties go to even. 2.675 only looks like one: as an f32 it is 2.67499995.
        (0.125, " 0.12"),
        (0.375, " 0.38"),
        (100.25, "100.2"),
        (100.75, "100.8"),
        (1000.5, "1000"),
        (1001.5, "1002"),
        (2.675, " 2.67"),
        // Rounding the last try's result again would give 100.2 and 1002.
        (100.149, "100.1"),
        (1001.49, "1001"),
        // A carry can cost a decimal, and so can the sign.
        (99.996, "100.0"),
        (999.96, "1000"),
        (-9.996, "-10.0"),
        (-99.96, "-100"),
        (9999.4, "9999"),
        (-999.4, "-999"),
        (9999.5, "----"),
        (-999.5, "----"),
        (f32::MAX, "----"),
        (f32::INFINITY, "----"),
        (f32::NEG_INFINITY, "----"),
        (f32::NAN, "----"),
        (-f32::NAN, "----"),
    ]);
}

#[test]
fn random_bit_patterns_agree_with_format() {
    let mut random = fastrand::Rng::with_seed(1);
    assert_agrees_with_format(iter::repeat_with(|| f32::from_bits(random.u32(..))).take(50_000));
}

#[test]
fn random_values_near_the_range_of_the_glass_agree_with_format() {
    let mut random = fastrand::Rng::with_seed(2);
    let range = 0.001_f32.to_bits()..20_000_f32.to_bits();
    let magnitudes = iter::repeat_with(|| f32::from_bits(random.u32(range.clone())));
    assert_agrees_with_format(magnitudes.take(100_000).flat_map(|value| [value, -value]));
}

#[test]
fn both_sides_of_every_rounding_boundary_agree_with_format() {
    let halves = |scale: f32| (0..10_000_u16).map(move |n| (f32::from(n) + 0.5) / scale);
    assert_agrees_with_format(
        [100.0, 10.0, 1.0]
            .into_iter()
            .flat_map(halves)
            .flat_map(|half| [half.next_down(), half, half.next_up()])
            .flat_map(|value| [value, -value]),
    );
}

fn start_up_showing_12_34() -> Vec<Transfer> {
    writes(&[&[0x21], &[0xEF], &[0; 17], &[0, 0x06], &[2, 0xDB], &[6, 0x4F], &[8, 0x66], &[0x81]])
}

#[test]
fn start_up_is_followed_only_by_changes() {
    let bus = Recorder::default();
    let mut display = Display::new(&bus);
    let mut traffic = |value| {
        display.show(value).unwrap();
        bus.transfers.take()
    };
    assert_eq!(traffic(12.34), start_up_showing_12_34());
    assert_eq!(traffic(12.34), []);
    assert_eq!(traffic(12.35), writes(&[&[8, 0x6D]]));
    assert_eq!(traffic(72.15), writes(&[&[0, 0x07], &[6, 0x06]]));
}

#[test]
fn everything_is_resent_after_any_failed_transfer() {
    // Eight transfers of start-up, then four changed digits.
    for good_transfers in 0..12 {
        let bus = Recorder::default();
        bus.fail_after.set(Some(good_transfers));
        let mut display = Display::new(&bus);
        let outcome = display.show(12.34).and_then(|()| display.show(56.78));
        assert_eq!(outcome, Err(ErrorKind::Bus));

        bus.transfers.take();
        display.show(12.34).unwrap();
        assert_eq!(bus.transfers.take(), start_up_showing_12_34());
    }
}
