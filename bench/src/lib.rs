//! What every measured firmware shares: its input, its buses and its way out of QEMU.
//!
//! A binary builds a display on a [`bus`] and hands [`run`] a table from [`input`] and the code
//! for one update. Its cost is what it takes beyond the `empty` binary on the same table.

#![no_std]

pub mod bus;
pub mod input;
pub mod unreliable;

#[cfg_attr(not(feature = "trace"), path = "wire/register.rs")]
#[cfg_attr(feature = "trace", path = "wire/trace.rs")]
mod wire;

use cortex_m_semihosting::debug::{self, EXIT_FAILURE, EXIT_SUCCESS, ExitStatus};

/// Calls `update` with each value of `table`, then stops QEMU.
///
/// The reads are volatile, so the compiler can neither work out the digits ahead of time nor drop
/// the table from a firmware that ignores it.
// Inlined so that a contender's state is a local of `main`, as it is in an ordinary main loop.
#[inline(always)]
pub fn run<T: Copy>(table: &input::Table<T>, mut update: impl FnMut(T)) -> ! {
    for value in table {
        // SAFETY: a reference is valid for reads, and `T` is `Copy`.
        #[expect(unsafe_code)]
        update(unsafe { core::ptr::read_volatile(value) });
        wire::begin("updated");
        wire::end();
    }
    exit(EXIT_SUCCESS)
}

fn exit(status: ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

// Printing the message would charge `core::fmt` to every contender that can panic.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    exit(EXIT_FAILURE)
}
