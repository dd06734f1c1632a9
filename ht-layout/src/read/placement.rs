//! Finds a place on the canvas for each element that the layout gives none.
//!
//! They go on shelves, left to right and around those that have `at`, with icons last.

use ht_diagnostics::wording::{grouped, quoted};
use ht_diagnostics::{Diagnostic, Report, Span};

use crate::model::{Bar, Field, Icon, Matrix, Position};
use crate::read::limits::CANVAS_SIDE;
use crate::read::syntax::{Point, Value};

const SIDE: usize = CANVAS_SIDE as usize;
/// The columns kept for an icon, so that a picture has room to print a short label.
const LABEL_WIDTH: usize = 3;
/// Most glass is about this many times as wide as it is high.
const ASPECT: usize = 3;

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

/// An element's claim on the canvas.
#[derive(Debug)]
pub(crate) struct Site<'a> {
    pub(crate) owner: String,
    pub(crate) span: Span,
    pub(crate) at: &'a mut Position,
    pub(crate) size: (usize, usize),
    /// The pixels that have a segment, counted from `at`; all of them if there is no list.
    pub(crate) pixels: Option<Vec<(usize, usize)>>,
    is_icon: bool,
}

impl<'a> Site<'a> {
    fn new(kind: &str, name: &str, span: Span, at: &'a mut Position, size: (usize, usize)) -> Self {
        let owner = format!("{kind} {}", quoted(name));
        Self { owner, span, at, size, pixels: None, is_icon: false }
    }

    /// Nothing for a view, which takes no room.
    pub(crate) fn of_field(
        Located { element: field, span }: &'a mut Located<Field>,
    ) -> Option<Self> {
        if field.of.is_some() {
            return None;
        }
        let size = field.size();
        let pixels = Some(field.pixels().map(|(pixel, _)| pixel).collect());
        Some(Self { pixels, ..Self::new("field", &field.name, *span, &mut field.at, size) })
    }

    pub(crate) fn of_matrix(Located { element: matrix, span }: &'a mut Located<Matrix>) -> Self {
        let size = (matrix.size.0.into(), matrix.size.1.into());
        Self::new("matrix", &matrix.name, *span, &mut matrix.at, size)
    }

    pub(crate) fn of_bar(Located { element: bar, span }: &'a mut Located<Bar>) -> Self {
        Self::new("bar", &bar.name, *span, &mut bar.at, (bar.steps.len(), 1))
    }

    pub(crate) fn of_icon(Located { element: icon, span }: &'a mut Located<Icon>) -> Option<Self> {
        let site = Self::new("icon", &icon.name, *span, icon.at.as_mut()?, (1, 1));
        Some(Self { is_icon: true, ..site })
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

/// Gives every site a position, and the canvas's size.
pub(crate) fn arrange(sites: &mut [Site<'_>]) -> Result<(u16, u16), Diagnostic> {
    let area: usize = sites.iter().map(Site::room).map(|(w, h)| (w + 1) * (h + 1)).sum();
    let widest = sites.iter().map(|site| site.end().0.max(site.room().0)).max().unwrap_or(0);
    let pleasing = (ASPECT * area).isqrt().max(widest).min(SIDE);
    shelve(sites, pleasing).or_else(|_| shelve(sites, SIDE))?;
    let (width, height) =
        sites.iter().map(Site::end).fold((0, 0), |(w, h), (x, y)| (w.max(x), h.max(y)));
    Ok((width as u16, height as u16))
}

/// A rectangle, with a margin of one pixel on its right and below it.
#[derive(Clone, Copy)]
struct Plot {
    x: usize,
    y: usize,
    right: usize,
    bottom: usize,
}

impl Plot {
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

fn shelve(sites: &mut [Site<'_>], width: usize) -> Result<(), Diagnostic> {
    let (fixed, free): (Vec<_>, Vec<_>) = sites.iter_mut().partition(|site| site.at.explicit);
    let mut taken: Vec<Plot> = fixed
        .iter()
        .map(|site| Plot::new(site.at.x.into(), site.at.y.into(), site.room()))
        .collect();
    taken.sort_by_key(|plot| plot.x);

    let (mut x, mut y, mut next_shelf) = (0, 0, 0);
    let mut among_icons = false;
    for site in free {
        if site.is_icon && !among_icons {
            let lowest = fixed.iter().filter(|site| !site.is_icon).map(|site| site.end().1 + 1);
            // Under the fields that have `at` too, unless they stand at the foot of the canvas.
            let under = lowest.filter(|&row| row < SIDE / 2).fold(next_shelf, usize::max);
            (x, y, among_icons) = (0, under, true);
        }
        let plot = loop {
            let plot = taken.iter().fold(Plot::new(x, y, site.room()), |plot, obstacle| {
                if plot.meets(obstacle) { Plot::new(obstacle.right, y, site.room()) } else { plot }
            });
            if plot.bottom > SIDE + 1 {
                return Err(site.off_canvas());
            }
            if plot.right <= width + 1 {
                break plot;
            }
            (x, y) = (0, next_shelf.max(y + 1));
        };
        (site.at.x, site.at.y) = (plot.x as u16, plot.y as u16);
        (x, next_shelf) = (plot.right, next_shelf.max(plot.bottom));
    }
    Ok(())
}
