//! The controllers, and the trait that adds one.
//!
//! A backend is made from its bus and handed to a panel's `Display::new`. The chip's settings come
//! from the layout. Its `set_*` methods do no I/O: the next flush sends the change, and so does
//! every later recovery and refresh.
//!
//! None of these backends has run on hardware.

/// Adds `read_ram` and its twin to a [`Readable`] backend with at most `$len` bytes of RAM.
macro_rules! read_ram {
    ($chip:ty, $bus:ty, $len:expr) => {
        /// Reads the display RAM from its start, and returns the part of `buffer` that it filled.
        ///
        /// A panel's `Frame::BYTES` is the size of the RAM at the layout's duty.
        pub fn read_ram<'a>(
            &mut self,
            buffer: &'a mut [u8],
        ) -> Result<&'a [u8], <$bus as $crate::bus::Bus>::Error>
        where
            $bus: $crate::bus::ReadBus,
        {
            let ram = $crate::backend::at_most(buffer, $len);
            self.link.read(&<Self as Readable<$chip>>::read_request(), ram)?;
            Ok(ram)
        }

        /// [`read_ram`](Self::read_ram) on an async bus.
        #[cfg(feature = "async")]
        pub async fn read_ram_async<'a>(
            &mut self,
            buffer: &'a mut [u8],
        ) -> Result<&'a [u8], <$bus as $crate::bus::AsyncBus>::Error>
        where
            $bus: $crate::bus::AsyncReadBus,
        {
            let ram = $crate::backend::at_most(buffer, $len);
            self.link.read_async(&<Self as Readable<$chip>>::read_request(), ram).await?;
            Ok(ram)
        }
    };
}

mod ht1629g;
mod ht162x;
mod ht16c22;
mod ht16c2x;
mod ht16k33;

use core::ops::Range;

pub use ht16c2x::{Ht16c2x, Ht16c21, Ht16c23, Ht16c24};
pub use ht16c22::Ht16c22;
pub use ht16k33::Ht16k33;
pub use ht162x::{Ht162x, Ht1621, Ht1622, Ht16220, TimeBase, Tone};
pub use ht1629g::{Ht1629g, Led};

use crate::bus::Packet;
use crate::chip::Settings;
pub use crate::flush::{Cost, Link};
use crate::rolled::keep_rolled;

/// A controller's command set. It encodes and does no I/O, so it serves blocking and async alike.
///
/// `Chip` is the type in [`chip`](crate::chip) that the layout names. A flush sends whichever are
/// due of [`Step::Blank`], [`Step::Start`], each [`Step::Setting`], the RAM, and then [`Step::On`]
/// or [`Step::Off`].
#[diagnostic::on_unimplemented(
    message = "the backend `{Self}` does not fit this layout, whose chip is `{Chip}`",
    label = "not a backend for the layout's chip",
    note = "use the backend named after the chip, or change `chip` in the layout's `[controller]`"
)]
pub trait Backend<Chip> {
    /// What carries the packets: a [`Bus`](crate::bus::Bus), its async twin, or both.
    type Bus;

    /// What a RAM write costs on that bus.
    const COST: Cost;

    /// How many [`Step::Setting`]s there are, at most 8.
    const SETTINGS: u8 = 0;

    /// Whether the chip ignores all but [`Step::Start`] while asleep. Changes then wait for `wake`.
    const DEAF_ASLEEP: bool = false;

    /// The link that the backend was made with.
    fn link(&mut self) -> &mut Link<Self::Bus>;

    /// Encodes a step as one transfer. An empty packet is not sent.
    fn command(&self, step: Step, settings: &Settings, packet: &mut Packet);

    /// Encodes a write of the bytes `run` of `ram`: at least 1 and at most 120.
    fn write(&self, ram: &[u8], run: Range<usize>, packet: &mut Packet);
}

/// A backend whose chip's RAM can be read, which gives its display `verify`.
pub trait Readable<Chip>: Backend<Chip> {
    /// What to send so that the chip answers with its RAM from the start.
    fn read_request() -> Packet;
}

/// A part of a flush, other than the RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Step {
    /// Turns the glass off while its RAM is undefined. Sent only at start-up.
    Blank,
    /// Starts the oscillator, and leaves the glass as it is. Never sent while asleep.
    Start,
    /// One of the backend's settings, counted from 0.
    Setting(u8),
    /// Turns the glass on.
    On,
    /// Turns the glass off and powers down.
    Off,
}

/// The rate at which a chip blinks the whole glass by itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BlinkRate {
    /// No blinking.
    #[default]
    Off = 0,
    /// Twice a second.
    Hz2 = 1,
    /// Once a second.
    Hz1 = 2,
    /// Once in two seconds.
    HalfHz = 3,
}

/// The top of every four-bit level.
const MAX_LEVEL: u8 = 15;

/// The bus clocks of an I²C write with `header` bytes between the address and the data. START and
/// STOP count as a clock each.
const fn i2c_cost(header: u16) -> Cost {
    Cost::bytes(2 + 9 * (1 + header), 9)
}

/// Adds the address of a run, then its bytes.
#[inline(always)]
fn push_run(ram: &[u8], run: Range<usize>, packet: &mut Packet) {
    packet.push(run.start as u8);
    // Smaller on a Cortex-M0 than `extend` with a checked slice.
    for index in run {
        let Some(&byte) = ram.get(index) else { break };
        packet.push(byte);
        keep_rolled();
    }
}

fn packet(bytes: &[u8]) -> Packet {
    let mut packet = Packet::new();
    packet.extend(bytes);
    packet
}

fn at_most(buffer: &mut [u8], len: usize) -> &mut [u8] {
    let len = len.min(buffer.len());
    buffer.get_mut(..len).unwrap_or_default()
}
