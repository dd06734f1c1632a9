//! The patterns from which `ht-panel map` finds the wiring of a glass.
//!
//! The first lights every bit and the last none. In between, each bit has a binary code that
//! says in which patterns it is lit.
//!
//! - All codes have as many ones, so one misread photograph gives no other bit's code.
//! - At most two in seven of such words are codes, picked by a scrambled count. So photographs in
//!   another order give mostly words that are no codes, which shows what the order was.
//!
//! Photographs of one release's firmware are mapped by later ones, so the codes must not change.

use super::walk::Walk;
use super::wiring::Mask;
use crate::ram::RamMap;

/// The length of the shortest codes.
const SHORTEST: u32 = 6;

/// For each length from there, two sevenths of the words that are half ones.
const CAPACITIES: [u16; 14] =
    [5, 10, 20, 36, 72, 132, 264, 490, 980, 1838, 3677, 6945, 13_891, 26_393];

/// The patterns for one RAM map.
#[derive(Clone, Copy, Debug)]
pub struct Survey {
    map: RamMap,
    /// The bits in a code.
    length: u32,
}

impl Survey {
    /// With the shortest codes that will do.
    pub fn new(map: RamMap) -> Self {
        let bits = Walk::new(map).fold(0_u16, |count, _| count.saturating_add(1));
        let too_short = CAPACITIES.iter().filter(|&&capacity| capacity < bits);
        Self { map, length: too_short.fold(SHORTEST, |length, _| length.wrapping_add(1)) }
    }

    /// How many patterns there are.
    pub fn patterns(self) -> u8 {
        self.length.wrapping_add(2) as u8
    }

    /// Each `(SEG, COM)` with a word whose bit N says whether pattern N lights it.
    pub fn words(self) -> impl Iterator<Item = ((u16, u16), u32)> {
        let (mask, half) = (1_u32.wrapping_shl(self.length).wrapping_sub(1), self.length / 2);
        // Each step can be undone, so no word comes twice.
        let stir = move |word: u32| {
            let word = word.wrapping_mul(0x9E37_79B1) & mask;
            word ^ word.wrapping_shr(half)
        };
        let codes = (0..mask)
            .map(move |count| stir(stir(count)))
            .filter(move |code| code.count_ones() == half);
        Walk::new(self.map).zip(codes.map(|code| code << 1 | 1))
    }

    /// Lights the bits of a pattern in RAM that is blank.
    pub fn paint(self, pattern: u8, ram: &mut [u8]) {
        let lit = self.words().filter(|(_, word)| word.wrapping_shr(pattern.into()) & 1 == 1);
        for (byte, bits) in lit.filter_map(|((seg, com), _)| self.map.locate(seg, com)) {
            Mask { byte: byte as u16, bits }.apply(ram, true);
        }
    }
}
