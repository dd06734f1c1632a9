//! Draws the shapes as a tagged SVG document.

use std::collections::BTreeMap;

use ht_layout::model::Bit;

use crate::decode::{Found, Shape};
use crate::geometry::{Point, Rect, TINY, Transform};
use crate::plane::Plane;

/// The longer side of the segments in the drawing.
const SIZE: f32 = 800.0;
const MARGIN: f32 = 30.0;

/// How far an outline may stray from the pixels' own, in pixels.
const TOLERANCE: f32 = 0.45;
/// The bare pixels around a shape while it is traced.
const BORDER: f32 = 4.0;
/// How much of a shape is added to its smoothed copy, so that a thin line is not wiped out.
const UNSMOOTHED: f32 = 0.15;

/// `level` leads from the shapes' pixels to the glass as seen from in front.
pub(crate) fn svg(found: &Found, level: Transform) -> String {
    let pixels = found.shapes.iter().flat_map(|shape| &shape.pixels);
    let all = Rect::around(pixels.map(|&pixel| level.apply(pixel)));
    let scale = SIZE / all.width().max(all.height()).max(1.0);
    let to_drawing = Transform::shift((MARGIN, MARGIN))
        * Transform::turn(0.0, scale)
        * Transform::shift((-all.left, -all.top))
        * level;
    let [width, height] =
        [all.width(), all.height()].map(|side| (side * scale + 2.0 * MARGIN).ceil());

    let mut paths: BTreeMap<Option<Bit>, String> = BTreeMap::new();
    for shape in &found.shapes {
        for outline in outlines(shape) {
            let points = outline.into_iter().map(|point| to_drawing.apply(point));
            let points = Vec::from_iter(points.map(|(x, y)| format!("{x:.1} {y:.1}")));
            *paths.entry(shape.bit).or_default() += &format!("M{}Z", points.join(" "));
        }
    }
    let paths = String::from_iter(paths.into_iter().map(|(bit, path)| {
        let tag = bit.map(|Bit { seg, com }| format!(r#"data-seg="{seg}" data-com="{com}""#));
        let tag = tag.as_deref().unwrap_or(r##"id="unread" fill="none" stroke="#e8710a""##);
        format!("    <path {tag} d=\"{path}\"/>\n")
    }));
    let (ground, ink) =
        if found.is_bright { ("#15181a", "#f4f1e8") } else { ("#c3cdb5", "#19201b") };
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">
  <desc>Traced from photographs by ht-panel map.</desc>
  <rect width="{width}" height="{height}" rx="12" fill="{ground}"/>
  <g fill="{ink}" fill-rule="evenodd">
{paths}  </g>
</svg>
"#
    )
}

/// Its edge and the edges of its holes, each closed.
fn outlines(shape: &Shape) -> Vec<Vec<Point>> {
    let area = Rect::around(shape.pixels.iter().copied()).grown(BORDER, BORDER);
    let mut mask = Plane::blank(area.width() as usize + 1, area.height() as usize + 1);
    for (x, y) in &shape.pixels {
        mask.values[(y - area.top) as usize * mask.width + (x - area.left) as usize] = 1.0;
    }
    let mask = mask.blur(1.0).zip(&mask, |smooth, own| smooth + UNSMOOTHED * own - 0.5);

    let mut steps = steps(&mask);
    let mut outlines = Vec::new();
    while let Some(mut crossing) = steps.keys().next().copied() {
        let mut outline = Vec::new();
        while let Some(next) = steps.remove(&crossing) {
            let [inside, outside] = crossing.map(|pixel| mask.point(pixel));
            let [above, below] = crossing.map(|pixel| mask.values[pixel]);
            let (dx, dy, share) =
                (outside.0 - inside.0, outside.1 - inside.1, above / (above - below));
            outline.push((area.left + inside.0 + share * dx, area.top + inside.1 + share * dy));
            crossing = next;
        }
        outline.push(outline[0]);
        outlines.push(simplified(&outline));
    }
    outlines.retain(|outline| outline.len() >= 3);
    outlines
}

/// Marching squares. An outline crosses between a pixel inside and its neighbour outside, and each
/// such pair leads to the next.
fn steps(mask: &Plane) -> BTreeMap<[usize; 2], [usize; 2]> {
    let mut steps = BTreeMap::new();
    let is_inside = |pixel: usize| mask.values[pixel] > 0.0;
    for first in (0..mask.values.len() - mask.width).filter(|first| (first + 1) % mask.width > 0) {
        let corner = |turn: usize| first + [0, 1, mask.width + 1, mask.width][turn % 4];
        for out in (0..4).filter(|&turn| is_inside(corner(turn)) && !is_inside(corner(turn + 1))) {
            if let Some(back) = (out + 2..=out + 4).find(|&turn| is_inside(corner(turn))) {
                steps.insert([corner(out), corner(out + 1)], [corner(back), corner(back - 1)]);
            }
        }
    }
    steps
}

/// By Douglas and Peucker's method, and without the last point.
fn simplified(line: &[Point]) -> Vec<Point> {
    let (start, end) = (line[0], line[line.len() - 1]);
    let (dx, dy) = (end.0 - start.0, end.1 - start.1);
    let distance = |index: usize| {
        let (x, y) = (line[index].0 - start.0, line[index].1 - start.1);
        let along = ((x * dx + y * dy) / (dx * dx + dy * dy).max(TINY)).clamp(0.0, 1.0);
        (x - along * dx).hypot(y - along * dy)
    };
    match (1..line.len() - 1).max_by(|&a, &b| distance(a).total_cmp(&distance(b))) {
        Some(far) if distance(far) > TOLERANCE => {
            [simplified(&line[..=far]), simplified(&line[far..])].concat()
        }
        _ => vec![start],
    }
}
