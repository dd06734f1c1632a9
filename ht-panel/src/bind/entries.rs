//! From a field's digits in the drawing to entries of `shapes`.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::iter;

use ht_layout::Panel;
use ht_layout::model::{Bit, Digit};
use ht_map::DrawnDigit;
use ht_render::Strokes;
use ht_sim::artwork::{Artwork, Shape};

use super::placing::{Placed, strokes_at};
use crate::document::Document;

/// The value of an entry.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Target {
    Name(String),
    /// For tied strokes that are one shape.
    Bit(Bit),
}

impl Target {
    pub(super) fn to_toml(&self, document: &Document) -> String {
        match self {
            Self::Name(name) => document.string(name),
            Self::Bit(bit) => ht_draft::pair(*bit),
        }
    }
}

/// The shapes of each segment that has none yet. A shape that is bound stays as it is.
pub(super) fn shapes_of(
    panel: &Panel,
    artwork: &Artwork,
    placed: &[Placed<'_>],
) -> Vec<(Target, Vec<usize>)> {
    let unbound =
        HashSet::<String>::from_iter(artwork.unbound(panel).into_iter().map(|it| it.name));
    let mut found = Vec::new();
    for (field, digits) in placed.iter().filter_map(|it| Some((it.field, it.run?.digits))) {
        let name = |name: &str| format!("{}.{name}", field.name);
        for (index, (digit, drawn)) in field.digits.iter().zip(digits).enumerate() {
            for (shapes, strokes, bit) in strokes(digit, drawn) {
                let names = Vec::from_iter(strokes.iter().map(|it| name(&format!("{index}.{it}"))));
                let target = if let [name] = &names[..] {
                    Target::Name(name.clone())
                } else {
                    Target::Bit(bit)
                };
                found.extend(
                    names.iter().any(|it| unbound.contains(it)).then_some((target, shapes)),
                );
            }
            // A colon's lower dot may be the point, which then keeps it.
            let point = name(&format!("{index}.dp"));
            let mut colon = drawn.colon.clone();
            colon.retain(|dot| !(unbound.contains(&point) && drawn.point.contains(dot)));
            let marks = [(point, drawn.point.clone()), (name(&format!("{index}.colon")), colon)];
            // With no plus in the layout, a line with others around it is a step of a bar.
            let is_a_bar = !digits[0].plus.is_empty() && field.plus.is_empty();
            let signs = [("minus", &digits[0].minus), ("plus", &digits[0].plus)]
                .map(|(sign, it)| (name(sign), it.clone()));
            let signs = signs.into_iter().filter(|_| index == 0 && !is_a_bar);
            let wanted = marks.into_iter().chain(signs).filter(|(name, _)| unbound.contains(name));
            found.extend(wanted.map(|(name, shapes)| (Target::Name(name), shapes)));
        }
    }
    found.retain(|(_, shapes)| {
        !shapes.is_empty() && shapes.iter().all(|&it| artwork.tag(it).is_none())
    });
    found
}

/// The shapes of each drawn stroke, with the names that the layout has for it and their one bit.
fn strokes(digit: &Digit, drawn: &DrawnDigit) -> Vec<(Vec<usize>, Vec<&'static str>, Bit)> {
    let mut by_shapes = BTreeMap::<&Vec<usize>, Vec<(Strokes, Bit)>>::new();
    for (name, shapes) in &drawn.strokes {
        by_shapes.entry(shapes).or_default().extend(strokes_at(digit, name));
    }
    let each = by_shapes.into_iter().filter_map(|(shapes, own)| {
        let bit = own.first()?.1;
        let is_own =
            |name: &&str| own.iter().any(|&(stroke, _)| Strokes::named(name) == Some(stroke));
        let names = Vec::from_iter(digit.kind.stroke_names().iter().copied().filter(is_own));
        own.iter().all(|&(_, other)| other == bit).then(|| (shapes.clone(), names, bit))
    });
    let mut each = Vec::from_iter(each);
    each.sort_by(|a, b| a.1.cmp(&b.1));
    each
}

/// A key for each shape. A path or a group with nothing else in it is the better key if it has an id.
pub(super) fn keyed(
    found: Vec<(Target, Vec<usize>)>,
    artwork: &Artwork,
    keys: &[Option<String>],
) -> Vec<(String, Target)> {
    let shapes: &[Shape] = &artwork.drawing.shapes;
    let mut entries = Vec::new();
    for (target, own) in found {
        let is_all_own = |&outer: &usize| {
            let is_leaf =
                |&inner: &usize| shapes[inner].end == inner + 1 && shapes[inner].bounds.is_some();
            (outer..shapes[outer].end).filter(is_leaf).all(|leaf| own.contains(&leaf))
        };
        let key = |&index: &usize| {
            let around =
                iter::successors(Some(index), |&it| shapes[it].parent).take_while(is_all_own);
            let mut named =
                around.filter(|&it| keys[it].is_some() && keys[it] == shapes[it].names.id);
            keys[named.next().unwrap_or(index)].clone()
        };
        let keys = BTreeSet::from_iter(own.iter().filter_map(key));
        entries.extend(keys.into_iter().map(|key| (key, target.clone())));
    }
    entries
}
