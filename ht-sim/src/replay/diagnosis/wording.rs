//! What several messages say.

use ht_diagnostics::wording::{counted, grouped};

use crate::replay::report::Tally;

pub(super) fn how_often<T>(tally: &Tally<T>, transfers: usize) -> String {
    let (count, all) = (grouped(tally.count), counted(transfers, "transfer"));
    format!("in {count} of {all}, first at {}", tally.first)
}
