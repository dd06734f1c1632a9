//! What a generated display holds for several chips.

use core::marker::PhantomData;
use core::ops::Range;

use super::sequence;
use crate::drive::backend::{Backend, Due, Readable, Several};
#[cfg(feature = "async")]
use crate::drive::bus::{AsyncBus, AsyncReadBus};
use crate::drive::bus::{Bus, ReadBus};
use crate::drive::settings::Settings;

/// [`Driver`](super::Driver) for `COUNT` chips. Each backend has its own share of the frame and its
/// own link, so it fails and recovers alone.
#[derive(Debug)]
pub struct Drivers<B, Chip, const BYTES: usize, const COUNT: usize> {
    /// What `Display::new` was given.
    pub backend: B,
    chip: PhantomData<Chip>,
}

/// Writes the flush and the check of RAM twice: `$wait` is nothing or `.await`.
macro_rules! transfers {
    ($($async:ident)?, [$($wait:tt)*], $flush:ident on $bus:ident, $verify:ident on $read_bus:ident) => {
        /// Flushes every backend, whether or not the others fail, and returns the first error.
        pub $($async)? fn $flush(
            &mut self,
            settings: &Settings,
            frame: &[u8; BYTES],
            sent: &mut [u8; BYTES],
            _touched: Range<usize>,
        ) -> Result<(), <B::Bus as $bus>::Error>
        where
            B::Bus: $bus,
        {
            // A dropped future must not lose the changes of the backends that it did not reach.
            self.queue_scan();
            let settings = if B::MEMBERS == COUNT { &settings.of_one_chip() } else { settings };
            let (mut outcome, mut start) = (Ok(()), 0);
            for member in self.backend.members() {
                let share = Self::next_share(&mut start);
                if let (Some(frame), Some(sent)) = (frame.get(share.clone()), sent.get_mut(share)) {
                    outcome = outcome.and(sequence::$flush(member, settings, frame, sent, 0..0)$($wait)*);
                }
            }
            outcome
        }

        /// Whether every chip holds what was last sent.
        pub $($async)? fn $verify(&mut self, sent: &[u8; BYTES]) -> Result<bool, <B::Bus as $bus>::Error>
        where
            B::Member: Readable<Chip>,
            B::Bus: $read_bus,
        {
            let (mut held, mut start) = ([0; BYTES], 0);
            for member in self.backend.members() {
                let share = Self::next_share(&mut start);
                if let (Some(sent), Some(held)) = (sent.get(share.clone()), held.get_mut(share))
                    && !sequence::$verify(member, sent, held)$($wait)*?
                {
                    return Ok(false);
                }
            }
            Ok(true)
        }
    };
}

impl<B: Several<Chip, COUNT>, Chip, const BYTES: usize, const COUNT: usize>
    Drivers<B, Chip, BYTES, COUNT>
{
    /// The bytes of each backend.
    const SHARE: usize = BYTES / B::MEMBERS;

    /// Stops the build if the backend cannot write all of the RAM.
    #[inline(always)]
    pub const fn new(backend: B) -> Self {
        const {
            let fits = Self::SHARE <= <B::Member as Backend<Chip>>::MOST_BYTES;
            assert!(fits, "the layout has more RAM than its backend can write");
        }
        Self { backend, chip: PhantomData }
    }

    /// Has the next flush compare the whole frame.
    pub fn queue_scan(&mut self) {
        self.each(|member| member.link().mark_due(Due::SCAN));
    }

    /// Has the next flush blank the glass and set the chip up.
    pub fn queue_start_up(&mut self) {
        self.each(sequence::queue_start_up);
    }

    /// Has the next flush send every setting and all RAM.
    pub fn queue_refresh(&mut self) {
        self.each(|member| member.link().queue_restore());
    }

    /// Has the next flush turn the glass off and power down.
    pub fn queue_sleep(&mut self) {
        self.each(sequence::queue_sleep);
    }

    /// Has the next flush end a sleep.
    pub fn queue_wake(&mut self) {
        self.each(sequence::queue_wake);
    }

    transfers!(, [], flush on Bus, verify on ReadBus);
    #[cfg(feature = "async")]
    transfers!(async, [.await], flush_async on AsyncBus, verify_async on AsyncReadBus);

    fn each(&mut self, queue: impl Fn(&mut B::Member)) {
        self.backend.members().iter_mut().for_each(queue);
    }

    fn next_share(start: &mut usize) -> Range<usize> {
        let end = start.wrapping_add(Self::SHARE);
        core::mem::replace(start, end)..end
    }
}
