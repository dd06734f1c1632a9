//! The glass as shapes, for SVG and for pixel targets alike.

mod field;
mod font;
mod lettering;
mod shape;
#[cfg(test)]
mod tests;

use ht_layout::model::{Bar, Matrix};

use super::View;
use super::scene::{self, Element, Label, Size, Spacing, arrange};
pub(super) use shape::{Point, Shape};

/// The width of a column of the canvas.
const COLUMN: f32 = 15.0;

/// The bare glass around the segments.
const MARGIN: u32 = 20;

const SPACING: Spacing =
    Spacing { column: COLUMN as u32, row: 6, gap: Size { width: 8, height: 6 }, list_width: 300 };

/// Shapes that are lit together. No two segments touch.
#[derive(Debug)]
pub(super) struct Segment {
    pub shapes: Vec<Shape>,
    pub lit: bool,
    /// The text that the shapes spell, if any.
    pub label: Option<String>,
}

/// Segments in a rectangle whose top left corner is the origin.
#[derive(Debug, Default)]
pub(super) struct Drawing {
    pub width: f32,
    pub height: f32,
    pub segments: Vec<Segment>,
}

impl Drawing {
    pub(super) fn of(view: &View) -> Self {
        let (parts, areas): (Vec<Self>, Vec<_>) = scene::elements(view)
            .into_iter()
            .map(|(element, area)| (Self::element(view, element), area))
            .unzip();
        let sizes = parts.iter().map(|part| Size {
            width: part.width.ceil() as u32,
            height: part.height.ceil() as u32,
        });
        let arrangement = arrange(&sizes.zip(areas).collect::<Vec<_>>(), SPACING);

        let Size { width, height } = arrangement.size;
        let mut whole = Self::sized((width + 2 * MARGIN) as f32, (height + 2 * MARGIN) as f32);
        for (part, (x, y)) in parts.into_iter().zip(arrangement.corners) {
            whole.paste(((x + MARGIN) as f32, (y + MARGIN) as f32), part);
        }
        whole
    }

    fn element(view: &View, element: Element<'_>) -> Self {
        match element {
            Element::Field(field) => field::draw(view, field),
            Element::Bar(bar) => Self::bar(view, bar),
            Element::Matrix(matrix) => Self::matrix(view, matrix),
            Element::Legend(labels) => Self::legend(&labels),
            Element::Rule { length, lit } => {
                let mut rule = Self::default();
                rule.add([Shape::rectangle((0.0, 0.0), (length as f32 * COLUMN, 2.0))], lit);
                rule
            }
        }
    }

    fn bar(view: &View, bar: &Bar) -> Self {
        const HEIGHT: f32 = 16.0;
        const STEP: f32 = 10.0;
        let count = bar.steps.len() as f32;
        let (inset, pitch) = if bar.outline.is_empty() { (0.0, COLUMN) } else { (3.5, 12.0) };
        let mut drawing = Self::default();
        for (index, bits) in bar.steps.iter().enumerate() {
            let index = index as f32;
            let top =
                if scene::rises(bar) { HEIGHT * (1.0 - (index + 1.0) / count) } else { inset };
            let left = inset + index * pitch;
            let step = Shape::rectangle((left, top), (left + STEP, HEIGHT - inset));
            drawing.add([step], view.shows(bits));
        }
        if !bar.outline.is_empty() {
            let (near, right, bottom) = (1.0, drawing.width + inset - 1.0, HEIGHT - 1.0);
            let points =
                vec![(near, near), (right, near), (right, bottom), (near, bottom), (near, near)];
            drawing.add([Shape::Line { points, width: 1.6 }], view.shows(&bar.outline));
        }
        drawing
    }

    fn matrix(view: &View, matrix: &Matrix) -> Self {
        const DOT: f32 = COLUMN - 1.5;
        let mut drawing = Self::default();
        for (row, dots) in matrix.dots.chunks(matrix.size.0.into()).enumerate() {
            for (column, &dot) in dots.iter().enumerate() {
                let (x, y) = (column as f32 * COLUMN, row as f32 * COLUMN);
                drawing.add([Shape::rectangle((x, y), (x + DOT, y + DOT))], view.shows(&[dot]));
            }
        }
        drawing
    }

    fn legend(labels: &[Label]) -> Self {
        let mut drawing = Self::default();
        let mut x = 0.0;
        for label in labels {
            let widths = label.faces.iter().map(|face| lettering::draw(face, false).width);
            let room = widths.fold(0.0, f32::max);
            let text = lettering::draw(&label.text, label.lit);
            drawing.paste((x + (room - text.width) / 2.0, 0.0), text);
            drawing.width = x + room;
            x += room + lettering::TRACKING;
        }
        drawing
    }

    fn sized(width: f32, height: f32) -> Self {
        Self { width, height, segments: Vec::new() }
    }

    /// Adds a segment, and grows to hold it.
    fn add(&mut self, shapes: impl IntoIterator<Item = Shape>, lit: bool) {
        let shapes: Vec<Shape> = shapes.into_iter().collect();
        shapes.iter().for_each(|shape| self.reach(shape.bounds().1));
        self.segments.push(Segment { shapes, lit, label: None });
    }

    /// Adds another drawing, and grows to hold it.
    fn paste(&mut self, (left, top): Point, mut other: Self) {
        self.reach((left + other.width, top + other.height));
        for shape in other.segments.iter_mut().flat_map(|segment| &mut segment.shapes) {
            shape.move_points(|(x, y)| (left + x, top + y));
        }
        self.segments.append(&mut other.segments);
    }

    fn reach(&mut self, (x, y): Point) {
        (self.width, self.height) = (self.width.max(x), self.height.max(y));
    }
}
