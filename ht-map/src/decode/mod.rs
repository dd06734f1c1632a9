//! From aligned photographs to the shapes of each bit.
//!
//! Each pixel is read against its own lit and unlit levels, and only then are pixels grouped, by
//! what they read. Looking for shapes first would fail where strokes run together.

mod faults;
mod light;
mod patches;
mod series;
mod sharpness;
mod sorting;
mod split;
mod washout;

use std::collections::{HashMap, HashSet};

use ht_layout::model::Bit;
use ht_render::__private::Survey;

use self::light::Evened;
use self::patches::{NEAR, Patch, usual_mass};
use self::series::{Evidence, Series};
use self::washout::Washout;
use crate::Errors;
use crate::align::{Stack, StackView};
use crate::geometry::{Point, Rect, Transform, median};

/// A series has to explain this share of the glass to be believed.
const LEAST_SHARE: f32 = 0.6;
/// If it explains less than this, the glass is aligned again by the segments that were found.
const CLEAN_SHARE: f32 = 0.97;
/// A photograph that spoils more of the glass than this has to be taken again.
const MOST_SPOILT: f32 = 0.2;
/// Below this share of the usual sharpness, a photograph is blurred.
const LEAST_SHARPNESS: f32 = 0.55;
/// A patch is evidence of the series only with this share of an ordinary segment's mass.
const TELLING_MASS: f32 = 0.2;
/// The gap of a patch that is surely a segment, as a share of its contrast.
const SURE_GAP: f32 = 0.4;

/// Pixels that light together and touch.
#[derive(Debug)]
pub(crate) struct Shape {
    /// Nothing if it cannot be read.
    pub bit: Option<Bit>,
    pub pixels: Vec<Point>,
    /// For one that cannot be read, the names of the photographs that may be at fault.
    pub suspects: Vec<String>,
    /// And the bits that it would have if one of them were misread.
    pub likely: Vec<Bit>,
}

#[derive(Debug)]
pub(crate) struct Found {
    /// At least one has a bit.
    pub shapes: Vec<Shape>,
    /// Whether lit segments are brighter than unlit ones.
    pub is_bright: bool,
    /// Where the shapes' pixels are in the photographs.
    pub view: StackView,
    /// The pixels of whatever else the first photograph lights.
    pub lost: Vec<Vec<Point>>,
}

impl Found {
    /// How many different bits were read.
    pub(crate) fn bits(&self) -> usize {
        HashSet::<Bit>::from_iter(self.shapes.iter().filter_map(|shape| shape.bit)).len()
    }
}

/// What one stack reads as.
#[derive(Debug)]
pub(crate) struct Decoded {
    patches: Vec<Patch>,
    smudges: Vec<Patch>,
    /// The bit of each word of the survey.
    bits: HashMap<u32, Bit>,
    evidence: Evidence,
    series: Series,
    sharpness: Vec<f32>,
    /// Whether each photograph lacks a part of the glass.
    is_cut: Vec<bool>,
    washouts: Vec<Option<Washout>>,
    pub view: StackView,
}

impl Decoded {
    pub(crate) fn new(stack: &Stack, survey: Survey) -> Self {
        let evened = Evened::of(stack);
        let patches = patches::find(&evened, &stack.glass);
        let usual = usual_mass(patches.iter().filter(|patch| patch.is_on_glass));
        let is_telling = |patch: &&Patch| patch.is_on_glass && patch.mass() > TELLING_MASS * usual;
        let telling = Vec::from_iter(patches.iter().filter(is_telling));
        let bits: HashMap<u32, Bit> =
            survey.words().map(|((seg, com), word)| (word, Bit { seg, com })).collect();
        let weight = |patch: &Patch| patch.mass().min(usual) * patch.split.contrast();
        let evidence = Evidence {
            seen: telling.iter().map(|patch| (patch.split.word, weight(patch))).collect(),
            codes: bits.keys().copied().collect(),
            photos: stack.layers.len(),
            patterns: survey.patterns().into(),
        };
        let series = evidence.likeliest();

        let stroke = median(telling.iter().map(|patch| (patch.pixels.len() as f32).sqrt() / 2.0));
        let sharpness = sharpness::of(&evened, &stack.glass, stroke);
        let is_cut = |(source, edges): &(Transform, Rect)| {
            telling.iter().any(|it| !edges.contains(source.apply(it.bounds.centre())))
        };
        let is_cut = stack.view.sources.iter().map(is_cut).collect();
        let smudges = patches::smudges(&evened, &stack.glass);
        let (washouts, view) = (washout::of(stack), stack.view.clone());
        Self { patches, smudges, bits, evidence, series, sharpness, is_cut, washouts, view }
    }

    /// Around the segments that were found, unless there is no call for a closer look or nothing to look at.
    pub(crate) fn closer_look(&self) -> Option<Vec<Rect>> {
        // A photograph that shows no pattern may only be badly aligned.
        let all_fit = self.series.patterns.iter().all(Option::is_some);
        if all_fit && self.series.share > CLEAN_SHARE {
            return None;
        }
        // Glitter beside a dim glass can outweigh it, and make a wrong series the likeliest.
        let proper = [false, true].map(|is_bright| self.evidence.proper(is_bright));
        let proper = proper.iter().filter(|_| self.evidence.photos == self.evidence.patterns);
        let segments =
            proper.chain([&self.series]).map(|it| self.clustered(it)).max_by_key(Vec::len)?;
        (!segments.is_empty()).then(|| segments.iter().map(|patch| patch.bounds).collect())
    }

