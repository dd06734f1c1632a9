//! `watch` with its two panels behind an enum that is written by hand, and has only what it needs.

#![no_std]
#![no_main]

#[path = "watch/faces.rs"]
mod faces;

ht_layout_macros::panel!(mod classic = "../layouts/casio-f91w.toml");
ht_layout_macros::panel!(mod custom = "../layouts/boards/sensorwatch-custom.toml");

enum AnyFrame<'a> {
    Classic(&'a mut classic::Frame),
    Custom(&'a mut custom::Frame),
}

enum Icon {
    Bell,
    Sleep,
}

/// Makes the same call on either frame.
macro_rules! on_either {
    ($any:expr, $($call:tt)*) => {
        match $any {
            AnyFrame::Classic(frame) => _ = frame.$($call)*,
            AnyFrame::Custom(frame) => _ = frame.$($call)*,
        }
    };
}

impl AnyFrame<'_> {
    fn clear(&mut self) {
        on_either!(self, clear());
    }

    fn set_weekday(&mut self, text: &str) {
        on_either!(self, set_weekday(text));
    }

    fn set_date(&mut self, day: u32) {
        on_either!(self, set_date(day));
    }

    fn set_clock(&mut self, time: [u32; 3]) {
        on_either!(self, set_clock(time));
    }

    fn set_value(&mut self, value: u32) {
        on_either!(self, set_value(value));
    }

    fn set_seconds(&mut self, text: &str) {
        if let Self::Custom(frame) = self {
            frame.set_seconds(text);
        }
    }

    fn set_icon(&mut self, icon: Icon, on: bool) {
        match (self, icon) {
            (Self::Classic(frame), Icon::Bell) => _ = frame.set_icon(classic::Icon::Bell, on),
            (Self::Classic(_), Icon::Sleep) => {}
            (Self::Custom(frame), Icon::Bell) => _ = frame.set_icon(custom::Icon::Bell, on),
            (Self::Custom(frame), Icon::Sleep) => _ = frame.set_icon(custom::Icon::Sleep, on),
        }
    }
}

fn set_time_char(frame: &mut AnyFrame<'_>, digit: usize, character: char) {
    on_either!(frame, time_mut().set_char(digit, character));
}

#[cortex_m_rt::entry]
fn main() -> ! {
    faces::run()
}
