//! What the frames of all layouts have in common.

/// The `Frame` of any layout. Only `panel!` implements it, for `ht_sim::View::of`.
pub trait PanelFrame {
    /// The layout's file. As a constant, it takes no flash.
    #[doc(hidden)]
    const LAYOUT: &'static [u8];

    /// Where that file was when it was compiled, for finding its drawing.
    #[doc(hidden)]
    const PATH: &'static str;

    #[doc(hidden)]
    fn ram(&self) -> &[u8];
}
