//! Evens out exposure, glare and shadow, which change slowly across a photograph.

use rayon::prelude::*;

use super::split::Split;
use crate::align::Stack;
use crate::geometry::{TINY, Transform, quantile, weighted_median};
use crate::plane::Plane;

/// The light is worked out for tiles, of which the glass is so many across.
const TILES: f32 = 48.0;
/// Each tile's light comes from those around it, within about so many.
const REACH: f32 = 3.0;
/// A pixel's spread lies between these quantiles of its values.
const SPREAD: [f32; 2] = [0.2, 0.8];
/// A segment's typical spread is this quantile of the glass's pixels.
const TYPICAL_QUANTILE: f32 = 0.95;
/// A pixel with less than this share of the typical spread counts as still.
const STILL: f32 = 0.2;
/// Below these shares of the typical spread, the first and the second pass take a tile to be flat.
const FLAT: [f32; 2] = [0.3, 0.1];
/// The least and the greatest gain of a tile.
const GAIN: (f32, f32) = (0.4, 2.5);
/// The least divisor for a tile's weight. Where nothing is still, real weights are below [`TINY`].
const LEAST_WEIGHT: f32 = 1e-12;
/// A segment has at least this share of the contrast of one that shows well.
const LEAST_CONTRAST: f32 = 0.15;

/// Each photograph in the same light, and what that makes of each pixel.
#[derive(Debug)]
pub(super) struct Evened {
    pub layers: Vec<Plane>,
    pub splits: Vec<Split>,
    /// That of a segment which shows well.
    pub contrast: f32,
}

impl Evened {
    /// First by what never changes, which gives a first reading, and then by what that reading expects.
    pub(super) fn of(stack: &Stack) -> Self {
        let (raw, frame) = (&stack.layers, &stack.glass);
        let tile = (stack.size / TILES).ceil() as usize;
        let rank = |share: f32| ((raw.len() - 1) as f32 * share).round() as usize;
        let (middle, [low, high]) = (rank(0.5), SPREAD.map(rank));
        let usual = frame.with(at_each_pixel(raw, |_, sorted| sorted[middle]));
        let relit = |weights: &Plane, flat| -> Vec<Plane> {
            raw.par_iter().map(|layer| relight(layer, &usual, weights, tile, flat)).collect()
        };

        let rough = relit(&frame.map(|_| 1.0), None);
        let spread = frame.with(at_each_pixel(&rough, |_, sorted| sorted[high] - sorted[low]));
        drop(rough);
        let typical = quantile(on_glass(frame).map(|it| spread.values[it]), TYPICAL_QUANTILE);
        let typical = typical.max(1.0);
        let stillness = spread.map(|spread| (1.0 + (spread / (STILL * typical)).powi(2)).powi(-2));
        let flat = FLAT.map(|share| Some(share * typical));
        let first = Self::read(relit(&stillness, flat[0]), frame);

        let second = Self::read(first.relit(raw, &stillness, tile, flat[1]), frame);
        drop(first);
        // Smaller tiles follow the edge of a shadow, but have too few pixels to tell a gain.
        let smaller = tile.div_ceil(2).max(2);
        Self::read(second.relit(&second.layers, &stillness, smaller, None), frame)
    }

    /// `layers` in the light that this reading expects.
    fn relit(&self, layers: &[Plane], still: &Plane, tile: usize, flat: Option<f32>) -> Vec<Plane> {
        let trust =
            |(&still, &split): (&f32, &Split)| if self.is_segment(split) { 1.0 } else { still };
        let weights = still.with(still.values.iter().zip(&self.splits).map(trust));
        let relit = |(photo, layer)| relight(layer, &self.expected(photo), &weights, tile, flat);
        layers.par_iter().enumerate().map(relit).collect()
    }

    fn read(layers: Vec<Plane>, glass: &Plane) -> Self {
        let splits = at_each_pixel(&layers, Split::of_sorted);
        let clear = on_glass(glass).map(|pixel| splits[pixel]).filter(|split| split.is_clear());
        // Each pixel counts by its contrast, so that it does not matter how much of the glass is bare.
        let contrast = weighted_median(clear.map(Split::contrast), |it| it * it).max(1.0);
        Self { layers, splits, contrast }
    }

