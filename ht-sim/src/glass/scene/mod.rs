//! What there is to draw and roughly where, for every kind of picture.

mod arrange;
mod legend;
mod light;
mod signs;
mod skeleton;

use std::collections::BTreeSet;

use ht_layout::Panel;
use ht_layout::model::{Bar, Bit, Field, Kind, Matrix, Position};

use super::View;
pub(super) use arrange::{Arrangement, Size, Spacing, arrange};
pub(super) use legend::{Label, shortened};
pub(super) use light::Light;
pub(super) use signs::{Plus, Signs};
pub(super) use skeleton::{Node, Skeleton};

/// What a picture draws as one, for one element of the layout or several.
#[derive(Debug)]
pub(super) enum SceneItem<'a> {
    Field(&'a Field),
    Bar(&'a Bar),
    Matrix(&'a Matrix),
    /// An icon or an option, or icons that form a word.
    Legend(Vec<Label>),
    /// A line, `length` pixels of the canvas long, that stands for `always_on`.
    Rule {
        length: u32,
        light: Light,
    },
}

/// A rectangle of the canvas.
#[derive(Clone, Copy, Debug)]
pub(super) struct Area {
    x: u32,
    y: u32,
    size: Size,
}

impl Area {
    fn new(at: Position, width: usize, height: u16) -> Self {
        let size = Size { width: width as u32, height: height.into() };
        Self { x: at.x.into(), y: at.y.into(), size }
    }

    fn rows(self) -> std::ops::Range<usize> {
        self.y as usize..(self.y + self.size.height) as usize
    }
}

/// The elements of a view, each with its area unless it is to be listed under the rest.
pub(super) fn elements(view: &View) -> Vec<(SceneItem<'_>, Option<Area>)> {
    let panel = &*view.panel;
    let fields = panel.fields.iter().filter(|field| field.of.is_none()).map(|field| {
        let (width, height) = field.size();
        (SceneItem::Field(field), Some(Area::new(field.at, width, height as u16)))
    });
    let bars = panel.bars.iter();
    let bars = bars.map(|bar| (SceneItem::Bar(bar), Some(Area::new(bar.at, bar.steps.len(), 1))));
    let matrices = panel.matrices.iter().map(|matrix| {
        let (width, height) = matrix.size;
        (SceneItem::Matrix(matrix), Some(Area::new(matrix.at, width.into(), height)))
    });
    let legends = legend::legends(view).into_iter();
    let legends = legends.map(|(labels, area)| (SceneItem::Legend(labels), area));

    let mut elements: Vec<_> = fields.chain(bars).chain(matrices).chain(legends).collect();
    let areas: Vec<Area> = elements.iter().filter_map(|&(_, area)| area).collect();
    elements.extend(rule(view, &areas));
    elements
}

fn rule(view: &View, areas: &[Area]) -> Option<(SceneItem<'static>, Option<Area>)> {
    let shown = element_bits(&view.panel);
    let bits: Vec<Bit> =
        view.panel.always_on.iter().filter(|bit| !shown.contains(bit)).copied().collect();
    if bits.is_empty() {
        return None;
    }
    let taken: BTreeSet<usize> = areas.iter().flat_map(|area| area.rows()).collect();
    let y = (areas.first().map_or(0, |first| first.rows().end)..).find(|y| !taken.contains(y))?;
    let length = areas.iter().map(|area| area.x + area.size.width).fold(4, u32::max);
    let area = Area { x: 0, y: y as u32, size: Size { width: length, height: 1 } };
    Some((SceneItem::Rule { length, light: Light::of(view, &bits) }, Some(area)))
}

/// The bits of all fields, icons, bars, choices and matrices.
pub(super) fn element_bits(panel: &Panel) -> BTreeSet<Bit> {
    let mut bits = BTreeSet::new();
    for field in &panel.fields {
        bits.extend(field.digits.iter().flat_map(|digit| &digit.strokes).map(|&(_, bit)| bit));
        bits.extend(field.marks.values().flatten().chain(&field.minus).chain(&field.plus));
    }
    bits.extend(panel.icons.iter().flat_map(|icon| &icon.bits));
    bits.extend(panel.bars.iter().flat_map(|bar| bar.steps.iter().flatten().chain(&bar.outline)));
    bits.extend(panel.choices.iter().flat_map(|choice| &choice.options).flat_map(|(_, bits)| bits));
    bits.extend(panel.matrices.iter().flat_map(|matrix| &matrix.dots));
    bits
}

/// The marks that follow each digit.
pub(super) fn marks_after(field: &Field) -> Vec<Vec<(char, &[Bit])>> {
    let mut marks = vec![Vec::new(); field.digits.len()];
    for (mark, after, bits) in field.marks_on_glass() {
        marks[after].push((mark, bits));
    }
    marks
}

/// Whether a field has a digit with diagonals, which needs more height than one of seven segments.
pub(super) fn is_tall(field: &Field) -> bool {
    field.digits.iter().any(|digit| digit.kind != Kind::Seven)
}

/// Where a mark other than the point and the colon sits, as a row of a digit's nodes: 0 at the top,
/// 1 in the middle or 2 on the baseline.
pub(super) fn row_of(mark: char) -> u32 {
    match mark {
        '-' | '+' | '/' | '\\' | '=' | '~' | '<' | '>' | '|' => 1,
        ',' | ';' | '_' => 2,
        _ => 0,
    }
}

/// Whether a bar's steps grow in height.
pub(super) fn rises(bar: &Bar) -> bool {
    bar.outline.is_empty() && bar.steps.len() <= 6
}
