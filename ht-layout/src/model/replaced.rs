//! What writing to a field replaces, given that fields may share digits.

use std::collections::HashSet;

use super::glyphs::Glyphs;
use super::{Bit, Form, Panel, Readout};

/// The strokes of a field's digits and the marks after them; with the first digit, also the signs.
pub(crate) fn own_bits(panel: &Panel, index: usize) -> Vec<Bit> {
    let (home, digits) = panel.fields[index].home(index);
    let home = &panel.fields[home];
    let strokes = home.digits[digits.clone()].iter().flat_map(|digit| &digit.strokes);
    let marks = home.marks.iter().filter(|((_, after), _)| digits.contains(after));
    let signs = home.minus.iter().chain(&home.plus).filter(|_| digits.start == 0);
    let marks = marks.flat_map(|(_, bits)| bits);
    strokes.map(|(_, bit)| bit).chain(marks).chain(signs).copied().collect()
}

/// Whether the signs of the field that has a field's digits would read as those of its numbers. They would, unless
/// they belong to a view beside it.
pub(crate) fn follows_signs(panel: &Panel, index: usize) -> bool {
    let (home, digits) = panel.fields[index].home(index);
    let mut views = panel.fields.iter().filter_map(|field| field.of.as_ref());
    !views.any(|of| {
        of.field == home && !of.turned && of.digits.start == 0 && of.digits.end <= digits.start
    })
}

/// The signs that a view's readouts turn off beside its [`own_bits`].
pub(crate) fn parent_signs(panel: &Panel, index: usize) -> Vec<Bit> {
    let (home, digits) = panel.fields[index].home(index);
    let parent = &panel.fields[home];
    let has_signs = !parent.minus.is_empty() || !parent.plus.is_empty();
    if digits.start == 0 || !has_signs || !follows_signs(panel, index) {
        return Vec::new();
    }
    let glyphs = Glyphs::new(parent);
    [glyphs.minus(), glyphs.plus()].into_iter().flatten().flatten().copied().collect()
}

/// The icons of the readouts and words that show on any of a field's digits, since writing to the
/// field ends those. An icon that goes with other digits too is left to them.
pub(crate) fn icons(panel: &Panel, index: usize) -> Vec<Bit> {
    let (field, digits) = panel.fields[index].home(index);
    let (mut own, mut near, mut apart) = (Vec::new(), Vec::new(), HashSet::<Bit>::new());
    let readouts = panel.readouts.iter().map(|readout| (readout.field, icons_of(readout)));
    let words = panel.words.iter().map(|words| (words.field, vec![&words.icons[..]]));
    for (on, icons) in readouts.chain(words) {
        let icons = icons.into_iter().flatten().copied();
        match panel.fields[on].home(on) {
            _ if on == index => own.extend(icons),
            (other, _) if other != field => {}
            (_, theirs) if theirs.start < digits.end && digits.start < theirs.end => {
                near.extend(icons);
            }
            _ => apart.extend(icons),
        }
    }
    own.extend(near.into_iter().filter(|bit| !apart.contains(bit)));
    own
}

/// The bits of the icons of each of a readout's formats.
pub(crate) fn icons_of(readout: &Readout) -> Vec<&[Bit]> {
    match &readout.form {
        Form::Number(ranges) => ranges.iter().map(|range| &range.icons[..]).collect(),
        Form::Pattern(pattern) => vec![&pattern.icons],
    }
}
