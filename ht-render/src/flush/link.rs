//! A bus, and what the chip at its far end is owed.

use crate::backend::Step;
#[cfg(feature = "async")]
use crate::bus::{AsyncBus, AsyncReadBus};
use crate::bus::{Bus, Packet, ReadBus};
use crate::chip::Supply;

/// A set of things that the next flush must do. The low bits are in the order of sending.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Due(pub(super) u16);

impl Due {
    pub(super) const BLANK: u16 = 1 << 0;
    pub(super) const START: u16 = 1 << 1;
    /// The first of eight.
    pub(super) const SETTING: u16 = 1 << 2;
    pub(super) const STEPS: u16 = (Self::SETTING << 8) - 1;
    pub(super) const RAM: u16 = 1 << 10;
    /// [`Step::On`] or [`Step::Off`].
    pub(super) const SWITCH: u16 = 1 << 11;
    /// The frame may have changed anywhere.
    pub(super) const SCAN: u16 = 1 << 12;
    /// A transfer may have been left open.
    pub(super) const RESYNC: u16 = 1 << 13;
    /// Not a duty but a state, kept here to save a byte.
    pub(super) const ASLEEP: u16 = 1 << 14;

    /// All that the chip holds. It is blanked only at start-up, so that a refresh does not show.
    pub(super) const RESTORE: u16 = Self::STEPS & !Self::BLANK | Self::RAM | Self::SWITCH;
    pub(super) const START_UP: u16 = Self::RESTORE | Self::BLANK;

    pub(super) const fn has(self, any: u16) -> bool {
        self.0 & any != 0
    }
}

/// The part of a [`Backend`](crate::backend::Backend) that holds its bus and remembers what is
/// still to be sent.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Link<B> {
    pub(crate) bus: B,
    pub(super) due: Due,
}

impl<B> Link<B> {
    /// A link to a chip that has not been started.
    pub const fn new(bus: B) -> Self {
        Self { bus, due: Due(Due::START_UP) }
    }

    /// Has the next flush send a step again, after a change to what it holds.
    ///
    /// [`Step::On`] and [`Step::Off`] both stand for whichever of the two applies then.
    #[inline]
    pub fn queue(&mut self, step: Step) {
        self.owe(match step {
            Step::Blank => Due::BLANK | Due::SWITCH,
            Step::Start => Due::START,
            Step::Setting(index) if index < 8 => Due::SETTING << index,
            Step::Setting(_) => 0,
            Step::On | Step::Off => Due::SWITCH,
        });
    }

    /// Whether the display was put to sleep.
    pub const fn is_asleep(&self) -> bool {
        self.due.has(Due::ASLEEP)
    }

    /// Gives the bus back.
    pub fn release(self) -> B {
        self.bus
    }

    /// Has the next flush write all RAM, after something else did.
    pub(crate) fn queue_ram(&mut self) {
        self.owe(Due::RAM);
    }

    pub(super) fn owe(&mut self, duties: u16) {
        self.due.0 |= duties;
    }

    /// Takes the chip's state for unknown, and returns what was due.
    ///
    /// I/O starts with this and only its success undoes it, so an error or a dropped future needs
    /// no handling of its own.
    #[inline]
    pub(super) fn begin(&mut self) -> Due {
        let due = self.due;
        self.owe(Due::RESTORE | Due::RESYNC);
        due
    }

    /// Ends I/O that was not a flush.
    fn resume(&mut self, due: Due) {
        self.due = Due(due.0 & !Due::RESYNC);
    }
}

// Outside a flush the layout's supply is not at hand. The timing for 3 V is right at 5 V too.
impl<B: Bus> Link<B> {
    /// Runs a transfer outside a flush. If it fails, the next flush restores the chip.
    pub fn transfer<T>(
        &mut self,
        io: impl FnOnce(&mut B) -> Result<T, B::Error>,
    ) -> Result<T, B::Error> {
        let due = self.begin();
        if due.has(Due::RESYNC) {
            self.bus.resync()?;
        }
        let result = io(&mut self.bus)?;
        self.resume(due);
        Ok(result)
    }

    pub(crate) fn send(&mut self, packet: &Packet) -> Result<(), B::Error> {
        self.transfer(|bus| bus.send(packet, Supply::V3))
    }

    pub(crate) fn read(&mut self, request: &Packet, data: &mut [u8]) -> Result<(), B::Error>
    where
        B: ReadBus,
    {
        if data.is_empty() { Ok(()) } else { self.transfer(|bus| bus.read(request, data)) }
    }
}

#[cfg(feature = "async")]
impl<B: AsyncBus> Link<B> {
    /// [`transfer`](Self::transfer) on an async bus. Dropping it counts as a failure.
    pub async fn transfer_async<T>(
        &mut self,
        io: impl AsyncFnOnce(&mut B) -> Result<T, B::Error>,
    ) -> Result<T, B::Error> {
        let due = self.begin();
        if due.has(Due::RESYNC) {
            self.bus.resync().await?;
        }
        let result = io(&mut self.bus).await?;
        self.resume(due);
        Ok(result)
    }

    pub(crate) async fn send_async(&mut self, packet: &Packet) -> Result<(), B::Error> {
        self.transfer_async(async |bus| bus.send(packet, Supply::V3).await).await
    }

    pub(crate) async fn read_async(
        &mut self,
        request: &Packet,
        data: &mut [u8],
    ) -> Result<(), B::Error>
    where
        B: AsyncReadBus,
    {
        if data.is_empty() {
            return Ok(());
        }
        self.transfer_async(async |bus| bus.read(request, data).await).await
    }
}
