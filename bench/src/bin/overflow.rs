//! Not a contender: it can panic only with overflow checks, for the test that this is noticed.

#![no_std]
#![no_main]

use core::hint::black_box;

use firmware::input;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::run(&input::COUNT, |n| {
        black_box(n + 1);
    })
}
