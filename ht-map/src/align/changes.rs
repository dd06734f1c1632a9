//! Finds the glass in aligned thumbnails: it is where they differ in a way that no shift explains.

use std::array;

use rayon::prelude::*;

use super::thumbnail::Thumbnail;
use crate::geometry::{Point, Rect, Transform, quantile};
use crate::plane::{Plane, dot};

/// The side of the cells that are compared, in pixels.
const CELL: usize = 8;
/// How far a cell may have moved, in pixels.
const REACH: usize = 9;
/// So near an edge, in pixels, the blurs have drawn on what is not there.
const EDGE: f32 = 7.0;
/// What is left of a still thing after the best whole shift, as a share of its own energy.
const LEFTOVER: f32 = 0.2;
/// A cell belongs to the glass if it has this share of the greatest change.
const LEAST_SHARE: f32 = 0.06;

#[derive(Debug)]
pub(super) struct Changes {
    /// Around all that changes, in the anchor's pixels.
    pub bounds: Rect,
    /// 1 where much changes, and 0 where nothing does.
    pub nearness: Plane,
    /// The weights of red, green and blue that show the change best.
    pub mix: [f32; 3],
}

impl Changes {
    /// The strongest changes, and then the strongest of the rest, in case the first are glitter or
    /// a lamp. `views` lead from the anchor's pixels to each thumbnail's. Nothing if nothing changes.
    pub(super) fn of(
        thumbnails: &[Thumbnail],
        views: &[Transform],
        anchor: usize,
    ) -> [Option<Self>; 2] {
        let frame = &thumbnails[anchor].grey;
        let detail = |(thumbnail, view): (&Thumbnail, &Transform)| {
            thumbnail.colours.each_ref().map(|it| it.warp(frame, *view).band(0.9, 4.0))
        };
        let details: Vec<[Plane; 3]> = thumbnails.par_iter().zip(views).map(detail).collect();
        let others = details
            .par_iter()
            .zip(thumbnails)
            .zip(views)
            .enumerate()
            .filter(|(index, _)| *index != anchor);
        let changes: Vec<Plane> = others
            .map(|(_, ((detail, thumbnail), view))| {
                let inside = thumbnail.grey.rect().grown(-EDGE, -EDGE);
                let is_seen = |pixel: Point| {
                    frame.rect().grown(-EDGE, -EDGE).contains(pixel)
                        && inside.contains(view.apply(pixel))
                };
                unexplained(&details[anchor], detail, is_seen)
            })
            .collect();

        // A segment differs from the anchor in half of the photographs, and a reflection in few.
        let cells = &changes[0];
        let change = cells.with(
            (0..cells.values.len())
                .map(|cell| quantile(changes.iter().map(|it| it.values[cell]), 0.65)),
        );
        let least = LEAST_SHARE * greatest(&change);
        let taken = change.map(|change| f32::from(change > least)).blur(0.7);
        let rest = change.zip(&taken, |change, taken| if taken > 0.1 { 0.0 } else { change });
        [change, rest].map(|change| Self::strongest(&change, &details))
    }

    /// `change` has a value for each cell.
    fn strongest(change: &Plane, details: &[[Plane; 3]]) -> Option<Self> {
        let (frame, most) = (&details[0][0], greatest(change));
        let parts =
            change.components(|cell| (change.values[cell] > LEAST_SHARE * most).then_some(()));
        let mass =
            |cells: &[usize]| cells.iter().map(|&cell| change.values[cell].sqrt()).sum::<f32>();
        let main =
            parts.iter().max_by(|a, b| mass(a).total_cmp(&mass(b))).filter(|_| most > 0.1)?;
        let to_pixels = Transform::resize(CELL as f32);
        let around = |cells: &[usize]| {
            Rect::around(cells.iter().map(|&cell| to_pixels.apply(change.point(cell))))
                .grown(CELL as f32 / 2.0, CELL as f32 / 2.0)
        };
        // Small changes far from the rest are glitter, or cables that have moved.
        let reach = 0.5 * (around(main).width() * around(main).height()).sqrt();
        let belongs = |part: &&Vec<usize>| {
            mass(part) > 0.15 * mass(main) || around(part).meets(around(main).grown(reach, reach))
        };
        let glass = Vec::from_iter(parts.iter().filter(belongs).flatten().copied());

        let (mut nearness, usual) =
            (change.map(|_| 0.0), quantile(main.iter().map(|&cell| change.values[cell]), 0.6));
        glass
            .iter()
            .for_each(|&cell| nearness.values[cell] = (1.5 * change.values[cell] / usual).min(1.0));
        let nearness = nearness.warp(frame, to_pixels.inverse());
        Some(Self {
            bounds: around(&glass).within(frame.rect()),
            mix: mix(details, &nearness),
            nearness,
        })
    }

