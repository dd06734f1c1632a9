//! The shapes of digits and marks.

use ht_diagnostics::wording::printable;
use ht_layout::model::{Bit, Field, Kind};

use super::{COLUMN, Point, Shape, Sketch, lettering};
use crate::glass::View;
use crate::glass::scene::{self, Light, Node, Signs, Skeleton};

/// How far digits lean to the right, for each unit of height.
const SLANT: f32 = 0.08;

/// How far a stroke keeps from the node at its end.
const SEAM: f32 = 1.0;

/// The width of a point, and of each dot of a colon.
const DOT: f32 = 9.5;

/// The length of each stroke of a sign.
const SIGN: f32 = 29.0;

const SEVEN: Body = Body { width: 44.0, height: 90.0, stroke: 9.6, pitch: 4.0 * COLUMN };
const STARBURST: Body = Body { width: 73.0, height: 120.0, stroke: 9.0, pitch: 6.0 * COLUMN };
/// Seven segments beside a starburst.
const TALL_SEVEN: Body = Body { width: 58.0, pitch: 5.0 * COLUMN, ..STARBURST };

/// The upright outline of a digit.
#[derive(Clone, Copy, Debug)]
struct Body {
    width: f32,
    height: f32,
    stroke: f32,
    /// How far on the next digit starts. A point or a colon stands in between.
    pitch: f32,
}

pub(super) fn draw(view: &View, field: &Field) -> Sketch {
    let (tallest, seven) =
        if scene::is_tall(field) { (STARBURST, TALL_SEVEN) } else { (SEVEN, SEVEN) };
    let mut sketch = tallest.signs(Signs::of(view, field));
    let mut x = if sketch.segments.is_empty() { 0.0 } else { SIGN + 5.0 };
    for (digit, marks) in field.digits.iter().zip(scene::marks_after(field)) {
        let body = if digit.kind == Kind::Seven { seven } else { STARBURST };
        sketch.paste((x, 0.0), body.digit(view, &Skeleton::of(digit)));
        sketch.paste((x, 0.0), body.dots(view, &marks, body.width.midpoint(body.pitch)));
        x += body.pitch;

        let lit = view.largest_lit(marks.iter().copied());
        for (mark, bits) in marks.into_iter().filter(|(mark, _)| !matches!(mark, '.' | ':')) {
            let light = Light { bits: bits.to_vec(), on: lit.contains(&mark) };
            let text = lettering::draw(&printable(&mark.to_string()), light);
            let top = (body.height - text.height) * scene::row_of(mark) as f32 / 2.0;
            // Clear of a colon's upper dot, which leans this way.
            let left = x + SLANT * body.height / 2.0 + 1.0;
            x = left + text.width + lettering::TRACKING;
            sketch.paste((left, top), text);
        }
    }
    sketch
}

impl Body {
    fn signs(self, Signs { minus, plus }: Signs) -> Sketch {
        let mut sketch = Sketch::sized(0.0, self.height);
        let middle = self.height / 2.0;
        let Some(plus) = plus else {
            if let Some(light) = minus {
                let stroke = self.straight((0.0, middle), (SIGN, middle), [true; 2]);
                sketch.add([self.lean(stroke)], light);
            }
            return sketch;
        };
        // Strokes as thick as a digit's, with pointed ends, would make a plus look like `÷`.
        const HALF: f32 = 3.0;
        let bar = |from: Point, to: Point| self.lean(Shape::rectangle(from, to));
        let level = |y: f32| bar((0.0, y - HALF), (SIGN, y + HALF));
        let upright =
            |top: f32, bottom: f32| bar((SIGN / 2.0 - HALF, top), (SIGN / 2.0 + HALF, bottom));
        let y = if minus.is_some() { middle - SIGN } else { middle };
        let (near, far) = (HALF + SEAM / 2.0, SIGN / 2.0);
        sketch.add([level(y)], plus.level);
        sketch.add([upright(y - far, y - near), upright(y + near, y + far)], plus.upright);
        if let Some(light) = minus {
            sketch.add([level(middle)], light);
        }
        sketch
    }

