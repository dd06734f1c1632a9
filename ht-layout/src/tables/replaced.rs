//! What writing to a field replaces, given that fields may share digits.

use std::collections::HashSet;
use std::ops::Range;

use crate::Panel;
use crate::model::{Bit, Form, Readout};

/// The field that a field's digits belong to, and their indices there.
fn home(panel: &Panel, index: usize) -> (usize, Range<usize>) {
    let field = &panel.fields[index];
    field.of.as_ref().map_or((index, 0..field.digits.len()), |of| (of.field, of.digits.clone()))
}

/// The strokes of a field's digits and the marks after them; with the first digit, also the signs.
pub(super) fn own_bits(panel: &Panel, index: usize) -> Vec<Bit> {
    let (home, digits) = home(panel, index);
    let home = &panel.fields[home];
    let strokes = home.digits[digits.clone()].iter().flat_map(|digit| &digit.strokes);
    let marks = home.marks.iter().filter(|((_, after), _)| digits.contains(after));
    let signs = home.minus.iter().chain(&home.plus).filter(|_| digits.start == 0);
    let marks = marks.flat_map(|(_, bits)| bits);
    strokes.map(|(_, bit)| bit).chain(marks).chain(signs).copied().collect()
}

/// The icons of the readouts that show on any of a field's digits, since writing to the field ends
/// those. An icon that goes with other digits too is left to them.
pub(super) fn icons(panel: &Panel, index: usize) -> Vec<Bit> {
    let (field, digits) = home(panel, index);
    let (mut own, mut near, mut apart) = (Vec::new(), Vec::new(), HashSet::new());
    for readout in &panel.readouts {
        match home(panel, readout.field) {
            _ if readout.field == index => own.extend(icons_of(readout)),
            (other, _) if other != field => {}
            (_, theirs) if theirs.start < digits.end && digits.start < theirs.end => {
                near.extend(icons_of(readout));
            }
            _ => apart.extend(icons_of(readout)),
        }
    }
    own.extend(near.into_iter().filter(|bit| !apart.contains(bit)));
    own
}

fn icons_of(readout: &Readout) -> Vec<Bit> {
    match &readout.form {
        Form::Number(ranges) => ranges.iter().flat_map(|range| &range.icons).copied().collect(),
        Form::Pattern(pattern) => pattern.icons.clone(),
    }
}
