//! What a chip's command set must provide.

use core::ops::Range;

use super::link::Link;
use super::step::Step;
use crate::drive::bus::Packet;
use crate::drive::plan::{Changes, Cost};
use crate::drive::settings::Settings;

/// A controller's command set. It encodes and does no I/O, so it serves blocking and async alike.
///
/// `Chip` is the type in [`chip`](crate::chip) that the layout names. A flush sends whichever are
/// due of [`Step::Blank`], [`Step::Start`], each [`Step::Setting`], the RAM, and then [`Step::On`]
/// or [`Step::Off`].
///
/// This is for an imaginary I²C chip, whose layout has `chip = "custom"`:
///
/// ```
/// use core::ops::Range;
/// use ht_render::backend::{Backend, Cost, Link, Step};
/// use ht_render::bus::{I2c, Packet};
/// use ht_render::chip::{Custom, Settings};
///
/// struct Acme<I>(Link<I2c<I>>);
///
/// impl<I> Backend<Custom> for Acme<I> {
///     type Bus = I2c<I>;
///
///     // START, the I²C address, the RAM address and STOP; then 9 clocks a byte.
///     const COST: Cost = Cost::bytes(20, 9);
///
///     fn link(&mut self) -> &mut Link<I2c<I>> {
///         &mut self.0
///     }
///
///     fn command(&self, step: Step, _: &Settings, packet: &mut Packet) {
///         match step {
///             Step::Blank | Step::Off => packet.push(0x80),
///             Step::On => packet.push(0x81),
///             _ => {}
///         }
///     }
///
///     fn write(&self, ram: &[u8], run: Range<usize>, packet: &mut Packet) {
///         packet.push(run.start as u8);
///         packet.extend(ram.get(run).unwrap_or_default());
///     }
/// }
///
/// # let i2c = ();
/// let backend = Acme(Link::new(I2c::new(i2c, 0x42)));
/// let mut packet = Packet::new();
/// backend.write(&[0xAA, 0xBB, 0xCC, 0xDD], 1..3, &mut packet);
/// assert_eq!(packet.bytes(), [1, 0xBB, 0xCC]);
/// ```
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

    /// The most RAM that it can write.
    #[doc(hidden)]
    const MOST_BYTES: usize = usize::MAX;

    /// The link that the backend was made with.
    fn link(&mut self) -> &mut Link<Self::Bus>;

    /// Encodes a step as one transfer. An empty packet is not sent.
    fn command(&self, step: Step, settings: &Settings, packet: &mut Packet);

    /// Encodes a write of the bytes `run` of `ram`: at least 1 and at most 120.
    fn write(&self, ram: &[u8], run: Range<usize>, packet: &mut Packet);

    /// Takes some of the changes and replaces the packet with their write, or returns `None` if
    /// there are no more. A flush calls it for one transfer after another.
    ///
    /// It stands in for `write` on a chip whose writes depend on the settings, or are not runs.
    #[doc(hidden)]
    #[inline(always)]
    #[expect(unused_variables, reason = "the names are for the reader")]
    fn next_write(
        &mut self,
        changes: &mut Changes<'_>,
        settings: &Settings,
        packet: &mut Packet,
    ) -> Option<()> {
        let run = changes.take_run(Self::COST)?;
        packet.clear();
        self.write(changes.frame, run, packet);
        Some(())
    }
}

/// The `write` of a backend that has a `next_write` instead.
macro_rules! no_plain_write {
    () => {
        /// This chip's writes depend on more than a run, so a call to this does not build.
        fn write(&self, _: &[u8], _: core::ops::Range<usize>, _: &mut Packet) {
            const { panic!("this backend's writes can be made only by a flush") }
        }
    };
}

pub(crate) use no_plain_write;

/// A backend whose chip's RAM can be read, which gives its display `verify`.
#[diagnostic::on_unimplemented(
    message = "the RAM of the chip `{Chip}` cannot be read",
    note = "without `verify`, call `refresh` now and then"
)]
pub trait Readable<Chip>: Backend<Chip> {
    /// What to send so that the chip answers with its RAM from the start.
    fn read_request() -> Packet;
}

/// What drives the `COUNT` chips of a layout that has `count`: an array with a backend for each, or
/// the backend of a daisy chain or a cascade.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not fit this layout, which has {COUNT} chips `{Chip}`",
    label = "not a backend for that many chips",
    note = "give an array of {COUNT} backends for that chip; only MAX7219 and the NXP chips can share one"
)]
pub trait Several<Chip, const COUNT: usize> {
    /// What carries the packets of each backend.
    type Bus;

    /// The type of each backend.
    type Member: Backend<Chip, Bus = Self::Bus>;

    /// How many backends there are: `COUNT`, or one for all the chips.
    #[doc(hidden)]
    const MEMBERS: usize = 1;

    #[doc(hidden)]
    fn members(&mut self) -> &mut [Self::Member];
}

impl<B: Backend<Chip>, Chip, const COUNT: usize> Several<Chip, COUNT> for [B; COUNT] {
    type Bus = B::Bus;
    type Member = B;

    const MEMBERS: usize = COUNT;

    #[inline(always)]
    fn members(&mut self) -> &mut [B] {
        self
    }
}
