//! Sorts patches into segments, segments that cannot be read, and things that are no segments.

use std::collections::HashMap;

use ht_layout::model::Bit;

use super::patches::{NEAR, Patch, usual_mass};
use super::series::Series;
use crate::geometry::{Rect, quantile};

/// The least room between a segment's lit and unlit values, as a share of its contrast.
const LEAST_GAP: f32 = 0.3;

/// The least mass of a segment, as a share of an ordinary one's.
const LEAST_MASS: f32 = 0.025;
/// From this share on, a patch is too large to be passed over as a speck.
const LARGE_MASS: f32 = 0.12;
/// A seam with a code has less than this share of the mass of each segment beside it.
const SEAM_MASS: f32 = 0.25;
/// Patches touch if their bounds are within so many pixels.
const TOUCHING: f32 = 2.0;
/// A patch is among segments if one is within so many times its size.
const AMONG: f32 = 0.5;
/// The pieces of one faint icon lie within so many times their size.
const ICON_REACH: f32 = 5.0;
/// An unread segment may lie so far beside and above those that were read, as shares of their height.
const UNREAD_MARGIN: (f32, f32) = (0.25, 0.125);
/// The contrast of the faint segments is this quantile of those that were read.
const FAINT_QUANTILE: f32 = 0.25;
/// An unread segment has more than this share of that contrast.
const UNREAD_CONTRAST: f32 = 0.4;

pub(super) struct Sorted<'a> {
    pub read: Vec<(&'a Patch, Bit)>,
    pub unread: Vec<&'a Patch>,
}

pub(super) fn sort<'a>(
    patches: &'a [Patch],
    smudges: &'a [Patch],
    series: &Series,
    bits: &HashMap<u32, Bit>,
) -> Sorted<'a> {
    let sorter = Sorter::new(patches, series, bits);
    let read = sorter.read();
    Sorted { unread: sorter.unread(&read, smudges), read }
}

struct Sorter<'a, 'b> {
    /// Without the specks.
    patches: Vec<&'a Patch>,
    /// The mass of an ordinary segment.
    usual: f32,
    series: &'b Series,
    bits: &'b HashMap<u32, Bit>,
}

impl<'a, 'b> Sorter<'a, 'b> {
    fn new(patches: &'a [Patch], series: &'b Series, bits: &'b HashMap<u32, Bit>) -> Self {
        let mut sorter = Self { patches: Vec::new(), usual: 0.0, series, bits };
        sorter.usual =
            usual_mass(patches.iter().filter(|it| it.is_on_glass && sorter.bit(it).is_some()));
        sorter.patches.extend(patches.iter().filter(|it| it.mass() >= LEAST_MASS * sorter.usual));
        sorter
    }

    fn read(&self) -> Vec<(&'a Patch, Bit)> {
        let coded = self.patches.iter().filter_map(|&patch| Some((patch, self.bit(patch)?)));
        let coded = coded.filter(|(patch, _)| !is_seam(patch, &self.touching(patch), SEAM_MASS));
        let (quiet, mut doubtful): (Vec<_>, Vec<_>) =
            coded.partition(|(patch, _)| self.is_quiet(patch));
        // One among segments is a segment too.
        doubtful.retain(|(patch, _)| {
            let area = patch.surroundings(AMONG);
            self.is_large(patch.mass()) && quiet.iter().any(|(other, _)| other.bounds.meets(area))
        });
        [quiet, doubtful].concat()
    }

    /// Those that are as large, as clear and as busy as a segment, and lie among what was read.
    fn unread(&self, read: &[(&Patch, Bit)], smudges: &'a [Patch]) -> Vec<&'a Patch> {
        let glass = Rect::around(read.iter().flat_map(|(patch, _)| patch.bounds.corners()));
        let glass = glass.grown(UNREAD_MARGIN.0 * glass.height(), UNREAD_MARGIN.1 * glass.height());
        let faint = quantile(read.iter().map(|(patch, _)| patch.split.contrast()), FAINT_QUANTILE);
        let is_unread = |patch: &&Patch| {
            self.is_large(patch.mass())
                && patch.split.contrast() > UNREAD_CONTRAST * faint
                && patch.is_on_glass
                && glass.contains(patch.bounds.centre())
                && self.is_like_a_code(patch)
                && !read.iter().any(|(other, _)| std::ptr::eq(*other, *patch))
                && !is_seam(patch, &self.touching(patch), 1.0)
                && !self.is_rest(patch)
        };
        self.patches.iter().copied().chain(smudges).filter(is_unread).collect()
    }

    fn bit(&self, patch: &Patch) -> Option<Bit> {
        let bit = self.bits.get(&self.series.word(patch.split.word));
        bit.copied().filter(|_| patch.split.gap >= LEAST_GAP)
    }

    fn is_large(&self, mass: f32) -> bool {
        mass >= LARGE_MASS * self.usual
    }

    fn touching(&self, patch: &Patch) -> Vec<&'a Patch> {
        let area = patch.bounds.grown(TOUCHING, TOUCHING);
        self.patches.iter().copied().filter(|other| other.bounds.meets(area)).collect()
    }

