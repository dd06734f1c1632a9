//! Titan's TM1628, TM1620, TM1618 and TM1616, from their sheets: TM1638 with a command for the mode.

use std::collections::BTreeSet;

use super::tm1637::{KeyScan, TM1638, Variant};
use crate::chip::serial::SerialSpec;
use crate::chip::timing::Timing;

/// The sheets' SEG12, SEG13 and SEG14 are on the pins of GRID7, GRID6 and GRID5.
fn is_free_shared_pin(seg: u16, grids: u16) -> bool {
    matches!((seg + 1, grids), (12, ..=6) | (13, ..=5) | (14, ..=4))
}

fn key_bytes(held: &BTreeSet<(u8, u8)>, len: usize) -> Vec<u8> {
    let mut bytes = vec![0; len];
    for (ks, k) in held {
        bytes[usize::from(ks / 2)] |= 1 << (3 * (ks % 2) + k);
    }
    bytes
}

const KEYS: KeyScan = KeyScan {
    has_key: |ks, k| ks < 10 && k < 2,
    encode: |held| key_bytes(held, 5),
    needs_command_between: false,
    may_stop_early: true,
};

pub(super) const TM1628: Variant = Variant {
    name: "tm1628",
    has_seg: |seg, grids| seg < 10 || is_free_shared_pin(seg, grids),
    bytes_per_grid: 2,
    grids: 7,
    modes: 4,
    ignores_excess: true,
    needs_no_data_mode: false,
    serial: SerialSpec {
        timing: Timing { write_pulse: 500, cs_hold: 1000, ..TM1638.serial.timing },
        ..TM1638.serial
    },
    keys: Some(KEYS),
};

pub(super) const TM1620: Variant = Variant {
    name: "tm1620",
    has_seg: |seg, grids| seg < 8 || seg + 1 != 12 && is_free_shared_pin(seg, grids),
    grids: 6,
    modes: 3,
    ignores_excess: false,
    keys: None,
    ..TM1628
};

pub(super) const TM1618: Variant = Variant {
    name: "tm1618",
    has_seg: |seg, grids| seg < 5 || is_free_shared_pin(seg, grids),
    // It has only K2.
    keys: Some(KeyScan {
        has_key: |ks, k| ks < 5 && k == 1,
        encode: |held| key_bytes(held, 3),
        ..KEYS
    }),
    ..TM1628
};

/// It has pins for four grids, but the RAM of seven, and is taken to scan those after a reset.
pub(super) const TM1616: Variant =
    Variant { name: "tm1616", has_seg: |seg, _| seg < 7, modes: 1, keys: None, ..TM1628 };
