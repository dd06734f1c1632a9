//! What can become a segment.

use ht_diagnostics::Span;

use super::geometry::Geometry;

/// The [`kind`](Shape::kind) of one of the separate outlines of a path. Those are the path's content.
pub(super) const PART: &str = "part";

/// A shape or a group, where it is painted. What a `<use>` repeats is there once for each copy.
///
/// A drawing lists its shapes in the order of the file, so a group is followed by its content.
#[derive(Debug)]
pub struct Shape {
    /// The name of its element.
    pub kind: String,
    /// The index of the group that it is in. Only the root has none.
    pub parent: Option<usize>,
    /// The index after the last shape in it.
    pub end: usize,
    pub span: Span,
    pub names: Names,
    /// Whether it is a copy, whose names are those of the original.
    pub is_copy: bool,
    /// Whether the file hides it.
    pub is_hidden: bool,
    pub opacity: f32,
    /// How opaque the strongest fill or stroke in it is, without any `opacity`.
    pub paint: f32,
    /// Whether it has text, or an embedded picture, which may yet fail to paint.
    pub has_content: bool,
    /// The left, top, width and height of what it paints, if it paints anything.
    pub bounds: Option<[f32; 4]>,
    /// If it is one path, rectangle or the like.
    pub(super) geometry: Option<Box<Geometry>>,
}

impl Shape {
    /// Whether it is one of the separate outlines of a path.
    pub fn is_part(&self) -> bool {
        self.kind == PART
    }

    /// Whether it is closed, and has no fill.
    pub fn is_outline(&self) -> bool {
        self.geometry.as_ref().is_some_and(|geometry| geometry.is_outline())
    }

    /// About `count` points that are evenly spread over it, or none unless it is one piece with no hole.
    pub fn samples(&self, count: usize) -> Vec<(f32, f32)> {
        self.geometry.as_ref().map(|geometry| geometry.samples(count)).unwrap_or_default()
    }
}

/// What the file calls a shape.
#[derive(Debug, Default)]
pub struct Names {
    pub id: Option<String>,
    /// Inkscape's.
    pub label: Option<String>,
    pub title: Option<String>,
    /// `data-seg`.
    pub seg: Option<String>,
    /// `data-com`.
    pub com: Option<String>,
}

impl Names {
    /// Those that may be the name of a segment, with the one that counts most first.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        [&self.label, &self.id, &self.title].into_iter().filter_map(Option::as_deref)
    }
}