    pub(super) fn is_segment(&self, split: Split) -> bool {
        split.is_clear() && split.contrast() > LEAST_CONTRAST * self.contrast
    }

    /// What a photograph would be with no noise and no fault.
    pub(super) fn expected(&self, photo: usize) -> Plane {
        let share = |split: Split| split.word.count_ones() as f32 / self.layers.len() as f32;
        self.layers[0].with(self.splits.iter().map(|&split| match self.is_segment(split) {
            true => split.level(photo),
            false => split.dark + share(split) * split.contrast(),
        }))
    }
}

fn on_glass(glass: &Plane) -> impl Iterator<Item = usize> {
    (0..glass.values.len()).filter(|&pixel| glass.values[pixel] > 0.5)
}

/// `work` gets a pixel's value in each layer, and the same values in rising order.
fn at_each_pixel<T>(layers: &[Plane], work: impl Fn(&[f32], &[f32]) -> T + Sync) -> Vec<T>
where
    T: Clone + Default + Send,
{
    let mut results = vec![T::default(); layers[0].values.len()];
    results.par_chunks_mut(layers[0].width).enumerate().for_each(|(y, results)| {
        let rows = Vec::from_iter(layers.iter().map(|layer| layer.row(y)));
        let sorted_rows = sorted_by_column(&rows);
        let (mut values, mut sorted) = (vec![0.0; rows.len()], vec![0.0; rows.len()]);
        for (x, result) in results.iter_mut().enumerate() {
            values.iter_mut().zip(&rows).for_each(|(value, row)| *value = row[x]);
            sorted.iter_mut().zip(&sorted_rows).for_each(|(value, row)| *value = row[x]);
            *result = work(&values, &sorted);
        }
    });
    results
}

/// An insertion sort of all the columns at once. It has no branches, and so runs on vectors.
fn sorted_by_column(rows: &[&[f32]]) -> Vec<Vec<f32>> {
    let mut sorted: Vec<Vec<f32>> = Vec::new();
    for mut new in rows.iter().map(|row| row.to_vec()) {
        for old in &mut sorted {
            for (old, new) in old.iter_mut().zip(&mut new) {
                (*old, *new) = if *new < *old { (*new, *old) } else { (*old, *new) };
            }
        }
        sorted.push(new);
    }
    sorted
}

/// `layer` with the gain and the offset that make it most like `model` in each neighbourhood. Where
/// the model varies by less than `flat`, it says little about the gain, which then stays near 1.
/// With no `flat`, only the offset changes.
fn relight(layer: &Plane, model: &Plane, weights: &Plane, tile: usize, flat: Option<f32>) -> Plane {
    let total = weights.shrink(tile).blur(REACH);
    let mean = |plane: &Plane| {
        let sums = plane.zip(weights, |value, weight| value * weight).shrink(tile).blur(REACH);
        sums.zip(&total, |sum, total| sum / total.max(LEAST_WEIGHT))
    };
    let at_pixels = |tiles: &Plane| tiles.stretch(layer, Transform::resize(1.0 / tile as f32));
    let (own, wanted) = (mean(layer), mean(model));
    let offset = |layer: &Plane, own: &Plane| {
        let offset = wanted.zip(own, |wanted, own| wanted - own);
        layer.zip(&at_pixels(&offset), |value, offset| value + offset)
    };
    let Some(flat) = flat else { return offset(layer, &own) };

    let (both, square) = (mean(&layer.zip(model, |a, b| a * b)), mean(&model.map(|it| it * it)));
    let gain = own.with((0..own.values.len()).map(|tile| {
        let [own, wanted, both, square] =
            [&own, &wanted, &both, &square].map(|plane| plane.values[tile]);
        let (variance, covariance) = (square - wanted * wanted, both - own * wanted);
        ((variance + flat * flat) / (covariance + flat * flat).max(TINY)).clamp(GAIN.0, GAIN.1)
    }));
    let scaled = layer.zip(&at_pixels(&gain), |value, gain| value * gain);
    offset(&scaled, &own.zip(&gain, |own, gain| own * gain))
}
