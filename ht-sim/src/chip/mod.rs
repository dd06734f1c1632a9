//! Virtual controllers, written from the data sheets alone.

/// Which controller a [`VirtualChip`] is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Model {
    /// HT16C22.
    Ht16c22,
}

/// A controller on the host.
#[derive(Debug, Clone)]
pub struct VirtualChip;
