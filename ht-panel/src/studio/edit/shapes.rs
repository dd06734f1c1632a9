//! Edits of `[artwork]`.

use ht_layout::__private::Segment;
use ht_layout::Panel;
use ht_sim::artwork::Artwork;

use crate::document::{Document, rounded_area};

const SHAPES: [&str; 2] = ["artwork", "shapes"];

pub(super) fn bind(
    document: &mut Document,
    panel: &Panel,
    artwork: &Artwork,
    key: &str,
    name: &str,
) -> Result<(), &'static str> {
    if !artwork.keys().iter().flatten().any(|known| known == key) {
        return Err("The drawing has no such shape.");
    }
    let segment = panel.segments().into_iter().find(|segment| segment.name == name);
    let target = match segment.ok_or("The layout has no such segment.")?.bits[..] {
        [bit] if Segment::name_of(bit) == name => ht_draft::pair(bit),
        _ => document.string(name),
    };
    document.set(&SHAPES, key, &target);
    Ok(())
}

/// `area` has the left, the top, the width and the height. Its longer side keeps three figures.
pub(super) fn crop(
    document: &mut Document,
    artwork: &Artwork,
    area: [f32; 4],
) -> Result<(), &'static str> {
    let [left, top, across, down] = area;
    let meets = |[x, y, width, height]: [f32; 4]| {
        x < left + across && left < x + width && y < top + down && top < y + height
    };
    if !artwork.drawing.shapes.iter().filter_map(|shape| shape.bounds).any(meets) {
        return Err("The drawing has nothing there.");
    }
    document.set(&["artwork"], "crop", &rounded_area(area, across.max(down)));
    Ok(())
}

/// The keys down to an entry of `shapes`.
pub(super) fn entry_of<'a>(panel: &Panel, key: &'a str) -> Result<Vec<&'a str>, &'static str> {
    let mut listed = panel.artwork.iter().flat_map(|table| &table.shapes);
    listed.find(|(known, _)| known.value == key).ok_or("That shape is not in `shapes`.")?;
    Ok([&SHAPES[..], &[key]].concat())
}

/// Lists the shapes that the drawing itself calls `old` as `new`, since the drawing is never written.
pub(super) fn follow_renaming(document: &mut Document, artwork: &Artwork, old: &str, new: &str) {
    for key in artwork.keys_called(old) {
        document.set(&SHAPES, &key, &document.string(new));
    }
}
