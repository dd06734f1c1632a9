//! Blinking in software.

use fastrand::Rng;
use ht_render::Part;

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
