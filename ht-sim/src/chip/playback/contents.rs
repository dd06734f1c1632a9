//! What a chip held between two transfers, and the picture that this makes.

use std::collections::BTreeSet;

use crate::chip::Settings;
use crate::chip::instance::Chip;
use crate::chip::logic::Logic;
use crate::chip::ram::CAPACITY;
use crate::chip::state::State;

/// All the chips of a panel at one moment. Sets hold `(SEG, COM)`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Picture {
    pub(crate) lit: BTreeSet<(u16, u16)>,
    /// What is driven from a bit that the traffic has not written, and is taken as dark.
    pub(crate) unknown: BTreeSet<(u16, u16)>,
    /// The set bits of RAM, whether or not they are shown.
    pub(crate) bits: BTreeSet<(u16, u16)>,
    pub(crate) ram: Vec<u8>,
    /// A mask for each byte of `ram`.
    pub(crate) unwritten: Vec<u8>,
}

/// What one transfer did.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Change {
    pub(crate) alters_picture: bool,
    /// It turned a picture off, or wrote a bit that was written before in this picture.
    pub(crate) rewrites: bool,
}

impl Change {
    pub(super) fn or(self, other: Self) -> Self {
        Self {
            alters_picture: self.alters_picture || other.alters_picture,
            rewrites: self.rewrites || other.rewrites,
        }
    }
}

#[derive(Debug)]
pub(super) struct Contents {
    /// Its random bits are those that the traffic has never written.
    state: State,
    written_in_picture: [u8; CAPACITY],
}

impl Contents {
    pub(super) fn new(chip: &Chip) -> Self {
        Self { state: chip.state.clone(), written_in_picture: [0; CAPACITY] }
    }

    pub(super) fn settings(&self) -> Settings {
        self.state.settings
    }

    pub(super) fn begin_picture(&mut self) {
        self.written_in_picture = [0; CAPACITY];
    }

    /// How the chip has moved on from this.
    pub(super) fn change(&self, chip: &Chip) -> Change {
        let (old, new) = (&self.state, &chip.state);
        let has_written = |bits: &[u8; CAPACITY]| {
            bits.iter().zip(new.ram.recent).fold(0, |both, (bits, recent)| both | bits & recent)
                != 0
        };
        let settings_show = || {
            let logic = chip.interface.logic();
            let with_new_settings = State { settings: new.settings, ..old.clone() };
            picture_of(logic, old) != picture_of(logic, &with_new_settings)
        };
        Change {
            alters_picture: old.ram.bytes != new.ram.bytes
                || has_written(&old.ram.random)
                || old.settings != new.settings && settings_show(),
            rewrites: has_written(&self.written_in_picture)
                || old.settings.is_on() && !new.settings.is_on() && old.ram.bytes != [0; CAPACITY],
        }
    }

    pub(super) fn update(&mut self, chip: &mut Chip) {
        let recent = std::mem::replace(&mut chip.state.ram.recent, [0; CAPACITY]);
        for (index, bits) in recent.into_iter().enumerate() {
            self.state.ram.random[index] &= !bits;
            self.written_in_picture[index] |= bits;
        }
        (self.state.ram.bytes, self.state.settings) = (chip.state.ram.bytes, chip.state.settings);
    }

    pub(super) fn draw(&self, logic: &dyn Logic, whole: &mut Picture, first_seg: u16) {
        let part = picture_of(logic, &self.state);
        let moved = |(seg, com): (u16, u16)| (first_seg + seg, com);
        whole.lit.extend(part.lit.into_iter().map(moved));
        whole.unknown.extend(part.unknown.into_iter().map(moved));
        whole.bits.extend(part.bits.into_iter().map(moved));
        whole.ram.extend(part.ram);
        whole.unwritten.extend(part.unwritten);
    }
}

fn picture_of(logic: &dyn Logic, state: &State) -> Picture {
    let mut crossings = logic.crossings(state);
    crossings.retain(|_| logic.drives_glass(&state.settings));
    let lit = crossings.iter().filter(|crossing| crossing.lit && !crossing.random);
    let unknown = crossings.iter().filter(|crossing| crossing.random);
    let bits = logic.ram_map(&state.settings).into_iter().filter(|&bit| state.ram.is_set(bit));

    let mut mask = state.clone();
    mask.ram.bytes = state.ram.random;
    Picture {
        lit: lit.map(|crossing| (crossing.seg, crossing.com)).collect(),
        unknown: unknown.map(|crossing| (crossing.seg, crossing.com)).collect(),
        bits: bits.map(|bit| (bit.seg, bit.com)).collect(),
        ram: logic.image_as_sent(state),
        unwritten: logic.image_as_sent(&mask),
    }
}
