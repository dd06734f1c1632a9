//! A watch whose faces are written once for a family of two glasses.

#![no_std]
#![no_main]

mod faces;

use watch::{AnyFrame, Icon, classic, custom};

ht_layout_macros::panel!(mod watch {
    classic = "../layouts/casio-f91w.toml",
    custom = "../layouts/boards/sensorwatch-custom.toml",
});

fn set_time_char(frame: &mut AnyFrame<'_>, digit: usize, character: char) {
    frame.time_mut().set_char(digit, character);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    faces::run()
}
