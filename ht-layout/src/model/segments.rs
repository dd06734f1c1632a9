//! The segments of a panel, each with its name in a drawing and its owner in words.

use std::collections::{BTreeMap, HashSet};

use ht_render::Strokes;

use super::{Bit, Field, Panel};

/// Something on the glass that is lit when all its bits are.
#[derive(Clone, Debug)]
pub struct Segment {
    /// What a drawing calls it, such as `main.0.a`, `battery` or `seg12_com3`.
    pub name: String,
    /// What messages call it, such as `main digit 0 a` or `icon battery`.
    pub owner: String,
    /// At least one.
    pub bits: Vec<Bit>,
    /// Whether it is only another name for other segments: it is in a view, or is a spelled icon.
    pub alias: bool,
}

impl Segment {
    /// The name of a segment that has no other, such as `seg12_com3`.
    pub fn name_of(bit: Bit) -> String {
        format!("seg{}_com{}", bit.seg, bit.com)
    }

    /// The SEG and COM in a name such as `seg12_com3`, in any letter case.
    pub fn numbers_in(name: &str) -> Option<(u32, u32)> {
        let name = name.to_ascii_lowercase();
        let (seg, com) = name.strip_prefix("seg")?.split_once("_com")?;
        Some((seg.parse().ok()?, com.parse().ok()?))
    }
}

#[doc(hidden)]
impl Panel {
    /// Every segment, in the order in which a person would go over the glass.
    pub fn segments(&self) -> Vec<Segment> {
        let mut all = Vec::from_iter(self.fields.iter().flat_map(of_field));
        let mut add = |name: String, owner: String, bits: &[Bit], alias: bool| {
            all.push(Segment { name, owner, bits: bits.to_vec(), alias });
        };
        for icon in &self.icons {
            add(icon.name.clone(), format!("icon {}", icon.name), &icon.bits, icon.spelled);
        }
        for bar in &self.bars {
            let name = &bar.name;
            for (index, step) in bar.steps.iter().enumerate() {
                add(format!("{name}.{index}"), format!("{name} step {index}"), step, false);
            }
            add(format!("{name}.outline"), format!("{name} outline"), &bar.outline, false);
        }
        for choice in &self.choices {
            let name = &choice.name;
            for (option, bits) in &choice.options {
                add(format!("{name}.{option}"), format!("{name} option {option}"), bits, false);
            }
        }
        for matrix in &self.matrices {
            let width = usize::from(matrix.size.0.max(1));
            for (index, &dot) in matrix.dots.iter().enumerate() {
                let owner = format!("{} dot {},{}", matrix.name, index % width, index / width);
                add(Segment::name_of(dot), owner, &[dot], false);
            }
        }
        for &bit in &self.always_on {
            add(Segment::name_of(bit), "always on".to_owned(), &[bit], false);
        }
        all.retain(|segment| !segment.bits.is_empty());
        all
    }

    /// The segments that have shapes of their own, unlike an option or a step that only lights icons.
    pub fn drawn_segments(&self) -> Vec<Segment> {
        let names: HashSet<&String> = self.icons.iter().map(|icon| &icon.name).collect();
        let bits: HashSet<&Bit> = self.icons.iter().flat_map(|icon| &icon.bits).collect();
        let is_own = |it: &Segment| {
            names.contains(&it.name) || !it.bits.iter().all(|bit| bits.contains(bit))
        };
        let (segments, mut seen) = (self.segments().into_iter(), HashSet::new());
        segments.filter(|it| !it.alias && is_own(it) && seen.insert(it.name.clone())).collect()
    }

    /// The owners of every bit in use. An alias owns none.
    pub fn owners(&self) -> BTreeMap<Bit, Vec<String>> {
        let mut owners: BTreeMap<Bit, Vec<String>> = BTreeMap::new();
        for segment in self.segments().into_iter().filter(|segment| !segment.alias) {
            for bit in segment.bits {
                owners.entry(bit).or_default().push(segment.owner.clone());
            }
        }
        owners
    }
}

fn of_field(field: &Field) -> Vec<Segment> {
    let mut all = Vec::new();
    let mut add = |name: String, owner: String, bits: &[Bit]| {
        let (name, owner) = (format!("{}.{name}", field.name), format!("{} {owner}", field.name));
        all.push(Segment { name, owner, bits: bits.to_vec(), alias: field.of.is_some() });
    };
    for (index, digit) in field.digits.iter().enumerate() {
        for name in digit.kind.stroke_names_with_extras() {
            let wired =
                digit.strokes.iter().filter(|(stroke, _)| Strokes::named(name) == Some(*stroke));
            let bits = Vec::from_iter(wired.map(|&(_, bit)| bit));
            add(format!("{index}.{name}"), format!("digit {index} {name}"), &bits);
        }
    }
    for (mark, after, bits) in field.marks_on_glass() {
        let (name, owner) = match mark {
            '.' => ("dp".to_owned(), "dp".to_owned()),
            ':' => ("colon".to_owned(), format!("{mark:?}")),
            _ => (mark.to_string(), format!("{mark:?}")),
        };
        add(format!("{after}.{name}"), format!("digit {after} {owner}"), bits);
    }
    for (sign, bits) in [("minus", &field.minus), ("plus", &field.plus)] {
        add(sign.to_owned(), sign.to_owned(), bits);
    }
    all
}
