//! Changing one digit or one mark of a field.

use fastrand::Rng;
use ht_render::{Fit, Strokes};
use ht_sim::View;

use crate::odd;
use crate::oracle::{WiredField, replaced};
use crate::shipped::*;

macro_rules! properties {
    ($($test:ident on $panel:ident: $handle:ident;)*) => {$(
        /// On a frame full of noise, so that all else is seen to stay as it is.
        #[test]
        fn $test() {
            let (panel, mut rng) = ($panel::panel(), Rng::with_seed(10));
            let name = stringify!($handle).strip_suffix("_mut").unwrap();
            let field = panel.fields.iter().find(|field| field.name == name).unwrap();
            let (glass, characters) = (WiredField { field }, Vec::from_iter("0147 -..::°ALmЖ度".chars()));
            for _ in 0..200 {
                let before = $panel::noise(&mut rng);
                let (digit, character) = (rng.usize(glass.digits()), *rng.choice(&characters).unwrap());

                let (mut frame, glyph) = (before.clone(), glass.draw(digit, character));
                let fit = frame.$handle().set_char(digit, character);
                assert_eq!(fit.is_shown(), glyph.is_some(), "{character:?} on {digit}");
                let dash = || character.is_ascii_digit().then(|| glass.dashes(digit..digit + 1));
                let strokes = Vec::from_iter(field.digits[digit].strokes.iter().map(|it| it.1));
                let lit = glyph.or_else(dash).unwrap_or_default();
                let expected = replaced(&panel, before.as_bytes(), &strokes, &lit);
                assert_eq!(frame.as_bytes()[..], expected, "{character:?} on {digit}");

                let (mut frame, mark, on) = (before.clone(), glass.mark(character, digit), rng.bool());
                let fit = frame.$handle().set_mark(character, digit, on);
                assert_eq!(fit.is_shown(), mark.is_some(), "{character:?} after {digit}");
                let mut mark = mark.unwrap_or_default();
                // A colon that is not lit leaves its lower dot alone, if that is the point.
                if !on && mark.iter().any(|bit| before.bit(bit.seg, bit.com) == Some(false)) {
                    let point = glass.mark('.', digit).unwrap_or_default();
                    mark.retain(|bit| !point.contains(bit));
                }
                let expected = replaced(&panel, before.as_bytes(), &mark, if on { &mark } else { &[] });
                assert_eq!(frame.as_bytes()[..], expected, "{character:?} after {digit}");
            }
        }
    )*};
}

properties! {
    on_a_half_digit_with_signs on odd: meter_mut;
    on_tied_strokes on odd: clock_mut;
    on_mixed_kinds on odd: mixed_mut;
    on_a_span on odd: setting_mut;
    upside_down on odd: flipped_mut;
    on_a_point_within_a_colon on lcd4deg: main_mut;
    on_sixteen_segments on dm8ba10: main_mut;
    on_strokes_in_many_bytes on dashboard: main_mut;
}

#[test]
fn one_digit_and_one_mark_change_a_number_and_leave_its_sign_and_unit() {
    let mut frame = odd::Frame::new();
    frame.set_volts(-12.3);
    let mut meter = frame.meter_mut();
    assert_eq!([meter.set_char(0, '1'), meter.set_mark('.', 2, false)], [Fit::Shown; 2]);
    let view = View::of(&frame);
    assert_eq!((view.text("meter").as_str(), view.icons()), ("-1123", vec!["volt"]));
}

#[test]
fn a_digit_past_the_last_changes_nothing() {
    let mut frame = odd::Frame::new();
    for digit in [4, usize::MAX] {
        let mut clock = frame.clock_mut();
        let fits = [clock.set_char(digit, '8'), clock.set_char(digit, ' ')];
        assert_eq!(fits, [Fit::LostCharacters; 2]);
        assert_eq!(clock.set_mark('.', digit, true), Fit::LostCharacters);
    }
    assert_eq!(frame, odd::Frame::new());
}

#[test]
fn a_corner_piece_follows_raw_strokes() {
    let mut frame = odd::Frame::new();
    for (strokes, coms) in [(Strokes::F, &[5, 7][..]), (Strokes::B, &[1]), (Strokes::X1, &[7])] {
        assert_eq!(frame.mixed_mut().set_strokes(0, strokes), Fit::Shown);
        assert_eq!(Vec::from_iter((0..8).filter(|&com| frame.bit(12, com) == Some(true))), coms);
    }
}

#[test]
fn segments_are_bytes_as_adafruit_s_backpack_has_them() {
    let mut rng = Rng::with_seed(11);
    for length in (0..6).cycle().take(60) {
        let (mut frame, bytes) = (adafruit_7seg::Frame::new(), [(); 5].map(|()| rng.u8(..)));
        frame.fill();
        assert_eq!(frame.main_mut().set_segments(&bytes[..length]).is_shown(), length < 5);
        // The colon lies between the second digit and the third.
        let [a, b, c, d] = [0, 1, 2, 3].map(|at| if at < length { bytes[at] } else { 0 });
        assert_eq!(frame.as_bytes()[..10], [a, 0, b, 0, 0, 0, c, 0, d, 0]);
    }
}

#[test]
fn segments_that_the_glass_lacks_are_lost() {
    let mut frame = odd::Frame::new();
    for (bytes, reads, whole) in [
        ([0x06, 0x5B, 0xCF, 0x66], "123.4", true),
        ([0x06, 0xDB, 0x4F, 0x66], "1234", false),
        ([0x07, 0x5B, 0x4F, 0x66], "1234", false),
    ] {
        frame.set_volts(-1);
        assert_eq!(frame.meter_mut().set_segments(&bytes).is_shown(), whole);
        assert_eq!(
            (View::of(&frame).text("meter").as_str(), frame.icon(odd::Icon::Volt)),
            (reads, false)
        );
    }
}
