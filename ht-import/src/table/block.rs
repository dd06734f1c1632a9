//! Finding the runs of rows that hold labels, and the rows beside each that may head it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::grid::{Grid, GridRow};
use crate::heading::{self, Style};
use crate::label;

/// No heading is further than this many lines from its labels.
const FARTHEST_HEADING: usize = 8;

/// How a table names its commons.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Naming {
    /// `COM1`, in a heading or only at that common's pin.
    Commons,
    /// `D1`, `BIT1`, `C1` or `COMB` in a heading, or plain numbers under a caption such as `COM`.
    Bits,
    /// Not at all, as there is only one.
    Static,
}

#[derive(Debug)]
pub(super) struct Block {
    pub(super) rows: Range<usize>,
    /// The common of each row, up to the second column of headings.
    pub(super) commons: Vec<u16>,
    /// The columns that name each row's common. More than one means blocks side by side.
    pub(super) headings: BTreeMap<usize, Vec<u16>>,
    /// The columns that have a label.
    pub(super) labelled: BTreeSet<usize>,
    /// The rows that say something of most of those columns: pins, SEGs, ports, addresses.
    pub(super) sides: Vec<usize>,
}

/// The commons that a row names, by column.
type Names = BTreeMap<usize, u16>;

pub(super) fn find(grid: &Grid<'_>, naming: Naming) -> Vec<Block> {
    let names = names(grid, naming);
    let common = |index: usize| match naming {
        Naming::Commons => {
            headed(&names, index).or_else(|| alone(&grid.rows[index], &names[index]))
        }
        Naming::Bits => headed(&names, index),
        Naming::Static => is_static(&grid.rows[index]).then_some(0),
    };
    let commons = Vec::from_iter((0..grid.rows.len()).map(|index| (index, common(index))));
    let runs = commons.chunk_by(|above, below| above.1.is_some() && below.1.is_some());
    let mut blocks = Vec::from_iter(runs.filter_map(|run| {
        let commons = run.iter().map(|&(_, common)| common).collect::<Option<_>>()?;
        Some(Block::new(grid, &names, run[0].0..run[0].0 + run.len(), commons))
    }));
    blocks.retain(|block| match naming {
        Naming::Commons => true,
        Naming::Bits => block.headings.values().next() == Some(&block.commons),
        Naming::Static => block.rows.len() == 1,
    });
    add_sides(grid, &mut blocks);
    blocks
}

fn names(grid: &Grid<'_>, naming: Naming) -> Vec<Names> {
    let mut captioned = BTreeSet::new();
    let mut name = |column: usize, text: &str| match naming {
        Naming::Bits
            if label::plain(text).contains("COM")
                && !text.contains(|c: char| c.is_ascii_digit()) =>
        {
            captioned.insert(column);
            heading::bit(text)
        }
        Naming::Bits => {
            heading::bit(text).or(Style::Bare.number(text).filter(|_| captioned.contains(&column)))
        }
        _ => heading::common(text),
    };
    let row = |row: &GridRow<'_>| {
        row.iter().filter_map(|(&at, cell)| Some((at, name(at, &cell.text)?))).collect()
    };
    grid.rows.iter().map(row).collect()
}

/// The common that a row names in a column where its neighbour names another.
fn headed(names: &[Names], row: usize) -> Option<u16> {
    let neighbours = || [row.wrapping_sub(1), row + 1].into_iter().filter_map(|row| names.get(row));
    let is_heading = |&(column, number): &(&usize, &u16)| {
        neighbours().any(|names| names.get(column).is_some_and(|other| other != number))
    };
    names[row].iter().find(is_heading).map(|(_, &number)| number)
}

/// The only common that a row names, unless the row is a heading that lists the pins.
fn alone(row: &GridRow<'_>, names: &Names) -> Option<u16> {
    let number = *names.values().next()?;
    let segs = row.values().filter(|cell| Style::Seg.number(&cell.text).is_some()).count();
    let is_remark = row.len() == 1 && row.values().any(|cell| cell.text.trim().contains(' '));
    (names.values().all(|&other| other == number) && 2 * segs < row.len() && !is_remark)
        .then_some(number)
}

/// Ports such as `A1` and `D7` look like strokes, but have few different letters.
fn is_static(row: &GridRow<'_>) -> bool {
    let strokes = row.values().filter(|cell| label::may_be_a_stroke(&cell.text));
    let letters = strokes.flat_map(|cell| label::parts(&cell.text)).filter_map(|part| part.claim);
    BTreeSet::from_iter(letters.map(|claim| claim.letters)).len() > 2
        || row.values().any(|cell| {
            heading::marks_a_common(&cell.text) && heading::common(&cell.text).is_none()
        })
}

impl Block {
    fn new(grid: &Grid<'_>, names: &[Names], rows: Range<usize>, commons: Vec<u16>) -> Self {
        let column = |&column: &usize| {
            let numbers = names[rows.clone()].iter().map(|names| names.get(&column).copied());
            Some((column, numbers.collect::<Option<_>>()?))
        };
        // In a single row, any later name is the common's pin.
        let most = if rows.len() == 1 { 1 } else { usize::MAX };
        let headings: BTreeMap<_, _> =
            names[rows.start].keys().filter_map(column).take(most).collect();
        let labelled = (grid.rows[rows.clone()].iter().flatten())
            .filter(|(column, cell)| {
                !headings.contains_key(column) && !heading::marks_a_common(&cell.text)
            })
            .map(|(&column, _)| column)
            .collect();
        Self { rows, commons, headings, labelled, sides: Vec::new() }
    }

    fn is_side(&self, grid: &Grid<'_>, index: usize) -> bool {
        let row = &grid.rows[index];
        let distance =
            self.rows.start.saturating_sub(index).max((index + 1).saturating_sub(self.rows.end));
        let beside = row.iter().filter(|(column, _)| self.labelled.contains(column));
        let numbered =
            beside.clone().filter(|(_, cell)| cell.text.contains(|c: char| c.is_ascii_digit()));
        let count = if grid.is_turned { beside.count() } else { numbered.count() };
        let is_pins =
            || row.values().filter(|cell| heading::is_pin(&cell.text)).count() * 2 > row.len();
        distance <= FARTHEST_HEADING && (count > 0 && 2 * count >= self.labelled.len() || is_pins())
    }
}

/// The rows between two blocks are shared out as those before the first and after the last are.
fn add_sides(grid: &Grid<'_>, blocks: &mut [Block]) {
    let sides = |block: &Block, rows: Range<usize>| {
        Vec::from_iter(rows.filter(|&index| block.is_side(grid, index)))
    };
    let (Some(first), Some(last)) = (blocks.first(), blocks.last()) else { return };
    let lead = sides(first, 0..first.rows.start);
    let tail = sides(last, last.rows.end..grid.rows.len());
    let after_each = if lead.is_empty() { usize::MAX } else { tail.len() };
    blocks[0].sides = lead;
    for next in 1..blocks.len() {
        let gap = blocks[next - 1].rows.end..blocks[next].rows.start;
        let mut after = sides(&blocks[next - 1], gap.clone());
        after.truncate(after_each);
        blocks[next].sides =
            sides(&blocks[next], after.last().map_or(gap.start, |row| row + 1)..gap.end);
        blocks[next - 1].sides.extend(after);
    }
    blocks[blocks.len() - 1].sides.extend(tail);
}
