//! What the table cannot tell: the chip, how the board joins the glass to it, and the drawing.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;
use std::str::FromStr;

use ht_diagnostics::wording::quoted;
use ht_draft::DigitName;
use ht_layout::__private::runs::{numbers, paired};
use ht_layout::__private::suggest_chip;
use ht_layout::model::Chip;

use crate::label::without_remark;
use crate::letters::Letters;

/// The flags of `ht-panel import`, after which the messages name them.
#[derive(Debug)]
pub struct Options {
    /// The controller.
    pub chip: ChipName,
    /// By default the table's own SEGs, or else the pins in their order.
    pub segs: Option<Segs>,
    /// By default the commons in the order of their numbers.
    pub coms: Option<Coms>,
    /// By default the known scheme that has the table's letters.
    pub strokes: Option<Letters>,
    /// By default the side that the pins suggest.
    pub points: Option<Side>,
    /// By default the digits in the order of their numbers.
    pub digits: Option<DigitOrder>,
    /// The labels to replace.
    pub labels: Vec<Relabel>,
}

impl Options {
    /// With all else left to the table.
    pub fn new(chip: ChipName) -> Self {
        Self {
            chip,
            segs: None,
            coms: None,
            strokes: None,
            points: None,
            digits: None,
            labels: Vec::new(),
        }
    }
}

/// Where a mark stands from the digit whose number it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// To its right.
    After,
    /// To its left.
    Before,
}

/// The digits of each row from left to right, parsed from text such as `4-1/5-8`.
#[derive(Clone, Debug)]
pub struct DigitOrder(pub(super) Vec<Vec<DigitName>>);

impl FromStr for DigitOrder {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let run = |text: &str| {
            let text = text.trim().to_ascii_uppercase();
            let first = text.split('-').next().unwrap_or_default().trim_end();
            let row = first.trim_end_matches(|last: char| last.is_ascii_digit()).to_owned();
            let numbers = match text.replace(&row, "") {
                rest if rest.is_empty() && !row.is_empty() => vec![None],
                rest => numbers(&rest)?.into_iter().map(Some).collect(),
            };
            Ok(numbers.into_iter().map(|number| DigitName { row: row.clone(), number }).collect())
        };
        let row = |text: &str| {
            Ok(text.split(',').map(run).collect::<Result<Vec<Vec<_>>, String>>()?.concat())
        };
        let rows = text.split('/').map(row).collect::<Result<Vec<_>, String>>()?;
        distinct("digit ", rows.iter().flatten())?;
        Ok(Self(rows))
    }
}

/// A label of the table, and the one to read in its place, parsed from `OLD=NEW`.
#[derive(Clone, Debug)]
pub struct Relabel {
    pub(super) old: String,
    pub(super) new: String,
}

impl Relabel {
    pub(super) fn is_for(&self, label: &str) -> bool {
        [label, without_remark(label).0].iter().any(|it| self.old.eq_ignore_ascii_case(it))
    }
}

impl FromStr for Relabel {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.rsplit_once('=').map(|(old, new)| (old.trim(), new.trim())) {
            Some((old, new)) if !new.is_empty() => Ok(Self { old: old.into(), new: new.into() }),
            _ => Err(format!("expected OLD=NEW, found {}", quoted(text))),
        }
    }
}

/// A chip, by the name that the user chose for it.
#[derive(Clone, Debug)]
pub struct ChipName {
    pub(super) chip: Chip,
    pub(super) name: String,
}

impl FromStr for ChipName {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let unknown = || suggest_chip(name).unwrap_or_default();
        Ok(Self { chip: Chip::named(name).ok_or_else(unknown)?, name: name.to_ascii_lowercase() })
    }
}

/// The SEG of each pin, parsed from text such as `6-21=15-0`.
#[derive(Clone, Debug)]
pub struct Segs(pub(super) BTreeMap<u16, u16>);

impl FromStr for Segs {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut pairs: Vec<(u16, u16)> = Vec::new();
        for part in text.split(',') {
            pairs.extend(paired(part, "PINS=SEGS")?);
        }
        distinct("pin ", pairs.iter().map(|&(pin, _)| pin))?;
        distinct("SEG", pairs.iter().map(|&(_, seg)| seg))?;
        Ok(Self(pairs.into_iter().collect()))
    }
}

/// The COM of each common, parsed from text such as `3,2,1,0`.
#[derive(Clone, Debug)]
pub struct Coms(pub(super) Vec<u16>);

impl FromStr for Coms {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let coms = text.split(',').map(numbers).collect::<Result<Vec<_>, _>>()?.concat();
        distinct("COM", coms.iter().copied())?;
        Ok(Self(coms))
    }
}

fn distinct(
    noun: &str,
    mut numbers: impl Iterator<Item: Copy + Ord + Display>,
) -> Result<(), String> {
    let mut seen = BTreeSet::new();
    match numbers.find(|&number| !seen.insert(number)) {
        Some(number) => Err(format!("{noun}{number} is given twice")),
        None => Ok(()),
    }
}
