//! A chip with the instruments attached to it.

use super::device::Device;
use super::fault::Schedule;
use super::port::Port;
use super::waveform::{Line, Waveform};
use super::{Model, Transfer};

/// What the handles and buses of one chip share.
#[derive(Debug)]
pub(super) struct Bench {
    pub(super) device: Device,
    pub(super) port: Port,
    pub(super) faults: Schedule,
    /// The clock of the current transfer after which a pin is to fail.
    pub(super) pins_fail_at: Option<usize>,
    pub(super) transfers: Vec<Transfer>,
    pub(super) waveform: Waveform,
}

impl Bench {
    pub(super) fn new(model: Model, seed: u64) -> Self {
        Self {
            device: Device::new(model, seed),
            port: Port::default(),
            faults: Schedule::default(),
            pins_fail_at: None,
            transfers: Vec::new(),
            waveform: Waveform::new(model),
        }
    }

    pub(super) fn draw(&mut self, line: Line, high: bool) {
        self.waveform.set(self.device.now, line, high);
    }
}
