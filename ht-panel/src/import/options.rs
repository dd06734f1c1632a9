//! What the table cannot tell: the chip, and how the board joins the glass to it.

use std::collections::{BTreeMap, BTreeSet};
use std::str::FromStr;

use clap::Args;
use ht_layout::diagnostics::wording::{quoted, suggestion};
use ht_layout::model::Chip;

#[derive(Debug, Args)]
pub struct Options {
    /// The controller, such as ht16c22
    #[arg(long)]
    pub chip: ChipName,
    /// The controller's SEG for each pin of the glass [default: in order, from its first SEG]
    #[arg(long, value_name = "6-21=15-0")]
    pub segs: Option<Segs>,
    /// The controller's COM for each common, in the table's order [default: by their numbers]
    #[arg(long, value_name = "3,2,1,0")]
    pub coms: Option<Coms>,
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

fn distinct(noun: &str, mut numbers: impl Iterator<Item = u16>) -> Result<(), String> {
    let mut seen = BTreeSet::new();
    match numbers.find(|&number| !seen.insert(number)) {
        Some(number) => Err(format!("{noun}{number} is given twice")),
        None => Ok(()),
    }
}
