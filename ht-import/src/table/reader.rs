//! Reading a table's body as pins by commons.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Span};

use super::model::Attempt;
use super::numbers::{self, Numbering, Numbers};
use super::side::{Band, Side};
use super::{account, body, commons, grid, seeds};
use crate::error::twice;
use crate::form::{Cell, Sheet};
use crate::heading;

/// Where its headings are in doubt, a table needs the strokes of one digit to count as one.
const FEWEST_STROKES: usize = 5;

/// Where a band of commons crosses a band of pins.
struct Block<'a> {
    /// The number of each line of commons.
    commons: BTreeMap<usize, u16>,
    /// The line that heads them, if one does.
    heading: Option<usize>,
    band: &'a Band,
    pins: &'a Band,
    numbering: Numbering<'a>,
}

pub(super) fn read(sheet: &Sheet) -> Result<Option<Attempt>, Diagnostic> {
    let lines = grid::lines(sheet)?;
    let [commons, pins] = commons::first(body::find(&lines, &seeds::find(&lines)));
    let mut attempt = Attempt::default();
    let mut blocks = blocks(&commons, &pins, &mut attempt);
    settle_the_key(&mut blocks, &pins, &mut attempt);
    fill(&blocks, &pins, &mut attempt);

    let is_static = attempt.table.commons.len() == 1
        && attempt.table.pins.values().any(|pin| pin.common.is_some());
    let is_headed = attempt.has_pins && (attempt.has_commons || is_static);
    if !is_headed && attempt.strokes() < FEWEST_STROKES {
        return Ok(None);
    }
    let is_one_line =
        |side: &&Side<'_>| side.core.len() == 1 && side.bands.iter().any(|it| it.lines.len() > 1);
    if let Some(side) = [&commons, &pins].into_iter().find(is_one_line)
        && let Some(label) = side.core.first().and_then(|&at| side.labels(at).next())
        && !attempt.has_commons
    {
        let error = Diagnostic::error(format!("all the strokes are in one {}", side.noun()))
            .at(label.span, "");
        attempt.fault = Some(error.help("if each has its own SEG and COM beside it, make a table with a row for each SEG and a column for each COM"));
    }
    let keys = blocks.iter().flat_map(|it| it.numbering.pins.iter().chain(&it.numbering.segs));
    let used =
        [keys.map(|it| it.at).collect(), blocks.iter().filter_map(|it| it.heading).collect()];
    account::settle(sheet, [&commons, &pins], used, &mut attempt);
    Ok(Some(attempt))
}

fn blocks<'a>(commons: &'a Side<'a>, pins: &'a Side<'a>, attempt: &mut Attempt) -> Vec<Block<'a>> {
    let across = Vec::from_iter(pins.bands.iter().map(|band| pins.numbers(band, commons)));
    let mut blocks = Vec::new();
    for band in &commons.bands {
        let crossing = BTreeSet::from_iter(
            band.lines.iter().flat_map(|&at| commons.lines[at].keys().copied()),
        );
        let labelled = Some(&crossing & &pins.core).filter(|core| !core.is_empty());
        let labelled = labelled.unwrap_or_else(|| &crossing & &commons.crossing_body);
        let mut along = commons.numbers(band, pins);
        along.retain(|it| {
            2 * labelled.iter().filter(|at| it.numbers.contains_key(at)).count() > labelled.len()
        });
        let numbering = Numbering::new(along);
        for (index, own) in pins.bands.iter().enumerate() {
            let headings = across[..=index].iter().rev().chain(&across[index + 1..]).flatten();
            let headings = Vec::from_iter(headings.cloned());
            let (numbers, heading) = commons::numbers(commons, band, &headings, attempt);
            // A row for each byte may have the same commons twice.
            let numbers = Vec::from_iter(numbers);
            let different = BTreeSet::from_iter(numbers.iter().map(|&(_, number)| number)).len();
            let repeats = different > 1 && numbers.len() % different == 0;
            for round in numbers.chunks(if repeats { different } else { numbers.len().max(1) }) {
                let commons = BTreeMap::from_iter(round.iter().copied());
                blocks.push(Block {
                    commons,
                    heading,
                    band,
                    pins: own,
                    numbering: numbering.clone(),
                });
            }
        }
    }
    blocks
}

