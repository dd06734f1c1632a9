//! A radio: ten 16-segment characters on an HT16220, through three pins.

#![no_std]
#![no_main]

use core::hint::black_box;

use firmware::bus::{Delay, Pin};
use firmware::input;
use ht_render::{Decimal, Marquee, backend::Ht16220, bus::ThreeWire};
use radio::Icon;

ht_layout_macros::panel!(mod radio = "../layouts/text10-ht16220.toml");

const MENU: [&str; 4] = ["FADER", "TREBLE", "BALANCE", "ALARM 6.45"];

#[cortex_m_rt::entry]
fn main() -> ! {
    let pins = ThreeWire::new(Pin::<0>, Pin::<1>, Pin::<2>, Delay);
    let mut display = radio::Display::new(Ht16220::new(pins));
    // A station sends its own text, so the compiler cannot know it.
    let mut title = Marquee::looping(black_box("FM 98.7 THE LATE NIGHT MIX"));
    firmware::run(&input::COUNT, |n| {
        let Ok(()) = display.update(|frame| {
            // Four updates each of tuning, the menu, the balance in dB, and the title.
            let page = n / 4 % 4;
            match page {
                0 => frame.set_value(Decimal::new(n.wrapping_mul(5).wrapping_add(8_750).into(), 2)),
                1 => frame.set_main(MENU[n as usize % 4]),
                2 => frame.set_value((n as i8).wrapping_sub(50)),
                _ => title.tick(frame.main_mut()),
            };
            frame.set_icon(Icon::Play, page == 3);
            frame.set_icon(Icon::Pause, page != 3);
            frame.set_icon(Icon::Bell, n & 32 != 0);
            frame.battery_mut().set_fraction(100_u32.wrapping_sub(n), 100);
        });
    })
}
