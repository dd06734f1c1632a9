//! What each chip makes of the bytes or bits that reach it, one command table a file.

mod ht1621;
mod ht1629g;
mod ht16c21;
mod ht16c22;
mod ht16k33;
mod pointer;
mod three_wire;

use std::fmt::Debug;

use super::device::Device;
use super::waveform::Line;
use super::{Model, Violation};

pub(super) use pointer::read as i2c_read;

/// Takes the bytes between an I²C address and the next START or STOP.
pub(super) fn i2c_write(device: &mut Device, bytes: &[u8]) {
    let Some((&first, rest)) = bytes.split_first() else {
        return;
    };
    let result = match device.model {
        Model::Ht16c22 | Model::Ht16c22a => ht16c22::write(device, first, rest),
        Model::Ht16k33 { .. } => ht16k33::write(device, first, rest),
        _ => ht16c21::write(device, first, rest),
    };
    conclude(device, result);
}

/// Follows one transfer, from the fall of chip select to its rise.
pub(super) trait Decoder: Debug + Send {
    /// Takes the bit on DATA as the write clock rises.
    fn latch(&mut self, device: &mut Device, bit: bool);

    /// Returns the bit that the chip drives from this edge on, if any.
    fn clock_fell(&mut self, device: &mut Device, clock: Line) -> Option<bool>;

    /// Deals with whatever is unfinished as chip select rises.
    fn finish(&self, device: &mut Device);
}

pub(super) fn decoder(model: Model) -> Box<dyn Decoder> {
    match model {
        Model::Ht1629g { .. } => Box::new(ht1629g::Ht1629g::default()),
        _ => Box::new(three_wire::ThreeWire::default()),
    }
}

/// Records the verdict on a command, and its effect on the glass.
fn conclude(device: &mut Device, result: Result<(), Violation>) {
    if let Err(violation) = result {
        device.report(violation);
    }
    device.watch_glass();
}

fn expect_end(command: u8, rest: &[u8]) -> Result<(), Violation> {
    match rest {
        [] => Ok(()),
        _ => Err(Violation::TrailingBytes(command)),
    }
}
