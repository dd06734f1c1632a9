//! What the frames of all layouts have in common.

use crate::aligned::Aligned;

/// The `Frame` of any layout. Only `panel!` implements it, for `ht_sim::View::of`.
///
/// ```
/// # ht_layout_macros::panel!(mod lcd = "../layouts/lcd4deg.toml");
/// use ht_render::PanelFrame;
///
/// /// Works on the frame of any panel that has a field called `main`.
/// fn main_text(frame: &impl PanelFrame) -> String {
///     ht_sim::View::of(frame).text("main")
/// }
///
/// let mut frame = lcd::Frame::new();
/// frame.set_time([9, 41]);
/// assert_eq!(main_text(&frame), " 9:41");
/// ```
pub trait PanelFrame {
    /// The layout's file, and then each that it extends. As a constant, it takes no flash.
    #[doc(hidden)]
    const LAYOUTS: &'static [&'static [u8]];

    /// Where the first was when it was compiled, for finding its drawing.
    #[doc(hidden)]
    const PATH: &'static str;

    #[doc(hidden)]
    fn ram(&self) -> &[u8];
}

impl<F: PanelFrame> AsRef<[u8]> for Aligned<F> {
    #[inline(always)]
    fn as_ref(&self) -> &[u8] {
        self.0.ram()
    }
}
