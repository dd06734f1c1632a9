//! Text that scrolls.

use ht_render::{Marquee, WrappingMarquee};

use crate::shipped::{adafruit_7seg, text10};

/// What four digits read at each tick, with a `!` once the marquee is finished.
fn steps(marquee: &mut Marquee<impl AsRef<str>>, ticks: usize) -> String {
    let (mut display, bench) = adafruit_7seg::connect();
    let step = |_| {
        display.update(|frame| marquee.tick(frame.main_mut())).unwrap();
        bench.view().text("main") + if marquee.is_finished() { "!" } else { "" }
    };
    Vec::from_iter((0..ticks).map(step)).join("|")
}

#[test]
fn once_stays_at_the_end() {
    assert_eq!(steps(&mut Marquee::once("123456"), 4), "1234|2345|3456!|3456!");
}

#[test]
fn looping_pauses_at_both_ends() {
    let mut marquee = Marquee::looping("123456").with_pauses(1, 2);
    assert_eq!(steps(&mut marquee, 9), "1234|1234|2345|3456|3456|3456|1234|1234|2345");
}

#[test]
fn points_stay_on_their_characters() {
    assert_eq!(steps(&mut Marquee::once("1.2°3.45."), 3), "1.2°3.|2°3.4|°3.45.!");
}

#[test]
fn a_text_that_fits_stands_still() {
    assert_eq!(steps(&mut Marquee::looping("1.2"), 2), "1.2  |1.2  ");
    assert_eq!(steps(&mut Marquee::once(""), 1), "    !");
}

#[test]
fn an_owned_text_can_change() {
    let mut marquee = Marquee::once(heapless::String::<8>::try_from("12345").unwrap());
    assert_eq!(steps(&mut marquee, 2), "1234|2345!");
    marquee.text_mut().push('6').unwrap();
    assert_eq!(steps(&mut marquee, 3), "1234|2345|3456!");
}

#[test]
fn a_step_sends_only_what_changed() {
    let (mut display, bench) = text10::connect();
    let mut marquee = Marquee::once("-----------_").with_pauses(0, 1);
    let traffic = [(); 4].map(|()| {
        display.update(|frame| marquee.tick(frame.main_mut())).unwrap();
        Vec::from_iter(bench.chip.take_transfers().iter().map(ToString::to_string)).join(", ")
    });
    // The last character, on SEG27 and SEG28, loses g1 and g2 and gains d1 and d2.
    assert_eq!(traffic[1..], ["", "101 110110 0000 0001 0000 0001", ""]);
}

#[test]
fn a_new_text_starts_again_and_the_same_one_goes_on() {
    let mut marquee = Marquee::once("123456");
    assert_eq!(steps(&mut marquee, 1), "1234");
    marquee.set_text("123456");
    assert_eq!(steps(&mut marquee, 1), "2345");
    marquee.set_text("123457");
    assert_eq!(steps(&mut marquee, 1), "1234");
}

fn round(marquee: &mut WrappingMarquee<&str>) -> String {
    let mut frame = adafruit_7seg::Frame::new();
    assert!(marquee.tick(frame.main_mut()).is_shown());
    ht_sim::View::of(&frame).text("main")
}

#[test]
fn a_wrapping_marquee_is_a_window_on_its_text_and_gap_repeated() {
    for characters in [&["1"][..], &["1", "2."], &["1.", "°", "3", " ", "5.", "6"]] {
        for gap in 0..7 {
            let (text, lap) = (characters.concat(), [characters, &vec![" "; gap]].concat());
            let mut marquee = WrappingMarquee::new(text.as_str(), gap);
            for tick in 0..20 {
                let window = String::from_iter(lap.iter().copied().cycle().skip(tick).take(4));
                assert_eq!(
                    (marquee.laps() as usize, round(&mut marquee)),
                    (tick / lap.len(), window)
                );
            }
        }
    }
}

#[test]
fn a_wrapping_marquee_copes_with_no_text_and_with_any_gap() {
    for (text, gap, second) in [("", 0, "    "), ("", 2, "    "), ("12", usize::MAX, "2   ")] {
        let mut marquee = WrappingMarquee::new(text, gap);
        round(&mut marquee);
        assert_eq!(round(&mut marquee), second);
    }
}

#[test]
fn a_wrapping_marquee_starts_again_only_for_another_text() {
    let mut marquee = WrappingMarquee::new("12", 0);
    assert_eq!([(); 3].map(|()| round(&mut marquee)), ["1212", "2121", "1212"]);
    marquee.set_text("12");
    assert_eq!((marquee.laps(), round(&mut marquee).as_str()), (1, "2121"));
    marquee.set_text("345");
    assert_eq!((marquee.laps(), round(&mut marquee).as_str()), (0, "3453"));
}

#[test]
fn a_sign_in_the_middle_of_the_field_does_not_light_the_field_s_own() {
    let mut frame = crate::odd::Frame::new();
    let mut marquee = WrappingMarquee::new("-1", 0);
    for expected in ["- 1-1", "1-1-"] {
        marquee.tick(frame.meter_mut());
        assert_eq!(ht_sim::View::of(&frame).text("meter"), expected);
    }
}
