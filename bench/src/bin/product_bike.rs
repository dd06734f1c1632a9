//! An electric bicycle's dashboard: 480 segments on an HT1629G, through SPI.

#![no_std]
#![no_main]

use core::hint::black_box;

use bike::{Icon, Mode};
use firmware::{bus, input};
use ht_render::{Decimal, Marquee, backend::Ht1629g};

ht_layout_macros::panel!(mod bike = "../layouts/dashboard-ht1629g.toml");

const MODES: [Option<Mode>; 4] = [None, Some(Mode::Eco), Some(Mode::Normal), Some(Mode::Sport)];

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = bike::Display::new(Ht1629g::new(bus::Spi));
    // The rider's phone sends the directions, so the compiler cannot know them.
    let mut directions = Marquee::looping(black_box("TURN LEFT AT THE MILL"));
    firmware::run(&input::COUNT, |n| {
        let Ok(()) = display.update(|frame| {
            match n / 4 % 4 {
                0 | 1 => {
                    // About 16 + 0.13 n, without soft float.
                    let speed = f32::from_bits(n.wrapping_mul(68_157).wrapping_add(0x4180_0000));
                    frame.set_speed(speed);
                    directions.tick(frame.caption_mut());
                }
                2 => {
                    frame.set_value(Decimal::new(n.wrapping_mul(7).wrapping_add(41_995).into(), 3));
                    frame.set_caption("TRIP");
                }
                _ => {
                    frame.set_celsius((n as i16).wrapping_sub(30));
                    frame.set_caption("TEMP");
                }
            }
            frame.set_time([((n / 32) as u8).wrapping_add(9), (n % 32) as u8]);
            frame.level_mut().set_fraction(n, 100);
            frame.set_battery(5_u32.wrapping_sub(n / 32));
            frame.set_mode(MODES[(n / 8 % 4) as usize]);
            frame.set_icon(Icon::Rising, n & 2 == 0);
        });
    })
}
