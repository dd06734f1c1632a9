//! What a generated display holds for one chip.

use core::marker::PhantomData;
use core::ops::Range;

use super::sequence;
use crate::drive::backend::{Backend, Due, Readable};
#[cfg(feature = "async")]
use crate::drive::bus::{AsyncBus, AsyncReadBus};
use crate::drive::bus::{Bus, ReadBus};
use crate::drive::settings::Settings;

/// The error of a backend's blocking bus.
type Error<B, Chip> = <<B as Backend<Chip>>::Bus as Bus>::Error;

/// The error of a backend's async bus.
#[cfg(feature = "async")]
type AsyncError<B, Chip> = <<B as Backend<Chip>>::Bus as AsyncBus>::Error;

/// A backend at work. Its caller keeps the RAM that was last `sent`, which may start with anything.
#[derive(Debug)]
pub struct Driver<B, Chip, const BYTES: usize> {
    /// What `Display::new` was given.
    pub backend: B,
    chip: PhantomData<Chip>,
}

impl<B: Backend<Chip>, Chip, const BYTES: usize> Driver<B, Chip, BYTES> {
    /// Stops the build if the backend cannot write all of the RAM.
    #[inline(always)]
    pub const fn new(backend: B) -> Self {
        const { assert!(BYTES <= B::MOST_BYTES, "the layout has more RAM than its backend can write") }
        Self { backend, chip: PhantomData }
    }

    /// Has the next flush compare the whole frame, whatever it is told was touched.
    #[inline(always)]
    pub fn queue_scan(&mut self) {
        self.backend.link().mark_due(Due::SCAN);
    }

    /// Has the next flush blank the glass and set the chip up.
    pub fn queue_start_up(&mut self) {
        sequence::queue_start_up(&mut self.backend);
    }

    /// Has the next flush send every setting and all RAM.
    pub fn queue_refresh(&mut self) {
        self.backend.link().queue_restore();
    }

    /// Has the next flush turn the glass off and power down.
    pub fn queue_sleep(&mut self) {
        sequence::queue_sleep(&mut self.backend);
    }

    /// Has the next flush end a sleep.
    pub fn queue_wake(&mut self) {
        sequence::queue_wake(&mut self.backend);
    }

    /// Sends what is due. The frame differs from what was `sent` only in the bytes `touched`.
    #[inline(always)]
    pub fn flush(
        &mut self,
        settings: &Settings,
        frame: &[u8; BYTES],
        sent: &mut [u8; BYTES],
        touched: Range<usize>,
    ) -> Result<(), Error<B, Chip>>
    where
        B::Bus: Bus,
    {
        sequence::flush(&mut self.backend, settings, frame, sent, touched)
    }

    /// [`flush`](Self::flush) on an async bus.
    #[cfg(feature = "async")]
    pub fn flush_async(
        &mut self,
        settings: &Settings,
        frame: &[u8; BYTES],
        sent: &mut [u8; BYTES],
        touched: Range<usize>,
    ) -> impl Future<Output = Result<(), AsyncError<B, Chip>>>
    where
        B::Bus: AsyncBus,
    {
        sequence::flush_async(&mut self.backend, settings, frame, sent, touched)
    }

    /// Whether the chip holds what was last `sent`.
    pub fn verify(&mut self, sent: &[u8; BYTES]) -> Result<bool, Error<B, Chip>>
    where
        B: Readable<Chip, Bus: ReadBus>,
    {
        sequence::verify(&mut self.backend, sent, &mut [0; BYTES])
    }

    /// [`verify`](Self::verify) on an async bus.
    #[cfg(feature = "async")]
    pub async fn verify_async(&mut self, sent: &[u8; BYTES]) -> Result<bool, AsyncError<B, Chip>>
    where
        B: Readable<Chip, Bus: AsyncReadBus>,
    {
        sequence::verify_async(&mut self.backend, sent, &mut [0; BYTES]).await
    }
}
