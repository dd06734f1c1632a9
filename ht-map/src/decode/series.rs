//! Works out which pattern each photograph shows, from the words of the patches.

use std::collections::HashSet;

use rayon::prelude::*;

use crate::MOST_MISCOUNTED;

/// Each slip has to explain this share of the glass, or a simpler series is preferred.
const SLIP: f32 = 0.04;

/// One way in which the photographs may have come about.
#[derive(Clone, Debug)]
pub(super) struct Series {
    /// For each photograph, its pattern, if it shows one.
    pub patterns: Vec<Option<usize>>,
    /// Whether lit segments are brighter than unlit ones.
    pub is_bright: bool,
    /// The share of the patches whose words it makes codes.
    pub share: f32,
    /// How many things went wrong.
    slips: usize,
}

/// The words of the patches, each with a weight, and the words that the survey has.
#[derive(Debug)]
pub(super) struct Evidence {
    pub seen: Vec<(u32, f32)>,
    pub codes: Vec<u32>,
    pub photos: usize,
    pub patterns: usize,
}

impl Series {
    /// A patch's word with a bit for each pattern, which is set if that lights it.
    pub(super) fn word(&self, seen: u32) -> u32 {
        let lit = if self.is_bright { seen } else { !seen };
        let shown = self
            .patterns
            .iter()
            .enumerate()
            .filter_map(|(photo, &pattern)| Some((lit >> photo & 1) << pattern?));
        shown.sum()
    }

    pub(super) fn merit(&self) -> f32 {
        self.share - SLIP * self.slips as f32
    }

    /// Whether each photograph shows the pattern of its place, or none.
    pub(super) fn keeps_places(&self, patterns: usize) -> bool {
        let in_place = |(photo, pattern): (usize, &Option<usize>)| {
            pattern.is_none_or(|pattern| pattern == photo)
        };
        self.patterns.len() == patterns && self.patterns.iter().enumerate().all(in_place)
    }
}

impl Evidence {
    /// The series that explains the most with the fewest slips.
    pub(super) fn likeliest(&self) -> Series {
        let orders = self.reordered().into_iter().chain(self.incomplete());
        let both_ways = Vec::from_iter(orders.flat_map(|(order, slips)| {
            [false, true].map(|is_bright| (order.clone(), is_bright, slips))
        }));
        let judged: Vec<Series> = both_ways
            .into_par_iter()
            .map(|(order, is_bright, slips)| self.judge(order, is_bright, slips))
            .collect();
        judged
            .into_iter()
            .reduce(|best, next| if next.merit() > best.merit() { next } else { best })
            .expect("the counts are close")
    }

    /// The series as it should be.
    pub(super) fn proper(&self, is_bright: bool) -> Series {
        self.judge((0..self.photos).map(Some).collect(), is_bright, 0)
    }

    /// Tells whether a patch's word is a code, in those patterns that the series has.
    pub(super) fn explainer<'a>(&self, series: &'a Series) -> impl Fn(u32) -> bool + use<'a> {
        let shown = series.word(if series.is_bright { u32::MAX } else { 0 });
        let codes: HashSet<u32> = self.codes.iter().map(|code| code & shown).collect();
        move |word| codes.contains(&series.word(word))
    }

    /// The share of the weight that the words which pass `test` have.
    pub(super) fn share(&self, test: impl Fn(u32) -> bool) -> f32 {
        let passing = self.seen.iter().filter(|(word, _)| test(*word));
        passing.map(|(_, weight)| weight).sum::<f32>()
            / self.seen.iter().map(|(_, weight)| weight).sum::<f32>().max(1e-6)
    }

    fn judge(&self, patterns: Vec<Option<usize>>, is_bright: bool, slips: usize) -> Series {
        let series = Series { patterns, is_bright, share: 0.0, slips };
        let share = self.share(self.explainer(&series));
        Series { share, ..series }
    }

    /// Every pattern once: with two swapped, one moved, all backwards, or begun at another.
    fn reordered(&self) -> Vec<(Vec<Option<usize>>, usize)> {
        let (count, proper) = (self.patterns, Vec::from_iter((0..self.patterns).map(Some)));
        let changed = |change: &dyn Fn(&mut [Option<usize>])| {
            let mut order = proper.clone();
            change(&mut order);
            (order, 1)
        };
        let mut orders = vec![changed(&|order| order.reverse())];
        for (first, last) in
            (0..count).flat_map(|first| (first + 1..count).map(move |last| (first, last)))
        {
            orders.push(changed(&|order| order.swap(first, last)));
            orders.push(changed(&|order| order[first..=last].rotate_left(1)));
            orders.push(changed(&|order| order[first..=last].rotate_right(1)));
        }
        orders.extend((2..count - 1).map(|start| changed(&|order| order.rotate_left(start))));
        // As `1.jpg 10.jpg 11.jpg 2.jpg` come from a shell, counted from 0 or from 1.
        orders.extend([0, 1].map(|first| {
            changed(&|order| order.sort_by_key(|it| it.map(|it| (it + first).to_string())))
        }));
        orders.retain(|_| self.photos == count);
        orders
    }

    /// In order, but with some photographs that show no pattern, and some patterns left out.
    fn incomplete(&self) -> Vec<(Vec<Option<usize>>, usize)> {
        let mut orders = Vec::new();
        for useless in 0..=MOST_MISCOUNTED.min(self.photos) {
            let Some(missing) = (self.patterns + useless).checked_sub(self.photos) else {
                continue;
            };
            if useless + missing > MOST_MISCOUNTED {
                break;
            }
            for photos in subsets(self.photos, useless) {
                for patterns in subsets(self.patterns, missing) {
                    let mut shown =
                        (0..self.patterns).filter(|pattern| !patterns.contains(pattern));
                    let order = (0..self.photos)
                        .map(|photo| if photos.contains(&photo) { None } else { shown.next() });
                    orders.push((order.collect(), useless + missing));
                }
            }
        }
        orders
    }
}

/// Each way to choose `size` of the numbers below `count`.
fn subsets(count: usize, size: usize) -> Vec<Vec<usize>> {
    if size == 0 {
        return vec![Vec::new()];
    }
    let ending_in = |last: usize| {
        subsets(last, size - 1).into_iter().map(move |rest| [rest, vec![last]].concat())
    };
    (0..count).flat_map(ending_in).collect()
}
