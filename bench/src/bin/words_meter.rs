//! `product_meter` with its fixed texts as words, so that it links no font.

#![no_std]
#![no_main]

use firmware::{bus, input};
use ht_render::{Decimal, backend::Ht16c22};
use meter::{Fault, Frame, Icon, Obis, Phase};

ht_layout_macros::panel!(mod meter = "../layouts/sms1706.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = meter::Display::new(Ht16c22::new(bus::I2c));
    firmware::run(&input::COUNT, |n| {
        let Ok(()) = display.update(|frame| draw(frame, n));
    })
}

/// Draws update `n`: a page and its register's code, the signal, the battery and the phase.
fn draw(frame: &mut Frame, n: u32) {
    match n % 4 {
        0 => {
            frame.set_total(Decimal::new(n.wrapping_add(12_345_678).into(), 3));
            frame.set_obis(Obis::Energy);
        }
        1 => {
            // About 12.34 + 0.01 n, without soft float.
            frame.set_volts(f32::from_bits(n.wrapping_mul(10_486).wrapping_add(0x4145_70A4)));
            frame.set_obis(Obis::Voltage);
        }
        2 => {
            frame.set_watts(n.cast_signed().wrapping_mul(97).wrapping_sub(2_000));
            frame.set_obis(Obis::Power);
        }
        _ => {
            frame.set_fault(Fault::Memory);
            frame.set_obis(Obis::Fault);
        }
    }
    frame.set_signal(n & 7);
    frame.set_icon(Icon::Battery, n & 1 == 0);
    frame.set_phase((n & 2 == 0).then_some(Phase::L1));
}
