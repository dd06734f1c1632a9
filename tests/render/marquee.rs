//! Text that scrolls.

use ht_render::Marquee;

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
