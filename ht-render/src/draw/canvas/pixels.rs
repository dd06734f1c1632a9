//! Which bits each pixel owns.

use core::ops::Range;

use embedded_graphics::prelude::{Point, Size};

use crate::draw::wiring::{Grid, Mask, Pixels, is_lit, switch};

/// Which RAM bits each pixel of a canvas stands for.
pub trait PixelMap: Copy {
    fn extent(&self) -> Size;

    /// Does nothing at a pixel that belongs to no segment.
    fn set(&self, ram: &mut [u8], point: Point, on: bool);

    /// `None` at a pixel that belongs to no segment.
    fn get(&self, ram: &[u8], point: Point) -> Option<bool>;
}

fn coordinates(point: Point) -> Option<(u16, u16)> {
    Some((point.x.try_into().ok()?, point.y.try_into().ok()?))
}

/// The view of `frame.canvas()`: the glass as the viewer sees it.
#[derive(Clone, Copy, Debug)]
pub struct Glass(pub(super) &'static Pixels<'static>);

impl Glass {
    /// Each pixel of a row that is in `columns` and has a segment: its column, and whether it is lit.
    #[inline(always)]
    pub(super) fn row(
        self,
        ram: &[u8],
        y: usize,
        columns: Range<usize>,
    ) -> impl Iterator<Item = (usize, bool)> {
        let (first, entries) = self.0.rows.get(y).map_or((0, &[][..]), |&(x, it)| (x.into(), it));
        let start = columns.start.max(first);
        let entries = entries.get(start.wrapping_sub(first)..).unwrap_or_default();
        (start..columns.end)
            .zip(entries)
            .filter_map(move |(x, &entry)| Some((x, self.is_lit(ram, entry)?)))
    }

    #[inline(always)]
    fn entry(self, point: Point) -> Option<u16> {
        let &(first, entries) = self.0.rows.get(usize::try_from(point.y.cast_unsigned()).ok()?)?;
        let index = point.x.cast_unsigned().wrapping_sub(first.into());
        entries.get(usize::try_from(index).ok()?).copied()
    }

    #[inline(always)]
    fn with_masks<T>(self, entry: u16, visit: impl FnOnce(&[Mask]) -> T) -> Option<T> {
        Some(match entry.checked_sub(Pixels::GROUP) {
            None => visit(&[Mask { byte: entry / 8, bits: 1 << (entry % 8) }]),
            Some(group) => visit(self.0.groups.get(usize::from(group))?),
        })
    }

    #[inline(always)]
    fn is_lit(self, ram: &[u8], entry: u16) -> Option<bool> {
        self.with_masks(entry, |masks| is_lit(ram, masks))
    }
}

impl PixelMap for Glass {
    fn extent(&self) -> Size {
        Size::new(self.0.width.into(), self.0.rows.len() as u32)
    }

    #[inline(always)]
    fn set(&self, ram: &mut [u8], point: Point, on: bool) {
        self.entry(point).and_then(|entry| self.with_masks(entry, |masks| switch(ram, masks, on)));
    }

    fn get(&self, ram: &[u8], point: Point) -> Option<bool> {
        self.is_lit(ram, self.entry(point)?)
    }
}

/// The view of `frame.raw_canvas()`: x is the SEG and y the COM.
#[derive(Clone, Copy, Debug)]
pub struct Raw(pub(super) &'static Grid<'static>);

impl PixelMap for Raw {
    fn extent(&self) -> Size {
        Size::new(self.0.map.segs().end.into(), self.0.map.coms().into())
    }

    fn set(&self, ram: &mut [u8], point: Point, on: bool) {
        if let Some((seg, com)) = coordinates(point) {
            self.0.set(ram, seg, com, on);
        }
    }

    fn get(&self, ram: &[u8], point: Point) -> Option<bool> {
        let (seg, com) = coordinates(point)?;
        self.0.get(ram, seg, com)
    }
}
