//! What the two watches share: three faces, and the choice of a glass at boot.

use core::hint::black_box;

use firmware::bus::{Delay, Pin};
use firmware::input;
use ht_render::backend::{Ht1621, OnChip};
use ht_render::bus::ThreeWire;

use crate::{AnyFrame, Icon, classic, custom, set_time_char};

/// Not inlined, so that its size can be read from the firmware.
#[inline(never)]
fn face(frame: &mut AnyFrame<'_>, n: u32) {
    frame.clear();
    match n % 4 {
        0 | 1 => {
            frame.set_weekday("WE");
            frame.set_date(n >> 2);
            frame.set_clock([12, n >> 1, 38]);
        }
        2 => {
            frame.set_weekday("AL");
            frame.set_clock([6, 30, n >> 1]);
            frame.set_icon(Icon::Sleep, true);
        }
        _ => {
            frame.set_value(n);
            frame.set_seconds("C");
            set_time_char(frame, 1, 't');
        }
    }
    frame.set_icon(Icon::Bell, n & 1 == 0);
}

#[inline(always)]
pub(crate) fn run() -> ! {
    let pins = ThreeWire::new(Pin::<0>, Pin::<1>, Pin::<2>, Delay);
    if black_box(true) {
        let mut display = classic::Display::new(Ht1621::new(pins));
        firmware::run(&input::COUNT, |n| {
            let Ok(()) = display.update(|frame| face(&mut AnyFrame::Classic(frame), n));
        })
    } else {
        let mut display = custom::Display::new(OnChip::from_fn(|image| _ = black_box(image)));
        firmware::run(&input::COUNT, |n| {
            let Ok(()) = display.update(|frame| face(&mut AnyFrame::Custom(frame), n));
        })
    }
}
