//! Blinking in software.

use fastrand::Rng;
use ht_render::{BlinkGroup, Part};

use crate::shipped::*;

#[test]
fn a_digit_blinks_while_its_value_changes() {
    let (display, bench) = adafruit_7seg::connect();
    let mut display = display.with_blink(2, 1);
    display.show_time([12, 34]).unwrap();
    display.start_blink(adafruit_7seg::part::MAIN.digit(3)).unwrap();
    let reads = Vec::from_iter((35..41).map(|minutes| {
        display.tick().unwrap();
        display.show_time([12, minutes]).unwrap();
        bench.view().text("main")
    }));
    assert_eq!(reads, ["12:35", "12:3 ", "12:37", "12:38", "12:3 ", "12:40"]);
}

#[test]
fn a_step_sends_only_what_changed() {
    let (display, bench) = sms1706::connect();
    let mut display = display.with_blink(2, 1);
    display.show_icon(sms1706::Icon::Battery, true).unwrap();
    display.start_blink(sms1706::Icon::Battery).unwrap();
    bench.chip.take_transfers();
    let traffic = [(); 3].map(|()| {
        display.tick().unwrap();
        String::from_iter(bench.chip.take_transfers().iter().map(ToString::to_string))
    });
    assert_eq!(traffic, ["", "3F: 13 00", "3F: 13 08"]);
}

#[test]
fn a_blink_that_ends_in_a_failed_flush_shows_after_the_next() {
    let chip = ht_sim::VirtualChip::new(ht_sim::Model::Ht16c22);
    let mut display =
        sms1706::AsyncDisplay::new(ht_render::backend::Ht16c22::new(chip.i2c())).with_blink(1, 1);
    embassy_futures::block_on(async {
        display.show_signal(1).await.unwrap();
        display.start_blink(sms1706::part::SIGNAL).await.unwrap();
        display.tick().await.unwrap();
        assert!(chip.lit().is_empty());
        chip.fail_transfer(0, 0);
        display.stop_blink(sms1706::part::SIGNAL).await.unwrap_err();
        display.flush().await.unwrap();
    });
    assert_eq!(chip.lit(), [(1, 0)].into());
}

macro_rules! any_parts {
    ($($panel:ident: $($part:expr => $owner:literal),*;)*) => {$(
        /// The chip holds the frame, less the blinking parts in every other tick.
        #[test]
        fn $panel() {
            use $panel::*;

            let ((display, bench), mut rng, owners) = (connect(), Rng::with_seed(9), panel().owners());
            let parts = [$((Part::from($part), $owner)),*];
            let (mut display, frame) = (display.with_blink(1, 1), noise(&mut rng));
            *display.frame_mut() = frame.clone();
            let (mut blinking, mut hidden) = (Vec::new(), false);
            for _ in 0..100 {
                let (part, owner) = rng.choice(parts).unwrap();
                match rng.u8(..9) {
                    0 | 1 => display.start_blink(part).map(|()| (blinking.push(owner), hidden = false).0),
                    2 => display.stop_blink(part).map(|()| blinking.retain(|&other| other != owner)),
                    3 => display.stop_all_blinks().map(|()| blinking.clear()),
                    _ => display.tick().map(|()| hidden = !hidden),
                }
                .unwrap();
                let mut expected = frame.clone();
                for (bit, owners) in owners.iter().filter(|_| hidden) {
                    if owners.iter().any(|owner| blinking.iter().any(|part| owner.starts_with(part))) {
                        expected.set_bit(bit.seg, bit.com, false);
                    }
                }
                assert_eq!(bench.chip.ram(), expected.as_bytes(), "{blinking:?}");
                assert_eq!(*display.frame(), frame);
            }
        }
    )*};
}

any_parts! {
    sms1706: part::CODE => "code ", part::MAIN.digit(2) => "main digit 2", part::MAIN.digit(99) => "none",
        Icon::Alert => "icon alert", part::SIGNAL => "signal ";
    text10: part::MAIN => "main ", Icon::Play => "icon play", part::BATTERY => "battery ";
    dashboard: part::GRAPH => "graph ", part::MAIN => "main ", part::MODE => "mode ", part::DIAL => "dial ";
    adafruit_14seg: part::MAIN => "main ";
}

