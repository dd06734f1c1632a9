//! Sets a label in our own font, so that pictures are the same on a machine that has none.

use unicode_width::UnicodeWidthStr;

use super::{Segment, Shape, Sketch, font};
use crate::glass::scene::Light;

/// The space between letters.
pub(super) const TRACKING: f32 = 2.0;

/// A step of the font's grid.
const UNIT: f32 = 1.8;

const PEN: f32 = 1.9;
const HEIGHT: f32 = font::DEPTH * UNIT + PEN;

/// The room for each terminal column of text that the font lacks.
const FOREIGN_COLUMN: f32 = 8.0;

pub(super) fn draw(label: &str, light: Light) -> Sketch {
    let characters: Vec<char> = label.chars().collect();
    let is_foreign = |character: &char| font::glyph(*character).is_none();
    let mut shapes = Vec::new();
    let mut x = 0.0;
    // Foreign text stays in runs, since its letters may join or combine.
    for run in characters.chunk_by(|a, b| is_foreign(a) && is_foreign(b)) {
        let width = if let Some(glyph) = font::glyph(run[0]) {
            let place = |(column, row)| (x + column * UNIT + PEN / 2.0, row * UNIT + PEN / 2.0);
            shapes.extend(glyph.lines.into_iter().map(|line| Shape::Line {
                points: line.into_iter().map(place).collect(),
                width: PEN,
            }));
            glyph.width * UNIT + PEN
        } else {
            let text: String = run.iter().collect();
            let width = text.width().max(1) as f32 * FOREIGN_COLUMN;
            shapes.push(Shape::Text { text, corners: [(x, 0.0), (x + width, HEIGHT)] });
            width
        };
        x += width + TRACKING;
    }
    let segment = Segment { shapes, light, label: Some(label.to_owned()) };
    Sketch { width: x - TRACKING, height: HEIGHT, segments: vec![segment] }
}

/// Small print, which no bit lights.
pub(super) fn caption(name: &str) -> Sketch {
    const SCALE: f32 = 0.7;
    let mut sketch = draw(name, Light::default());
    for shape in &mut sketch.segments[0].shapes {
        shape.move_points(|(x, y)| (x * SCALE, y * SCALE));
        if let Shape::Line { width, .. } = shape {
            *width *= SCALE;
        }
    }
    Sketch { width: sketch.width * SCALE, height: sketch.height * SCALE, ..sketch }
}
