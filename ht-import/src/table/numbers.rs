//! What the headings say of the pins, and how a gap in any heading is guessed.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::quoted;

use super::grid::GridLine;
use crate::form::Cell;
use crate::heading::Style;
use crate::label::plain;

const ADDRESS_WORDS: [&str; 6] = ["ADD", "RAM", "MEM", "BYTE", "BUF", "地址"];
/// With these a caption speaks of the processor or the controller, and not of the glass.
#[rustfmt::skip]
const BOARD_WORDS: [&str; 12] = [
    "MCU", "CPU", "GPIO", "PORT", "BIT", "CHIP", "DRIVER", "CONTROLLER", "ARDUINO", "STM", "HT1",
    "单片机",
];
const PIN_WORDS: [&str; 3] = ["PIN", "PAD", "脚"];

/// The numbers that one heading has in one style.
#[derive(Clone, Debug)]
pub(super) struct Numbers<'a> {
    /// Which line the heading is.
    pub(super) at: usize,
    pub(super) cells: &'a GridLine<'a>,
    pub(super) style: Style,
    pub(super) caption: Vec<&'a Cell>,
    /// By the line that each counts.
    pub(super) numbers: BTreeMap<usize, u16>,
}

impl<'a> Numbers<'a> {
    /// `body` has the lines that it may count, and `captions` those that may say what it counts.
    pub(super) fn new(
        (at, cells): (usize, &'a GridLine<'a>),
        mut style: Style,
        body: &BTreeSet<usize>,
        captions: &BTreeSet<usize>,
    ) -> Self {
        let read = |style: Style| {
            let cells = cells.iter().filter(|(line, _)| body.contains(line));
            cells.filter_map(move |(&line, cell)| Some((line, style.number(&cell.text)?)))
        };
        let others = [Style::Bare, Style::Pin].into_iter().filter(|it| it.goes_with(style));
        let mut numbers = BTreeMap::from_iter(others.flat_map(read).chain(read(style)));
        // `0x80 0x40 0x20 0x10` are masks.
        if numbers.len() > 3
            && numbers.values().all(|number| number.is_power_of_two())
            && style == Style::Address
        {
            numbers.values_mut().for_each(|mask| *mask = mask.ilog2() as u16);
            style = Style::Bit;
        }
        let caption = cells.iter().filter(|(line, _)| captions.contains(line));
        Self { at, cells, style, caption: caption.map(|(_, &cell)| cell).collect(), numbers }
    }

    pub(super) fn says(&self, words: &[&str]) -> bool {
        self.caption.iter().any(|cell| words.iter().any(|word| plain(&cell.text).contains(word)))
    }

    /// Whether it counts pins, SEGs or addresses, by its style or its caption.
    pub(super) fn is_of_pins(&self) -> bool {
        matches!(self.style, Style::Seg | Style::Pin)
            || self.is_of_addresses()
            || self.says(&PIN_WORDS)
            || self.says(&["SEG"])
    }

    fn is_of_addresses(&self) -> bool {
        self.style == Style::Address || self.style == Style::Bare && self.says(&ADDRESS_WORDS)
    }

    /// A row of the controller's SEGs comes before one of the glass's.
    fn rank_as_segs(&self) -> Option<u8> {
        let starts_with_seg = self.caption.iter().any(|cell| plain(&cell.text).starts_with("SEG"));
        let says_seg = starts_with_seg || self.says(&["SEG"]) && !self.says(&["PIN", "COM"]);
        let is_of_the_board = u8::from(self.says(&BOARD_WORDS));
        match self.style {
            Style::Seg => Some(2 * is_of_the_board + 1),
            Style::Address => None,
            _ => says_seg.then_some(2 * is_of_the_board),
        }
    }

    fn rank_as_pins(&self) -> Option<u8> {
        let says_pin = self.says(&PIN_WORDS) || self.style == Style::Pin;
        match self.style {
            _ if self.is_of_addresses() => None,
            Style::Pin | Style::Bare if self.says(&BOARD_WORDS) => says_pin.then_some(0),
            _ if self.says(&BOARD_WORDS) => None,
            Style::Pin | Style::Bare => {
                Some(3 + u8::from(says_pin) + u8::from(self.says(&["LCD", "GLASS"])))
            }
            _ if BTreeSet::from_iter(self.numbers.values()).len() < self.numbers.len() => None,
            // It may as well be a port.
            Style::Prefixed('P') => Some(1),
            Style::Prefixed(_) => Some(2),
            _ => None,
        }
    }
}

/// The headings beside some commons, by what they count.
#[derive(Clone, Debug, Default)]
pub(super) struct Numbering<'a> {
    pub(super) pins: Option<Numbers<'a>>,
    pub(super) segs: Option<Numbers<'a>>,
    pub(super) addresses: Option<Numbers<'a>>,
}

impl<'a> Numbering<'a> {
    pub(super) fn new(mut all: Vec<Numbers<'a>>) -> Self {
        let mut take = |rank: &dyn Fn(&Numbers<'a>) -> Option<u8>| {
            let ranked =
                all.iter().enumerate().filter_map(|(index, it)| Some((Reverse(rank(it)?), index)));
            ranked.min().map(|(_, index)| all.remove(index))
        };
        let mut segs = take(&Numbers::rank_as_segs);
        let addresses = take(&|it| it.is_of_addresses().then_some(0));
        let pins = take(&Numbers::rank_as_pins);
        if pins.is_some() && segs.is_none() {
            segs = take(&|it| (it.style == Style::Prefixed('S')).then_some(0));
        }
        let other = take(&|it| (it.style == Style::Bare).then_some(0));
        Self { pins, segs, addresses: addresses.or(other) }
    }

    /// The numbers by which the table knows its pins.
    pub(super) fn key(&self) -> Option<&Numbers<'a>> {
        self.pins.as_ref().or(self.segs.as_ref())
    }
}

/// Gives `line`, whose `heading` is not understood, the number that its neighbours lead to, and
/// tells of it. `noun` is what comes before such a number.
pub(super) fn guess(
    numbers: &mut BTreeMap<usize, u16>,
    (line, heading): (usize, &Cell),
    noun: &str,
) -> Diagnostic {
    let before = Vec::from_iter(numbers.range(..line).rev().take(2).map(|(_, &it)| i32::from(it)));
    let after = Vec::from_iter(numbers.range(line..).take(2).map(|(_, &it)| i32::from(it)));
    let led_to = match (&before[..], &after[..]) {
        (&[left, ..], &[right, ..]) => vec![left + (right - left).signum()],
        (&[near, far], _) | (_, &[near, far]) => vec![2 * near - far],
        (&[left], _) => vec![left + 1],
        (_, &[right]) => vec![right - 1],
        _ => Vec::new(),
    };
    let taken = BTreeSet::from_iter(numbers.values().copied());
    let beyond = taken.last().copied().unwrap_or(0)..=u16::MAX;
    let mut choices = led_to.into_iter().filter_map(|it| u16::try_from(it).ok()).chain(beyond);
    let number = choices.find(|number| !taken.contains(number)).unwrap_or(u16::MAX);
    numbers.insert(line, number);
    let title = format!("the heading {} is taken for {noun}{number}", quoted(&heading.text));
    Diagnostic::warning(title)
        .at(heading.span, "")
        .help("if it is another, write that in the table")
}
