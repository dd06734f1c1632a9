//! Bringing a chip into line with a frame.

mod cost;
mod due;
mod link;

use core::marker::PhantomData;
use core::ops::Range;

pub use cost::Cost;
pub(crate) use cost::LONGEST_RUN;
use due::Due;
pub use link::Link;

use crate::backend::{Backend, Readable, Step};
#[cfg(feature = "async")]
use crate::bus::{AsyncBus, AsyncReadBus};
use crate::bus::{Bus, Packet, ReadBus};
use crate::chip::Settings;
use crate::wiring::{Mask, unroll};

/// The time that every chip needs after power-on.
pub const POWER_ON_MS: u32 = 1;

/// The error of a backend's blocking bus.
pub type Error<B, Chip> = <<B as Backend<Chip>>::Bus as Bus>::Error;

/// The error of a backend's async bus.
#[cfg(feature = "async")]
pub type AsyncError<B, Chip> = <<B as Backend<Chip>>::Bus as AsyncBus>::Error;

/// The order of a flush, for blocking and async alike. `$each` is the loop over its first steps:
/// written out, each one's packet folds to constants.
///
/// `sent` runs ahead of the bus. That is safe, because until the end the link owes a restore.
macro_rules! flush {
    ($driver:ident, $settings:ident, $frame:ident, $touched:ident, $each:ident, $command:ident $(, $await:tt)?) => {{
        let (frame, mut touched, mut packet) = ($frame.as_ref(), $touched, Packet::new());
        let (due, asleep) = ($driver.backend.link().begin(), $driver.backend.link().asleep);
        if due.has(Due::RESYNC) {
            $driver.backend.link().bus.resync()$(.$await)??;
        }
        if !(asleep && B::DEAF_ASLEEP) {
            if due != Due::NOTHING {
                touched = $driver.reset_search(due, frame);
                $each!(for number in ..Due::STEPS => {
                    if let Some(step) = due.step(number as u8, B::SETTINGS, asleep) {
                        $driver.$command(step, $settings, &mut packet)$(.$await)??;
                    }
                });
            }
            let mut search = B::COST.units(touched.start)..B::COST.units(touched.end);
            while let Some(run) = B::COST.next_run(&mut search, frame, $driver.sent.as_mut()) {
                packet.clear();
                $driver.backend.write(frame, run, &mut packet);
                $driver.backend.link().bus.send(&packet, $settings.supply)$(.$await)??;
            }
        }
        if let Some(step) = due.switch(asleep) {
            $driver.$command(step, $settings, &mut packet)$(.$await)??;
        }
        $driver.backend.link().due = Due::NOTHING;
        Ok(())
    }};
}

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
        self.backend.link().owe(Due::RESTORE.and(Due::BLANK));
    }

    pub fn queue_refresh(&mut self) {
        self.backend.link().queue_restore();
    }

    pub fn queue_sleep(&mut self) {
        let link = self.backend.link();
        link.asleep = true;
        link.owe(Due::SWITCH);
    }

    pub fn queue_wake(&mut self) {
        let link = self.backend.link();
        if link.is_asleep() {
            link.asleep = false;
            link.owe(if B::DEAF_ASLEEP { Due::RESTORE } else { Due::START.and(Due::SWITCH) });
        }
    }

    /// The bytes from the first to the last of `masks`, which are in order, that have changed.
    pub fn changed(&self, frame: &R, masks: &[Mask]) -> Range<usize> {
        let bytes = masks.iter().map(|mask| usize::from(mask.byte));
        let changed =
            bytes.filter(|&byte| frame.as_ref().get(byte) != self.sent.as_ref().get(byte));
        changed.fold(0..0, |span, byte| if span.end == 0 { byte } else { span.start }..byte + 1)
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
        flush!(self, settings, frame, touched, unroll, command)
    }

    #[inline(always)]
    fn command(
        &mut self,
        step: Step,
        settings: &Settings,
        packet: &mut Packet,
    ) -> Result<(), Error<B, Chip>>
    where
        B::Bus: Bus,
    {
        packet.clear();
        self.backend.command(step, settings, packet);
        if packet.is_empty() {
            return Ok(());
        }
        self.backend.link().bus.send(packet, settings.supply)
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
        // Written out, each step would be a state of the future.
        macro_rules! looped {
            (for $index:ident in ..$end:expr => $body:block) => { for $index in 0..$end $body };
        }
        flush!(self, settings, frame, touched, looped, command_async, await)
    }

    #[cfg(feature = "async")]
    async fn command_async(
        &mut self,
        step: Step,
        settings: &Settings,
        packet: &mut Packet,
    ) -> Result<(), AsyncError<B, Chip>>
    where
        B::Bus: AsyncBus,
    {
        packet.clear();
        self.backend.command(step, settings, packet);
        if packet.is_empty() {
            return Ok(());
        }
        self.backend.link().bus.send(packet, settings.supply).await
    }

    /// The bytes to compare when more is due than one element: all of them. For a restore, all
    /// are made to differ.
    #[inline(always)]
    fn reset_search(&mut self, due: Due, frame: &[u8]) -> Range<usize> {
        if due.has(Due::RESTORE) {
            self.sent.as_mut().iter_mut().zip(frame).for_each(|(sent, byte)| *sent = !byte);
        }
        0..frame.len()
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
        let in_vain = link.due.has(Due::RESTORE) || B::DEAF_ASLEEP && link.is_asleep();
        (!in_vain).then(B::read_request)
    }
}
