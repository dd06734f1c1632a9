//! Draws the shapes as a tagged SVG document.

use std::collections::BTreeMap;

use ht_layout::model::Bit;

use crate::decode::Found;
use crate::geometry::{Point, Rect, TINY, Transform};
use crate::plane::Plane;
use crate::read::{Recognition, Unread};

/// The longer side of the segments in the drawing.
const SIZE: f32 = 800.0;
const MARGIN: f32 = 30.0;

/// How far an outline may stray from the pixels' own, in pixels.
const TOLERANCE: f32 = 0.45;
/// The bare pixels around a shape while it is traced.
const BORDER: f32 = 4.0;
/// How much of a shape is added to its smoothed copy, so that a thin line is not wiped out.
const UNSMOOTHED: f32 = 0.15;

/// What a path of the drawing is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
    Bit(Bit),
    /// The indices of its field and its digit, and its name.
    Stroke(usize, usize, &'static str),
    Stray(usize),
}

/// A stroke that could not be read has its name as its id, so that it lights once the layout has its bit.
pub(crate) fn svg(found: &Found, glass: &Recognition) -> String {
    let read =
        found.shapes.iter().filter_map(|shape| Some((Label::Bit(shape.bit?), &shape.pixels)));
    let pixels = |index: usize| {
        found
            .shapes
            .get(index)
            .map_or_else(|| &found.lost[index - found.shapes.len()], |it| &it.pixels)
    };
    let strokes = glass
        .rows
        .iter()
        .enumerate()
        .flat_map(|(row, it)| it.unread.iter().map(move |it| (row, it)));
    let strokes = strokes.flat_map(|(row, Unread { digit, stroke, pieces, .. })| {
        pieces.iter().map(move |&index| (Label::Stroke(row, *digit, stroke), pixels(index)))
    });
    let strays =
        (1..).zip(&glass.strays).map(|(number, &index)| (Label::Stray(number), pixels(index)));
    let shapes = Vec::from_iter(read.chain(strokes).chain(strays));

    let (pixels, level) = (shapes.iter().flat_map(|&(_, pixels)| pixels), glass.pose.level);
    let all = Rect::around(pixels.map(|&pixel| level.apply(pixel)));
    let scale = SIZE / all.width().max(all.height()).max(1.0);
    let to_drawing = Transform::shift((MARGIN, MARGIN))
        * Transform::turn(0.0, scale)
        * Transform::shift((-all.left, -all.top))
        * level;
    let [width, height] =
        [all.width(), all.height()].map(|side| (side * scale + 2.0 * MARGIN).ceil());

    let mut paths: BTreeMap<Label, String> = BTreeMap::new();
    for (label, pixels) in shapes {
        for outline in outlines(pixels) {
            let points = outline.into_iter().map(|point| to_drawing.apply(point));
            let points = Vec::from_iter(points.map(|(x, y)| format!("{x:.1} {y:.1}")));
            *paths.entry(label).or_default() += &format!("M{}Z", points.join(" "));
        }
    }
    let paths = String::from_iter(paths.into_iter().map(|(label, path)| {
        let tag = match label {
            Label::Bit(Bit { seg, com }) => format!(r#"data-seg="{seg}" data-com="{com}""#),
            Label::Stroke(field, digit, name) => {
                format!(r#"id="{}.{digit}.{name}""#, ht_draft::field_name(field))
            }
            Label::Stray(number) => {
                format!(r##"id="unread{number}" stroke="#e8710a" stroke-width="2""##)
            }
        };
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
fn outlines(pixels: &[Point]) -> Vec<Vec<Point>> {
    let area = Rect::around(pixels.iter().copied()).grown(BORDER, BORDER);
    let mut mask = Plane::blank(area.width() as usize + 1, area.height() as usize + 1);
    for (x, y) in pixels {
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
