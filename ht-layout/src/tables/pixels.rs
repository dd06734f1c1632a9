//! The canvas's table of pixels.

use std::collections::{BTreeMap, BTreeSet};

use ht_render::__private::{Mask, Pixels};

use super::Masks;
use crate::Panel;
use crate::model::{Bit, Field, Position};

/// The bits of each pixel that has any, by row and then column.
type Owned = BTreeMap<(u16, u16), Vec<Bit>>;

pub(super) fn of_panel<'a>(panel: &Panel, masks: &Masks<'a>) -> Pixels<'a> {
    table(&owned(panel), panel.canvas, masks)
}

/// Those of the `segments` that no pixel owns.
pub(super) fn unseen<'a>(panel: &Panel, segments: &[Bit], masks: &Masks<'a>) -> &'a [Mask] {
    let seen: BTreeSet<Bit> = owned(panel).into_values().flatten().collect();
    masks.switchable(segments.iter().filter(|bit| !seen.contains(bit)))
}

fn owned(panel: &Panel) -> Owned {
    let mut owned = Owned::new();
    for field in panel.fields.iter().filter(|field| field.of.is_none()) {
        owned.extend(field_pixels(field, field.at));
    }
    for icon in &panel.icons {
        owned.extend(icon.at.map(|at| ((at.y, at.x), icon.bits.clone())));
    }
    for bar in &panel.bars {
        owned.extend((bar.at.x..).zip(&bar.steps).map(|(x, bits)| ((bar.at.y, x), bits.clone())));
    }
    for matrix in &panel.matrices {
        for (y, row) in (matrix.at.y..).zip(matrix.dots.chunks(matrix.size.0.into())) {
            owned.extend((matrix.at.x..).zip(row).map(|(x, &bit)| ((y, x), vec![bit])));
        }
    }
    owned
}

pub(super) fn of_field<'a>(field: &Field, masks: &Masks<'a>) -> Pixels<'a> {
    let owned = field_pixels(field, Position::default()).collect();
    let (width, height) = field.size();
    table(&owned, (width as u16, height as u16), masks)
}

fn field_pixels(field: &Field, at: Position) -> impl Iterator<Item = ((u16, u16), Vec<Bit>)> {
    field.pixels().map(move |((x, y), bits)| ((at.y + y as u16, at.x + x as u16), bits.to_vec()))
}

fn table<'a>(owned: &Owned, (width, height): (u16, u16), masks: &Masks<'a>) -> Pixels<'a> {
    let mut groups: Vec<&'a [Mask]> = Vec::new();
    let mut row = |y: u16| {
        let mut entries = Vec::new();
        let mut first = None;
        for (&(_, x), bits) in owned.range((y, 0)..=(y, u16::MAX)) {
            entries.resize(usize::from(x - *first.get_or_insert(x)), Pixels::NONE);
            entries.push(match masks.exact(bits) {
                [mask] if mask.bits.is_power_of_two() => 8 * mask.byte + mask.bits.ilog2() as u16,
                group => {
                    groups.push(group);
                    Pixels::GROUP + (groups.len() - 1) as u16
                }
            });
        }
        (first.unwrap_or(0), &*masks.arena.alloc_slice_copy(&entries))
    };
    let rows = masks.arena.alloc_slice_fill_iter((0..height).map(&mut row));
    Pixels { width, rows, groups: masks.arena.alloc_slice_copy(&groups) }
}
