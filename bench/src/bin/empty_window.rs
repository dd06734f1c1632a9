//! The baseline for scrolling text: it reads the table and shows nothing.

#![no_std]
#![no_main]

use firmware::input;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::run(&input::WINDOW, |_| {})
}
