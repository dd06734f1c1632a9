//! Evens out exposure, glare and shadow, which change slowly across a photograph.

use rayon::prelude::*;

use super::split::{MOST_PHOTOS, Split};
use crate::align::Stack;
use crate::geometry::{Transform, quantile, quantile_in_place, weighted_median};
use crate::plane::Plane;

/// The light is worked out for cells, of which the glass is so many across.
const CELLS: f32 = 48.0;
/// Each cell's light comes from those around it, within about so many.
const REACH: f32 = 3.0;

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
        let cell = (stack.size / CELLS).ceil() as usize;
        let usual = frame.with(at_each_pixel(raw, |values| quantile_in_place(values, 0.5)));
        let even = frame.map(|_| 1.0);
        let rough: Vec<Plane> =
            raw.par_iter().map(|layer| relight(layer, &usual, &even, cell, None)).collect();

        let spread = frame.with(at_each_pixel(&rough, |values| {
            quantile_in_place(values, 0.8) - quantile_in_place(values, 0.2)
        }));
        drop(rough);
        let typical = quantile(on_glass(frame).map(|pixel| spread.values[pixel]), 0.95).max(1.0);
        let stillness = spread.map(|spread| (1.0 + (spread / (0.2 * typical)).powi(2)).powi(-2));
        let layers = raw
            .par_iter()
            .map(|layer| relight(layer, &usual, &stillness, cell, Some(0.3 * typical)));
        let first = Self::read(layers.collect(), frame);

        let second = Self::read(first.improved(raw, &stillness, cell, Some(0.1 * typical)), frame);
        drop(first);
        // Smaller cells follow the edge of a shadow, but have too few pixels to tell a gain.
        Self::read(
            second.improved(&second.layers, &stillness, cell.div_ceil(2).max(2), None),
            frame,
        )
    }

    /// `layers` in the light that this reading expects.
    fn improved(
        &self,
        layers: &[Plane],
        stillness: &Plane,
        cell: usize,
        flat: Option<f32>,
    ) -> Vec<Plane> {
        let trust =
            |(&still, &split): (&f32, &Split)| if self.is_segment(split) { 1.0 } else { still };
        let weights = stillness.with(stillness.values.iter().zip(&self.splits).map(trust));
        let relit = |(photo, layer)| relight(layer, &self.expected(photo), &weights, cell, flat);
        layers.par_iter().enumerate().map(relit).collect()
    }

    fn read(layers: Vec<Plane>, glass: &Plane) -> Self {
        let splits = at_each_pixel(&layers, |values| Split::of(values));
        let clear = on_glass(glass).map(|pixel| splits[pixel]).filter(|split| split.is_clear());
        // Each pixel counts by its contrast, so that it does not matter how much of the glass is bare.
        let contrast = weighted_median(clear.map(Split::contrast), |it| it * it).max(1.0);
        Self { layers, splits, contrast }
    }

    pub(super) fn is_segment(&self, split: Split) -> bool {
        split.is_clear() && split.contrast() > 0.15 * self.contrast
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

fn at_each_pixel<T: Send>(layers: &[Plane], work: impl Fn(&mut [f32]) -> T + Sync) -> Vec<T> {
    let at = |pixel: usize| {
        let mut values = [0.0; MOST_PHOTOS];
        values.iter_mut().zip(layers).for_each(|(value, layer)| *value = layer.values[pixel]);
        work(&mut values[..layers.len()])
    };
    (0..layers[0].values.len()).into_par_iter().map(at).collect()
}

/// `layer` with the gain and the offset that make it most like `model` in each neighbourhood. Where
/// the model varies by less than `flat`, it says little about the gain, which then stays near 1.
/// With no `flat`, only the offset changes.
fn relight(layer: &Plane, model: &Plane, weights: &Plane, cell: usize, flat: Option<f32>) -> Plane {
    let total = weights.shrink(cell).blur(REACH);
    let mean = |plane: &Plane| {
        plane
            .zip(weights, |value, weight| value * weight)
            .shrink(cell)
            .blur(REACH)
            .zip(&total, |sum, total| sum / total.max(1e-12))
    };
    let at_pixels = |cells: &Plane| cells.warp(layer, Transform::resize(1.0 / cell as f32));
    let (own, wanted) = (mean(layer), mean(model));
    let offset = |layer: &Plane, own: &Plane| {
        let offset = wanted.zip(own, |wanted, own| wanted - own);
        layer.zip(&at_pixels(&offset), |value, offset| value + offset)
    };
    let Some(flat) = flat else { return offset(layer, &own) };

    let (both, square) = (mean(&layer.zip(model, |a, b| a * b)), mean(&model.map(|it| it * it)));
    let gain = own.with((0..own.values.len()).map(|cell| {
        let [own, wanted, both, square] =
            [&own, &wanted, &both, &square].map(|plane| plane.values[cell]);
        ((square - wanted * wanted + flat * flat) / (both - own * wanted + flat * flat).max(1e-6))
            .clamp(0.4, 2.5)
    }));
    offset(
        &layer.zip(&at_pixels(&gain), |value, gain| value * gain),
        &own.zip(&gain, |own, gain| own * gain),
    )
}
