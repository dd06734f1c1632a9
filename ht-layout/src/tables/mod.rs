//! A checked panel as the tables that ht-render runs on.
//!
//! The macro quotes these tables, and the tools run the same renderer on them directly.

mod cells;
mod field;
mod largest;
mod limit;
mod masks;
mod pixels;
mod reach;
mod readout;
mod render;

pub use bumpalo::Bump as Arena;
pub use cells::Widths;
pub use field::FieldTables;
use ht_render::__private::{Bar, Grid, Mask, Pixels, Steps, Uses, light};
use masks::Masks;
pub use masks::{merge, span};
pub use readout::ReadoutTable;

use crate::Panel;
use crate::model::Form;

/// The tables of a panel. Each list is in the order of the panel's own.
#[derive(Debug)]
pub struct Tables<'a> {
    pub grid: Grid<'a>,
    /// A cleared frame.
    pub blank: Vec<u8>,
    /// A frame with every segment lit.
    pub full: Vec<u8>,
    pub uses: Uses,
    pub widths: Widths,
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
        let (masks, widths) = (Masks::new(panel, arena), Widths::of(panel));
        let always_on = masks.exact(&panel.always_on);
        let segments = Vec::from_iter(panel.owners().into_keys());
        let [blank, full] = [always_on, masks.exact(&segments)].map(|lit| {
            let mut ram = vec![0; panel.settings.ram.bytes()];
            light(&mut ram, lit);
            ram
        });

        let fields = (0..panel.fields.len()).map(|at| FieldTables::new(panel, at, widths, &masks));
        let fields = Vec::from_iter(fields);
        let uses = uses(panel, &fields);
        let readouts = panel.readouts.iter().map(|readout| {
            (readout.field, ReadoutTable::new(readout, &fields[readout.field], uses, &masks))
        });
        let bars = panel.bars.iter().map(|bar| Bar {
            steps: masks.steps(bar.steps.iter().map(Vec::as_slice)),
            outline: masks.switchable(&bar.outline),
            needle: bar.needle,
        });
        let choices = panel
            .choices
            .iter()
            .map(|choice| masks.steps(choice.options.iter().map(|(_, bits)| &bits[..])));
        Self {
            grid: Grid { map: panel.settings.ram, always_on },
            blank,
            full,
            uses,
            widths,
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

fn uses(panel: &Panel, fields: &[FieldTables<'_>]) -> Uses {
    let mut uses = Uses::default();
    for FieldTables { text, odd, .. } in fields {
        uses.odd_digits |= *odd;
        uses.own_sign |= text.numerals.minus | text.numerals.plus != 0;
    }
    for readout in &panel.readouts {
        let Form::Number(ranges) = &readout.form else { continue };
        uses.align_left |= readout.notation.align_left;
        uses.plus |= readout.notation.plus;
        uses.group |= readout.notation.group.is_some();
        uses.ranges |= ranges.len() > 1;
        for range in ranges {
            uses.margins |= range.digits.len() < panel.fields[readout.field].digits.len();
            uses.zero_pad |= range.zero_pad;
            uses.five_digits |= (5..=9).contains(&range.digits.len());
        }
    }
    uses
}
