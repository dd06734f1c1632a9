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

use crate::backend::{Backend, Readable};
#[cfg(feature = "async")]
use crate::bus::{AsyncBus, AsyncReadBus};
use crate::bus::{Bus, Packet, ReadBus};
use crate::chip::Settings;
use crate::wiring::Mask;

/// The time that every chip needs after power-on.
pub const POWER_ON_MS: u32 = 1;

/// The error of a backend's blocking bus.
pub type Error<B, Chip> = <<B as Backend<Chip>>::Bus as Bus>::Error;

/// The error of a backend's async bus.
#[cfg(feature = "async")]
pub type AsyncError<B, Chip> = <<B as Backend<Chip>>::Bus as AsyncBus>::Error;

/// How far a flush has come. The blocking and the async flush only send the packets that it gives.
struct Progress {
    due: Due,
    /// The number of the next step. The RAM comes before the last, which is the switch.
    step: u8,
    /// The bytes that are still to be compared.
    search: Range<usize>,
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
    /// The blanking, the start and the settings.
    const FIRST_STEPS: u8 =
        2 + if B::SETTINGS < Due::MOST_SETTINGS { B::SETTINGS } else { Due::MOST_SETTINGS };

    /// Has the next flush compare the whole frame, whatever it is told was touched.
    #[inline(always)]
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
    #[inline]
    pub fn changed(&self, frame: &R, masks: &[Mask]) -> Range<usize> {
        let mut span = 0..0;
        for mask in masks {
            let byte = usize::from(mask.byte);
            if let (Some(new), Some(old)) = (frame.as_ref().get(byte), self.sent.as_ref().get(byte))
                && *new != *old
            {
                span = if span.end == 0 { byte } else { span.start }..byte.wrapping_add(1);
            }
        }
        span
    }

    /// Sends what is due. The frame has changed only in the bytes `touched`.
    #[inline]
    pub fn flush(
        &mut self,
        settings: &Settings,
        frame: &R,
        touched: Range<usize>,
    ) -> Result<(), Error<B, Chip>>
    where
        B::Bus: Bus,
    {
        let (mut progress, mut packet) = (self.begin(frame.as_ref(), touched), Packet::new());
        if progress.due.has(Due::RESYNC) {
            self.backend.link().bus.resync()?;
        }
        while self.next_packet(&mut progress, settings, frame.as_ref(), &mut packet) {
            self.backend.link().bus.send(&packet, settings.supply)?;
        }
        self.backend.link().due = Due::NOTHING;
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
        let (mut progress, mut packet) = (self.begin(frame.as_ref(), touched), Packet::new());
        if progress.due.has(Due::RESYNC) {
            self.backend.link().bus.resync().await?;
        }
        while self.next_packet(&mut progress, settings, frame.as_ref(), &mut packet) {
            self.backend.link().bus.send(&packet, settings.supply).await?;
        }
        self.backend.link().due = Due::NOTHING;
        Ok(())
    }

    /// From here until the flush has succeeded, the link owes a restore. So `sent` can safely run
    /// ahead of the bus.
    #[inline(always)]
    fn begin(&mut self, frame: &[u8], touched: Range<usize>) -> Progress {
        let link = self.backend.link();
        let due = link.begin();
        if B::DEAF_ASLEEP && link.is_asleep() {
            return Progress { due, step: Self::FIRST_STEPS, search: 0..0 };
        }
        if due == Due::NOTHING {
            return Progress { due, step: Self::FIRST_STEPS, search: touched };
        }
        if due.has(Due::RESTORE) {
            let mut at = 0;
            while let (Some(new), Some(old)) = (frame.get(at), self.sent.as_mut().get_mut(at)) {
                (*old, at) = (!*new, at.wrapping_add(1));
            }
        }
        let step = if due == Due::SCAN { Self::FIRST_STEPS } else { 0 };
        Progress { due, step, search: 0..frame.len() }
    }

    /// Makes the next packet of a flush, if there is one: the first steps, the RAM, then the switch.
    #[inline(always)]
    fn next_packet(
        &mut self,
        Progress { due, step: number, search }: &mut Progress,
        settings: &Settings,
        frame: &[u8],
        packet: &mut Packet,
    ) -> bool {
        packet.clear();
        while *number <= Self::FIRST_STEPS {
            let asleep = self.backend.link().is_asleep();
            let step = if *number < Self::FIRST_STEPS {
                due.step(*number, asleep)
            } else if let Some(run) = B::COST.next_run(search, frame, self.sent.as_mut()) {
                self.backend.write(frame, run, packet);
                return true;
            } else {
                due.switch(asleep)
            };
            *number = number.wrapping_add(1);
            if let Some(step) = step {
                self.backend.command(step, settings, packet);
                if !packet.is_empty() {
                    return true;
                }
            }
        }
        false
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
