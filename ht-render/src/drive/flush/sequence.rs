//! What one backend sends, and in which order.

use core::ops::Range;

use crate::drive::backend::{Backend, Due, Readable, Step};
#[cfg(feature = "async")]
use crate::drive::bus::{AsyncBus, AsyncReadBus};
use crate::drive::bus::{Bus, Packet, ReadBus};
use crate::drive::plan::Changes;
use crate::drive::settings::Settings;
use crate::rolled::opaque;

/// Writes the flush and the check of RAM twice, blocking and async. The two differ only in the
/// bus's trait, and in `$wait`, which is nothing or `.await`.
macro_rules! sequences {
    ($($async:ident)?, [$($wait:tt)*], $flush:ident on $bus:ident, $verify:ident on $read_bus:ident by $read:ident) => {
        /// Sends what is due. The frame differs from what was `sent` only in the bytes `touched`.
        #[inline]
        pub $($async)? fn $flush<B: Backend<Chip, Bus: $bus>, Chip, R: AsRef<[u8]> + AsMut<[u8]> + ?Sized>(
            backend: &mut B,
            settings: &Settings,
            frame: &R,
            sent: &mut R,
            touched: Range<usize>,
        ) -> Result<(), <B::Bus as $bus>::Error> {
            let mut changes = Changes { frame: frame.as_ref(), sent: sent.as_mut(), search: touched };
            let mut packet = Packet::new();
            // From here until the end, a restore is due. So `sent` can run ahead of the bus.
            let (due, asleep) = (backend.link().begin(), backend.link().is_asleep());
            macro_rules! send {
                ($step:expr) => {
                    if encode_step(backend, $step, due, settings, &mut packet) {
                        backend.link().bus.send(&packet, settings.supply)$($wait)*?;
                    }
                };
            }
            if due.has(Due::RESYNC) {
                backend.link().bus.resync()$($wait)*?;
            }
            if !(asleep && B::DEAF_ASLEEP) {
                if due != Due::NOTHING {
                    search_everywhere(due, &mut changes);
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
                while backend.next_write(&mut changes, settings, &mut packet).is_some() {
                    backend.link().bus.send(&packet, settings.supply)$($wait)*?;
                }
            }
            send!(if asleep { Step::Off } else { Step::On });
            backend.link().due = Due::NOTHING;
            Ok(())
        }

        /// Whether the chip holds what was last `sent`. It is read into `held`, of the same length.
        pub(super) $($async)? fn $verify<B: Readable<Chip, Bus: $read_bus>, Chip>(
            backend: &mut B,
            sent: &[u8],
            held: &mut [u8],
        ) -> Result<bool, <B::Bus as $bus>::Error> {
            let link = backend.link();
            // There is nothing to compare with, or the chip would not answer.
            if link.due.has(Due::RESTORE) || B::DEAF_ASLEEP && link.is_asleep() {
                return Ok(false);
            }
            link.$read(&B::read_request(), held)$($wait)*?;
            Ok(held.iter().eq(sent))
        }
    };
}

sequences!(, [], flush on Bus, verify on ReadBus by read);
#[cfg(feature = "async")]
sequences!(async, [.await], flush_async on AsyncBus, verify_async on AsyncReadBus by read_async);

pub(super) fn queue_start_up<B: Backend<Chip>, Chip>(backend: &mut B) {
    backend.link().mark_due(Due::RESTORE.and(Due::BLANK));
}

pub(super) fn queue_sleep<B: Backend<Chip>, Chip>(backend: &mut B) {
    let link = backend.link();
    if !(link.is_asleep() && B::DEAF_ASLEEP) {
        link.asleep = true;
        link.mark_due(Due::SWITCH);
    }
}

pub(super) fn queue_wake<B: Backend<Chip>, Chip>(backend: &mut B) {
    let link = backend.link();
    if link.is_asleep() {
        link.asleep = false;
        link.mark_due(if B::DEAF_ASLEEP { Due::RESTORE } else { Due::START.and(Due::SWITCH) });
    }
}

/// Replaces the packet with a step if that is due, and returns whether there is anything to send.
#[inline(always)]
fn encode_step<B: Backend<Chip>, Chip>(
    backend: &B,
    step: Step,
    due: Due,
    settings: &Settings,
    packet: &mut Packet,
) -> bool {
    if !due.calls_for(step) {
        return false;
    }
    packet.clear();
    backend.command(step, settings, packet);
    !packet.is_empty()
}

/// Has all bytes compared, since more is due than one element. For a restore, all are made to differ.
#[inline(always)]
fn search_everywhere(due: Due, changes: &mut Changes<'_>) {
    if due.has(Due::RESTORE) {
        let mut at = 0;
        while let (Some(new), Some(old)) = (changes.frame.get(at), changes.sent.get_mut(at)) {
            (*old, at) = (!*new, opaque(at.wrapping_add(1)));
        }
    }
    changes.search = 0..changes.frame.len();
}
