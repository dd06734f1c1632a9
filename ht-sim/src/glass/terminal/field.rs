//! Digits and marks in box-drawing characters.
//!
//! ```text
//! ┏━┓    ┏━┳━┓
//! ┣━┫:   ┃╲┃╱┃
//! ┗━┛•   ┣━╋━┫:
//!        ┃╱┃╲┃
//!        ┗━┻━┛•
//! ```

use std::collections::BTreeMap;

use ht_diagnostics::wording::printable;
use ht_layout::model::Field;
use unicode_width::UnicodeWidthStr;

use super::Tile;
use crate::glass::View;
use crate::glass::scene::{self, Node, Plus, Signs, Skeleton};

const LEFT: usize = 1;
const RIGHT: usize = 2;
const UP: usize = 4;
const DOWN: usize = 8;

/// The character with each set of arms.
const JOINTS: [char; 16] =
    [' ', '╸', '╺', '━', '╹', '┛', '┗', '┻', '╻', '┓', '┏', '┳', '┃', '┫', '┣', '╋'];

const EXTRAS: [char; 9] = ['¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub(super) fn tile(view: &View, field: &Field) -> Tile {
    let step = if scene::is_tall(field) { 2 } else { 1 };
    let (middle, bottom, side) = (step, 2 * step, 2 * step + 1);
    let mut tile = Tile::new(0, side);
    write_signs(&mut tile, Signs::of(view, field), middle);
    let mut x = match tile.size().width {
        0 => 0,
        signs => signs + 1,
    };
    for (digit, marks) in field.digits.iter().zip(scene::marks_after(field)) {
        let skeleton = Skeleton::of(digit);
        tile.paste((x, 0), digit_tile(view, &skeleton, step));
        let gap = x + side;
        for (column, &(number, bit)) in (gap..).zip(&skeleton.extras) {
            tile.write((column, 0), EXTRAS[number], view.shows(&[bit]));
        }
        x = gap + skeleton.extras.len() as u32 + 1;

        let lit = view.largest_lit(marks.iter().copied());
        for (mark, _) in marks {
            let lit = lit.contains(&mark);
            match mark {
                '.' => tile.write((gap, bottom), '•', lit),
                ':' => tile.write((gap, middle), ':', lit),
                _ => {
                    let text = printable(&mark.to_string());
                    let corner = (x, scene::row_of(mark) * step);
                    x += text.width() as u32 + 1;
                    tile.write(corner, text, lit);
                }
            }
        }
    }
    tile
}

fn write_signs(tile: &mut Tile, Signs { minus, plus }: Signs, middle: u32) {
    if let Some(minus) = &minus {
        tile.write((0, middle), if plus.is_some() { "╺━╸" } else { "━━" }, minus.on);
    }
    if let Some(Plus { level, upright }) = plus {
        let (level, upright) = (level.on, upright.on);
        let y = if minus.is_some() { middle - 1 } else { middle };
        let centre = match (level, upright) {
            (true, false) => '━',
            (false, true) => '┃',
            _ => '╋',
        };
        tile.write((0, y), '╺', level);
        tile.write((1, y), centre, level || upright);
        tile.write((2, y), '╸', level);
    }
}

/// Draws a digit whose nodes are `step` characters apart.
fn digit_tile(view: &View, skeleton: &Skeleton, step: u32) -> Tile {
    let side = 2 * step + 1;
    let mut tile = Tile::new(side, side);
    // For each character, the arms that it has and those of them that are lit.
    let mut arms: BTreeMap<(u32, u32), (usize, usize)> = BTreeMap::new();
    for &(from, to, bit) in &skeleton.runs {
        let lit = view.shows(&[bit]);
        let [(x0, y0), (x1, y1)] = [from, to].map(|(x, y)| (x * step, y * step));
        let mut add = |at: (u32, u32), arm: usize| {
            let (all, shown) = arms.entry(at).or_default();
            *all |= arm;
            *shown |= if lit { arm } else { 0 };
        };
        if y0 == y1 {
            (x0..x1).for_each(|x| add((x, y0), RIGHT));
            (x0..x1).for_each(|x| add((x + 1, y0), LEFT));
        } else if x0 == x1 {
            (y0..y1).for_each(|y| add((x0, y), DOWN));
            (y0..y1).for_each(|y| add((x0, y + 1), UP));
        } else {
            tile.write((x0.midpoint(x1), y0.midpoint(y1)), if x0 < x1 { '╲' } else { '╱' }, lit);
        }
    }
    let centre_is_free = arms.get(&(step, step)).is_none_or(|&(_, shown)| shown == 0);
    for (&at, &(all, shown)) in &arms {
        tile.write(at, JOINTS[if shown == 0 { all } else { shown }], shown != 0);
    }
    // A lit stroke already fills the corners that it runs into.
    for &((x, y), bit) in &skeleton.corners {
        let at = (x * step, y * step);
        if view.shows(&[bit]) && arms.get(&at).is_none_or(|&(_, shown)| shown == 0) {
            tile.write(at, '▪', true);
        }
    }
    if let Some(crossing) = crossing(view, skeleton).filter(|_| centre_is_free) {
        tile.write((step, step), crossing, true);
    }
    tile
}

/// What joins the lit diagonals that run right through the centre, as in N, Z and X.
fn crossing(view: &View, skeleton: &Skeleton) -> Option<char> {
    let is_lit = |ends: (Node, Node)| {
        skeleton.runs.iter().any(|&(from, to, bit)| (from, to) == ends && view.shows(&[bit]))
    };
    let through = |from: Node, to: Node| is_lit((from, (1, 1))) && is_lit(((1, 1), to));
    match (through((0, 0), (2, 2)), through((2, 0), (0, 2))) {
        (true, true) => Some('╳'),
        (true, false) => Some('╲'),
        (false, true) => Some('╱'),
        (false, false) => None,
    }
}
