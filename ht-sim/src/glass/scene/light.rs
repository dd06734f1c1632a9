//! What lights a part of a picture.

use ht_layout::model::Bit;

use crate::glass::View;

/// Some bits, and whether what stands for them is lit.
#[derive(Clone, Debug, Default)]
pub(in crate::glass) struct Light {
    pub bits: Vec<Bit>,
    pub on: bool,
}

impl Light {
    pub(in crate::glass) fn of(view: &View, bits: &[Bit]) -> Self {
        Self { bits: bits.to_vec(), on: view.shows(bits) }
    }

    /// For a shape that a segment adds to a smaller one, as a colon may add a dot to a point.
    /// Only `whole` has a name, which a drawing needs if the shape has several bits.
    pub(in crate::glass) fn of_rest(view: &View, whole: &[Bit], smaller: &[Bit]) -> Self {
        let own = Vec::from_iter(whole.iter().filter(|bit| !smaller.contains(bit)).copied());
        match own.len() {
            0 => Self::of(view, whole),
            1 => Self::of(view, &own),
            _ => Self { bits: whole.to_vec(), on: view.shows(&own) },
        }
    }
}
