//! The address of a segment.

/// One segment of the glass, by the controller's numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bit {
    /// The SEG, from 0.
    pub seg: u16,
    /// The COM, from 0.
    pub com: u16,
}
