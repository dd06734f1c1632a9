//! A checked panel as the bit tables that ht-render runs on.
//!
//! The macro quotes these tables, and the tools run the same renderer on them directly.

mod field;
mod masks;
mod pixels;
mod readout;

use std::ops::Range;

pub use bumpalo::Bump as Arena;
pub use field::FieldTables;
use ht_render::__private::{Bar, Grid, Mask, Pixels, switch};
use masks::Masks;
pub use readout::ReadoutTable;

use crate::Panel;
use crate::model::Bit;

/// The tables of a panel. Each list is in the order of the panel's own.
#[derive(Debug)]
pub struct Tables<'a> {
    pub grid: Grid<'a>,
    /// A cleared frame.
    pub blank: Vec<u8>,
    pub fields: Vec<FieldTables<'a>>,
    pub readouts: Vec<ReadoutTable<'a>>,
    pub icons: Vec<&'a [Mask]>,
    pub bars: Vec<Bar<'a>>,
    /// The options of each choice.
    pub choices: Vec<&'a [&'a [Mask]]>,
    pub matrices: Vec<&'a [Mask]>,
    pub canvas: Pixels<'a>,
}

impl<'a> Tables<'a> {
    /// The tables borrow from each other, as constants do, so they live in an arena.
    pub fn new(panel: &Panel, arena: &'a Arena) -> Self {
        let masks = Masks::new(panel, arena);
        let always_on = masks.exact(&panel.always_on);
        let mut blank = vec![0; panel.settings.ram.bytes()];
        switch(&mut blank, always_on, true);

        let fields: Vec<FieldTables<'a>> =
            (0..panel.fields.len()).map(|index| FieldTables::new(panel, index, &masks)).collect();
        let readouts = panel
            .readouts
            .iter()
            .map(|readout| ReadoutTable::new(panel, readout, &fields[readout.field], &masks))
            .collect();
        let bars = panel.bars.iter().map(|bar| Bar {
            steps: masks.each(bar.steps.iter().map(Vec::as_slice)),
            outline: masks.switchable(&bar.outline),
        });
        let choices = panel
            .choices
            .iter()
            .map(|choice| masks.each(choice.options.iter().map(|(_, bits)| &bits[..])));
        Self {
            grid: Grid { map: panel.settings.ram, always_on },
            blank,
            fields,
            readouts,
            icons: panel.icons.iter().map(|icon| masks.switchable(&icon.bits)).collect(),
            bars: bars.collect(),
            choices: choices.collect(),
            matrices: panel.matrices.iter().map(|matrix| masks.switchable(&matrix.dots)).collect(),
            canvas: pixels::of_panel(panel, &masks),
        }
    }
}

/// The same bits with one mask a byte, in order.
pub fn merge(masks: impl IntoIterator<Item = Mask>) -> Vec<Mask> {
    let mut masks: Vec<Mask> = masks.into_iter().collect();
    masks.sort_unstable_by_key(|mask| mask.byte);
    masks.dedup_by(|next, kept| {
        let same = next.byte == kept.byte;
        kept.bits |= if same { next.bits } else { 0 };
        same
    });
    masks
}

/// The RAM bytes from the first to the last that merged masks touch.
pub fn span(masks: &[Mask]) -> Range<usize> {
    match (masks.first(), masks.last()) {
        (Some(first), Some(last)) => first.byte.into()..usize::from(last.byte) + 1,
        _ => 0..0,
    }
}

fn stroke_bits(digit: &crate::model::Digit) -> Vec<Bit> {
    digit.strokes.iter().map(|&(_, bit)| bit).collect()
}
