//! The older methods of [`Backend`](super::Backend), for the chips that were released with them.

/// Adds `command` and, given a run's `header`, `write`. No flush calls these. They are for a backend
/// in another crate that is written in the older form, and passes its calls on to one of ours.
macro_rules! older_methods {
    ($chip:ty $(, $header:expr)?) => {
        fn command(&self, step: Step, settings: &Settings, packet: &mut $crate::bus::Packet) {
            if let Some(mut transfer) = Backend::<$chip>::encode_step(self, step, settings) {
                $crate::drive::bus::Sealed::packet(&mut transfer, packet);
            }
        }

        $(fn write(&self, ram: &[u8], run: core::ops::Range<usize>, packet: &mut $crate::bus::Packet) {
            packet.extend(&$header(run.start));
            packet.extend(ram.get(run).unwrap_or_default());
        })?
    };
}

pub(crate) use older_methods;
