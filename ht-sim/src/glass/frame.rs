//! A view of a frame, with no chip.

use ht_layout::Panel;
use ht_render::{PanelFrame, Walk};

use super::{Glass, View};

impl View {
    /// What a frame shows on its layout's glass, for testing drawing code with no bus.
    ///
    /// ```
    /// ht_layout_macros::panel!(mod meter = "../layouts/sms1706.toml");
    ///
    /// let mut frame = meter::Frame::new();
    /// frame.set_volts(229.8);
    /// let view = ht_sim::View::of(&frame);
    /// assert_eq!((view.text("main").trim(), view.icons()), ("229.8", vec!["unit_v"]));
    /// ```
    pub fn of<F: PanelFrame>(frame: &F) -> Self {
        let panel = Panel::parse(F::PATH, F::LAYOUT).expect("`panel!` has checked this layout");
        Glass::new(panel).view_ram(frame.ram())
    }
}

impl Glass {
    /// What it shows for an image of its chip's RAM.
    #[doc(hidden)]
    pub fn view_ram(&self, ram: &[u8]) -> View {
        let map = self.panel().settings.ram;
        let is_lit = |&(seg, com): &(u16, u16)| {
            map.locate(seg, com).is_some_and(|(byte, mask)| ram[byte] & mask != 0)
        };
        self.view_bits(Walk::new(map).filter(is_lit))
    }
}
