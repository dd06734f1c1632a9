//! The chips on one bus, and the record of what happens to them.

use std::collections::BTreeSet;
use std::time::Duration;

use super::controller::{Chip, I2cChip, LcdChip, SerialChip};
use super::device::Device;
use super::log::Log;
use super::settings::Settings;
use super::socket::Socket;
use super::transfer::Transfer;
use super::violation::Violation;
use super::waveform::Waveform;
use super::wiring::Line;

#[derive(Debug)]
pub(super) struct Board {
    /// One or more chips of one kind.
    sockets: Vec<Socket>,
    powered_at: Option<u64>,
    pub(super) log: Log,
    pub(super) transfers: Vec<Transfer>,
    pub(super) waveform: Waveform,
}

impl Board {
    pub(super) fn new(chips: Vec<Chip>, seed: u64) -> Self {
        let waveform = match &chips[0] {
            Chip::I2c(_) => Waveform::new(&[(Line::Clock, "SCL"), (Line::Data, "SDA")], None),
            Chip::Serial(chip) => {
                let wiring = chip.wiring();
                Waveform::new(wiring.wires, (!wiring.clock_idles_high).then_some(Line::Clock))
            }
            Chip::Lcd(_) => Waveform::new(&[(Line::Data, "UDR")], Some(Line::Data)),
        };
        let socket = |(chip, index)| Socket::new(chip, seed.wrapping_add(index));
        let sockets = chips.into_iter().zip(0..).map(socket).collect();
        Self { sockets, powered_at: None, log: Log::default(), transfers: Vec::new(), waveform }
    }

    pub(super) fn first(&self) -> &Socket {
        &self.sockets[0]
    }

    pub(super) fn power_cycle(&mut self, chips: Vec<Chip>) {
        let mut went_dark = false;
        for (socket, chip) in self.sockets.iter_mut().zip(chips) {
            went_dark |= socket.power_cycle(chip);
        }
        self.log.blackouts += usize::from(went_dark);
        self.powered_at = Some(self.log.now);
    }

    pub(super) fn advance(&mut self, ns: u64) {
        self.log.now += ns;
        self.each(|chip, device| chip.advance(device, ns));
    }

    pub(super) fn begin_transfer(&mut self) {
        self.log.begin_transfer();
        let uptime = self.powered_at.map(|then| self.log.now - then);
        if let Some(ns) = uptime.filter(|&ns| ns < self.first().chip.start_up_ns()) {
            self.log.report(Violation::DuringReset(Duration::from_nanos(ns)));
        }
    }

    pub(super) fn draw(&mut self, line: Line, high: bool) {
        self.waveform.set(self.log.now, line, high);
    }
}

/// Every change to a chip goes through these, so that even a moment's blank or garbage is noticed.
impl Board {
    pub(super) fn each(&mut self, mut act: impl FnMut(&mut Chip, &mut Device)) {
        self.each_socket(|socket| act(&mut socket.chip, &mut socket.device));
    }

    pub(super) fn each_i2c(&mut self, mut act: impl FnMut(&mut dyn I2cChip, &mut Device)) {
        self.each(|chip, device| {
            if let Chip::I2c(chip) = chip {
                act(&mut **chip, device);
            }
        });
    }

    pub(super) fn each_serial(&mut self, mut act: impl FnMut(&mut dyn SerialChip, &mut Device)) {
        self.each(|chip, device| {
            if let Chip::Serial(chip) = chip {
                act(&mut **chip, device);
            }
        });
    }

    pub(super) fn each_lcd(&mut self, mut act: impl FnMut(&mut dyn LcdChip, &mut Device)) {
        self.each(|chip, device| {
            if let Chip::Lcd(chip) = chip {
                act(&mut **chip, device);
            }
        });
    }

    /// Offers the last byte of the message so far. Returns whether any chip acknowledges it.
    pub(super) fn i2c_write(&mut self, message: &[u8]) -> bool {
        let mut acknowledged = false;
        self.each_socket(|Socket { chip, device, ignores_message, .. }| {
            *ignores_message &= message.len() > 1;
            if let (Chip::I2c(chip), false) = (chip, *ignores_message) {
                let result = chip.write(device, message);
                *ignores_message = result.is_err();
                acknowledged |= device.judge(result) == Some(true);
            }
            acknowledged |= *ignores_message;
        });
        acknowledged
    }

    /// Clocks a bit into the first chip, and what each one passes on into the next.
    pub(super) fn shift_in(&mut self, mut bit: bool) {
        self.each_serial(|chip, device| {
            let data_out = chip.data_out();
            chip.latch(device, bit);
            bit = data_out;
        });
    }

    fn each_socket(&mut self, mut act: impl FnMut(&mut Socket)) {
        let mut went_dark = false;
        for socket in &mut self.sockets {
            act(socket);
            went_dark |= socket.watch(&mut self.log);
        }
        self.log.blackouts += usize::from(went_dark);
    }
}

/// The chips as one, with SEG numbers that run on.
impl Board {
    pub(super) fn settings_of(&self, index: usize) -> Option<Settings> {
        Some(self.sockets.get(index)?.device.settings)
    }

    pub(super) fn image(&self) -> Vec<u8> {
        self.sockets.iter().flat_map(|socket| socket.chip.image(&socket.device)).collect()
    }

    pub(super) fn bits(&self) -> BTreeSet<(u16, u16)> {
        let mut bits = BTreeSet::new();
        for (socket, first) in self.sockets.iter().zip(self.first_segs()) {
            let set = socket.cells().into_iter().filter(|&cell| socket.device.ram.is_set(cell));
            bits.extend(set.map(|cell| (first + cell.seg, cell.com)));
        }
        bits
    }

    pub(super) fn lit(&self) -> BTreeSet<(u16, u16)> {
        let mut lit = BTreeSet::new();
        for (socket, first) in self.sockets.iter().zip(self.first_segs()) {
            let segments = socket.segments().into_iter().filter(|segment| segment.lit);
            lit.extend(segments.map(|segment| (first + segment.seg, segment.com)));
        }
        lit
    }

    /// Returns whether there is such a bit.
    pub(super) fn flip(&mut self, seg: u16, com: u16) -> bool {
        let first_segs = self.first_segs();
        self.sockets.iter_mut().zip(first_segs).any(|(socket, first)| {
            let mut cells = socket.cells().into_iter();
            let cell = cells.find(|cell| (first + cell.seg, cell.com) == (seg, com));
            cell.inspect(|&cell| socket.device.ram.flip(cell)).is_some()
        })
    }

    fn first_segs(&self) -> impl Iterator<Item = u16> + use<> {
        let segs = self.first().cells().last().map_or(0, |cell| cell.seg + 1);
        (0..).map(move |index| index * segs)
    }
}
