//! Parts one place's values, one from each photograph, into a dark and a bright level.

/// More photographs than this are refused long before.
pub(super) const MOST_PHOTOS: usize = 32;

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
        let mut sorted = [0.0; MOST_PHOTOS];
        let sorted = &mut sorted[..values.len()];
        sorted.copy_from_slice(values);
        sorted.sort_unstable_by(f32::total_cmp);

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
        let contrast = (bright - dark).max(1e-6);
        Self {
            word,
            dark,
            bright,
            scatter: scatter / contrast,
            gap: (sorted[cut] - sorted[cut - 1]) / contrast,
        }
    }

    pub(super) fn contrast(self) -> f32 {
        self.bright - self.dark
    }

    /// Whether there are two levels, even if one photograph lies between them.
    pub(super) fn is_clear(self) -> bool {
        self.scatter < 0.24
    }

    pub(super) fn level(self, photo: usize) -> f32 {
        if self.word >> photo & 1 == 1 { self.bright } else { self.dark }
    }
}
