//! A blinking display of a layout that is read at run time, from the parts that `panel!` puts together.

use ht_layout::Panel;
use ht_layout::tables::{Arena, Tables, merge};
use ht_render::__private::{Aligned, Guarding, Mask};
use ht_render::{BarMut, BlinkGroup, Blinking, Decimal, Fit, Overlay, PanelFrame, Part};

use super::program::Blink;
use super::reader::Lit;

/// More than any of the layouts has.
const RAM: usize = 128;

struct Frame([u8; RAM]);

impl PanelFrame for Frame {
    const LAYOUTS: &'static [&'static [u8]] = &[];
    const PATH: &'static str = "";

    fn ram(&self) -> &[u8] {
        &self.0
    }
}

pub(super) struct Subject {
    tables: Tables<'static>,
    frame: Aligned<Frame>,
    blinking: Blinking<RAM>,
}

impl Subject {
    pub(super) fn new(panel: &Panel) -> Self {
        // A `Part` is static.
        let tables = Tables::new(panel, Box::leak(Box::new(Arena::new())));
        let mut ram = [0; RAM];
        ram[..tables.blank.len()].copy_from_slice(&tables.blank);
        let blinking = Blinking { groups: [BlinkGroup::new(1, 1)] };
        Self { tables, frame: Aligned::new(Frame(ram)), blinking }
    }

    pub(super) fn set_number(&mut self, readout: usize, value: Decimal) -> Fit {
        self.tables.set_number(&mut self.frame.0.0, readout, value).unwrap()
    }

    pub(super) fn set_pattern(&mut self, readout: usize, values: &[i64]) -> Fit {
        self.tables.set_pattern(&mut self.frame.0.0, readout, values).unwrap()
    }

    pub(super) fn set_text(&mut self, field: usize, text: &str) {
        self.tables.set_text(&mut self.frame.0.0, field, text, Guarding::Numerals);
    }

    pub(super) fn set_icon(&mut self, icon: usize, on: bool) {
        self.tables.icons[icon].switch(&mut self.frame.0.0, on);
    }

    pub(super) fn set_bar(&mut self, bar: usize, steps: usize) {
        BarMut::new(&mut self.frame.0.0, &self.tables.bars[bar]).set(steps);
    }

    pub(super) fn set_choice(&mut self, choice: usize, option: Option<usize>) {
        self.tables.choices[choice].choose(&mut self.frame.0.0, option);
    }

    pub(super) fn set_blinking(&mut self, parts: &[Blink]) {
        self.blinking.stop_all();
        for &part in parts {
            let tables = &self.tables;
            let masks: &'static [Mask] = match part {
                Blink::Field(field) => tables.fields[field].own,
                Blink::Digit(field, digit) => tables.fields[field].strokes[digit],
                Blink::Mark(field, mark, after) => {
                    let mut marks = tables.fields[field].marks.iter();
                    marks.find(|it| (it.0, it.1) == (mark, after)).unwrap().2
                }
                Blink::Icon(icon) => tables.icons[icon].masks,
                Blink::Bar(bar) => {
                    merge([tables.bars[bar].steps.all, tables.bars[bar].outline].concat()).leak()
                }
                Blink::Choice(choice) => tables.choices[choice].all,
            };
            self.blinking.start(Part::new(masks));
        }
    }

    /// What is lit while the parts that blink are shown, and while they are hidden.
    pub(super) fn phases(&mut self) -> [Lit; 2] {
        [(); 2].map(|()| {
            let lit = self.lit(&self.blinking);
            self.blinking.tick();
            lit
        })
    }

    fn lit(&self, overlay: &impl Overlay<RAM>) -> Lit {
        let image = overlay.apply(&self.frame, &self.tables.compound_marks);
        Lit(self.tables.grid.map, image.as_ref().to_vec())
    }
}
