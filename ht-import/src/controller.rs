//! The `[controller]` table for a chip that drives so many SEGs and COMs.

use ht_layout::__private::duty_words;
use ht_layout::Panel;
use ht_layout::model::Chip;
use ht_render::RamMap;

use crate::options::ChipName;

pub(super) struct ControllerTable {
    pub(super) toml: String,
    pub(super) ram: RamMap,
}

impl ControllerTable {
    /// Takes the lowest duty that has enough commons, or else the highest. Returns `None` if a
    /// custom chip would be too large.
    pub(super) fn new(name: &ChipName, segs: usize, coms: usize) -> Option<Self> {
        let with = |keys: String| {
            let toml = format!("[controller]\nchip = \"{}\"\n{keys}", name.name);
            let ram = Panel::parse("", format!("format = 1\n{toml}")).ok()?.settings.ram;
            Some(Self { toml, ram })
        };
        if name.chip == Chip::Custom {
            return with(format!(
                "# A guess: take the size and the RAM map from the data sheet.\n\
                 segs = {segs}\ncoms = {coms}\nseg_stride = {coms}\ncom_stride = 1\n"
            ));
        }
        let offered = duty_words(name.chip).filter_map(|duty| with(format!("duty = \"{duty}\"\n")));
        let has_enough = |table: &Self| usize::from(table.ram.coms()) >= coms;
        let chosen =
            offered.reduce(|lower, higher| if has_enough(&lower) { lower } else { higher });
        chosen.or_else(|| with(String::new()))
    }
}
