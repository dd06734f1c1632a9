//! The glass as shapes, for SVG and for pixel targets alike.

mod field;
mod font;
mod lettering;
mod shape;
#[cfg(test)]
mod tests;

use ht_layout::model::{Bar, Bit, Matrix};

use super::View;
use super::scene::{self, Label, Light, SceneItem, Size, Spacing, arrange};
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
    pub light: Light,
    /// The text that the shapes spell, if any.
    pub label: Option<String>,
}

impl Segment {
    /// Whether it is the name of a bar, and so no part of the glass.
    pub(super) fn is_caption(&self) -> bool {
        self.light.bits.is_empty()
    }
}

/// Segments in a rectangle whose top left corner is the origin.
#[derive(Debug, Default)]
pub(super) struct Sketch {
    pub width: f32,
    pub height: f32,
    pub segments: Vec<Segment>,
}

impl Sketch {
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

    fn element(view: &View, element: SceneItem<'_>) -> Self {
        match element {
            SceneItem::Field(field) => field::draw(view, field),
            SceneItem::Bar(bar) => Self::bar(view, bar),
            SceneItem::Matrix(matrix) => Self::matrix(view, matrix),
            SceneItem::Legend(labels) => Self::legend(&labels),
            SceneItem::Rule { length, light } => Self::rule(view, length, &light.bits),
        }
    }

    /// A piece for each bit, so that each has a shape if the picture is used as a drawing.
    fn rule(view: &View, length: u32, bits: &[Bit]) -> Self {
        let pitch = length as f32 * COLUMN / bits.len() as f32;
        let gap = if bits.len() == 1 { 0.0 } else { (pitch / 4.0).min(1.0) };
        let mut sketch = Self::default();
        for (index, &bit) in bits.iter().enumerate() {
            let left = index as f32 * pitch;
            let piece = Shape::rectangle((left, 0.0), (left + pitch - gap, 2.0));
            sketch.add([piece], Light::of(view, &[bit]));
        }
        sketch
    }

    fn bar(view: &View, bar: &Bar) -> Self {
        const HEIGHT: f32 = 16.0;
        const STEP: f32 = 10.0;
        let count = bar.steps.len() as f32;
        let (inset, pitch) = if bar.outline.is_empty() { (0.0, COLUMN) } else { (3.5, 12.0) };
        let mut sketch = Self::default();
        for (index, bits) in bar.steps.iter().enumerate() {
            let index = index as f32;
            let top =
                if scene::rises(bar) { HEIGHT * (1.0 - (index + 1.0) / count) } else { inset };
            let left = inset + index * pitch;
            let step = Shape::rectangle((left, top), (left + STEP, HEIGHT - inset));
            sketch.add([step], Light::of(view, bits));
        }
        if !bar.outline.is_empty() {
            let (near, right, bottom) = (1.0, sketch.width + inset - 1.0, HEIGHT - 1.0);
            let points =
                vec![(near, near), (right, near), (right, bottom), (near, bottom), (near, near)];
            sketch.add([Shape::Line { points, width: 1.6 }], Light::of(view, &bar.outline));
        }
        let caption = lettering::caption(&bar.name);
        sketch.paste((sketch.width + 5.0, HEIGHT - caption.height), caption);
        sketch
    }

    fn matrix(view: &View, matrix: &Matrix) -> Self {
        const DOT: f32 = COLUMN - 1.5;
        let mut sketch = Self::default();
        for (row, dots) in matrix.dots.chunks(matrix.size.0.into()).enumerate() {
            for (column, &dot) in dots.iter().enumerate() {
                let (x, y) = (column as f32 * COLUMN, row as f32 * COLUMN);
                sketch.add([Shape::rectangle((x, y), (x + DOT, y + DOT))], Light::of(view, &[dot]));
            }
        }
        sketch
    }

    fn legend(labels: &[Label]) -> Self {
        let mut sketch = Self::default();
        let mut x = 0.0;
        for label in labels {
            let widths =
                label.faces.iter().map(|face| lettering::draw(face, Light::default()).width);
            let room = widths.fold(0.0, f32::max);
            let text = lettering::draw(&label.text, label.light.clone());
            sketch.paste((x + (room - text.width) / 2.0, 0.0), text);
            sketch.width = x + room;
            x += room + lettering::TRACKING;
        }
        sketch
    }

    fn sized(width: f32, height: f32) -> Self {
        Self { width, height, segments: Vec::new() }
    }

    /// Adds a segment, and grows to hold it.
    fn add(&mut self, shapes: impl IntoIterator<Item = Shape>, light: Light) {
        let shapes: Vec<Shape> = shapes.into_iter().collect();
        shapes.iter().for_each(|shape| self.reach(shape.bounds().1));
        self.segments.push(Segment { shapes, light, label: None });
    }

    /// Adds another sketch, and grows to hold it.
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
