//! The glass in text.

mod field;
mod tile;

use ht_layout::model::{Bar, Matrix};
use unicode_width::UnicodeWidthStr;

use super::View;
use super::scene::{self, Arrangement, Label, SceneItem, Size, Spacing, arrange};
pub(super) use tile::Ink;
use tile::Tile;

/// With the border, 100 columns.
const WIDEST: u32 = 96;

const SPACING: Spacing =
    Spacing { column: 1, row: 0, gap: Size { width: 1, height: 0 }, list_width: 32 };

pub(super) fn draw(view: &View, ink: Ink) -> String {
    let (tiles, areas): (Vec<Tile>, Vec<_>) = scene::elements(view)
        .into_iter()
        .map(|(element, area)| (tile(view, element, ink), area))
        .unzip();
    let sizes = || tiles.iter().map(Tile::size);

    let mut arrangement = arrange(&sizes().zip(areas).collect::<Vec<_>>(), SPACING);
    if arrangement.size.width > WIDEST {
        // Lines that the terminal wraps are harder to read than elements out of their places.
        let listed: Vec<_> = sizes().map(|size| (size, None)).collect();
        arrangement = arrange(&listed, Spacing { list_width: WIDEST, ..SPACING });
    }

    let Arrangement { corners, size } = arrangement;
    let mut whole = Tile::new(size.width, size.height);
    for (tile, corner) in tiles.into_iter().zip(corners) {
        whole.paste(corner, tile);
    }
    whole.bordered(ink)
}

fn tile(view: &View, element: SceneItem<'_>, ink: Ink) -> Tile {
    match element {
        SceneItem::Field(field) => field::tile(view, field),
        SceneItem::Bar(bar) => bar_tile(view, bar),
        SceneItem::Matrix(matrix) => matrix_tile(view, matrix),
        SceneItem::Legend(labels) => legend_tile(labels, ink),
        SceneItem::Rule { length, light } => {
            let length = length.min(WIDEST);
            let mut tile = Tile::new(length, 1);
            tile.write((0, 0), "─".repeat(length as usize), light.on);
            tile
        }
    }
}

fn bar_tile(view: &View, bar: &Bar) -> Tile {
    const HEIGHTS: [char; 7] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇'];
    let steps = bar.steps.iter().enumerate().map(|(index, bits)| {
        let height = || HEIGHTS[(index + 1) * (HEIGHTS.len() - 1) / bar.steps.len()];
        (if scene::rises(bar) { height() } else { '■' }, bits)
    });
    let end = |bracket: char| (!bar.outline.is_empty()).then_some((bracket, &bar.outline));
    let mut tile = Tile::new(0, 1);
    for (index, (symbol, bits)) in (0..).zip(end('[').into_iter().chain(steps).chain(end(']'))) {
        tile.write((index % WIDEST, index / WIDEST), symbol, view.shows(bits));
    }
    tile
}

/// Two rows of dots to a line, which makes them square.
fn matrix_tile(view: &View, matrix: &Matrix) -> Tile {
    let (width, height) = (u32::from(matrix.size.0), u32::from(matrix.size.1));
    let is_lit = |x: u32, y: u32| {
        matrix.dots.get((y * width + x) as usize).is_some_and(|&dot| view.shows(&[dot]))
    };
    let mut tile = Tile::new(width, height.div_ceil(2));
    for line in 0..height.div_ceil(2) {
        for x in 0..width {
            let (symbol, lit) = match (is_lit(x, 2 * line), is_lit(x, 2 * line + 1)) {
                (true, true) => ('█', true),
                (true, false) => ('▀', true),
                (false, true) => ('▄', true),
                (false, false) => (':', false),
            };
            tile.write((x, line), symbol, lit);
        }
    }
    tile
}

fn legend_tile(labels: Vec<Label>, ink: Ink) -> Tile {
    let room = |label: &Label| label.faces.iter().map(|face| face.width() as u32).fold(1, u32::max);
    let mut tile = Tile::new(labels.iter().map(room).sum(), 1);
    let mut x = 0;
    for label in labels {
        // With no faint letters to fill it, "kW  h" is better closed up.
        let advance = match (ink, label.light.on) {
            (Ink::Ansi, _) => room(&label),
            (Ink::Plain, true) => label.text.width() as u32,
            (Ink::Plain, false) => continue,
        };
        tile.write((x, 0), label.text, label.light.on);
        x += advance;
    }
    tile
}
