//! How a field's own minus and plus are drawn.

use std::collections::BTreeSet;

use ht_layout::model::{Bit, Field};

use crate::glass::View;

/// Whether each stroke of a plus is lit.
#[derive(Clone, Copy, Debug)]
pub(in crate::glass) struct Plus {
    pub level: bool,
    pub upright: bool,
}

/// The signs that a field has. Where it has both, the plus stands above the minus.
#[derive(Clone, Copy, Debug)]
pub(in crate::glass) struct Signs {
    /// Whether it is lit. A minus that is part of the plus is that one's level stroke instead.
    pub minus: Option<bool>,
    pub plus: Option<Plus>,
}

impl Signs {
    pub(in crate::glass) fn of(view: &View, field: &Field) -> Self {
        let lit = |bits: &[Bit]| (!bits.is_empty()).then(|| view.shows(bits));
        let [minus, plus] = [&field.minus, &field.plus].map(BTreeSet::from_iter);
        if !minus.is_empty() && minus.is_subset(&plus) {
            let upright: Vec<Bit> = plus.difference(&minus).map(|&&bit| bit).collect();
            let plus = Plus { level: view.shows(&field.minus), upright: view.shows(&upright) };
            return Self { minus: None, plus: Some(plus) };
        }
        let plus = lit(&field.plus).map(|lit| Plus { level: lit, upright: lit });
        Self { minus: lit(&field.minus), plus }
    }
}
