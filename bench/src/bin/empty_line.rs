//! The baseline for ten-character input: it reads the table and shows nothing.

#![no_std]
#![no_main]

use firmware::input;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::run(&input::LINE, |_| {})
}