/// Leaves each block with a heading that numbers its pins, or else none of them.
fn settle_the_key(blocks: &mut [Block<'_>], pins: &Side<'_>, attempt: &mut Attempt) {
    if blocks.iter().all(|block| block.numbering.key().is_none()) {
        blocks.iter_mut().for_each(|it| it.numbering.pins = it.numbering.addresses.clone());
        attempt.table.has_only_addresses = blocks.iter().any(|it| it.numbering.pins.is_some());
    }
    // Two groups of commons may share one heading.
    let mut last =
        blocks.iter().find(|it| it.numbering.key().is_some()).map(|it| it.numbering.clone());
    for block in blocks.iter_mut() {
        match (block.numbering.key(), &last) {
            (None, Some(last)) => block.numbering = last.clone(),
            _ => last = Some(block.numbering.clone()).filter(|it| it.key().is_some()),
        }
    }
    let mut seen = HashSet::new();
    attempt.has_pins = blocks.iter().all(|block| {
        let key = block.numbering.key().map(|key| key.at);
        let commons = BTreeSet::from_iter(block.commons.values());
        key.is_some() && commons.iter().all(|&&it| seen.insert((key, block.pins.lines[0], it)))
    });
    if !attempt.has_pins {
        blocks.iter_mut().for_each(|block| block.numbering = Numbering::default());
        let title = format!(
            "no heading gives each {} a pin of its own, so the pins are counted from 1, in the table's order",
            pins.noun()
        );
        attempt.guess(Diagnostic::warning(title).help("`--segs` takes those numbers"));
    }
}

/// Puts the labels in the table.
fn fill(blocks: &[Block<'_>], pins: &Side<'_>, attempt: &mut Attempt) {
    let mut lines = Vec::new();
    for block in blocks {
        let key = block.numbering.key();
        let mut numbers = key.map(|key| key.numbers.clone()).unwrap_or_default();
        for &at in &block.pins.lines {
            let cells = block.commons.keys().filter_map(|common| pins.lines[at].get(common));
            let label = cells.clone().find(|cell| cell.is_label());
            let head = key.and_then(|key| key.cells.get(&at).copied());
            match (numbers.get(&at), head, label) {
                (None, Some(head), Some(_)) => {
                    attempt.guess(numbers::guess(&mut numbers, (at, head), "pin "));
                }
                (None, None, Some(label)) if key.is_some() => attempt.check(Err(no_pin(label))),
                _ => {}
            }
            if numbers.contains_key(&at) || key.is_none() && label.is_some() {
                let place =
                    head.or(cells.copied().next()).map(|cell| cell.span).unwrap_or_default();
                lines.push((place, block, at, numbers.get(&at).copied()));
            }
        }
    }
    lines.sort_by_key(|&(place, ..)| place);

    let mut met: HashMap<(u16, u16), Span> = HashMap::new();
    for (count, (place, block, at, number)) in (1..=u16::MAX).zip(lines) {
        let (number, line) = (number.unwrap_or(count), &pins.lines[at]);
        let of = |heading: &Option<Numbers<'_>>| heading.as_ref()?.numbers.get(&at).copied();
        let pin = attempt.table.pins.entry(number).or_default();
        let is_seg = block.numbering.pins.is_none() && block.numbering.segs.is_some();
        pin.seg = pin.seg.or(of(&block.numbering.segs)).or(is_seg.then_some(number));
        pin.address = pin.address.or(of(&block.numbering.addresses));
        let mut beside = block.band.headings.iter().filter_map(|(at, _)| line.get(at).copied());
        let mark = beside.find(|cell| heading::marks_a_common(&cell.text));
        pin.common = pin.common.take().or(mark.cloned());

        let is_alone =
            block.commons.keys().filter_map(|at| line.get(at)).filter(|it| it.is_label());
        let is_alone = is_alone.filter(|cell| cell.text != ".").count() == 1;
        let head_of = |at: &usize| pins.lines[block.heading?].get(at);
        for (at, &common) in &block.commons {
            let head = head_of(at);
            attempt.table.add_common(common);
            if let Some(first) = met.insert((number, common), place) {
                let mut same = block.commons.iter().filter(|&(_, &it)| it == common);
                let other = same.find_map(|(at, _)| head_of(at));
                attempt.check(Err(match other.zip(head).filter(|_| first == place) {
                    Some((first, again)) => twice(&format!("COM{common}"), again.span, first.span),
                    None => twice(&format!("pin {number}"), place, first),
                }));
            }
            let Some(cell) = line.get(at) else { continue };
            let is_own_pin = is_alone && head.is_some_and(|head| head.text == cell.text);
            let added = attempt.table.add(number, common, cell, is_own_pin);
            attempt.check(added);
        }
    }
}

fn no_pin(label: &Cell) -> Diagnostic {
    Diagnostic::error(format!("{} has no pin number", quoted(&label.text)))
        .at(label.span, "")
        .help("add the number, or look for a cell too many before this one")
}