    pub(crate) fn is_believed(&self) -> bool {
        self.series.share >= LEAST_SHARE
    }

    /// This look at the glass, unless `other` explains more.
    pub(crate) fn or_better(self, other: Self) -> Self {
        if other.merit() > self.merit() { other } else { self }
    }

    fn merit(&self) -> f32 {
        let words = self.clustered(&self.series).into_iter().map(|patch| patch.split.word);
        words.collect::<HashSet<_>>().len() as f32 * self.series.merit()
    }

    /// The patches that `series` explains and that stand together, as no codes by chance do.
    fn clustered(&self, series: &Series) -> Vec<&Patch> {
        let explains = self.evidence.explainer(series);
        let coded =
            self.patches.iter().filter(|it| it.split.gap > SURE_GAP && explains(it.split.word));
        let usual = usual_mass(coded.clone());
        let coded = Vec::from_iter(coded.filter(|patch| patch.mass() > TELLING_MASS * usual));
        let has_company = |patch: &&Patch| {
            let area = patch.surroundings(NEAR);
            let near = coded.iter().filter(|other| other.bounds.meets(area));
            near.map(|other| other.split.word).collect::<HashSet<_>>().len() >= 3
        };
        coded.iter().copied().filter(has_company).collect()
    }

    /// `names` are those of the photographs.
    pub(crate) fn shapes(&self, names: &[String]) -> Result<Found, Errors> {
        let proper = self.check(names)?;
        let sorted = sorting::sort(&self.patches, &self.smudges, &proper, &self.bits);
        if sorted.read.is_empty() {
            return Err(vec![faults::unexplained(&self.evidence, &self.washouts, names)]);
        }
        let read = sorted.read.iter().map(|&(patch, bit)| Shape {
            bit: Some(bit),
            pixels: patch.pixels.clone(),
            suspects: Vec::new(),
            likely: Vec::new(),
        });
        let suspects = sorting::suspects(&sorted.unread, &proper, &self.bits);
        let taken = HashSet::<Bit>::from_iter(sorted.read.iter().map(|&(_, bit)| bit));
        let likely = |patch: &Patch| {
            let mut bits = sorting::likely_bits(patch, &proper, &self.bits);
            bits.retain(|bit| !taken.contains(bit));
            bits
        };
        let unread = sorted.unread.iter().zip(suspects).map(|(patch, suspects)| Shape {
            bit: None,
            pixels: patch.pixels.clone(),
            likely: likely(patch),
            suspects: suspects.into_iter().map(|photo| names[photo].clone()).collect(),
        });
        let (shapes, view) = (read.chain(unread).collect(), self.view.clone());
        Ok(Found { shapes, is_bright: proper.is_bright, view, lost: Vec::new() })
    }

    /// The series as it should be, if that is near enough to what it is.
    fn check(&self, names: &[String]) -> Result<Series, Errors> {
        let Self { series, evidence, .. } = self;
        if !self.is_believed() {
            return Err(vec![faults::unexplained(evidence, &self.washouts, names)]);
        }
        let keeps_places = series.keeps_places(evidence.patterns);
        // The blank one has no edges to judge by.
        let blurred = (0..names.len() - 1)
            .filter(|&photo| self.sharpness[photo] < LEAST_SHARPNESS && !self.is_cut[photo]);
        let blurred = Vec::from_iter(
            blurred.map(|photo| faults::blurred(photo, evidence, &self.washouts, names)),
        );
        if keeps_places && !blurred.is_empty() {
            return Err(blurred);
        }
        let proper = keeps_places.then(|| evidence.proper(series.is_bright));
        let proper = proper.filter(|proper| proper.share >= (1.0 - MOST_SPOILT) * series.share);
        proper.ok_or_else(|| faults::of(series, evidence, names, &self.is_cut, &self.washouts))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn segments_get_a_closer_look_when_glitter_has_made_a_wrong_series_the_likeliest() {
        let codes = [0x7f, 0xbf, 0xdf];
        let patches =
            codes.iter().zip([0, 12, 24]).map(|(&word, x)| Patch::square(word, x, 10, 30.0, true));
        // One bright speck, which fits a series whose photographs 7 and 9 are swapped.
        let evidence =
            Evidence { seen: vec![(0x13f, 1.0)], codes: codes.into(), photos: 14, patterns: 14 };
        let mut series = evidence.proper(true);
        series.patterns.swap(6, 8);
        let decoded = Decoded {
            patches: patches.collect(),
            smudges: Vec::new(),
            bits: HashMap::new(),
            evidence,
            series,
            sharpness: Vec::new(),
            is_cut: Vec::new(),
            washouts: Vec::new(),
            view: StackView::default(),
        };
        assert_eq!(decoded.closer_look().map(|segments| segments.len()), Some(3));
    }
}