    /// Whether the patches around it are mostly codes too. Among the many words that a moving
    /// background gives, some are codes by chance.
    fn is_quiet(&self, patch: &Patch) -> bool {
        let area = patch.surroundings(NEAR);
        let near = self.patches.iter().filter(|it| area.contains(it.bounds.centre()));
        let [codes, others] = [true, false].map(|is_code| {
            let kind = near.clone().filter(|it| self.bit(it).is_some() == is_code);
            kind.map(|it| it.mass().min(self.usual)).sum::<f32>()
        });
        if patch.is_on_glass {
            return codes > 0.5 * others;
        }
        // A faint icon comes in pieces that lie together, while glitter is strewn about.
        let (around, word) = (patch.surroundings(ICON_REACH), patch.split.word);
        let alike =
            self.patches.iter().filter(|it| it.split.word == word && it.bounds.meets(around));
        codes > 2.0 * others
            && patch.split.gap > 2.0 * LEAST_GAP
            && self.is_large(alike.map(|other| other.mass()).sum())
    }

    /// Whether it is lit in some photographs, and right in the full one or the blank one.
    fn is_like_a_code(&self, patch: &Patch) -> bool {
        let (word, last) = (self.series.word(patch.split.word), self.series.patterns.len() - 1);
        (word & 1 == 1 || word >> last == 0)
            && (3..last - 1).contains(&(word.count_ones() as usize))
    }

    /// Whether it is the part of a segment that one photograph shows badly, beside the part that was read.
    fn is_rest(&self, patch: &Patch) -> bool {
        self.touching(patch).iter().any(|other| {
            self.bit(other).is_some()
                && (other.split.word ^ patch.split.word).count_ones() <= 1
                && other.mass() > patch.mass() / 2.0
        })
    }
}

/// For each patch that cannot be read, the photographs that may be at fault: those whose opposite
/// reading would give a code, and of those the ones that would mend the most patches.
pub(super) fn suspects(
    unread: &[&Patch],
    series: &Series,
    bits: &HashMap<u32, Bit>,
) -> Vec<Vec<usize>> {
    let photos = 0..series.patterns.len();
    let is_code = |word: u32| bits.contains_key(&series.word(word));
    let would_mend = |Patch { split, values, .. }: &Patch, photo: usize| match is_code(split.word) {
        true => (values[photo] - split.level(photo)).abs() > LEAST_GAP * split.contrast(),
        false => is_code(split.word ^ 1 << photo),
    };
    let count_mended = |photo| unread.iter().filter(|patch| would_mend(patch, photo)).count();
    let mended = Vec::from_iter(photos.clone().map(count_mended));
    let likeliest = |patch: &&Patch| {
        let own = photos.clone().filter(|&photo| would_mend(patch, photo));
        let most = own.clone().map(|photo| mended[photo]).max();
        own.filter(|&photo| Some(mended[photo]) == most).collect()
    };
    unread.iter().map(likeliest).collect()
}

/// The bits that a patch has as it is read, or with one photograph read the other way. The likeliest
/// comes first: that of the photograph which is nearest to the other level.
pub(super) fn likely_bits(patch: &Patch, series: &Series, bits: &HashMap<u32, Bit>) -> Vec<Bit> {
    let Patch { split, values, .. } = patch;
    let doubt =
        |&photo: &usize| (values[photo] - (split.dark + split.bright - split.level(photo))).abs();
    let mut photos = Vec::from_iter(0..values.len());
    photos.sort_by(|a, b| doubt(a).total_cmp(&doubt(b)));
    let words = [split.word].into_iter().chain(photos.iter().map(|photo| split.word ^ 1 << photo));
    words.filter_map(|word| bits.get(&series.word(word)).copied()).collect()
}

/// Whether it lies between two larger patches and is lit with either or with both, as the blur or
/// the shadow of two segments is. It has less than `share` of the mass of each.
fn is_seam(patch: &Patch, near: &[&Patch], share: f32) -> bool {
    let larger = near.iter().filter(|it| share * it.mass() > patch.mass());
    let (words, own) = (Vec::from_iter(larger.map(|it| it.split.word)), patch.split.word);
    let is_between =
        |a: u32, b: u32| a != own && b != own && own & !(a | b) == 0 && a & b & !own == 0;
    words.iter().any(|&a| words.iter().any(|&b| is_between(a, b)))
}

#[cfg(test)]
mod tests {
    use super::super::series::Evidence;
    use super::*;

    const SEGMENT: u32 = 0x7f;
    const OTHER: u32 = 0xbf;

    /// How many of four small pieces beside the glass are read, if they are so far apart.
    fn pieces_read(apart: u16) -> usize {
        let mut patches = vec![Patch::square(SEGMENT, 0, 30, 100.0, true)];
        patches.extend((0..4).map(|it| Patch::square(OTHER, 200 + it * apart, 6, 100.0, false)));
        let bits =
            HashMap::from([(SEGMENT, Bit { seg: 0, com: 0 }), (OTHER, Bit { seg: 1, com: 0 })]);
        let evidence = Evidence { seen: Vec::new(), codes: Vec::new(), photos: 14, patterns: 14 };
        let read = sort(&patches, &[], &evidence.proper(true), &bits).read;
        read.iter().filter(|(patch, _)| patch.split.word == OTHER).count()
    }

    #[test]
    fn pieces_that_lie_together_are_an_icon_and_strewn_ones_are_glitter() {
        assert_eq!((pieces_read(8), pieces_read(100)), (4, 0));
    }
}
