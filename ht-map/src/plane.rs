//! A picture of one channel, in floats, which may be negative.

use crate::geometry::{Point, Rect, Transform};

/// How far a blur reaches, in standard deviations.
const BLUR_REACH: f32 = 2.5;

#[derive(Clone, Debug)]
pub(crate) struct Plane {
    pub width: usize,
    pub height: usize,
    /// Row by row.
    pub values: Vec<f32>,
}

impl Plane {
    /// It has at least one pixel.
    pub(crate) fn from_fn(
        width: usize,
        height: usize,
        value: impl Fn(usize, usize) -> f32,
    ) -> Self {
        let (width, height) = (width.max(1), height.max(1));
        let mut values = Vec::with_capacity(width * height);
        (0..height).for_each(|y| values.extend((0..width).map(|x| value(x, y))));
        Self { width, height, values }
    }

    pub(crate) fn blank(width: usize, height: usize) -> Self {
        Self::from_fn(width, height, |_, _| 0.0)
    }

    /// One of the same size.
    pub(crate) fn with(&self, values: impl IntoIterator<Item = f32>) -> Self {
        Self { values: values.into_iter().collect(), ..*self }
    }

    pub(crate) fn map(&self, change: impl Fn(f32) -> f32) -> Self {
        self.with(self.values.iter().map(|&value| change(value)))
    }

    pub(crate) fn zip(&self, other: &Self, combine: impl Fn(f32, f32) -> f32) -> Self {
        self.with(self.values.iter().zip(&other.values).map(|(&a, &b)| combine(a, b)))
    }

    pub(crate) fn row(&self, y: usize) -> &[f32] {
        &self.values[y * self.width..][..self.width]
    }

    pub(crate) fn rect(&self) -> Rect {
        Rect::of_picture(self.width, self.height)
    }

    pub(crate) fn mean(&self) -> f32 {
        (0..self.height).map(|y| self.row(y).iter().sum::<f32>()).sum::<f32>()
            / self.values.len() as f32
    }

    /// Between the pixels. Beyond the edge, it is the nearest one.
    #[inline(always)]
    pub(crate) fn sample(&self, (x, y): Point) -> f32 {
        let ((columns, across), (rows, down)) = (between(x, self.width), between(y, self.height));
        lerp(rows.map(|y| lerp(columns.map(|x| self.values[y * self.width + x]), across)), down)
    }

    /// A plane of the size of `like`. `source` leads from its pixels to these.
    pub(crate) fn warp(&self, like: &Self, source: Transform) -> Self {
        let value = |x, y| self.sample(source.apply((x as f32, y as f32)));
        Self::from_fn(like.width, like.height, value)
    }

    /// A faster [`warp`](Self::warp), for a `source` that only scales and shifts.
    pub(crate) fn stretch(&self, like: &Self, source: Transform) -> Self {
        let column = |x| between(source.apply((x as f32, 0.0)).0, self.width);
        let columns = Vec::from_iter((0..like.width).map(column));
        let value = |x: usize, y| lerp(columns[x].0.map(|x| self.row(y)[x]), columns[x].1);
        let wide = Self::from_fn(like.width, self.height, value);
        let mut values = Vec::with_capacity(like.values.len());
        for y in 0..like.height {
            let ([top, bottom], down) = between(source.apply((0.0, y as f32)).1, self.height);
            let pairs = wide.row(top).iter().zip(wide.row(bottom));
            values.extend(pairs.map(|(&above, &below)| lerp([above, below], down)));
        }
        Self { values, ..*like }
    }

    /// The mean of each square of `side` pixels. What is left over at the edges is dropped.
    pub(crate) fn shrink(&self, side: usize) -> Self {
        Self::from_fn(self.width / side, self.height / side, |x, y| {
            let columns = x * side..((x + 1) * side).min(self.width);
            let rows = y * side..((y + 1) * side).min(self.height);
            let count = (columns.len() * rows.len()) as f32;
            rows.map(|row| self.row(row)[columns.clone()].iter().sum::<f32>()).sum::<f32>() / count
        })
    }

