//! Finds what the first photograph lights and the last does not, apart from the shapes that were found.
//!
//! Reading a bit takes every photograph, so glare in one of them can lose a whole digit. This needs
//! only two, and looks beyond the part of the scene that was taken for the glass.

use ht_diagnostics::Diagnostic;
use rayon::prelude::*;

use crate::Errors;
use crate::decode::Found;
use crate::geometry::{Point, Rect, Transform, median, weighted_median};
use crate::photo::{Photo, all};
use crate::plane::Plane;

/// The width that a stroke is scaled to, in pixels.
const STROKE: f32 = 4.0;
/// The detail of a stroke lies between these two blurs, in those pixels.
const DETAIL: (f32, f32) = (1.0, 2.5 * STROKE);
/// The same for a sharp edge, which the rim of a reflection is not.
const EDGES: (f32, f32) = (0.7, STROKE / 2.0);
/// How far it looks beyond the shapes, as a multiple of their longer side, and the most pixels on a side.
const REACH: (f32, f32) = (2.0, 2000.0);
/// Added to the brightness before its logarithm is taken, so that the noise in black does not count.
const BLACK: f32 = 40.0;
/// A lost segment has this share of the contrast of those that were found.
const LEAST_CONTRAST: f32 = 0.25;
/// The edges in the blank glass are below this share of that segment's contrast.
const MOST_EDGES: f32 = 0.12;
/// An edge with this share of the usual contrast is a bezel's.
const BEZEL_EDGE: f32 = 0.5;
/// A bezel moves against the glass. A mask of it that is blurred so far is below `NO_BEZEL` out of its way.
const BEZEL_REACH: f32 = 1.5 * STROKE;
const NO_BEZEL: f32 = 0.025;
/// Blank glass may be so much more like a lit segment than it is elsewhere, as a logarithm.
const GROUND: f32 = 0.15;
/// Half of the other photographs light a segment, so their mean has more than this share of it.
const LEAST_IN_MEAN: f32 = 0.2;
/// A shape's blurred mask is above this at its own rim and shadow.
const RIM: f32 = 0.1;
/// The least area of a lost segment, in squares of a stroke's width.
const LEAST_AREA: f32 = 0.7;
/// It lies within so many strokes' widths of the glass, or of another that does.
const NEAR: f32 = 12.0;

/// The pixels of each, in the coordinates of the shapes.
pub(crate) fn find(photos: &[Photo], found: &Found) -> Result<Vec<Vec<Point>>, Errors> {
    let view = View::of(found);
    let view_of = |index: usize| -> Result<Plane, Diagnostic> {
        let source = found.view.sources[index].0 * view.to_shapes;
        let area = Rect::around(view.frame.rect().corners().map(|corner| source.apply(corner)));
        let side = source.0[0][0].hypot(source.0[1][0]) as usize;
        let ([plane], from_photo) = photos[index].decode()?.planes(area, side, [found.view.mix]);
        let sign = if found.is_bright { 1.0 } else { -1.0 };
        Ok(plane.warp(&view.frame, from_photo * source).map(|it| sign * (it.max(0.0) + BLACK).ln()))
    };
    let last = photos.len() - 1;
    let ends = all([0, last].into_par_iter().map(view_of).collect::<Vec<_>>())?;
    let lit = &ends[0].band(DETAIL);
    let is_in_both = |pixel: usize| {
        let point = view.to_shapes.apply(lit.point(pixel));
        [0, last]
            .map(|it| found.view.sources[it])
            .iter()
            .all(|(source, edges)| edges.contains(source.apply(point)))
    };

    let known = view.mask(found);
    let on_known =
        Vec::from_iter((0..known.values.len()).filter(|&pixel| known.values[pixel] > 0.0));
    let [usual, ground] =
        [lit, &ends[1]].map(|it| median(on_known.iter().map(|&at| it.values[at])));
    let least = least_contrast(&ends[1], usual, ground);
    let rims = known.blur(STROKE / 2.0);
    let differs = |pixel: usize| {
        lit.values[pixel] > least.values[pixel] && rims.values[pixel] < RIM && is_in_both(pixel)
    };
    let mut lost = lit.components(|pixel| differs(pixel).then_some(()));
    lost.retain(|pixels| pixels.len() as f32 >= LEAST_AREA * STROKE * STROKE);
    let mut lost = near_the_glass(lost, &view);

    // A reflection moves, and is not there in the others. They are opened only if there is a doubt.
    if !lost.is_empty() {
        let sums = |index: usize| {
            let detail = view_of(index)?.band(DETAIL);
            Ok(Vec::from_iter(lost.iter().map(|pixels| sum(&detail, pixels))))
        };
        let others = all((1..last).into_par_iter().map(sums).collect::<Vec<_>>())?;
        let is_steady = |&(index, ref pixels): &(usize, Vec<usize>)| {
            let mean = others.iter().map(|sums| sums[index]).sum::<f32>() / others.len() as f32;
            mean > LEAST_IN_MEAN * sum(lit, pixels)
        };
        lost = lost.into_iter().enumerate().filter(is_steady).map(|(_, pixels)| pixels).collect();
    }
    Ok(near_the_glass(lost, &view).iter().map(|pixels| view.enlarged(pixels)).collect())
}

