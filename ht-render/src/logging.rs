//! `defmt::Format` for the types whose fields, being tables and buffers, would only clutter a log.

use defmt::{Format, Formatter, write};

use crate::backend::Changes;
use crate::bus::Packet;
#[cfg(feature = "graphics")]
use crate::canvas::{Canvas, SegmentStyle};
use crate::{BarMut, Field, FieldMut};

impl Format for Packet {
    fn format(&self, formatter: Formatter<'_>) {
        write!(formatter, "Packet({=[u8]:02X})", self.bytes());
    }
}

impl Format for Changes<'_> {
    fn format(&self, formatter: Formatter<'_>) {
        write!(formatter, "Changes {{ .. }}");
    }
}

impl Format for BarMut<'_> {
    fn format(&self, formatter: Formatter<'_>) {
        write!(formatter, "BarMut {{ steps: {=usize}, .. }}", self.steps());
    }
}

impl<F: Field, const N: usize> Format for FieldMut<'_, F, N> {
    fn format(&self, formatter: Formatter<'_>) {
        write!(formatter, "FieldMut {{ fit: {}, .. }}", self.fit());
    }
}

#[cfg(feature = "graphics")]
impl<V> Format for Canvas<'_, V> {
    fn format(&self, formatter: Formatter<'_>) {
        write!(formatter, "Canvas {{ .. }}");
    }
}

#[cfg(feature = "graphics")]
impl<const N: usize> Format for SegmentStyle<N> {
    fn format(&self, formatter: Formatter<'_>) {
        write!(formatter, "SegmentStyle {{ .. }}");
    }
}
