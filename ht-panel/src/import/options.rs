//! What the table cannot tell: the chip, how the board joins the glass to it, and the drawing.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;
use std::str::FromStr;

use clap::{Args, ValueEnum};
use ht_diagnostics::wording::{quoted, suggestion};
use ht_layout::model::Chip;

use super::digit_name::DigitName;
use super::letters::Letters;

#[derive(Debug, Args)]
pub struct Options {
    /// The controller, such as ht16c22
    #[arg(long)]
    pub chip: ChipName,
    /// The controller's SEG for each pin of the glass [default: the table's SEGs, or in order]
    #[arg(long, value_name = "6-21=15-0")]
    pub segs: Option<Segs>,
    /// The controller's COM for each common, in the table's order [default: by their numbers]
    #[arg(long, value_name = "3,2,1,0")]
    pub coms: Option<Coms>,
    /// The maker's letters: ht-render, linux, st, varitronix, a-to-u, or one for each of our strokes
    #[arg(long, value_name = "NAME|g1=G,g2=M,...")]
    pub strokes: Option<Letters>,
    /// The side of digit 2 that a point labelled DP2 is on [default: as the pins suggest]
    #[arg(long)]
    pub points: Option<Side>,
    /// The digits from left to right, with / between rows [default: by their numbers]
    #[arg(long, value_name = "4-1/5-8")]
    pub digits: Option<Digits>,
    /// Reads a label as another; 2. is the point after digit 2, and 2: the colon
    #[arg(
        long = "label",
        value_name = "OLD=NEW",
        value_delimiter = ',',
        allow_hyphen_values = true
    )]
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Side {
    After,
    Before,
}

/// The digits of each row.
#[derive(Clone, Debug)]
pub struct Digits(pub(super) Vec<Vec<DigitName>>);

impl FromStr for Digits {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let run = |text: &str| {
            let text = text.trim().to_ascii_uppercase();
            let row = String::from_iter(text.chars().take_while(char::is_ascii_alphabetic));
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

/// A label of the table, and the one to read in its place.
#[derive(Clone, Debug)]
pub struct Relabel {
    pub(super) old: String,
    pub(super) new: String,
}

impl Relabel {
    pub(super) fn is_for(&self, label: &str) -> bool {
        self.old.eq_ignore_ascii_case(label)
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
        let unknown = || suggestion(name, Chip::ALL.map(Chip::name)).unwrap_or_default();
        Ok(Self { chip: Chip::named(name).ok_or_else(unknown)?, name: name.to_ascii_lowercase() })
    }
}

/// The SEG of each pin.
#[derive(Clone, Debug)]
pub struct Segs(pub(super) BTreeMap<u16, u16>);

impl FromStr for Segs {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut pairs: Vec<(u16, u16)> = Vec::new();
        for part in text.split(',') {
            let shape = || format!("expected PINS=SEGS, found {}", quoted(part));
            let (pins, segs) = part.split_once('=').ok_or_else(shape)?;
            let (pins, segs) = (numbers(pins)?, numbers(segs)?);
            if pins.len() != segs.len() {
                let (pins, segs) = (pins.len(), segs.len());
                return Err(format!(
                    "{} has {pins} on its left and {segs} on its right",
                    quoted(part)
                ));
            }
            pairs.extend(pins.into_iter().zip(segs));
        }
        distinct("pin ", pairs.iter().map(|&(pin, _)| pin))?;
        distinct("SEG", pairs.iter().map(|&(_, seg)| seg))?;
        Ok(Self(pairs.into_iter().collect()))
    }
}

/// The COM of each common.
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

/// `5`, or a run such as `15-0`, which may rise or fall.
fn numbers(text: &str) -> Result<Vec<u16>, String> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first), Ok(last)) if first <= last => Ok((first..=last).collect()),
        (Ok(first), Ok(last)) => Ok((last..=first).rev().collect()),
        _ => Err(format!("expected a number or a run such as 15-0, found {}", quoted(text))),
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
