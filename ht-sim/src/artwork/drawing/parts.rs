//! The separate outlines of a path, as shapes of their own. A PDF often has a whole digit as one path.

use usvg::tiny_skia_path::{Path, PathBuilder};

use super::geometry::{Geometry, contains, corners, is_closed, outlines};
use super::limits::{ELEMENTS, MOST_OUTLINES};
use super::shape::{Names, PART, Shape};

/// Without a fill, nothing shows what is a hole. An outline with more than these in it is a frame.
const MOST_HOLES: usize = 3;

/// Puts the parts of each path after it, and gives the new index of each shape that was there.
pub(super) fn add(shapes: &mut Vec<Shape>) -> Vec<usize> {
    let (mut moved, mut room) = (Vec::new(), ELEMENTS.most);
    for shape in std::mem::take(shapes) {
        let whole = shape.geometry.as_deref().filter(|_| shape.kind == "path");
        let mut parts = whole.map(parts).unwrap_or_default();
        if parts.len() == 1 || parts.len() > room {
            parts.clear();
        }
        room -= parts.len();
        let (index, span, paint) = (shapes.len(), shape.span, shape.paint);
        moved.push(index);
        shapes.push(Shape { parent: shape.parent.map(|parent| moved[parent]), ..shape });
        shapes.extend((index + 2..).zip(parts).map(|(end, part)| Shape {
            kind: PART.into(),
            parent: Some(index),
            end,
            span,
            names: Names::default(),
            is_copy: false,
            is_hidden: false,
            opacity: 1.0,
            paint,
            has_content: false,
            bounds: part.bounds(),
            geometry: Some(Box::new(part)),
        }));
    }
    let count = shapes.len();
    for &index in &moved {
        shapes[index].end = moved.get(shapes[index].end).copied().unwrap_or(count);
    }
    moved
}

/// Each outline with its holes. What lies in a hole is a part again, as a bar in a battery is.
fn parts(whole: &Geometry) -> Vec<Geometry> {
    let outlines = outlines(&whole.data);
    if outlines.len() < 2 || outlines.len() > MOST_OUTLINES {
        return Vec::new();
    }
    let area = |outline: &Path| outline.bounds().width() * outline.bounds().height();
    let mut largest_first = Vec::from_iter(0..outlines.len());
    largest_first.sort_by(|&a, &b| area(&outlines[b]).total_cmp(&area(&outlines[a])));

    let polygons = Vec::from_iter(outlines.iter().map(corners));
    let is_in = |inner: usize, outer: usize| {
        let [own, other] = [inner, outer].map(|index| outlines[index].bounds());
        own.left() >= other.left()
            && own.right() <= other.right()
            && own.top() >= other.top()
            && own.bottom() <= other.bottom()
            && (whole.is_filled || is_closed(&outlines[outer]))
            && contains(&polygons[outer], polygons[inner][0])
    };
    let mut around = vec![None; outlines.len()];
    for (rank, &inner) in largest_first.iter().enumerate() {
        around[inner] = largest_first[..rank].iter().copied().rfind(|&outer| is_in(inner, outer));
    }

    // For each outline, the outer one of its part.
    let mut owners = Vec::from_iter(0..outlines.len());
    for &inner in &largest_first {
        let may_have_holes = |&outer: &usize| {
            let inside = || around.iter().filter(|&&it| it == Some(outer)).count();
            owners[outer] == outer && (whole.is_filled || inside() <= MOST_HOLES)
        };
        owners[inner] = around[inner].filter(may_have_holes).unwrap_or(inner);
    }
    let mut builders = vec![PathBuilder::new(); outlines.len()];
    outlines.iter().zip(owners).for_each(|(outline, owner)| builders[owner].push_path(outline));
    let part = |data: Path| Geometry {
        data,
        transform: whole.transform,
        line: whole.line.clone(),
        is_filled: whole.is_filled,
    };
    builders.into_iter().filter_map(PathBuilder::finish).map(part).collect()
}
