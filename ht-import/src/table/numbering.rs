//! Which of the rows beside a block has the pins, and which the SEGs.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::block::Block;
use super::grid::Grid;
use crate::form::Cell;
use crate::heading::Style;
use crate::label::plain;

const ADDRESS_WORDS: [&str; 5] = ["ADD", "RAM", "MEM", "BYTE", "地址"];
/// With these a caption speaks of the processor or the controller, and not of the glass.
const BOARD_WORDS: [&str; 12] = [
    "MCU",
    "CPU",
    "GPIO",
    "PORT",
    "BIT",
    "CHIP",
    "DRIVER",
    "CONTROLLER",
    "ARDUINO",
    "STM",
    "HT1",
    "单片机",
];
const PIN_WORDS: [&str; 3] = ["PIN", "PAD", "脚"];

/// The numbers in one row that are written in one style.
#[derive(Clone, Debug)]
pub(super) struct NumberRow<'a> {
    pub(super) row: usize,
    style: Style,
    pub(super) caption: Vec<&'a Cell>,
    /// By column.
    pub(super) numbers: BTreeMap<usize, u16>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Numbering<'a> {
    pub(super) pins: Option<NumberRow<'a>>,
    pub(super) segs: Option<NumberRow<'a>>,
    pub(super) addresses: Option<NumberRow<'a>>,
    /// Plain numbers of any other kind.
    other: Option<NumberRow<'a>>,
}

impl<'a> Numbering<'a> {
    pub(super) fn new(grid: &Grid<'a>, block: &Block) -> Self {
        let each = block.sides.iter().flat_map(|&row| Style::ALL.map(|style| (row, style)));
        let mut all =
            Vec::from_iter(each.filter_map(|(row, style)| NumberRow::new(grid, block, row, style)));
        let mut take = |rank: &dyn Fn(&NumberRow<'a>) -> Option<u8>| {
            let ranked =
                all.iter().enumerate().filter_map(|(index, it)| Some((Reverse(rank(it)?), index)));
            ranked.min().map(|(_, index)| all.remove(index))
        };
        let mut segs = take(&NumberRow::rank_as_segs);
        let addresses =
            take(&|it| (it.style == Style::Bare && it.says(&ADDRESS_WORDS)).then_some(0));
        let pins = take(&NumberRow::rank_as_pins);
        if pins.is_some() && segs.is_none() {
            segs = take(&|it| (it.style == Style::S && it.row < block.rows.start).then_some(0));
        }
        let other = take(&|it| (it.style == Style::Bare).then_some(0));
        Self { pins, segs, addresses, other }
    }

    /// Lets any numbers stand for the pins, in a table that has no better ones.
    pub(super) fn take_any(&mut self) {
        self.pins = self.addresses.clone().or(self.other.take());
    }

    /// The numbers by which the table knows its pins.
    pub(super) fn key(&self) -> Option<&NumberRow<'a>> {
        self.pins.as_ref().or(self.segs.as_ref())
    }
}

impl<'a> NumberRow<'a> {
    fn new(grid: &Grid<'a>, block: &Block, row: usize, style: Style) -> Option<Self> {
        let cells = &grid.rows[row];
        let is_heading =
            |column: &usize| block.rows.len() > 1 && block.headings.contains_key(column);
        let read = |style: Style| {
            let cells = cells.iter().filter(|(column, _)| !is_heading(column));
            cells.filter_map(move |(&column, cell)| Some((column, style.number(&cell.text)?)))
        };
        let own = BTreeMap::from_iter(read(style));
        let first = *own.keys().next()?;
        let beside = || block.labelled.iter().filter(|&&it| it >= first && cells.contains_key(&it));
        if 2 * beside().filter(|column| own.contains_key(column)).count() < beside().count() {
            return None;
        }
        // In a turned grid the first columns are the lines above the table.
        let corner = block.headings.keys().next().copied().filter(|&it| it < first);
        let corner = corner.unwrap_or(first.saturating_sub(1));
        let from = match grid.is_turned {
            true => corner.saturating_sub(usize::from(!cells.contains_key(&corner))),
            false => 0,
        };
        let caption = cells.range(from..first).map(|(_, &cell)| cell).collect();
        let others = [Style::Bare, Style::Pin].into_iter().flat_map(read);
        Some(Self { row, style, caption, numbers: others.chain(own).collect() })
    }

    fn says(&self, words: &[&str]) -> bool {
        self.caption.iter().any(|cell| words.iter().any(|word| plain(&cell.text).contains(word)))
    }

    /// A row of the controller's SEGs comes before one of the glass's.
    fn rank_as_segs(&self) -> Option<u8> {
        let starts_with_seg = self.caption.iter().any(|cell| plain(&cell.text).starts_with("SEG"));
        let says_seg = starts_with_seg || self.says(&["SEG"]) && !self.says(&["PIN", "COM"]);
        let is_of_the_board = u8::from(self.says(&BOARD_WORDS));
        match self.style {
            Style::Seg => Some(2 * is_of_the_board + 1),
            _ => says_seg.then_some(2 * is_of_the_board),
        }
    }

    fn rank_as_pins(&self) -> Option<u8> {
        let says_pin = self.says(&PIN_WORDS);
        match self.style {
            _ if self.says(&ADDRESS_WORDS) => None,
            Style::Seg => None,
            Style::Pin | Style::Bare if self.says(&BOARD_WORDS) => says_pin.then_some(0),
            _ if self.says(&BOARD_WORDS) => None,
            Style::P => Some(1),
            Style::S => Some(2),
            Style::Pin | Style::Bare => Some(
                3 + u8::from(says_pin || self.style == Style::Pin)
                    + u8::from(self.says(&["LCD", "GLASS"])),
            ),
        }
    }
}
