//! Sending a run of RAM from where it lies.

use core::ops::Range;

/// The spare bytes before a display's copy of the chip's RAM, for the header of a run at its start.
pub(crate) const HEADER_ROOM: usize = 4;

/// Some consecutive bytes of RAM to write, from [`Changes::take_run`](super::Changes::take_run).
#[derive(Debug)]
pub struct Run<'a> {
    /// [`HEADER_ROOM`] bytes, and then the display's copy of the chip's RAM.
    pub(super) copy: &'a mut [u8],
    pub(super) range: Range<usize>,
}

impl<'a> Run<'a> {
    /// Where the bytes lie in the RAM. There are 1 to 120 of them.
    #[inline(always)]
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// A transfer of a header and then the run. `header` makes up to four bytes from the run's start.
    ///
    /// The run is not copied. While the transfer lasts, the header stands just before it in the
    /// display's own buffer.
    #[inline(always)]
    pub fn with_header<const N: usize>(
        self,
        header: impl FnOnce(usize) -> [u8; N],
    ) -> Option<InPlace<'a, N>> {
        let unused = const {
            HEADER_ROOM.checked_sub(N).expect("a header of over four bytes needs a `Deferred`")
        };
        let Range { start, end } = self.range;
        let bytes = self
            .copy
            .get_mut(unused..)?
            .get_mut(start..)?
            .get_mut(..end.wrapping_sub(start).wrapping_add(N))?;
        let covered = core::mem::replace(bytes.first_chunk_mut()?, header(start));
        Some(InPlace { bytes, covered })
    }
}

/// A header of `N` bytes and a [`Run`], side by side in the display's buffer.
#[derive(Debug)]
pub struct InPlace<'a, const N: usize> {
    pub(crate) bytes: &'a mut [u8],
    /// What the header has replaced.
    covered: [u8; N],
}

impl<const N: usize> Drop for InPlace<'_, N> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(header) = self.bytes.first_chunk_mut() {
            *header = self.covered;
        }
    }
}
