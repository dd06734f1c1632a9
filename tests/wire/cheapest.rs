//! The flush's plan against all the ways to cut the changes into writes.

use fastrand::Rng;

use crate::rig::{Bus, Call, Case};

/// The clocks of one write of `units` bytes, or nibbles on the three-wire bus.
fn clocks(bus: Bus, units: usize) -> usize {
    match bus {
        // START, the address, the header, the data and STOP.
        Bus::I2c(header) => 1 + 9 * (1 + header + units) + 1,
        Bus::Spi => 8 * (1 + units),
        Bus::Pins => 3 + 6 + 4 * units,
        Bus::PaddedSpi => (3 + 6 + 4 * units).next_multiple_of(8),
    }
}

fn fewest_clocks(bus: Bus, changed: &[usize]) -> usize {
    let first_write = |count: usize| clocks(bus, changed[count - 1] - changed[0] + 1);
    let plans =
        (1..=changed.len()).map(|count| first_write(count) + fewest_clocks(bus, &changed[count..]));
    plans.min().unwrap_or(0)
}

fn units(bus: Bus, ram: Vec<u8>) -> Vec<u8> {
    match bus {
        Bus::Pins | Bus::PaddedSpi => {
            ram.iter().flat_map(|byte| [byte & 0x0F, byte >> 4]).collect()
        }
        Bus::I2c(_) | Bus::Spi => ram,
    }
}

pub(crate) fn flushes_in_the_fewest_clocks(case: &Case) {
    let ((mut rig, chip), mut rng) = (case.connect(), Rng::with_seed(2));
    rig.run(&[Call::Flush]);
    for _ in 0..300 {
        chip.take_transfers();
        let before = units(case.bus, chip.ram());
        // Changes that lie close together are the ones that need a decision.
        let first = rng.u16(case.segs.clone());
        let near = first..case.segs.end.min(first + rng.u16(1..200) / case.coms + 1);
        for _ in 0..rng.u8(..14) {
            rig.run(&[Call::SetBit(rng.u16(near.clone()), rng.u16(..case.coms), rng.bool())]);
        }
        rig.run(&[Call::Flush]);

        assert_eq!(chip.ram(), rig.ram());
        let after = units(case.bus, chip.ram());
        let changed = Vec::from_iter((0..after.len()).filter(|&unit| before[unit] != after[unit]));
        let spent: usize = chip.transfers().iter().map(|transfer| transfer.clocks()).sum();
        assert_eq!(spent, fewest_clocks(case.bus, &changed), "{changed:?}");
    }
    assert_eq!(chip.violations(), []);
}