/// The contrast that a lost segment must have at each pixel. A bezel or a pin does differ between two
/// photographs, but shows in the `blank` one too, where the glass is smooth and has the level `ground`.
fn least_contrast(blank: &Plane, usual: f32, ground: f32) -> Plane {
    let edges = blank.band(EDGES).map(f32::abs);
    let near_bezel = edges.map(|edge| f32::from(edge > BEZEL_EDGE * usual)).blur(BEZEL_REACH);
    let (edges, level) = (edges.blur(STROKE), blank.blur(STROKE / 2.0));
    blank.with((0..blank.values.len()).map(|at| {
        let is_glass =
            near_bezel.values[at] < NO_BEZEL && level.values[at] < ground + GROUND + usual;
        if is_glass {
            (LEAST_CONTRAST * usual).max(edges.values[at] / MOST_EDGES)
        } else {
            f32::MAX
        }
    }))
}

fn sum(plane: &Plane, pixels: &[usize]) -> f32 {
    pixels.iter().map(|&pixel| plane.values[pixel]).sum()
}

fn near_the_glass(mut rest: Vec<Vec<usize>>, view: &View) -> Vec<Vec<usize>> {
    let bounds =
        |pixels: &[usize]| Rect::around(pixels.iter().map(|&pixel| view.frame.point(pixel)));
    let (mut near, mut open) = (Vec::new(), vec![view.glass]);
    while let Some(area) = open.pop().map(|it| it.grown(NEAR * STROKE, NEAR * STROKE / 4.0)) {
        for pixels in rest.extract_if(.., |pixels| bounds(pixels).meets(area)) {
            open.push(bounds(&pixels));
            near.push(pixels);
        }
    }
    near
}

/// The glass and all around it, at the scale of [`STROKE`].
struct View {
    frame: Plane,
    to_shapes: Transform,
    /// The shapes' pixels in the width of one of its own.
    step: f32,
    /// Around the shapes, in its own pixels.
    glass: Rect,
}

impl View {
    fn of(found: &Found) -> Self {
        let width = |pixels: &Vec<Point>| {
            let bounds = Rect::around(pixels.iter().copied());
            pixels.len() as f32 / (bounds.width().hypot(bounds.height()) + 1.0)
        };
        let stroke =
            weighted_median(found.shapes.iter().map(|shape| width(&shape.pixels)), |it| it);
        let glass = Rect::around(found.shapes.iter().flat_map(|shape| &shape.pixels).copied());
        let reach = REACH.0 * glass.width().max(glass.height());
        let (source, edges) = found.view.sources[0];
        let seen = Rect::around(edges.corners().map(|corner| source.inverse().apply(corner)));
        let seen = Rect::around(seen.corners().into_iter().chain(glass.corners()));
        let area = glass.grown(reach, reach).within(seen);
        let step = (stroke / STROKE).max(area.width().max(area.height()) / REACH.1);
        let to_shapes = Transform::shift((area.left, area.top)) * Transform::turn(0.0, step);
        let frame =
            Plane::blank((area.width() / step) as usize + 2, (area.height() / step) as usize + 2);
        let glass = Rect::around(glass.corners().map(|corner| to_shapes.inverse().apply(corner)));
        Self { frame, to_shapes, step, glass }
    }

    /// 1 on the shapes, and 0 elsewhere.
    fn mask(&self, found: &Found) -> Plane {
        let (mut mask, from_shapes) = (self.frame.clone(), self.to_shapes.inverse());
        let half = (0.5 / self.step) as usize;
        for (x, y) in found.shapes.iter().flat_map(|it| &it.pixels).map(|&it| from_shapes.apply(it))
        {
            let around = |place: f32, count: usize| {
                let place = place.round() as usize;
                place.saturating_sub(half)..(place + half + 1).min(count)
            };
            for y in around(y, mask.height) {
                around(x, mask.width).for_each(|x| mask.values[y * mask.width + x] = 1.0);
            }
        }
        mask
    }

    /// The pixels of the shapes that these of its own cover.
    fn enlarged(&self, pixels: &[usize]) -> Vec<Point> {
        let covered = pixels.iter().flat_map(|&pixel| {
            let (x, y) = self.to_shapes.apply(self.frame.point(pixel));
            let span = |middle: f32| {
                (middle - self.step / 2.0).ceil() as i32..(middle + self.step / 2.0).ceil() as i32
            };
            let across = span(x);
            span(y).flat_map(move |y| across.clone().map(move |x| (x as f32, y as f32)))
        });
        covered.collect()
    }
}
