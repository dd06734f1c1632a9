//! Which bits each pixel owns.

use embedded_graphics::prelude::{Point, Size};

use crate::draw::wiring::{Grid, Mask, Pixels, switch};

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
    fn with_masks<T>(self, point: Point, visit: impl FnOnce(&[Mask]) -> T) -> Option<T> {
        let (x, y) = coordinates(point)?;
        let &(first, entries) = self.0.rows.get(usize::from(y))?;
        let entry = *entries.get(usize::from(x.checked_sub(first)?))?;
        Some(match entry.checked_sub(Pixels::GROUP) {
            None => visit(&[Mask { byte: entry / 8, bits: 1 << (entry % 8) }]),
            Some(group) => visit(self.0.groups.get(usize::from(group))?),
        })
    }
}

impl PixelMap for Glass {
    fn extent(&self) -> Size {
        Size::new(self.0.width.into(), self.0.rows.len() as u32)
    }

    fn set(&self, ram: &mut [u8], point: Point, on: bool) {
        self.with_masks(point, |masks| switch(ram, masks, on));
    }

    fn get(&self, ram: &[u8], point: Point) -> Option<bool> {
        let lit = |mask: &Mask| {
            ram.get(usize::from(mask.byte)).is_some_and(|byte| !byte & mask.bits == 0)
        };
        self.with_masks(point, |masks| masks.iter().all(lit))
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
