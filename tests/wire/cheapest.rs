//! The flush's plan against all the ways to cut the changes into writes.

use fastrand::Rng;
use ht_sim::Model;

use crate::rig::{Bus, Call, Case};

/// The clocks of one write of `units` bytes, or nibbles on the three-wire bus.
fn clocks(bus: Bus, units: usize) -> usize {
    match bus {
        // START, the address, the header, the data and STOP.
        Bus::I2c(header) | Bus::Unaligned(header) => 1 + 9 * (1 + header + units) + 1,
        Bus::Spi(header) => 8 * (header + units),
        Bus::Pins(address) => 3 + address + 4 * units,
        Bus::PaddedSpi(address) => (3 + address + 4 * units).next_multiple_of(8),
        Bus::Titan(byte) => byte * (2 + units),
        _ => unreachable!("these write no runs"),
    }
}

fn fewest_clocks(bus: Bus, changed: &[usize]) -> usize {
    let first_write = |count: usize| clocks(bus, changed[count - 1] - changed[0] + 1);
    let plans =
        (1..=changed.len()).map(|count| first_write(count) + fewest_clocks(bus, &changed[count..]));
    plans.min().unwrap_or(0)
}

/// The same for changed `(SEG, COM)` of one chip, with writes that may start at any SEG.
fn fewest_unaligned_clocks(case: &Case, changed: &[(u16, u16)]) -> usize {
    let Some(&first) = changed.first() else { return 0 };
    let (step, mut fewest) = (8_u16.div_ceil(case.coms), usize::MAX);
    // A write that starts any earlier has a first byte that it could do without.
    for start in first.0.saturating_sub(step - 1)..=first.0 {
        let mut left = changed.to_vec();
        for bytes in 1..=(case.chip_segs() - start) / step {
            let (before, from) = (left.len(), (start + (bytes - 1) * step) * case.coms);
            left.retain(|(seg, com)| !(from..from + 8).contains(&(seg * case.coms + com)));
            if left.len() < before && !left.contains(&first) {
                let rest = fewest_unaligned_clocks(case, &left);
                fewest = fewest.min(clocks(case.bus, bytes.into()).saturating_add(rest));
            }
        }
    }
    fewest
}

/// The bytes or nibbles that differ, for each chip.
fn changed_units(case: &Case, before: &[u8], after: &[u8]) -> Vec<Vec<usize>> {
    let masks: &[u8] =
        if matches!(case.bus, Bus::Pins(_) | Bus::PaddedSpi(_)) { &[0x0F, 0xF0] } else { &[0xFF] };
    let change = Vec::from_iter(before.iter().zip(after).map(|(old, new)| old ^ new));
    let of_chip = |change: &[u8]| {
        let units = change.iter().flat_map(|byte| masks.iter().map(move |mask| byte & mask));
        units.enumerate().filter(|&(_, change)| change != 0).map(|(unit, _)| unit).collect()
    };
    change.chunks(change.len() / case.chips).map(of_chip).collect()
}

pub(crate) fn flushes_in_the_fewest_clocks(case: &Case) {
    let ((mut rig, chip), mut rng, bits) = (case.connect(), Rng::with_seed(2), case.bits());
    rig.run(&[Call::Flush]);
    let (mut all_spent, mut all_needed) = (0, 0);
    for _ in 0..300 {
        chip.take_transfers();
        let (ram, lit) = (case.ram(&chip), chip.bits());
        // Changes that lie close together are the ones that need a decision.
        let first = rng.usize(..bits.len());
        let near = &bits[first..bits.len().min(first + rng.usize(1..200))];
        for _ in 0..rng.u8(..14) {
            let &(seg, com) = rng.choice(near).unwrap();
            rig.run(&[Call::SetBit(seg, com, rng.bool())]);
        }
        rig.run(&[Call::Flush]);

        assert_eq!(case.ram(&chip), rig.ram());
        let changed = changed_units(case, &ram, &case.ram(&chip));
        let spent: usize = chip.transfers().iter().map(|transfer| transfer.clocks()).sum();
        match case.bus {
            // It takes a byte a transfer on pins, and a nibble on SPI.
            Bus::Pins(_) if case.model == Model::Vk0192 => {
                let bytes = changed[0].chunk_by(|low, high| low / 2 == high / 2).count();
                assert_eq!(spent, bytes * clocks(case.bus, 2));
            }
            bus if case.model == Model::Vk0192 => {
                assert_eq!(spent, changed[0].len() * clocks(bus, 1));
            }
            Bus::Registers => assert_eq!(chip.transfers().len(), changed[0].len().min(1)),
            // Two bytes of 9 clocks. Only I²C counts its START and its STOP.
            Bus::CommandI2c => assert_eq!(spent, 20 * changed[0].len()),
            Bus::CommandPins => assert_eq!(spent, 18 * changed[0].len()),
            Bus::Shift => assert_eq!(spent, 8 * case.chips * changed.concat().len().min(1)),
            Bus::Words => {
                assert_eq!(spent, 16 * case.chips * changed.iter().map(Vec::len).max().unwrap());
            }
            Bus::Unaligned(_) => {
                let (changed, segs) = (&lit ^ &chip.bits(), case.chip_segs());
                all_spent += spent;
                for first in (0..case.segs.end).step_by(segs.into()) {
                    let own = changed.range((first, 0)..(first + segs, 0));
                    let own = Vec::from_iter(own.map(|&(seg, com)| (seg - first, com)));
                    all_needed += fewest_unaligned_clocks(case, &own);
                }
            }
            bus => {
                let fewest = changed.iter().map(|changed| fewest_clocks(bus, changed));
                assert_eq!(spent, fewest.sum::<usize>(), "{changed:?}");
            }
        }
    }
    // The plan for these modes looks no further ahead than one write.
    assert!(100 * all_spent <= 103 * all_needed, "{all_spent} clocks where {all_needed} would do");
    assert_eq!((chip.violations(), chip.leniencies()), (vec![], vec![]));
}
