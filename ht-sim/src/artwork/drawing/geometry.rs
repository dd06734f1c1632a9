//! The outlines of a path, and the points that it covers.

use usvg::tiny_skia_path::{Path, PathBuilder, PathSegment, Point, Stroke, Transform};

/// The straight lines that stand for each curve.
const STEPS: u8 = 4;
/// A path that is cut into more points than this is no segment's.
const MOST_CORNERS: usize = 4096;
/// An outline that covers less than this share of its bounds is a frame or a line.
const LEAST_COVER: f32 = 0.05;
/// The ends of a closed outline are nearer to each other than this share of its size.
const CLOSED: f32 = 0.002;

/// A path as usvg has it.
#[derive(Clone, Debug)]
pub(super) struct Geometry {
    pub(super) data: Path,
    /// From its own units to the drawing's.
    pub(super) transform: Transform,
    pub(super) line: Option<Stroke>,
    pub(super) is_filled: bool,
}

impl Geometry {
    pub(super) fn of(path: &usvg::Path) -> Self {
        let line = path.stroke().map(usvg::Stroke::to_tiny_skia);
        let is_filled = path.fill().is_some();
        Self { data: path.data().clone(), transform: path.abs_transform(), line, is_filled }
    }

    /// The left, top, width and height, in the drawing's units.
    pub(super) fn bounds(&self) -> Option<[f32; 4]> {
        let bounds = self.data.clone().transform(self.transform)?.compute_tight_bounds()?;
        Some([bounds.x(), bounds.y(), bounds.width(), bounds.height()])
    }

    /// Whether it has no fill, and goes round something that is wider than its own line.
    pub(super) fn is_outline(&self) -> bool {
        !self.is_filled && self.has_inside() && outlines(&self.data).iter().all(is_closed)
    }

    /// A dot may be drawn as a line of no length, with round ends.
    fn has_inside(&self) -> bool {
        let bounds = self.data.bounds();
        self.line.as_ref().is_none_or(|line| bounds.width().min(bounds.height()) > line.width)
    }

    /// About `count` points, evenly spread over what it would light. None if it has a hole, or
    /// several outlines.
    pub(super) fn samples(&self, count: usize) -> Vec<(f32, f32)> {
        let lights_inside = self.is_outline() || self.is_filled && self.has_inside();
        let stroked = self.line.as_ref().filter(|_| !lights_inside);
        let area = stroked.map_or(Some(self.data.clone()), |line| self.data.stroke(line, 1.0));
        let area = area.and_then(|area| area.transform(self.transform));
        let Some([outline]) = area.and_then(|it| <[Path; 1]>::try_from(outlines(&it)).ok()) else {
            return Vec::new();
        };
        let (bounds, corners) = (outline.bounds(), corners(&outline));
        let size = edges(&corners).map(|(from, to)| (from - corners[0]).cross(to - corners[0]));
        let size = size.sum::<f32>().abs() / 2.0;
        let (pitch, whole) = ((size / count as f32).sqrt(), bounds.width() * bounds.height());
        if corners.len() > MOST_CORNERS || !pitch.is_normal() || size < LEAST_COVER * whole {
            return Vec::new();
        }
        let along = |start: f32, length: f32| {
            let steps = ((length / pitch).ceil() as usize).clamp(1, count);
            (0..steps).map(move |step| start + length * (step as f32 + 0.5) / steps as f32)
        };
        let grid = along(bounds.y(), bounds.height())
            .flat_map(|y| along(bounds.x(), bounds.width()).map(move |x| (x, y)));
        grid.filter(|&(x, y)| contains(&corners, Point { x, y })).collect()
    }

    /// As the attribute `d`.
    pub(super) fn to_svg(&self) -> String {
        let command = |letter: char, points: &[Point]| {
            let numbers = points.iter().map(|point| format!(" {} {}", point.x, point.y));
            format!("{letter}{}", String::from_iter(numbers))
        };
        let commands = self.data.segments().map(|segment| match segment {
            PathSegment::MoveTo(to) => command('M', &[to]),
            PathSegment::LineTo(to) => command('L', &[to]),
            PathSegment::QuadTo(by, to) => command('Q', &[by, to]),
            PathSegment::CubicTo(first, second, to) => command('C', &[first, second, to]),
            PathSegment::Close => command('Z', &[]),
        });
        Vec::from_iter(commands).join(" ")
    }
}

/// Its subpaths, without those that only move the pen.
pub(super) fn outlines(path: &Path) -> Vec<Path> {
    let (mut outlines, mut open) = (Vec::new(), PathBuilder::new());
    for segment in path.segments() {
        match segment {
            PathSegment::MoveTo(to) => {
                outlines.extend(std::mem::take(&mut open).finish());
                open.move_to(to.x, to.y);
            }
            PathSegment::LineTo(to) => open.line_to(to.x, to.y),
            PathSegment::QuadTo(by, to) => open.quad_to(by.x, by.y, to.x, to.y),
            PathSegment::CubicTo(a, b, to) => open.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y),
            PathSegment::Close => open.close(),
        }
    }
    outlines.extend(open.finish());
    outlines
}

/// CAD programs end an outline where it began, and do not close it.
pub(super) fn is_closed(outline: &Path) -> bool {
    let (points, bounds) = (outline.points(), outline.bounds());
    let gap = points[0].distance(points[points.len() - 1]);
    outline.segments().last() == Some(PathSegment::Close)
        || gap <= CLOSED * bounds.width().max(bounds.height())
}

/// One outline as a polygon.
pub(super) fn corners(outline: &Path) -> Vec<Point> {
    let mut corners = Vec::<Point>::new();
    for segment in outline.segments() {
        let from = corners.last().copied().unwrap_or_default();
        match segment {
            PathSegment::MoveTo(to) | PathSegment::LineTo(to) => corners.push(to),
            PathSegment::QuadTo(by, to) => corners.extend(curve(vec![from, by, to])),
            PathSegment::CubicTo(a, b, to) => corners.extend(curve(vec![from, a, b, to])),
            PathSegment::Close => {}
        }
    }
    corners
}

/// By de Casteljau's method.
fn curve(controls: Vec<Point>) -> impl Iterator<Item = Point> {
    (1..=STEPS).map(move |step| {
        let (share, mut points) = (f32::from(step) / f32::from(STEPS), controls.clone());
        let between = |a: f32, b: f32| a + share * (b - a);
        while points.len() > 1 {
            let next =
                |it: &[Point]| Point::from_xy(between(it[0].x, it[1].x), between(it[0].y, it[1].y));
            points = points.windows(2).map(next).collect();
        }
        points[0]
    })
}

fn edges(corners: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    corners.iter().copied().zip(corners.iter().copied().cycle().skip(1))
}

/// By the nonzero rule.
pub(super) fn contains(corners: &[Point], point: Point) -> bool {
    let winding = edges(corners).map(|(from, to)| {
        let side = (to - from).cross(point - from);
        match (from.y <= point.y, to.y <= point.y) {
            (true, false) => i32::from(side > 0.0),
            (false, true) => -i32::from(side < 0.0),
            _ => 0,
        }
    });
    winding.sum::<i32>() != 0
}
