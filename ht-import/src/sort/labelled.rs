//! A label while it is being sorted.

use ht_diagnostics::Span;
use ht_layout::model::Bit;

use crate::label::Claim;
use crate::wiring::Segment;

/// A cell's label, or one of several that it has.
#[derive(Debug)]
pub(crate) struct Label<'a> {
    pub(crate) text: String,
    /// What its cell adds in brackets.
    pub(crate) remark: Option<&'a str>,
    pub(crate) claim: Option<Claim>,
    pub(crate) segment: Segment<'a>,
    /// Whether it has become a part of a field.
    pub(crate) is_placed: bool,
    /// What it may be, if not an icon.
    pub(crate) may_be: Option<&'static str>,
}

/// Where the cell of a bit is in the text.
pub(super) fn span_of(bit: Bit, labels: &[Label<'_>]) -> Span {
    let label = labels.iter().find(|label| label.segment.bit == bit);
    label.map(|label| label.segment.cell.span).unwrap_or_default()
}