    fn digit(self, view: &View, skeleton: &Skeleton) -> Sketch {
        let mut sketch = Sketch::sized(self.width, self.height);
        // Pointed ends fit into each other, but not into the side of an unsplit stroke.
        let is_pointed = |(column, row): Node| {
            let unsplit = |&(from, to, _): &(Node, Node, Bit)| (from, to) == ((0, row), (2, row));
            column != 1 || !skeleton.runs.iter().any(unsplit)
        };
        for &(from, to, bit) in &skeleton.runs {
            let shape = if from.0 == to.0 || from.1 == to.1 {
                self.straight(self.node(from), self.node(to), [from, to].map(is_pointed))
            } else {
                self.diagonal(self.node(from), self.node(to))
            };
            sketch.add([self.lean(shape)], Light::of(view, &[bit]));
        }
        for &(node, bit) in &skeleton.corners {
            sketch.add([self.lean(self.corner(node))], Light::of(view, &[bit]));
        }
        let pitch = (self.width / skeleton.extras.len() as f32).min(COLUMN);
        for (index, &(_, bit)) in skeleton.extras.iter().enumerate() {
            let (left, top) = (index as f32 * pitch, self.height + 2.5);
            let pip = Shape::rectangle((left, top), (left + 0.75 * pitch, top + 4.0));
            sketch.add([pip], Light::of(view, &[bit]));
        }
        sketch
    }

    /// The point and the colon, centred on `x`.
    fn dots(self, view: &View, marks: &[(char, &[Bit])], x: f32) -> Sketch {
        let bits_of =
            |wanted| marks.iter().find(|(mark, _)| *mark == wanted).map(|&(_, bits)| bits);
        let dot = |y: f32| self.lean(Shape::dot((x, y), DOT));
        let (upper, lower) = (dot(0.3 * self.height), dot(0.7 * self.height));
        let mut sketch = Sketch::default();
        let point = bits_of('.').unwrap_or_default();
        if !point.is_empty() {
            sketch.add([dot(self.height - DOT / 2.0)], Light::of(view, point));
        }
        if let Some(colon) = bits_of(':') {
            // The point may be its lower dot.
            let has_point = colon.iter().any(|bit| point.contains(bit));
            let dots = if has_point { vec![upper] } else { vec![upper, lower] };
            sketch.add(dots, Light::of_rest(view, colon, point));
        }
        sketch
    }

    fn node(self, (column, row): Node) -> Point {
        let along =
            |index: u32, side: f32| (self.stroke + index as f32 * (side - self.stroke)) / 2.0;
        (along(column, self.width), along(row, self.height))
    }

    /// A level or upright stroke, each of whose ends is pointed or flat.
    fn straight(self, from: Point, to: Point, pointed: [bool; 2]) -> Shape {
        let length = (to.0 - from.0) + (to.1 - from.1);
        let (dx, dy) = ((to.0 - from.0) / length, (to.1 - from.1) / length);
        let at = |along: f32, across: f32| {
            (from.0 + along * dx - across * dy, from.1 + along * dy + across * dx)
        };
        let half = self.stroke / 2.0;
        let (start, end) = (SEAM + half, length - SEAM - half);
        let mut points = vec![at(start, -half), at(end, -half)];
        points.extend(pointed[1].then(|| at(end + half, 0.0)));
        points.extend([at(end, half), at(start, half)]);
        points.extend(pointed[0].then(|| at(start - half, 0.0)));
        Shape::Polygon(points)
    }

    /// A stroke from corner to corner of the window between four straight ones.
    fn diagonal(self, from: Point, to: Point) -> Shape {
        let inset = self.stroke / 2.0 + 1.3 * SEAM;
        let side = (to.0 - from.0).signum();
        let (x0, y0) = (from.0 + side * inset, from.1 + inset);
        let (x1, y1) = (to.0 - side * inset, to.1 - inset);
        let (dx, dy) = (0.24 * (x1 - x0), 0.26 * (y1 - y0));
        let points =
            [(x0, y0), (x0 + dx, y0), (x1, y1 - dy), (x1, y1), (x1 - dx, y1), (x0, y0 + dy)];
        Shape::Polygon(points.into())
    }

    /// What fills the notch that pointed strokes leave at a node on the digit's side.
    fn corner(self, node @ (column, row): Node) -> Shape {
        let (half, short) = (self.stroke / 2.0, self.stroke / 2.0 - SEAM);
        // Outward from the node.
        let points = match row {
            1 => [(half, -short), (half, short), (SEAM, 0.0)],
            _ => [(half, half), (-short, half), (half, -short)],
        };
        let (x, y) = self.node(node);
        let [right, down] = [column, row].map(|index| if index == 0 { -1.0 } else { 1.0 });
        Shape::Polygon(points.map(|(out_x, out_y)| (x + right * out_x, y + down * out_y)).into())
    }

    fn lean(self, mut shape: Shape) -> Shape {
        shape.move_points(|(x, y)| (x + SLANT * (self.height - y), y));
        shape
    }
}
