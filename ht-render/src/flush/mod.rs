//! Bringing a chip into line with a frame.

mod cost;
mod link;
mod plan;

use core::marker::PhantomData;
use core::ops::Range;

pub use cost::Cost;
pub(crate) use cost::LONGEST_RUN;
use link::Due;
pub use link::Link;
use plan::Plan;

use crate::backend::{Backend, Readable};
#[cfg(feature = "async")]
use crate::bus::{AsyncBus, AsyncReadBus};
use crate::bus::{Bus, Packet, ReadBus};
use crate::chip::Settings;

/// The time that every chip needs after power-on.
pub const POWER_ON_MS: u32 = 1;

/// The error of a backend's blocking bus.
pub type Error<B, Chip> = <<B as Backend<Chip>>::Bus as Bus>::Error;

/// The error of a backend's async bus.
#[cfg(feature = "async")]
pub type AsyncError<B, Chip> = <<B as Backend<Chip>>::Bus as AsyncBus>::Error;

/// A backend, and the RAM that it was last sent: an array in firmware, a `Vec` on a host.
#[derive(Debug)]
#[doc(hidden)]
pub struct Driver<B, Chip, R> {
    pub backend: B,
    sent: R,
    chip: PhantomData<Chip>,
}

impl<B, Chip, R> Driver<B, Chip, R> {
    /// `sent` has the size of the RAM. What it holds does not matter.
    #[inline(always)]
    pub const fn new(backend: B, sent: R) -> Self {
        Self { backend, sent, chip: PhantomData }
    }
}

impl<B: Backend<Chip>, Chip, R: AsRef<[u8]> + AsMut<[u8]>> Driver<B, Chip, R> {
    /// Has the next flush compare the whole frame, whatever it is told was touched.
    #[inline]
    pub fn queue_scan(&mut self) {
        self.backend.link().owe(Due::SCAN);
    }

    pub fn queue_start_up(&mut self) {
        self.backend.link().owe(Due::START_UP);
    }

    pub fn queue_refresh(&mut self) {
        self.backend.link().owe(Due::RESTORE);
    }

    pub fn queue_sleep(&mut self) {
        self.backend.link().owe(Due::ASLEEP | Due::SWITCH);
    }

    pub fn queue_wake(&mut self) {
        let link = self.backend.link();
        if link.is_asleep() {
            link.due.0 &= !Due::ASLEEP;
            link.owe(if B::DEAF_ASLEEP { Due::RESTORE } else { Due::START | Due::SWITCH });
        }
    }

    /// Sends what is due. The frame has changed only in the bytes `touched`.
    pub fn flush(
        &mut self,
        settings: &Settings,
        frame: &R,
        touched: Range<usize>,
    ) -> Result<(), Error<B, Chip>>
    where
        B::Bus: Bus,
    {
        let (frame, sent) = (frame.as_ref(), self.sent.as_mut());
        let mut plan = Plan::begin(&mut self.backend, frame.len(), touched);
        if plan.needs_resync() {
            self.backend.link().bus.resync()?;
        }
        let mut packet = Packet::new();
        while plan.next(&self.backend, settings, frame, sent, &mut packet) {
            self.backend.link().bus.send(&packet, settings.supply)?;
        }
        plan.end(&mut self.backend);
        Ok(())
    }

    #[cfg(feature = "async")]
    pub async fn flush_async(
        &mut self,
        settings: &Settings,
        frame: &R,
        touched: Range<usize>,
    ) -> Result<(), AsyncError<B, Chip>>
    where
        B::Bus: AsyncBus,
    {
        let (frame, sent) = (frame.as_ref(), self.sent.as_mut());
        let mut plan = Plan::begin(&mut self.backend, frame.len(), touched);
        if plan.needs_resync() {
            self.backend.link().bus.resync().await?;
        }
        let mut packet = Packet::new();
        while plan.next(&self.backend, settings, frame, sent, &mut packet) {
            self.backend.link().bus.send(&packet, settings.supply).await?;
        }
        plan.end(&mut self.backend);
        Ok(())
    }

    /// Whether the chip holds what was last sent. `held` is a buffer of the RAM's size.
    pub fn verify(&mut self, mut held: R) -> Result<bool, Error<B, Chip>>
    where
        B: Readable<Chip, Bus: ReadBus>,
    {
        let Some(request) = self.read_request() else { return Ok(false) };
        self.backend.link().read(&request, held.as_mut())?;
        Ok(held.as_ref().iter().eq(self.sent.as_ref()))
    }

    #[cfg(feature = "async")]
    pub async fn verify_async(&mut self, mut held: R) -> Result<bool, AsyncError<B, Chip>>
    where
        B: Readable<Chip, Bus: AsyncReadBus>,
    {
        let Some(request) = self.read_request() else { return Ok(false) };
        self.backend.link().read_async(&request, held.as_mut()).await?;
        Ok(held.as_ref().iter().eq(self.sent.as_ref()))
    }

    /// Nothing if there is nothing to compare with, or if the chip would not answer.
    fn read_request(&mut self) -> Option<Packet>
    where
        B: Readable<Chip>,
    {
        let link = self.backend.link();
        let in_vain = link.due.has(Due::RAM) || B::DEAF_ASLEEP && link.is_asleep();
        (!in_vain).then(B::read_request)
    }
}
