//! The baseline for `i64` input: it reads the table and shows nothing.

#![no_std]
#![no_main]

use firmware::input;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::run(&input::I64, |_| {})
}
