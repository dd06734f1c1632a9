//! A chip, and its bits to hand out.

use std::ops::Range;

use fastrand::Rng;

/// The keys of a controller, its SEGs, and the count of its COMs.
const CHIPS: [(&str, Range<u16>, u16); 8] = [
    ("chip = 'ht1621'", 0..32, 4),
    ("chip = 'ht16k33'", 0..16, 8),
    ("chip = 'ht16c22'", 0..44, 4),
    ("chip = 'ht16220'", 0..32, 8),
    ("chip = 'ht1629g', duty = '1/2'", 0..240, 2),
    ("chip = 'ht16c24', duty = '1/8'", 4..72, 8),
    ("chip = 'ht16c24', duty = '1/16'", 12..72, 16),
    (
        "chip = 'custom', segs = 101, coms = 7, seg_stride = 1, com_stride = 101, msb_first = true",
        0..101,
        7,
    ),
];

pub(super) struct Wiring {
    controller: &'static str,
    free: Vec<String>,
    shared: Vec<String>,
}

impl Wiring {
    /// On a chip with at least `bits` bits, which come in order or scattered.
    pub(super) fn new(rng: &mut Rng, bits: usize) -> Self {
        let large = CHIPS.iter().filter(|(_, segs, coms)| segs.len() * usize::from(*coms) >= bits);
        let (controller, segs, coms) = rng.choice(Vec::from_iter(large)).unwrap();
        let pairs = segs.clone().flat_map(|seg| (0..*coms).map(move |com| (seg, com)));
        let mut free = Vec::from_iter(pairs.rev().map(|(seg, com)| format!("[{seg}, {com}]")));
        if rng.u8(..3) > 0 {
            rng.shuffle(&mut free);
        }
        Self { controller, free, shared: Vec::new() }
    }

    pub(super) fn bit(&mut self) -> String {
        self.free.pop().unwrap()
    }

    /// Allows a bit a second owner.
    pub(super) fn share(&mut self, bit: &str) {
        self.shared.push(bit.into());
    }

    /// The keys that go above the first table.
    pub(super) fn head(&self) -> String {
        format!("shared = [{}]\ncontroller = {{ {} }}\n", self.shared.join(", "), self.controller)
    }
}
