//! The part of a drawing that has the segments: the layout's `group`, within its `crop`.

use std::ops::Range;

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::{nearest, quoted};
use ht_layout::__private::Artwork as Table;

use super::drawing::Shape;

#[derive(Debug)]
pub(super) struct Scope {
    /// The indices of the `group`, or else of all shapes.
    pub(super) group: Range<usize>,
    /// The left, the top, the width and the height.
    pub(super) crop: Option<[f32; 4]>,
    /// Whether each shape is in both.
    has: Vec<bool>,
}

impl Scope {
    pub(super) fn new(table: &Table, shapes: &[Shape]) -> Result<Self, Diagnostic> {
        let (group, crop) = (group(table, shapes)?, table.crop.as_ref().map(|crop| crop.value));
        let is_in_crop = |shape: &Shape| {
            let Some(([left, top, across, down], [x, y, width, height])) = crop.zip(shape.bounds)
            else {
                return true;
            };
            (left..=left + across).contains(&(x + width / 2.0))
                && (top..=top + down).contains(&(y + height / 2.0))
        };
        let has =
            shapes.iter().enumerate().map(|(index, it)| group.contains(&index) && is_in_crop(it));
        let scope = Self { has: has.collect(), group, crop };
        let is_empty = || shapes.iter().all(|it| it.bounds.is_none() || scope.is_cut_off(it));
        match table.crop.as_ref().filter(|_| is_empty()) {
            None => Ok(scope),
            Some(crop) => Err(Diagnostic::error("the drawing has nothing there")
                .at(crop.span, "")
                .help("give the left, the top, the width and the height in the units of its `viewBox`")),
        }
    }

    /// Whether a shape may be a segment. One that the crop cuts goes by its centre.
    pub(super) fn has(&self, index: usize) -> bool {
        self.has[index]
    }

    /// Whether the crop shows nothing of a shape.
    pub(super) fn is_cut_off(&self, shape: &Shape) -> bool {
        self.crop.zip(shape.bounds).is_some_and(
            |([left, top, across, down], [x, y, width, height])| {
                x > left + across || x + width < left || y > top + down || y + height < top
            },
        )
    }
}

fn group(table: &Table, shapes: &[Shape]) -> Result<Range<usize>, Diagnostic> {
    let Some(group) = &table.group else { return Ok(0..shapes.len()) };
    let name = Some(&group.value);
    let by_id = shapes.iter().position(|shape| shape.names.id.as_ref() == name);
    let found =
        by_id.or_else(|| shapes.iter().position(|shape| shape.names.label.as_ref() == name));
    found.map(|index| index..shapes[index].end).ok_or_else(|| {
        Diagnostic::error(format!("the drawing has no group {}", quoted(&group.value)))
            .at(group.span, "")
            .helps(similar_name(&group.value, shapes))
    })
}

/// The help for a `name` that is the id or the label of none of these shapes.
pub(super) fn similar_name(name: &str, shapes: &[Shape]) -> Option<String> {
    let names = shapes.iter().flat_map(|shape| [&shape.names.id, &shape.names.label]);
    let near = nearest(name, names.filter_map(Option::as_deref))?;
    Some(format!("did you mean {}?", quoted(near)))
}
