//! Finds a place on the canvas for each element that the layout gives none.
//!
//! They go on shelves, left to right and around those that have `at`, with icons last.

use ht_diagnostics::wording::{grouped, quoted};
use ht_diagnostics::{Diagnostic, Report, Span};

use crate::model::{Bar, Field, Icon, Matrix, Position, Spanned};
use crate::read::limits::CANVAS_SIDE;
use crate::read::syntax::{Point, Value};

const SIDE: usize = CANVAS_SIDE as usize;
/// The columns kept for an icon, so that a picture has room to print a short label.
const LABEL_WIDTH: usize = 3;
/// Most glass is about this many times as wide as it is high.
const ASPECT: usize = 3;

/// The position that `at` gives, or one still to be chosen, and the span to blame for it.
pub(crate) fn position(at: &Value<Point>, name: Span, report: &mut Report) -> (Position, Span) {
    // Anything beyond the canvas is refused alike, however far.
    let clamp = |coordinate: i64| coordinate.min(CANVAS_SIDE.into()) as u16;
    match at.get(report) {
        Some(&Point { x, y }) => (Position { x: clamp(x), y: clamp(y), explicit: true }, at.span),
        None => (Position::default(), name),
    }
}

/// An element's claim on the canvas.
#[derive(Debug)]
pub(crate) struct Footprint<'a> {
    pub(crate) owner: String,
    pub(crate) span: Span,
    pub(crate) at: &'a mut Position,
    pub(crate) size: (usize, usize),
    /// The pixels that have a segment, counted from `at`.
    pub(crate) pixels: Vec<(usize, usize)>,
    is_icon: bool,
}

impl<'a> Footprint<'a> {
    fn new(kind: &str, name: &str, span: Span, at: &'a mut Position, size: (usize, usize)) -> Self {
        let owner = format!("{kind} {}", quoted(name));
        let pixels = (0..size.1).flat_map(|y| (0..size.0).map(move |x| (x, y))).collect();
        Self { owner, span, at, size, pixels, is_icon: false }
    }

    /// Nothing for a view, which takes no room.
    pub(crate) fn of_field(Spanned { value: field, span }: &'a mut Spanned<Field>) -> Option<Self> {
        if field.of.is_some() {
            return None;
        }
        let size = field.size();
        let pixels = field.pixels().map(|(pixel, _)| pixel).collect();
        Some(Self { pixels, ..Self::new("field", &field.name, *span, &mut field.at, size) })
    }

    pub(crate) fn of_matrix(Spanned { value: matrix, span }: &'a mut Spanned<Matrix>) -> Self {
        let size = (matrix.size.0.into(), matrix.size.1.into());
        Self::new("matrix", &matrix.name, *span, &mut matrix.at, size)
    }

    pub(crate) fn of_bar(Spanned { value: bar, span }: &'a mut Spanned<Bar>) -> Self {
        Self::new("bar", &bar.name, *span, &mut bar.at, (bar.steps.len(), 1))
    }

    pub(crate) fn of_icon(Spanned { value: icon, span }: &'a mut Spanned<Icon>) -> Option<Self> {
        let footprint = Self::new("icon", &icon.name, *span, icon.at.as_mut()?, (1, 1));
        Some(Self { is_icon: true, ..footprint })
    }

    /// The first column and row past it.
    pub(crate) fn end(&self) -> (usize, usize) {
        (usize::from(self.at.x) + self.size.0, usize::from(self.at.y) + self.size.1)
    }

    fn room(&self) -> (usize, usize) {
        if self.is_icon { (LABEL_WIDTH, 1) } else { self.size }
    }

    pub(crate) fn off_canvas(&self) -> Diagnostic {
        let side = grouped(SIDE);
        let (width, height) = (grouped(self.size.0), grouped(self.size.1));
        Diagnostic::error(format!("the canvas is too large: the limit is {side} by {side} pixels"))
            .at(self.span, format!("no room for {}, which is {width} by {height}", self.owner))
    }
}

/// Gives every footprint a position, and the canvas's size.
pub(crate) fn arrange(footprints: &mut [Footprint<'_>]) -> Result<(u16, u16), Diagnostic> {
    let area: usize = footprints.iter().map(Footprint::room).map(|(w, h)| (w + 1) * (h + 1)).sum();
    let widest = footprints.iter().map(|it| it.end().0.max(it.room().0)).max().unwrap_or(0);
    let preferred = (ASPECT * area).isqrt().max(widest).min(SIDE);
    shelve(footprints, preferred).or_else(|_| shelve(footprints, SIDE))?;
    let (width, height) =
        footprints.iter().map(Footprint::end).fold((0, 0), |(w, h), (x, y)| (w.max(x), h.max(y)));
    Ok((width as u16, height as u16))
}

/// A rectangle, with a margin of one pixel on its right and below it.
#[derive(Clone, Copy)]
struct Rect {
    x: usize,
    y: usize,
    right: usize,
    bottom: usize,
}

impl Rect {
    fn new(x: usize, y: usize, (width, height): (usize, usize)) -> Self {
        Self { x, y, right: x + width + 1, bottom: y + height + 1 }
    }

    fn meets(&self, other: &Self) -> bool {
        self.x < other.right
            && other.x < self.right
            && self.y < other.bottom
            && other.y < self.bottom
    }
}

fn shelve(footprints: &mut [Footprint<'_>], width: usize) -> Result<(), Diagnostic> {
    let (fixed, free): (Vec<_>, Vec<_>) = footprints.iter_mut().partition(|it| it.at.explicit);
    let mut taken: Vec<Rect> =
        fixed.iter().map(|it| Rect::new(it.at.x.into(), it.at.y.into(), it.room())).collect();
    taken.sort_by_key(|rect| rect.x);

    let (mut x, mut y, mut next_shelf) = (0, 0, 0);
    let mut among_icons = false;
    for footprint in free {
        if footprint.is_icon && !among_icons {
            let lowest = fixed.iter().filter(|it| !it.is_icon).map(|it| it.end().1 + 1);
            // Under the fields that have `at` too, unless they stand at the foot of the canvas.
            let under = lowest.filter(|&row| row < SIDE / 2).fold(next_shelf, usize::max);
            (x, y, among_icons) = (0, under, true);
        }
        let rect = loop {
            let rect = taken.iter().fold(Rect::new(x, y, footprint.room()), |rect, obstacle| {
                if rect.meets(obstacle) {
                    Rect::new(obstacle.right, y, footprint.room())
                } else {
                    rect
                }
            });
            if rect.bottom > SIDE + 1 {
                return Err(footprint.off_canvas());
            }
            if rect.right <= width + 1 {
                break rect;
            }
            (x, y) = (0, next_shelf.max(y + 1));
        };
        (footprint.at.x, footprint.at.y) = (rect.x as u16, rect.y as u16);
        (x, next_shelf) = (rect.right, next_shelf.max(rect.bottom));
    }
    Ok(())
}
