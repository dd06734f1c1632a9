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
use crate::rolled::opaque;
use crate::wiring::Mask;

/// The time that every chip needs after power-on.
pub const POWER_ON_MS: u32 = 1;

/// The error of a backend's blocking bus.
pub type Error<B, Chip> = <<B as Backend<Chip>>::Bus as Bus>::Error;

/// The error of a backend's async bus.
#[cfg(feature = "async")]
pub type AsyncError<B, Chip> = <<B as Backend<Chip>>::Bus as AsyncBus>::Error;

/// The order of a flush, which is the same blocking and async: `$wait` is nothing or `.await`.
macro_rules! flush {
    ($driver:ident, $settings:ident, $frame:ident, $sent:ident, $touched:ident $(, $($wait:tt)*)?) => {{
        let (frame, mut search, mut packet) = ($frame.as_ref(), $touched, Packet::new());
        // From here until the end, the link owes a restore. So `sent` can run ahead of the bus.
        let (due, asleep) = ($driver.backend.link().begin(), $driver.backend.link().is_asleep());
        macro_rules! send {
            ($step:expr) => {
                if $driver.encode_step($step, due, $settings, &mut packet) {
                    $driver.backend.link().bus.send(&packet, $settings.supply)$($($wait)*)??;
                }
            };
        }
        if due.has(Due::RESYNC) {
            $driver.backend.link().bus.resync()$($($wait)*)??;
        }
        if !(asleep && B::DEAF_ASLEEP) {
            if due != Due::NOTHING {
                search = reset_search(due, frame, $sent.as_mut());
            }
            if due.has(Due::FIRST_STEPS) {
                send!(Step::Blank);
                if !asleep {
                    send!(Step::Start);
                }
                for setting in 0..B::SETTINGS {
                    send!(Step::Setting(setting));
                }
            }
            while let Some(run) = B::COST.next_run(&mut search, frame, $sent.as_mut()) {
                packet.clear();
                $driver.backend.write(frame, run, &mut packet);
                $driver.backend.link().bus.send(&packet, $settings.supply)$($($wait)*)??;
            }
        }
        send!(if asleep { Step::Off } else { Step::On });
        $driver.backend.link().due = Due::NOTHING;
        Ok(())
    }};
}

/// A backend at work. Its caller keeps the RAM that was last `sent`, which may start with anything.
#[derive(Debug)]
#[doc(hidden)]
pub struct Driver<B, Chip> {
    pub backend: B,
    chip: PhantomData<Chip>,
}

impl<B, Chip> Driver<B, Chip> {
    #[inline(always)]
    pub const fn new(backend: B) -> Self {
        Self { backend, chip: PhantomData }
    }
}

impl<B: Backend<Chip>, Chip> Driver<B, Chip> {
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

    /// Sends what is due. The frame has changed only in the bytes `touched`.
    #[inline]
    pub fn flush<R: AsRef<[u8]> + AsMut<[u8]>>(
        &mut self,
        settings: &Settings,
        frame: &R,
        sent: &mut R,
        touched: Range<usize>,
    ) -> Result<(), Error<B, Chip>>
    where
        B::Bus: Bus,
    {
        flush!(self, settings, frame, sent, touched)
    }

    #[cfg(feature = "async")]
    pub async fn flush_async<R: AsRef<[u8]> + AsMut<[u8]>>(
        &mut self,
        settings: &Settings,
        frame: &R,
        sent: &mut R,
        touched: Range<usize>,
    ) -> Result<(), AsyncError<B, Chip>>
    where
        B::Bus: AsyncBus,
    {
        flush!(self, settings, frame, sent, touched, .await)
    }

    /// Replaces the packet with a step if that is due, and tells whether there is anything to send.
    #[inline(always)]
    fn encode_step(&self, step: Step, due: Due, settings: &Settings, packet: &mut Packet) -> bool {
        if !due.calls_for(step) {
            return false;
        }
        packet.clear();
        self.backend.command(step, settings, packet);
        !packet.is_empty()
    }

    /// Whether the chip holds what was last sent.
    pub fn verify<const N: usize>(&mut self, sent: &[u8; N]) -> Result<bool, Error<B, Chip>>
    where
        B: Readable<Chip, Bus: ReadBus>,
    {
        let Some(request) = self.read_request() else { return Ok(false) };
        let mut held = [0; N];
        self.backend.link().read(&request, &mut held)?;
        Ok(held.iter().eq(sent))
    }

    #[cfg(feature = "async")]
    pub async fn verify_async<const N: usize>(
        &mut self,
        sent: &[u8; N],
    ) -> Result<bool, AsyncError<B, Chip>>
    where
        B: Readable<Chip, Bus: AsyncReadBus>,
    {
        let Some(request) = self.read_request() else { return Ok(false) };
        let mut held = [0; N];
        self.backend.link().read_async(&request, &mut held).await?;
        Ok(held.iter().eq(sent))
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

/// The bytes from the first to the last of `masks`, which are in order, that have changed.
pub fn changed(frame: &[u8], sent: &[u8], masks: &[Mask]) -> Range<usize> {
    let mut span = 0..0;
    for mask in masks {
        let byte = usize::from(mask.byte);
        if let (Some(new), Some(old)) = (frame.get(byte), sent.get(byte))
            && *new != *old
        {
            span = if span.end == 0 { byte } else { span.start }..byte.wrapping_add(1);
        }
    }
    span
}

/// The bytes to compare when more is due than one element: all of them. For a restore, all are made
/// to differ.
#[inline(always)]
fn reset_search(due: Due, frame: &[u8], sent: &mut [u8]) -> Range<usize> {
    if due.has(Due::RESTORE) {
        let mut at = 0;
        while let (Some(new), Some(old)) = (frame.get(at), sent.get_mut(at)) {
            (*old, at) = (!*new, opaque(at.wrapping_add(1)));
        }
    }
    0..frame.len()
}