/// What the backpack reads now and after each tick.
fn readings<B: adafruit_7seg::types::Backend, const GROUPS: usize>(
    display: &mut adafruit_7seg::types::BlinkingDisplay<B, GROUPS>,
    bench: &Bench,
    count: usize,
) -> Vec<String> {
    assert!(display.flush().is_ok());
    Vec::from_iter((0..count).map(|_| {
        let reads = bench.view().text("main");
        assert!(display.tick().is_ok());
        reads
    }))
}

#[test]
fn a_colon_blinks_alone() {
    let (display, bench) = adafruit_7seg::connect();
    let mut display = display.with_blink(1, 1);
    display.show_main("1.2.:34").unwrap();
    for (mark, after) in [(':', 1), (':', 0), ('!', 1), ('.', 99)] {
        display.start_blink(adafruit_7seg::part::MAIN.mark(mark, after)).unwrap();
    }
    assert_eq!(readings(&mut display, &bench, 3), ["1.2.:34", "1.2.34", "1.2.:34"]);
}

#[test]
fn each_group_has_its_own_period() {
    use adafruit_7seg::part::MAIN;

    let (display, bench) = adafruit_7seg::connect();
    let mut display = display.with_blink_groups([BlinkGroup::new(1, 1), BlinkGroup::new(3, 2)]);
    display.show_time([12, 34]).unwrap();
    display.start_blink(MAIN.mark(':', 1)).unwrap();
    display.blinks_mut()[1].start(MAIN.digit(3));
    let expected = ["12:34", "1234", "12:34", "123 ", "12:3 ", "1234", "12:34", "1234"];
    assert_eq!(readings(&mut display, &bench, 8), expected);

    display.stop_blink(MAIN.digit(3)).unwrap();
    assert_eq!(readings(&mut display, &bench, 2), ["12:34", "1234"]);
    display.blinks_mut()[1].start(MAIN);
    display.stop_all_blinks().unwrap();
    assert_eq!(readings(&mut display, &bench, 5), ["12:34"; 5]);
}

#[test]
fn a_phase_moves_a_group_on_in_its_period() {
    for phase in [0, 1, 2, 3, 4, 7, u16::MAX] {
        let (display, bench) = adafruit_7seg::connect();
        let mut display = display.with_blink(2, 3);
        display.show_main("1").unwrap();
        display.start_blink(adafruit_7seg::part::MAIN).unwrap();
        display.tick().unwrap();
        display.blinks_mut()[0].set_phase(phase);
        let ticks = (usize::from(phase)..).take(6);
        let expected = Vec::from_iter(ticks.map(|tick| if tick % 5 < 2 { "1   " } else { "    " }));
        assert_eq!(readings(&mut display, &bench, 6), expected, "{phase}");
    }
}

#[test]
fn a_change_to_the_groups_waits_for_the_next_flush_of_any_kind() {
    let (display, bench) = sms1706::connect();
    let mut display = display.with_blink(1, 1);
    display.show_main("12345678").unwrap();
    bench.chip.take_transfers();
    let [group] = display.blinks_mut();
    group.start(sms1706::part::MAIN.digit(0));
    group.set_phase(1);
    assert!(bench.chip.take_transfers().is_empty());
    display.show_icon(sms1706::Icon::Battery, true).unwrap();
    assert_eq!(bench.view().text("main"), " 2345678");

    display.blinks_mut()[0].stop(sms1706::part::MAIN.digit(0));
    display.show_signal(1).unwrap();
    assert_eq!(bench.view().text("main"), "12345678");
}

#[test]
fn a_cursor_moves_in_one_flush() {
    use adafruit_7seg::part::MAIN;

    let (display, bench) = adafruit_7seg::connect();
    let mut display = display.with_blink(1, 1);
    display.show_main("1234").unwrap();
    display.start_blink(MAIN.digit(0)).unwrap();
    display.start_blink(MAIN.digit(1)).unwrap();
    display.tick().unwrap();
    bench.chip.take_transfers();
    // Two flushes would bring back digit 0 first, and digit 1 only when the period starts again.
    display.move_blink(MAIN.digit(0), MAIN.digit(2)).unwrap();
    let traffic = Vec::from_iter(bench.chip.take_transfers().iter().map(ToString::to_string));
    assert_eq!(traffic, ["70: 00 06 00 5B"]);
    assert_eq!(readings(&mut display, &bench, 2), ["1234", "1  4"]);
}
