//! A view of a frame, with no chip.

use std::path::Path;

use ht_layout::__private::{Warnings, check_with};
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
        let mut files = F::LAYOUTS.iter().map(|file| file.to_vec());
        let layout = files.next().unwrap_or_default();
        let next_base = &mut |_: &Path| Ok(files.next().unwrap_or_default());
        let (panel, _) = check_with(Path::new(F::PATH), &layout, Warnings::OfRisks, next_base);
        Glass::new(panel.expect("`panel!` has checked this layout")).view_ram(frame.ram())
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
