//! How a field's own minus and plus are drawn.

use std::collections::BTreeSet;

use ht_layout::model::{Bit, Field};

use super::Light;
use crate::glass::View;

/// The strokes of a plus.
#[derive(Debug)]
pub(in crate::glass) struct Plus {
    pub level: Light,
    pub upright: Light,
}

/// The signs that a field has. Where it has both, the plus stands above the minus.
#[derive(Debug)]
pub(in crate::glass) struct Signs {
    /// A minus that is part of the plus is that one's level stroke instead.
    pub minus: Option<Light>,
    pub plus: Option<Plus>,
}

impl Signs {
    pub(in crate::glass) fn of(view: &View, field: &Field) -> Self {
        let light = |bits: &[Bit]| (!bits.is_empty()).then(|| Light::of(view, bits));
        let [minus, plus] = [&field.minus, &field.plus].map(BTreeSet::from_iter);
        if !minus.is_empty() && minus.is_subset(&plus) {
            let level = Light::of(view, &field.minus);
            let upright = Light::of_rest(view, &field.plus, &field.minus);
            return Self { minus: None, plus: Some(Plus { level, upright }) };
        }
        let plus = light(&field.plus).map(|light| Plus { level: light.clone(), upright: light });
        Self { minus: light(&field.minus), plus }
    }
}
