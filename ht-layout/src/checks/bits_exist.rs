//! Every bit is one that the chip has, in the mode that the layout sets.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use ht_render::RamMap;

use crate::diagnostics::wording::{counted, listed};
use crate::diagnostics::{Diagnostic, Report, Span};
use crate::model::Bit;
use crate::resolve::{Controller, Use};
use crate::syntax::{Duty, Keyword, Pair};

#[derive(Clone, Copy, PartialEq)]
enum Axis {
    Seg,
    Com,
}

impl Axis {
    fn name(self) -> &'static str {
        if self == Self::Seg { "SEG" } else { "COM" }
    }

    fn of(self, pair: Pair) -> i64 {
        if self == Self::Seg { pair.seg } else { pair.com }
    }

    fn in_ram(self, ram: &RamMap) -> Range<i64> {
        let range = if self == Self::Seg { ram.segs() } else { 0..ram.coms() };
        range.start.into()..range.end.into()
    }

    /// The pin that VLCD can take is always the last SEG.
    fn usable(self, controller: &Controller) -> Range<i64> {
        let range = self.in_ram(&controller.settings.ram);
        match controller.vlcd_pin {
            Some((seg, _)) if self == Self::Seg => range.start..seg.into(),
            _ => range,
        }
    }
}

/// Gives the bits that do not exist, about which other checks need not complain.
pub(crate) fn check(
    uses: &[Use],
    controller: Option<&Controller>,
    report: &mut Report,
) -> HashSet<Bit> {
    let Some(controller) = controller else {
        let beyond_any_chip = |bit: &Bit| bit.seg.max(bit.com) == u16::MAX;
        return uses.iter().map(Use::bit).filter(beyond_any_chip).collect();
    };
    let (segs, coms) = (Axis::Seg.usable(controller), Axis::Com.usable(controller));
    let exists = |seg, com| segs.contains(&seg) && coms.contains(&com);
    let all_swapped = uses.iter().all(|used| exists(used.pair.com, used.pair.seg));

    for axis in [Axis::Seg, Axis::Com] {
        let usable = axis.usable(controller);
        let numbers = || uses.iter().map(|used| axis.of(used.pair));
        let mut strays: Vec<&Use> =
            uses.iter().filter(|used| !usable.contains(&axis.of(used.pair))).collect();
        strays.sort_by_key(|used| used.span);
        let Some(&first) = strays.first() else { continue };

        // One cause for them all deserves one message.
        let cure = if let Some(duty) = better_duty(controller, uses) {
            Some(format!("with `duty = \"{}\"` the chip has every bit of this layout", duty.word()))
        } else if all_swapped {
            Some("the layout fits if its pairs are [COM, SEG]: write the SEG first".to_owned())
        } else {
            None
        };
        let from_one = numbers().all(|n| n > usable.start && n <= usable.end)
            && (axis == Axis::Com || controller.vlcd_pin.is_none());
        let from_one = from_one.then(|| {
            let (name, first) = (axis.name(), usable.start);
            format!("no bit uses {name}{first}: if you counted from 1, take 1 off every {name}")
        });
        if cure.is_some() || from_one.is_some() {
            report.add(error(first, strays.len(), axis, controller).helps(from_one).helps(cure));
            continue;
        }
        let mut by_entry: BTreeMap<Span, (&Use, usize)> = BTreeMap::new();
        for stray in strays {
            by_entry.entry(stray.entry).or_insert((stray, 0)).1 += 1;
        }
        for (first, count) in by_entry.into_values() {
            report.add_error(|| error(first, count, axis, controller));
        }
    }
    uses.iter().filter(|used| !exists(used.pair.seg, used.pair.com)).map(Use::bit).collect()
}

/// Another duty, at which the chip has all the bits.
fn better_duty(controller: &Controller, uses: &[Use]) -> Option<Duty> {
    controller.duties.iter().copied().find(|&duty| {
        let ram = controller.chip.ram(duty).filter(|ram| *ram != controller.settings.ram);
        ram.is_some_and(|ram| {
            let lost = |bit: Bit| controller.vlcd_pin.is_some_and(|(seg, _)| seg == bit.seg);
            uses.iter()
                .map(Use::bit)
                .all(|bit| ram.locate(bit.seg, bit.com).is_some() && !lost(bit))
        })
    })
}

/// The error for `first` and the others of `count` strays.
fn error(first: &Use, count: usize, axis: Axis, controller: &Controller) -> Diagnostic {
    let (name, number, usable) = (axis.name(), axis.of(first.pair), axis.usable(controller));
    let (chip, ram) = (controller.chip.title(), &controller.settings.ram);
    let pin = if number < 0 { format!("{name} {number}") } else { format!("{name}{number}") };
    let mut error = Diagnostic::error(format!("{chip} has no {pin}"));

    let taken_by_vlcd = controller.vlcd_pin.filter(|_| axis == Axis::Seg && number == usable.end);
    let taken_by_com = axis == Axis::Seg && (0..usable.start).contains(&number);
    if taken_by_vlcd.is_some() || taken_by_com {
        error = Diagnostic::error(format!("{pin} of {chip} is not free in this mode"));
    }
    error = error.at(first.span, format!("{} is {}", first.owner, first.pair));
    if let Some((_, span)) = taken_by_vlcd {
        error = error.at(span, "this makes its pin VLCD");
        error =
            error.help("if the board does not use that pin for VLCD, set `vlcd = \"internal\"`");
    } else if let Some(span) = controller.duty.filter(|_| taken_by_com) {
        error = error.at(span, format!("this makes its pin COM{}", number + 4));
    } else if let Some(span) = controller.duty.filter(|_| axis == Axis::Com) {
        error = error.at(span, format!("this gives {}", counted(ram.coms().into(), "common")));
    }

    let mut modes = Vec::new();
    if !controller.duties.is_empty() {
        modes.push(format!("{} duty", Duty(ram.coms()).word()));
    }
    if controller.vlcd_pin.is_some() && axis == Axis::Seg {
        modes.push("a VLCD pin".to_owned());
    }
    let mode =
        if modes.is_empty() { String::new() } else { format!("with {}, ", listed(modes, "and")) };
    let (low, high) = (usable.start, usable.end - 1);
    let range = if low == high {
        format!("only {name}{low}")
    } else {
        format!("{name}{low} to {name}{high}")
    };
    let others = format!("the same goes for {}", counted(count - 1, "more bit"));
    error.note(format!("{mode}the chip has {range}")).notes((count > 1).then_some(others))
}
