//! The three shapes that segments are made of.

/// To the right, and down.
pub(in crate::glass) type Point = (f32, f32);

#[derive(Clone, Debug)]
pub(in crate::glass) enum Shape {
    /// A filled convex polygon.
    Polygon(Vec<Point>),
    /// The trace of a round pen through two points or more.
    Line { points: Vec<Point>, width: f32 },
    /// Text that our font lacks, to be kept between its top left and bottom right corners.
    Text { text: String, corners: [Point; 2] },
}

impl Shape {
    pub(super) fn rectangle((left, top): Point, (right, bottom): Point) -> Self {
        Self::Polygon(vec![(left, top), (right, top), (right, bottom), (left, bottom)])
    }

    pub(super) fn dot(centre: Point, width: f32) -> Self {
        Self::Line { points: vec![centre; 2], width }
    }

    /// The top left and bottom right corners of the smallest rectangle around it.
    pub(in crate::glass) fn bounds(&self) -> (Point, Point) {
        let (points, reach) = match self {
            Self::Polygon(points) => (points.as_slice(), 0.0),
            Self::Line { points, width } => (points.as_slice(), width / 2.0),
            Self::Text { corners, .. } => (corners.as_slice(), 0.0),
        };
        let extreme = |pick: fn(f32, f32) -> f32, outward: f32| {
            let (x, y) = points.iter().fold(points[0], |a, b| (pick(a.0, b.0), pick(a.1, b.1)));
            (x + outward, y + outward)
        };
        (extreme(f32::min, -reach), extreme(f32::max, reach))
    }

    pub(super) fn move_points(&mut self, to: impl Fn(Point) -> Point) {
        let points = match self {
            Self::Polygon(points) | Self::Line { points, .. } => points.as_mut_slice(),
            Self::Text { corners, .. } => corners,
        };
        points.iter_mut().for_each(|point| *point = to(*point));
    }
}
