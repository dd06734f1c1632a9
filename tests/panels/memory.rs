//! The LCD memory of microcontrollers that have no virtual chip.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use crate::vectors::Chip;

/// How one LCD driver arranges its memory.
#[derive(Clone, Copy)]
pub(crate) struct Map {
    bytes: usize,
    /// The SEG and COM that a bit lights, if any. Bits count from bit 0 of byte 0.
    segment: fn(u16) -> Option<(u16, u16)>,
    /// What firmware stores for a byte of the frame.
    register: fn(u8) -> u8,
}

pub(crate) const EFM32: Map =
    Map { bytes: 64, segment: |bit| Some((bit % 64, bit / 64)), register: |byte| byte };

pub(crate) const SAM_L22: Map =
    Map { bytes: 16, segment: |bit| Some((bit % 32, bit / 32)), register: |byte| byte };

pub(crate) const LCD_C: Map =
    Map { bytes: 20, segment: |bit| Some((bit / 4, bit % 4)), register: |byte| byte };

/// On the LaunchPad, L0 to L3 are the commons.
pub(crate) const LCD_E: Map =
    Map { segment: |bit| Some((bit / 4, bit % 4)).filter(|&(pin, _)| pin > 3), ..LCD_C };

/// On the FRDM-KL46Z, four pins are the commons. The last four phases repeat the first four.
pub(crate) const KINETIS: Map = Map {
    bytes: 64,
    segment: |bit| Some((bit / 8, bit % 4)).filter(|(pin, _)| ![40, 52, 19, 18].contains(pin)),
    register: |byte| byte | byte << 4,
};

/// Clones share their bytes.
#[derive(Clone)]
pub(crate) struct Memory {
    map: Map,
    bytes: Rc<RefCell<Vec<u8>>>,
}

impl Memory {
    pub(crate) fn new(map: Map) -> Self {
        Self { map, bytes: Rc::default() }
    }

    pub(crate) fn store(&self, frame: &[u8]) {
        assert_eq!(frame.len(), self.map.bytes);
        self.bytes.replace(frame.iter().copied().map(self.map.register).collect());
    }
}

impl Chip for Memory {
    fn lit(&self) -> BTreeSet<(u16, u16)> {
        let bytes = self.bytes.borrow();
        let is_set = |bit: &u16| bytes[usize::from(bit / 8)] >> (bit % 8) & 1 == 1;
        (0..8 * bytes.len() as u16).filter(is_set).filter_map(self.map.segment).collect()
    }

    fn ram(&self) -> Vec<u8> {
        self.bytes.borrow().clone()
    }
}
