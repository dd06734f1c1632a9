//! Bytes that can be read a word at a time.

/// A value that starts at a word. On an 8-bit processor that takes no padding.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct Aligned<T>(pub T, [u32; 0]);

impl<T> Aligned<T> {
    /// Aligns a value.
    #[inline(always)]
    pub const fn new(value: T) -> Self {
        Self(value, [])
    }
}

impl<const N: usize> AsRef<[u8]> for Aligned<[u8; N]> {
    #[inline(always)]
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl<const N: usize> AsMut<[u8]> for Aligned<[u8; N]> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }
}
