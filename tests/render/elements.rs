//! Bars, dials, choices and icons.

use fastrand::Rng;
use ht_render::Fit;
use ht_sim::View;

use crate::odd;
use crate::shipped::{cnkd0302, dashboard, sms1706};

#[test]
fn a_count_fills_from_the_first_step_and_lights_the_outline() {
    let (mut display, bench) = cnkd0302::connect();
    for (count, lit, fit) in [
        (2, 2, Fit::Shown),
        (i64::MAX, 5, Fit::Overflowed),
        (-1, 0, Fit::Overflowed),
        (0, 0, Fit::Shown),
    ] {
        assert_eq!(display.show_battery(count), Ok(fit));
        assert_eq!(bench.view().steps("battery"), Vec::from_iter(0..lit));
        assert!(bench.view().bits().contains(&(1, 0)));
    }
    display.update(|frame| frame.battery_mut().clear()).unwrap();
    assert_eq!(*bench.view().bits(), [(15, 1)].into(), "only what is always on");
}

#[test]
fn a_fraction_rounds_to_the_nearest_step() {
    let ((mut display, bench), mut rng) = (dashboard::connect(), Rng::with_seed(5));
    for _ in 0..300 {
        let whole = (rng.u32(..) >> rng.u8(..32)).max(1);
        let part = rng.u32(..=whole);
        let steps = (2 * 60 * u64::from(part) + u64::from(whole)) / (2 * u64::from(whole));
        assert_eq!(
            display.update(|frame| frame.dial_mut().set_fraction(part, whole)),
            Ok(Fit::Shown)
        );
        assert_eq!(bench.view().steps("dial"), Vec::from_iter(0..steps as usize), "{part}/{whole}");
    }
    for (part, whole, steps, fit) in [(3, 2, 60, Fit::Overflowed), (1, 0, 0, Fit::NotANumber)] {
        assert_eq!(display.update(|frame| frame.dial_mut().set_fraction(part, whole)), Ok(fit));
        assert_eq!(bench.view().steps("dial").len(), steps);
    }
}

#[test]
fn a_range_goes_round_the_dial() {
    let (mut display, bench) = dashboard::connect();
    for (first, count, lit) in
        [(10, 2, &[10, 11][..]), (58, 4, &[0, 1, 58, 59]), (125, 1, &[5]), (7, 0, &[])]
    {
        display.update(|frame| frame.dial_mut().set_range(first, count)).unwrap();
        assert_eq!(bench.view().steps("dial"), lit);
    }
    assert_eq!(display.frame_mut().dial_mut().set_range(usize::MAX, usize::MAX), Fit::Overflowed);
}

#[test]
fn a_choice_lights_one_option_or_none() {
    let (mut display, bench) = sms1706::connect();
    for (option, lit) in
        [(Some(sms1706::Phase::L1), &["l1"][..]), (Some(sms1706::Phase::L3), &["l3"]), (None, &[])]
    {
        display.show_phase(option).unwrap();
        assert_eq!(bench.view().options("phase"), lit);
    }
}

#[test]
fn what_is_always_on_cannot_be_put_out() {
    let (mut display, bench) = cnkd0302::connect();
    display.show_bit(15, 1, false).unwrap();
    assert_eq!(*bench.view().bits(), [(15, 1)].into());
    display.show_celsius(1).unwrap();
    display.clear().unwrap();
    assert_eq!(*bench.view().bits(), [(15, 1)].into());
}

/// A `show_*` compares only its own element's bytes, which must never leave a change behind.
#[test]
fn after_any_calls_the_chip_holds_the_frame() {
    let ((mut display, bench), mut rng) = (sms1706::connect(), Rng::with_seed(6));
    for _ in 0..2000 {
        let number = crate::sample::single(&mut rng);
        if rng.u8(..4) == 0 {
            display.frame_mut().set_bit(rng.u16(..44), rng.u16(..4), rng.bool());
        }
        match rng.u8(..8) {
            0 => display.show_kwh(number),
            1 => display.show_watts(number),
            2 => display.show_main(&crate::sample::text(&mut rng)),
            3 => display.show_code(&crate::sample::text(&mut rng)),
            4 => display.show_signal(rng.u8(..7)),
            5 => display.show_phase(rng.choice([None, Some(sms1706::Phase::L2)]).unwrap()),
            6 => display.show_icon(sms1706::Icon::Alert, rng.bool()),
            _ => display.show_volts(rng.i32(..)),
        }
        .unwrap();
        assert_eq!(bench.chip.ram(), display.frame().as_bytes());
    }
    assert_eq!(bench.chip.violations(), []);
}

#[test]
fn a_step_changes_alone_and_lights_the_outline() {
    let (mut display, bench) = cnkd0302::connect();
    for (step, on, fit, lit) in [
        (3, true, Fit::Shown, &[3][..]),
        (0, true, Fit::Shown, &[0, 3]),
        (5, true, Fit::Overflowed, &[0, 3]),
        (usize::MAX, false, Fit::Overflowed, &[0, 3]),
        (3, false, Fit::Shown, &[0]),
        (4, true, Fit::Shown, &[0, 4]),
    ] {
        assert_eq!(display.update(|frame| frame.battery_mut().set_step(step, on)), Ok(fit));
        assert_eq!(bench.view().steps("battery"), lit);
        assert!(bench.view().bits().contains(&(1, 0)));
    }
}

#[test]
fn a_needle_lights_only_the_step_that_it_reaches() {
    let mut frame = odd::Frame::new();
    for (count, lit, fit) in [
        (1, &[0][..], Fit::Shown),
        (3, &[2], Fit::Shown),
        (0, &[], Fit::Shown),
        (9, &[3], Fit::Overflowed),
        (-1, &[], Fit::Overflowed),
    ] {
        assert_eq!(frame.set_needle(count), fit);
        assert_eq!(View::of(&frame).steps("needle"), lit);
        assert_eq!(frame.bit(21, 7), Some(true), "the outline");
    }
    for (percent, lit) in [(50, &[1][..]), (12, &[]), (100, &[3]), (200, &[3])] {
        frame.needle_mut().set_fraction(percent, 100);
        assert_eq!(View::of(&frame).steps("needle"), lit);
    }
}

#[test]
fn a_needle_lights_the_steps_that_it_is_told() {
    let mut frame = odd::Frame::new();
    frame.needle_mut().set_range(3, 2);
    frame.needle_mut().set_step(2, true);
    assert_eq!(View::of(&frame).steps("needle"), [0, 2, 3]);
}

#[test]
fn a_choice_lists_its_options_in_order_with_their_labels() {
    use odd::Mode;

    assert_eq!(Mode::ALL, [Mode::Heat, Mode::LowFan, Mode::Cool]);
    assert_eq!(Mode::ALL.map(Mode::label), ["HEAT", "low_fan", "❄"]);
}
