//! The meter with many calls that flush, of which the input reaches one. They must share the flush.

#![no_std]
#![no_main]

use firmware::{bus, input};
use ht_render::backend::Ht16c22;

ht_layout_macros::panel!(mod meter = "../layouts/sms1706.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = meter::Display::new(Ht16c22::new(bus::I2c));
    firmware::run(&input::F32, |value| {
        // The input is positive.
        if value.is_sign_negative() {
            let Ok(()) = display.clear();
            let Ok(_) = display.show_signal(value.to_bits() & 7);
            let Ok(_) = display.show_icon(meter::Icon::Battery, true);
            let Ok(_) = display.show_phase(Some(meter::Phase::L1));
            let Ok(()) = display.sleep();
            let Ok(()) = display.wake();
            let Ok(()) = display.refresh();
        }
        let Ok(_) = display.show_kwh(value);
    })
}
