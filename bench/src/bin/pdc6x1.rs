//! The readings as text at the right of a PDC-6X1, whose HT1621 is on three pins.

#![no_std]
#![no_main]

use firmware::bus::{Delay, Pin};
use firmware::input;
use ht_render::{backend::Ht1621, bus::ThreeWire};

ht_layout_macros::panel!(mod module = "layouts/pdc6x1-right.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let pins = ThreeWire::new(Pin::<0>, Pin::<1>, Pin::<2>, Delay);
    let mut display = module::Display::new(Ht1621::new(pins));
    firmware::run(&input::TEXT, |text| {
        let Ok(_) = display.show_main(text);
    })
}
