//! Splits one place's values, one from each photograph, into a dark and a bright level.

use crate::geometry::TINY;

/// With less scatter than this there are two levels, even if one photograph lies between them.
const MOST_SCATTER: f32 = 0.24;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Split {
    /// Bit N is set if photograph N has the bright level.
    pub word: u32,
    pub dark: f32,
    pub bright: f32,
    /// How far the values lie from their levels, as a share of the contrast.
    pub scatter: f32,
    /// The room between the two sets of values, as a share of the contrast.
    pub gap: f32,
}

impl Split {
    /// The split that leaves the least scatter, with at least two values on each side.
    pub(super) fn of(values: &[f32]) -> Self {
        let mut sorted = values.to_vec();
        sorted.sort_unstable_by(f32::total_cmp);
        Self::of_sorted(values, &sorted)
    }

    /// The same, given the values in rising order too.
    pub(super) fn of_sorted(values: &[f32], sorted: &[f32]) -> Self {
        let (count, total) = (values.len(), values.iter().sum::<f32>());
        let (mut below, mut best) = (sorted[0], (f32::MIN, 1, 0.0, 0.0));
        for cut in 2..count - 1 {
            below += sorted[cut - 1];
            let (dark, bright) = (below / cut as f32, (total - below) / (count - cut) as f32);
            let merit = (cut * (count - cut)) as f32 * (bright - dark).powi(2);
            if merit > best.0 {
                best = (merit, cut, dark, bright);
            }
        }
        let (_, cut, dark, bright) = best;
        let word =
            values.iter().rev().fold(0, |word, &value| word << 1 | u32::from(value >= sorted[cut]));
        let error = |(index, value): (usize, &f32)| {
            (value - if index < cut { dark } else { bright }).powi(2)
        };
        let scatter = (sorted.iter().enumerate().map(error).sum::<f32>() / count as f32).sqrt();
        let (contrast, gap) = ((bright - dark).max(TINY), sorted[cut] - sorted[cut - 1]);
        Self { word, dark, bright, scatter: scatter / contrast, gap: gap / contrast }
    }

    pub(super) fn contrast(self) -> f32 {
        self.bright - self.dark
    }

    pub(super) fn is_clear(self) -> bool {
        self.scatter < MOST_SCATTER
    }

    pub(super) fn level(self, photo: usize) -> f32 {
        if self.word >> photo & 1 == 1 { self.bright } else { self.dark }
    }
}
