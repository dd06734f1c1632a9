//! Edits of `shapes`.

use ht_layout::__private::Segment;
use ht_layout::Panel;
use ht_sim::artwork::{Artwork, By, Claim, Role};

use crate::document::Document;

const SHAPES: [&str; 2] = ["artwork", "shapes"];

const NO_SHAPE: &str = "The drawing has no such shape.";

pub(super) fn bind(
    document: &mut Document,
    panel: &Panel,
    artwork: &Artwork,
    shape: usize,
    name: &str,
) -> Result<(), &'static str> {
    let key = artwork.keys().into_iter().nth(shape).flatten().ok_or(NO_SHAPE)?;
    let segment = panel.segments().into_iter().find(|segment| segment.name == name);
    let target = match segment.ok_or("The layout has no such segment.")?.bits[..] {
        [bit] if Segment::name_of(bit) == name => ht_draft::pair(bit),
        _ => document.string(name),
    };
    document.set(&SHAPES, &key, &target);
    Ok(())
}

/// The keys down to the entry of `shapes` that binds a shape.
pub(super) fn entry_of(artwork: &Artwork, shape: usize) -> Result<Vec<&str>, &'static str> {
    let role = artwork.roles.get(shape).ok_or(NO_SHAPE)?;
    let Role::Segment(Claim { by: By::Layout(key), .. }) = role else {
        return Err("That shape is not in `shapes`.");
    };
    Ok([&SHAPES[..], &[key]].concat())
}

/// Lists the shapes that the drawing itself calls `old` as `new`, since the drawing is never written.
pub(super) fn follow_renaming(document: &mut Document, artwork: &Artwork, old: &str, new: &str) {
    for key in artwork.keys_called(old) {
        document.set(&SHAPES, &key, &document.string(new));
    }
}
