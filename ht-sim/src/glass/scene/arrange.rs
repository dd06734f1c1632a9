//! Stretches the canvas until elements of any size fit on it without overlap.
//!
//! Each row of the canvas becomes as tall as the elements on it need, which keeps apart those
//! that share no row. Those that do share one are pushed right, in the order of their columns.

use super::Area;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::glass) struct Size {
    pub width: u32,
    pub height: u32,
}

/// Distances in a picture's own units.
#[derive(Clone, Copy, Debug)]
pub(in crate::glass) struct Spacing {
    /// The width of a column of the canvas.
    pub column: u32,
    /// The least height of a row of the canvas.
    pub row: u32,
    /// The least distance between elements.
    pub gap: Size,
    /// A list wraps at the width of the rest, but not before this.
    pub list_width: u32,
}

#[derive(Debug)]
pub(in crate::glass) struct Arrangement {
    /// The top left corner of each element.
    pub corners: Vec<(u32, u32)>,
    pub size: Size,
}

/// Places the elements that have an area, and lists the others under them.
pub(in crate::glass) fn arrange(
    elements: &[(Size, Option<Area>)],
    spacing: Spacing,
) -> Arrangement {
    let mut arrangement =
        Arrangement { corners: vec![(0, 0); elements.len()], size: Size::default() };
    let mut placed = Vec::new();
    let mut listed = Vec::new();
    for (index, &(size, area)) in elements.iter().enumerate() {
        match area {
            Some(area) => placed.push((index, size, area)),
            None => listed.push((index, size)),
        }
    }
    arrangement.place(placed, spacing);
    arrangement.list(&listed, spacing);
    arrangement
}

impl Arrangement {
    fn place(&mut self, mut elements: Vec<(usize, Size, Area)>, spacing: Spacing) {
        elements.sort_by_key(|(.., area)| area.x);
        let Some(&(.., Area { x: first_column, .. })) = elements.first() else { return };
        let tops = row_tops(&elements, spacing);
        let mut free_from = vec![0; tops.len()];
        for (index, size, area) in elements {
            let rows = area.rows();
            let room = tops[rows.end] - tops[rows.start] - spacing.gap.height;
            let y = tops[rows.start] + (room - size.height) / 2;
            let wanted = (area.x - first_column) * spacing.column;
            let x = free_from[rows.clone()].iter().copied().fold(wanted, u32::max);
            free_from[rows].fill(x + size.width + spacing.gap.width);
            self.put(index, (x, y), size);
        }
    }

    fn list(&mut self, elements: &[(usize, Size)], spacing: Spacing) {
        let width = self.size.width.max(spacing.list_width);
        let next_line = |size: Size| match size.height {
            0 => (0, 0),
            height => (0, height + spacing.gap.height),
        };
        let (mut x, mut y) = next_line(self.size);
        for &(index, size) in elements {
            if x > 0 && x + size.width > width {
                (x, y) = next_line(self.size);
            }
            self.put(index, (x, y), size);
            x += size.width + 2 * spacing.gap.width;
        }
    }

    fn put(&mut self, index: usize, (x, y): (u32, u32), size: Size) {
        self.corners[index] = (x, y);
        self.size.width = self.size.width.max(x + size.width);
        self.size.height = self.size.height.max(y + size.height);
    }
}

/// Where each row of the canvas starts, and where the last one ends.
fn row_tops(elements: &[(usize, Size, Area)], spacing: Spacing) -> Vec<u32> {
    let rows = || elements.iter().map(|(.., area)| area.rows());
    let mut heights = vec![spacing.row; rows().map(|rows| rows.end).max().unwrap_or(0)];
    heights[..rows().map(|rows| rows.start).min().unwrap_or(0)].fill(0);
    for &(_, size, area) in elements {
        // Rounding gives three lines of text to rows 0, 2 and 4 of a digit, where its strokes are.
        let (needed, count) = (size.height + spacing.gap.height, area.size.height);
        let above = |row: u32| (needed * row + count / 2) / count;
        for (row, height) in (0..).zip(&mut heights[area.rows()]) {
            *height = (*height).max(above(row + 1) - above(row));
        }
    }
    let mut tops = vec![0];
    for height in heights {
        tops.push(tops[tops.len() - 1] + height);
    }
    tops
}
