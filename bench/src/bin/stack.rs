//! Not a contender: a function of it has 1,000 bytes of stack, for the test that they are seen.

#![no_std]
#![no_main]

use core::{hint::black_box, mem::MaybeUninit};

use firmware::input;

#[inline(never)]
fn reserve() {
    black_box(&mut MaybeUninit::<[u8; 1000]>::uninit());
}

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::run(&input::F32, |_| reserve())
}
