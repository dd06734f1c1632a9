//! Sorts patches into segments, segments that cannot be read, and things that are no segments.

use std::collections::HashMap;

use ht_layout::model::Bit;

use super::patches::{Patch, usual_mass};
use super::series::Series;
use crate::geometry::{Rect, quantile};

/// The least room between a segment's lit and unlit values, as a share of its contrast.
const LEAST_GAP: f32 = 0.3;

/// The least mass of a segment, and of one that is reported as unread, beside an ordinary one.
const LEAST_MASS: f32 = 0.025;
const LEAST_UNREAD_MASS: f32 = 0.12;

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
    let bit = |patch: &Patch| {
        bits.get(&series.word(patch.split.word)).copied().filter(|_| patch.split.gap >= LEAST_GAP)
    };
    let usual =
        usual_mass(patches.iter().filter(|patch| patch.is_on_glass && bit(patch).is_some()));
    let patches = Vec::from_iter(patches.iter().filter(|patch| patch.mass() >= LEAST_MASS * usual));
    let around = |patch: &Patch, reach: f32| {
        let area = patch.bounds.grown(reach, reach);
        Vec::from_iter(patches.iter().copied().filter(|other| other.bounds.meets(area)))
    };

    // Among the many words that a moving background gives, some are codes by chance.
    let is_quiet = |patch: &Patch| {
        let reach = 2.0 * (patch.pixels.len() as f32).sqrt();
        let near = patches
            .iter()
            .filter(|it| patch.bounds.grown(reach, reach).contains(it.bounds.centre()));
        let mass = |is_code: bool| {
            near.clone()
                .filter(|it| bit(it).is_some() == is_code)
                .map(|it| it.mass().min(usual))
                .sum::<f32>()
        };
        let alike = patches.iter().filter(|other| other.split.word == patch.split.word);
        let whole: f32 = alike.map(|other| other.mass()).sum();
        match patch.is_on_glass {
            true => mass(true) > 0.5 * mass(false),
            false => {
                mass(true) > 2.0 * mass(false)
                    && patch.split.gap > 2.0 * LEAST_GAP
                    && whole >= LEAST_UNREAD_MASS * usual
            }
        }
    };
    let coded = patches.iter().filter_map(|&patch| Some((patch, bit(patch)?)));
    let coded = coded.filter(|(patch, _)| !is_seam(patch, &around(patch, 2.0), 0.25));
    let (mut read, doubtful): (Vec<_>, Vec<_>) = coded.partition(|(patch, _)| is_quiet(patch));
    // One among segments is a segment too.
    let is_among = |patch: &Patch| {
        let reach = 0.5 * (patch.pixels.len() as f32).sqrt();
        let area = patch.bounds.grown(reach, reach);
        patch.mass() >= LEAST_UNREAD_MASS * usual
            && read.iter().any(|(other, _)| other.bounds.meets(area))
    };
    let among = Vec::from_iter(doubtful.into_iter().filter(|(patch, _)| is_among(patch)));
    read.extend(among);

    let glass = Rect::around(read.iter().flat_map(|(patch, _)| patch.bounds.corners()));
    let faintest = 0.4 * quantile(read.iter().map(|(patch, _)| patch.split.contrast()), 0.25);
    let is_unread = |patch: &&Patch| {
        let (word, last) = (series.word(patch.split.word), series.patterns.len() - 1);
        let (ones, near) = (word.count_ones() as usize, around(patch, 2.0));
        // The rest of a segment that one photograph shows badly, next to the part that was read.
        let is_rest = |other: &&Patch| {
            bit(other).is_some()
                && (other.split.word ^ patch.split.word).count_ones() <= 1
                && other.mass() > patch.mass() / 2.0
        };
        !read.iter().any(|(other, _)| std::ptr::eq(*other, *patch))
            && patch.mass() >= LEAST_UNREAD_MASS * usual
            && patch.split.contrast() > faintest
            && (patch.is_on_glass
                && glass
                    .grown(glass.height() / 4.0, glass.height() / 8.0)
                    .contains(patch.bounds.centre()))
            && (word & 1 == 1 || word >> last == 0)
            && (3..last - 1).contains(&ones)
            && !is_seam(patch, &near, 1.0)
            && !near.iter().any(is_rest)
    };
    Sorted { unread: patches.iter().copied().chain(smudges).filter(is_unread).collect(), read }
}

/// For each patch that cannot be read, the photographs that may be at fault: those whose opposite
/// reading would give a code, and of those the ones that would mend the most patches.
pub(super) fn suspects(
    unread: &[&Patch],
    series: &Series,
    bits: &HashMap<u32, Bit>,
) -> Vec<Vec<usize>> {
    let photos = 0..series.patterns.len();
    let would_mend =
        |patch: &Patch, photo: usize| match bits.contains_key(&series.word(patch.split.word)) {
            true => {
                (patch.values[photo] - patch.split.level(photo)).abs()
                    > LEAST_GAP * patch.split.contrast()
            }
            false => bits.contains_key(&series.word(patch.split.word ^ 1 << photo)),
        };
    let mended = Vec::from_iter(
        photos.clone().map(|photo| unread.iter().filter(|patch| would_mend(patch, photo)).count()),
    );
    let likeliest = |patch: &&Patch| {
        let own = photos.clone().filter(|&photo| would_mend(patch, photo));
        let most = own.clone().map(|photo| mended[photo]).max();
        own.filter(|&photo| Some(mended[photo]) == most).collect()
    };
    unread.iter().map(likeliest).collect()
}

/// Whether it lies between two larger patches and is lit with either or with both, as the blur or
/// the shadow of two segments is. It has less than `share` of the mass of each.
fn is_seam(patch: &Patch, near: &[&Patch], share: f32) -> bool {
    let words = Vec::from_iter(
        near.iter().filter(|it| share * it.mass() > patch.mass()).map(|it| it.split.word),
    );
    let own = patch.split.word;
    let is_between =
        |a: u32, b: u32| a != own && b != own && own & !(a | b) == 0 && a & b & !own == 0;
    words.iter().any(|&a| words.iter().any(|&b| is_between(a, b)))
}