    /// The same, once some segments are known. `segments` are in the anchor's pixels.
    pub(super) fn narrowed(&self, segments: &[Rect]) -> Self {
        let is_near =
            |pixel: Point| segments.iter().any(|segment| segment.grown(2.0, 2.0).contains(pixel));
        let near = Plane::from_fn(self.nearness.width, self.nearness.height, |x, y| {
            f32::from(is_near((x as f32, y as f32)))
        });
        let known = Rect::around(segments.iter().flat_map(|segment| segment.corners()));
        // What changes beside them may be segments that the first look has missed.
        let (reach, whole) = ((known.width() * known.height()).sqrt() / 5.0, self.bounds);
        let bounds = known
            .grown(reach, reach)
            .within(Rect::around(whole.corners().into_iter().chain(known.corners())));
        Self { bounds, nearness: near.blur(2.0).map(|near| (2.0 * near).min(1.0)), mix: self.mix }
    }
}

fn greatest(plane: &Plane) -> f32 {
    plane.values.iter().copied().fold(0.0, f32::max)
}

/// For the cells around each cell, the squared difference that is left after their best shift.
fn unexplained(anchor: &[Plane; 3], other: &[Plane; 3], is_seen: impl Fn(Point) -> bool) -> Plane {
    let energy = |planes: &[Plane; 3]| {
        planes.iter().map(|it| dot(&it.values, &it.values)).sum::<f32>().max(1e-6)
    };
    let gain = (energy(anchor) / energy(other)).sqrt().clamp(0.8, 1.25);
    let (width, height) = (anchor[0].width, anchor[0].height);
    let padded = |value: &dyn Fn(Point) -> f32| {
        Plane::from_fn(width + 2 * REACH, height + 2 * REACH, |x, y| {
            value((x as f32 - REACH as f32, y as f32 - REACH as f32))
        })
    };
    let seen = padded(&|pixel| f32::from(is_seen(pixel)));
    let other = other.each_ref().map(|plane| padded(&|pixel| gain * plane.sample(pixel)));
    let cells = |pixel: &dyn Fn(usize, usize, &mut [f32])| {
        let mut cells = Plane::from_fn(width / CELL, height / CELL, |_, _| 0.0);
        for (row, sums) in cells.values.chunks_mut((width / CELL).max(1)).enumerate() {
            let mut line = vec![0.0; width];
            (row * CELL..((row + 1) * CELL).min(height))
                .for_each(|y| (0..3).for_each(|colour| pixel(colour, y, &mut line)));
            sums.iter_mut()
                .zip(line.chunks(CELL))
                .for_each(|(sum, run)| *sum = run.iter().sum::<f32>() / (CELL * CELL) as f32);
        }
        cells.blur(0.7)
    };
    let own = cells(&|colour, y, line| {
        line.iter_mut().zip(anchor[colour].row(y)).for_each(|(sum, it)| *sum += it * it)
    });
    let shifts = (0..=2 * REACH).flat_map(|dy| (0..=2 * REACH).map(move |dx| (dx, dy)));
    let least = shifts.fold(own.map(|_| f32::MAX), |least, (dx, dy)| {
        let difference = cells(&|colour, y, line| {
            let pairs = anchor[colour].row(y).iter().zip(&other[colour].row(y + dy)[dx..]);
            let sums = line.iter_mut().zip(&seen.row(y + dy)[dx..]);
            sums.zip(pairs).for_each(|((sum, seen), (a, b))| *sum += seen * (a - b) * (a - b));
        });
        least.zip(&difference, f32::min)
    });
    least.zip(&own, |least, own| (least - LEFTOVER * own).max(0.0) * (least / (own + 1.0)).min(1.0))
}

/// The colour in which the glass varies most, with some grey for icons of other colours.
fn mix(details: &[[Plane; 3]], nearness: &Plane) -> [f32; 3] {
    let mut covariance = [[0.0; 3]; 3];
    for pair in details.windows(2) {
        let changes: [Plane; 3] = array::from_fn(|it| {
            pair[0][it].zip(&pair[1][it], |a, b| a - b).zip(nearness, |change, near| change * near)
        });
        covariance = array::from_fn(|a| {
            array::from_fn(|b| covariance[a][b] + dot(&changes[a].values, &changes[b].values))
        });
    }
    let unit = |colour: [f32; 3]| colour.map(|it| it / dot(&colour, &colour).sqrt().max(1e-6));
    let main = (0..30).fold([0.5, 0.8, 0.3], |colour: [f32; 3], _| {
        unit(covariance.map(|row| dot(&row, &colour)))
    });
    let sign = main.iter().sum::<f32>().signum();
    unit(main.map(|weight| sign * weight + 0.2))
}
