//! What each bit of a panel lights, in words.

use std::collections::BTreeMap;

use ht_render::Strokes;

use crate::model::{Bit, Field, Kind, Panel};

/// The strokes that odd glass may add to a digit of any kind.
pub(crate) const EXTRA_STROKES: [&str; 9] = ["x1", "x2", "x3", "x4", "x5", "x6", "x7", "x8", "x9"];

impl Kind {
    /// The names that a digit of this kind may wire, the extras included.
    #[doc(hidden)]
    pub fn wirable(self) -> impl Iterator<Item = &'static str> + Clone {
        self.stroke_names().iter().copied().chain(EXTRA_STROKES)
    }
}

impl Field {
    /// Whether it and `other` show any of the same digits. Each comes with its own index into
    /// [`Panel::fields`].
    pub(crate) fn shares_a_digit(&self, index: usize, other: &Self, other_index: usize) -> bool {
        let owned = |field: &Self, index| match &field.of {
            Some(of) => (of.field, of.digits.clone()),
            None => (index, 0..field.digits.len()),
        };
        let ((owner, digits), (other_owner, others)) =
            (owned(self, index), owned(other, other_index));
        owner == other_owner && digits.start < others.end && others.start < digits.end
    }
}

impl Panel {
    /// The owners of every bit in use, such as `main digit 0 a` or `icon battery`. A view owns none.
    #[doc(hidden)]
    pub fn owners(&self) -> BTreeMap<Bit, Vec<String>> {
        let mut owners: BTreeMap<Bit, Vec<String>> = BTreeMap::new();
        let mut add = |bits: &[Bit], owner: String| {
            bits.iter().for_each(|&bit| owners.entry(bit).or_default().push(owner.clone()));
        };
        for field in self.fields.iter().filter(|field| field.of.is_none()) {
            let name = &field.name;
            for (index, digit) in field.digits.iter().enumerate() {
                for &(stroke, bit) in &digit.strokes {
                    let known = digit.kind.wirable().find(|&n| Strokes::named(n) == Some(stroke));
                    add(&[bit], format!("{name} digit {index} {}", known.unwrap_or("?")));
                }
            }
            for (&(mark, after), bits) in &field.marks {
                let mark = if mark == '.' { "dp".to_owned() } else { format!("{mark:?}") };
                add(bits, format!("{name} digit {after} {mark}"));
            }
            add(&field.minus, format!("{name} minus"));
            add(&field.plus, format!("{name} plus"));
        }
        for icon in self.icons.iter().filter(|icon| !icon.spelled) {
            add(&icon.bits, format!("icon {}", icon.name));
        }
        for bar in &self.bars {
            for (index, step) in bar.steps.iter().enumerate() {
                add(step, format!("{} step {index}", bar.name));
            }
            add(&bar.outline, format!("{} outline", bar.name));
        }
        for choice in &self.choices {
            for (option, bits) in &choice.options {
                add(bits, format!("{} option {option}", choice.name));
            }
        }
        for matrix in &self.matrices {
            let width = usize::from(matrix.size.0.max(1));
            for (index, &dot) in matrix.dots.iter().enumerate() {
                add(&[dot], format!("{} dot {},{}", matrix.name, index % width, index / width));
            }
        }
        add(&self.always_on, "always on".to_owned());
        owners
    }
}
