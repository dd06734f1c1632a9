//! A checked panel as the tables that ht-render runs on.
//!
//! The macro quotes these tables, and the tools run the same renderer on them directly.

mod codes;
mod field;
mod fonts;
mod largest;
mod limit;
mod masks;
mod pixels;
mod readout;
mod render;
mod replaced;

pub use bumpalo::Bump as Arena;
pub use codes::Widths;
pub use field::FieldTables;
use ht_render::__private::{Bar, Grid, Mask, Pixels, Steps, light};
use masks::Masks;
pub use masks::{merge, span};
pub use readout::ReadoutTable;

use crate::{Panel, model};

/// The tables of a panel. Each list is in the order of the panel's own.
#[derive(Debug)]
pub struct Tables<'a> {
    pub grid: Grid<'a>,
    /// A cleared frame.
    pub blank: Vec<u8>,
    /// A frame with every segment lit.
    pub full: Vec<u8>,
    pub fields: Vec<FieldTables<'a>>,
    /// Each with the index of its field.
    pub readouts: Vec<(usize, ReadoutTable<'a>)>,
    pub icons: Vec<&'a [Mask]>,
    pub bars: Vec<Bar<'a>>,
    /// The options of each choice.
    pub choices: Vec<Steps<'a>>,
    pub matrices: Vec<&'a [Mask]>,
    pub canvas: Pixels<'a>,
    /// The segments that no pixel of the canvas owns.
    pub unseen: &'a [Mask],
}

impl<'a> Tables<'a> {
    /// The tables borrow from each other, as constants do, so they live in an arena.
    pub fn new(panel: &Panel, arena: &'a Arena) -> Self {
        let masks = Masks::new(panel, arena);
        let always_on = masks.exact(&panel.always_on);
        let segments = Vec::from_iter(panel.owners().into_keys());
        let [blank, full] = [always_on, masks.exact(&segments)].map(|lit| {
            let mut ram = vec![0; panel.settings.ram.bytes()];
            light(&mut ram, lit);
            ram
        });

        let fields = (0..panel.fields.len()).map(|at| FieldTables::new(panel, at, &masks));
        let fields = Vec::from_iter(fields);
        let readouts = panel.readouts.iter().map(|readout| {
            (readout.field, ReadoutTable::new(readout, &fields[readout.field], &masks))
        });
        let bars = panel.bars.iter().map(|bar| self::bar(bar, &masks));
        let choices = panel
            .choices
            .iter()
            .map(|choice| masks.steps(choice.options.iter().map(|(_, bits)| &bits[..])));
        Self {
            grid: Grid { map: panel.settings.ram, always_on },
            blank,
            full,
            readouts: readouts.collect(),
            fields,
            icons: panel.icons.iter().map(|icon| masks.switchable(&icon.bits)).collect(),
            bars: bars.collect(),
            choices: choices.collect(),
            matrices: panel.matrices.iter().map(|matrix| masks.switchable(&matrix.dots)).collect(),
            canvas: pixels::of_panel(panel, &masks),
            unseen: pixels::unseen(panel, &segments, &masks),
        }
    }
}

fn bar<'a>(bar: &model::Bar, masks: &Masks<'a>) -> Bar<'a> {
    let steps = masks.steps(bar.steps.iter().map(Vec::as_slice));
    let mut levels = Vec::new();
    if steps.all.len() == 1 {
        levels.push(0);
        for step in &bar.steps {
            let below = if bar.needle { 0 } else { levels[levels.len() - 1] };
            levels.push(masks.switchable(step).iter().fold(below, |bits, mask| bits | mask.bits));
        }
    }
    let levels = masks.arena.alloc_slice_copy(&levels);
    Bar { steps, outline: masks.switchable(&bar.outline), needle: bar.needle, levels }
}
