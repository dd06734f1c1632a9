//! Where the layout puts an element.

use ht_diagnostics::{Report, Span};

use crate::limits::CANVAS_SIDE;
use crate::model::Position;
use crate::syntax::{Point, Value};

/// An element, with the place that a message about its position points at.
#[derive(Debug)]
pub(crate) struct Located<T> {
    pub(crate) element: T,
    pub(crate) span: Span,
}

/// The position that `at` gives, or one still to be chosen, and the span to blame for it.
pub(crate) fn position(at: &Value<Point>, name: Span, report: &mut Report) -> (Position, Span) {
    // Anything beyond the canvas is refused alike, however far.
    let clamp = |coordinate: i64| coordinate.min(CANVAS_SIDE.into()) as u16;
    match at.get(report) {
        Some(&Point { x, y }) => (Position { x: clamp(x), y: clamp(y), explicit: true }, at.span),
        None => (Position::default(), name),
    }
}
