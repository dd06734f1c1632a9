//! A checked panel as the tables that ht-render runs on.
//!
//! The macro quotes these tables, and the tools run the same renderer on them directly.

mod codes;
mod field;
mod fonts;
mod largest;
mod limit;
mod masks;
mod overlap;
mod pixels;
mod readout;
mod render;
mod words;

pub use bumpalo::Bump as Arena;
pub use codes::Widths;
pub use field::FieldTables;
use ht_render::__private::{Bar, CompoundMark, Grid, Mask, Pixels, Steps, Symbol, light};
use ht_render::Walk;
use masks::Masks;
pub use masks::{merge, span};
pub use readout::ReadoutTable;
pub use words::WordsTable;

use crate::Panel;
use crate::model::{self, Bit};

/// The tables of a panel. Each list is in the order of the panel's own.
#[derive(Debug)]
pub struct Tables<'a> {
    pub grid: Grid<'a>,
    /// A cleared frame.
    pub blank: Vec<u8>,
    /// A frame with every segment lit.
    pub full: Vec<u8>,
    /// A frame with every bit lit that the chip has.
    pub real: Vec<u8>,
    pub fields: Vec<FieldTables<'a>>,
    /// Each with the index of its field.
    pub readouts: Vec<(usize, ReadoutTable<'a>)>,
    pub words: Vec<WordsTable<'a>>,
    pub icons: Vec<Symbol<'a>>,
    /// The marks of all fields that include a point.
    pub compound_marks: Vec<CompoundMark<'a>>,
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
        let all = Vec::from_iter(Walk::new(panel.settings.ram).map(|(seg, com)| Bit { seg, com }));
        let [blank, full, real] =
            [always_on, masks.exact(&segments), masks.exact(&all)].map(|lit| {
                let mut ram = vec![0; panel.settings.ram.bytes()];
                light(&mut ram, lit);
                ram
            });

        let fields = (0..panel.fields.len()).map(|at| FieldTables::new(panel, at, &masks));
        let fields = Vec::from_iter(fields);
        let readouts = panel.readouts.iter().map(|readout| {
            (readout.field, ReadoutTable::new(readout, &fields[readout.field], &masks))
        });
        let words = panel.words.iter().map(|it| WordsTable::new(it, &fields[it.field], &masks));
        let icons = Vec::from_iter(panel.icons.iter().map(|icon| &icon.bits[..]));
        let with_digits = fields.iter().zip(&panel.fields).filter(|(_, field)| field.of.is_none());
        let compound_marks = with_digits.flat_map(|(tables, _)| &tables.compound_marks).copied();
        let bars = panel.bars.iter().map(|bar| self::bar(bar, &masks));
        let choices = panel
            .choices
            .iter()
            .map(|choice| masks.steps(choice.options.iter().map(|(_, bits)| &bits[..])));
        Self {
            grid: Grid { map: panel.settings.ram, always_on },
            blank,
            full,
            real,
            readouts: readouts.collect(),
            words: words.collect(),
            compound_marks: compound_marks.collect(),
            fields,
            icons: overlap::symbols(&icons, &masks),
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
