//! The supply, on which timing and trimming depend.

/// The voltage at a chip's VDD pin.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Supply {
    /// 3 V or 3.3 V.
    V3,
    /// 5 V.
    V5,
}
