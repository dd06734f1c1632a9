//! Which bits of the RAM a write to a field replaces.

use std::ops::Range;

use ht_layout::Panel;
use ht_layout::model::{Bit, Form};

/// All that writing to a field may change: what the glass has at its digits, and some icons.
pub(super) fn owned(panel: &Panel, index: usize) -> Vec<Bit> {
    let (source, digits) = place(panel, index);
    let field = &panel.fields[source];
    let strokes = field.digits[digits.clone()].iter().flat_map(|digit| &digit.strokes);
    let mut bits = Vec::from_iter(strokes.map(|&(_, bit)| bit));
    let marks = field.marks.iter().filter(|((_, after), _)| digits.contains(after));
    bits.extend(marks.flat_map(|(_, bits)| bits));
    if digits.start == 0 {
        bits.extend(field.minus.iter().chain(&field.plus));
    }

    let (mut sharing, mut apart) = (Vec::new(), Vec::new());
    for readout in &panel.readouts {
        let (their_source, theirs) = place(panel, readout.field);
        let shares = their_source == source && theirs.clone().any(|at| digits.contains(&at));
        let icons = if shares { &mut sharing } else { &mut apart };
        match &readout.form {
            Form::Number(ranges) => icons.extend(ranges.iter().flat_map(|range| &range.icons)),
            Form::Pattern(pattern) => icons.extend(&pattern.icons),
            other => panic!("the oracle does not know {other:?}"),
        }
    }
    bits.extend(sharing.into_iter().filter(|bit: &&Bit| !apart.contains(bit)));
    bits
}

/// The signs of a view's parent, unless a view with none of its digits has them.
pub(super) fn parent_signs(panel: &Panel, index: usize) -> Vec<Bit> {
    let (source, digits) = place(panel, index);
    let signs = |index: usize| [&panel.fields[index].minus[..], &panel.fields[index].plus].concat();
    let is_beside = |other: &usize| {
        let (their_source, mut theirs) = place(panel, *other);
        their_source == source && !theirs.any(|at| digits.contains(&at))
    };
    let are_taken = (0..panel.fields.len()).filter(is_beside).any(|other| !signs(other).is_empty());
    if are_taken { Vec::new() } else { signs(source) }
}

/// The field whose digits a field shows, and which of them.
fn place(panel: &Panel, index: usize) -> (usize, Range<usize>) {
    let field = &panel.fields[index];
    field.of.clone().map_or((index, 0..field.digits.len()), |of| (of.field, of.digits))
}

/// `ram` with `out` turned off, and then `lit` turned on.
pub(crate) fn replaced(panel: &Panel, ram: &[u8], out: &[Bit], lit: &[Bit]) -> Vec<u8> {
    let mut ram = ram.to_vec();
    for (bits, on) in [(out, false), (lit, true), (&panel.always_on, true)] {
        for bit in bits {
            let (byte, mask) = panel.settings.ram.locate(bit.seg, bit.com).unwrap();
            ram[byte] = if on { ram[byte] | mask } else { ram[byte] & !mask };
        }
    }
    ram
}
