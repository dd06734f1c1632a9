//! Keeps loops small in firmware that is optimised for speed, as Cargo's release profile is.
//!
//! Our loops make a few turns, so copies of their bodies cost flash and save nothing. When the build
//! optimises for size, these functions leave no code.

use core::hint::black_box;

/// Called in a loop, it keeps the optimiser from running several turns in one pass.
#[inline(always)]
pub(crate) fn keep_rolled() {
    if cfg!(unrolls_loops) {
        black_box(());
    }
}

/// Hides a loop's counter, so that not even a loop with a known count is written out in full.
#[inline(always)]
pub(crate) fn opaque(counter: usize) -> usize {
    if cfg!(unrolls_loops) { black_box(counter) } else { counter }
}
