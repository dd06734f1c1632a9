//! Which icons, or which marks of a field, can damage each other because they share bits.

use std::collections::{BTreeSet, HashMap};

use ht_render::__private::{CompoundMark, Mask, Symbol};

use super::Masks;
use crate::model::glyphs::Glyphs;
use crate::model::{Bit, Field};

/// Each of some icons or marks with its neighbours: all those that shared bits lead to from it.
///
/// One has none if each that overlaps it contains it, as a piece does. It is then simply turned off.
/// Symbols that are neighbours have the same list, so that firmware holds it once.
pub(super) fn symbols<'a>(all: &[&[Bit]], masks: &Masks<'a>) -> Vec<Symbol<'a>> {
    let mut owners: HashMap<Bit, Vec<usize>> = HashMap::new();
    for (index, bits) in all.iter().enumerate() {
        bits.iter().for_each(|&bit| owners.entry(bit).or_default().push(index));
    }
    let is_simple = |bits: &&[Bit]| bits.iter().all(|bit| owners[bit] == owners[&bits[0]]);
    let is_simple = Vec::from_iter(all.iter().map(is_simple));

    let alone = |bits: &&[Bit]| Symbol { masks: masks.switchable(*bits), neighbours: &[] };
    let mut symbols = Vec::from_iter(all.iter().map(alone));
    for first in (0..all.len()).filter(|&index| !is_simple[index]) {
        let (mut group, mut due) = (BTreeSet::new(), vec![first]);
        while let Some(index) = due.pop() {
            let others = all[index].iter().filter_map(|bit| owners.remove(bit)).flatten();
            due.extend(others.filter(|&other| group.insert(other)));
        }
        let neighbours =
            &*masks.arena.alloc_slice_fill_iter(group.iter().map(|&it| symbols[it].masks));
        for index in group.into_iter().filter(|&index| !is_simple[index]) {
            symbols[index].neighbours = neighbours;
        }
    }
    symbols
}

/// The marks of a field that have neighbours, each with the digit that it follows.
pub(super) fn shared_marks<'a>(
    field: &Field,
    glyphs: &Glyphs<'_>,
    masks: &Masks<'a>,
) -> &'a [(char, usize, Symbol<'a>)] {
    let usable = field.marks.keys().filter_map(|&it| Some((it, glyphs.mark(it.0, it.1)?)));
    let (places, bits): (Vec<_>, Vec<_>) = usable.unzip();
    let marks = places.into_iter().zip(symbols(&bits, masks));
    let shared = marks.filter(|(_, symbol)| !symbol.neighbours.is_empty());
    masks.arena.alloc_slice_copy(&Vec::from_iter(shared.map(|((mark, at), it)| (mark, at, it))))
}

/// What blinks for a mark, and the rule that makes the rest of it follow, if it includes a point.
pub(super) fn blinking_mark<'a>(
    (mark, after): (char, usize),
    bits: &[Bit],
    glyphs: &Glyphs<'_>,
    masks: &Masks<'a>,
) -> (&'a [Mask], Option<CompoundMark<'a>>) {
    let all = masks.switchable(bits);
    let own = masks.switchable(bits.iter().filter(|&&bit| glyphs.meaning(bit).is_none()));
    match glyphs.mark(mark, after) {
        // It is the point and no more, or has nothing of it.
        Some(_) if own.is_empty() || own == all => (all, None),
        Some(_) => (own, Some(CompoundMark { own, all })),
        None => (own, None),
    }
}
