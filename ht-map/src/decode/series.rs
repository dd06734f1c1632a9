//! Works out which pattern each photograph shows, from the words of the patches.

use std::collections::HashSet;

use rayon::prelude::*;

use crate::MOST_MISCOUNTED;
use crate::geometry::TINY;

/// Each mistake has to explain this share of the glass, or a simpler series is preferred.
const MISTAKE_COST: f32 = 0.04;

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
    mistakes: usize,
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
        let shown = self.patterns.iter().enumerate();
        shown.filter_map(|(photo, &pattern)| Some((lit >> photo & 1) << pattern?)).sum()
    }

    pub(super) fn merit(&self) -> f32 {
        self.share - MISTAKE_COST * self.mistakes as f32
    }

    /// Whether each photograph shows the pattern of its place, or none.
    pub(super) fn keeps_places(&self, patterns: usize) -> bool {
        let in_place = |(photo, shown): (usize, &Option<usize>)| shown.is_none_or(|it| it == photo);
        self.patterns.len() == patterns && self.patterns.iter().enumerate().all(in_place)
    }
}

impl Evidence {
    /// The series that explains the most with the fewest mistakes.
    pub(super) fn likeliest(&self) -> Series {
        let orders = [self.reordered(), self.incomplete()].concat().into_par_iter();
        let both_ways = orders.flat_map_iter(|(order, mistakes)| {
            [false, true].map(|is_bright| self.judge(order.clone(), is_bright, mistakes))
        });
        let better =
            |best: Series, next: Series| if next.merit() > best.merit() { next } else { best };
        both_ways.reduce_with(better).expect("the counts are close")
    }

    /// The series as it should be.
    pub(super) fn proper(&self, is_bright: bool) -> Series {
        self.judge((0..self.photos).map(Some).collect(), is_bright, 0)
    }

    /// A test of whether a patch's word is a code, in those patterns that the series has.
    pub(super) fn explainer<'a>(&self, series: &'a Series) -> impl Fn(u32) -> bool + use<'a> {
        let shown = series.word(if series.is_bright { u32::MAX } else { 0 });
        let codes: HashSet<u32> = self.codes.iter().map(|code| code & shown).collect();
        move |word| codes.contains(&series.word(word))
    }

    /// The share of the weight that the words which pass `test` have.
    pub(super) fn share(&self, test: impl Fn(u32) -> bool) -> f32 {
        let passing = self.seen.iter().filter(|(word, _)| test(*word));
        passing.map(|(_, weight)| weight).sum::<f32>()
            / self.seen.iter().map(|(_, weight)| weight).sum::<f32>().max(TINY)
    }

    fn judge(&self, patterns: Vec<Option<usize>>, is_bright: bool, mistakes: usize) -> Series {
        let series = Series { patterns, is_bright, share: 0.0, mistakes };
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
        let pairs = (0..count).flat_map(|first| (first + 1..count).map(move |last| (first, last)));
        for (first, last) in pairs {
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