    /// A Gaussian blur, in which the edges go on.
    pub(crate) fn blur(&self, sigma: f32) -> Self {
        let reach = (BLUR_REACH * sigma).ceil() as usize;
        let bell = |tap: usize| (-((tap as f32 - reach as f32) / sigma).powi(2) / 2.0).exp();
        let total: f32 = (0..=2 * reach).map(bell).sum();
        let weights = Vec::from_iter((0..=2 * reach).map(|tap| bell(tap) / total));
        let add = |sums: &mut [f32], values: &[f32], weight: f32| {
            sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += weight * value);
        };

        let (mut blurred, mut line) = (self.map(|_| 0.0), vec![0.0; self.width + 2 * reach]);
        for (y, row) in blurred.values.chunks_mut(self.width).enumerate() {
            line.fill(0.0);
            for (tap, &weight) in weights.iter().enumerate() {
                let source = self.row((y + tap).saturating_sub(reach).min(self.height - 1));
                add(&mut line[reach..], source, weight);
            }
            let (first, last) = (line[reach], line[reach + self.width - 1]);
            line[..reach].fill(first);
            line[reach + self.width..].fill(last);
            weights.iter().enumerate().for_each(|(tap, &weight)| add(row, &line[tap..], weight));
        }
        blurred
    }

    /// The detail that is coarser than the one blur and finer than the other.
    pub(crate) fn band(&self, (fine, coarse): (f32, f32)) -> Self {
        self.blur(fine).zip(&self.blur(coarse), |fine, coarse| fine - coarse)
    }

    /// The pixels beside, above and below the one at `index`.
    pub(crate) fn neighbours(&self, index: usize) -> impl Iterator<Item = usize> + use<> {
        let (x, y, width) = (index % self.width, index / self.width, self.width);
        let sides = [(x > 0).then(|| index - 1), (x + 1 < width).then_some(index + 1)];
        let ends = [(y > 0).then(|| index - width), (y + 1 < self.height).then_some(index + width)];
        sides.into_iter().chain(ends).flatten()
    }

    pub(crate) fn point(&self, index: usize) -> Point {
        ((index % self.width) as f32, (index / self.width) as f32)
    }

    /// The connected sets of pixels that have one and the same key.
    pub(crate) fn components<K: Eq>(&self, key: impl Fn(usize) -> Option<K>) -> Vec<Vec<usize>> {
        let (mut is_taken, mut components) = (vec![false; self.values.len()], Vec::new());
        for first in 0..self.values.len() {
            let Some(own) = key(first).filter(|_| !is_taken[first]) else { continue };
            let (mut pixels, mut done) = (vec![first], 0);
            is_taken[first] = true;
            while let Some(&pixel) = pixels.get(done) {
                for next in self.neighbours(pixel) {
                    if !is_taken[next] && key(next).as_ref() == Some(&own) {
                        is_taken[next] = true;
                        pixels.push(next);
                    }
                }
                done += 1;
            }
            components.push(pixels);
        }
        components
    }
}

/// The two of `count` pixels in a line that `place` lies between, and how far it is past the first.
fn between(place: f32, count: usize) -> ([usize; 2], f32) {
    // Processors convert floats to and from `i32` much faster than `usize`.
    let last = count as i32 - 1;
    let place = place.max(0.0).min(last as f32);
    let before = place as i32;
    ([before as usize, (before + 1).min(last) as usize], place - before as f32)
}

fn lerp([from, to]: [f32; 2], share: f32) -> f32 {
    from + (to - from) * share
}

/// The sum of the products. Eight sums side by side let the compiler use vector instructions.
pub(crate) fn dot(first: &[f32], second: &[f32]) -> f32 {
    let length = first.len().min(second.len());
    let ((first, first_rest), (second, second_rest)) =
        (first[..length].as_chunks::<8>(), second[..length].as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in first.iter().zip(second) {
        sums = std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    sums.iter().sum::<f32>() + first_rest.iter().zip(second_rest).map(|(a, b)| a * b).sum::<f32>()
}
