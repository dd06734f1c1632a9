//! The chips on one bus, with everything that their handles share.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::fault::{Faults, PinFaults};
use super::instance::{self, Chip};
use super::level::Drive;
use super::log::Log;
use super::logic::Interface;
use super::models::Model;
use super::port::Port;
use super::serial::{I2C_LINES, Line};
use super::waveform::Waveform;

/// A [`Simulation`] that any number of handles can hold.
#[derive(Clone)]
pub(super) struct Shared(Arc<Mutex<Simulation>>);

impl Shared {
    pub(super) fn new(model: Model, count: usize, seed: u64) -> Self {
        Self(Arc::new(Mutex::new(Simulation::new(model, count, seed))))
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Simulation> {
        // A test that has already panicked may still want to print the traffic.
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Shared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lock().model.fmt(f)
    }
}

#[derive(Debug)]
pub(super) struct Simulation {
    pub(super) model: Model,
    /// At least one. Change them through [`each`](Self::each).
    pub(super) chips: Vec<Chip>,
    /// Only serial chips have one.
    pub(super) port: Option<Port>,
    pub(super) log: Log,
    pub(super) faults: Faults,
}

impl Simulation {
    fn new(model: Model, count: usize, seed: u64) -> Self {
        assert!(count > 0, "a chain needs at least one chip");
        let mut chips = model.chain(count).unwrap_or_else(|problem| panic!("{problem}"));
        for (chip, index) in chips.iter_mut().zip(0..) {
            chip.power_on(seed.wrapping_add(index));
        }
        Self::of(model, chips)
    }

    pub(super) fn of(model: Model, chips: Vec<Chip>) -> Self {
        let (port, waveform) = match &chips[0].interface {
            Interface::I2c(_) => (None, Waveform::of_bus(I2C_LINES, None)),
            Interface::Serial(spec, _) => {
                let starts_low = (!spec.clock_idles_high).then_some(Line::Clock);
                (Some(Port::new(*spec)), Waveform::of_bus(spec.lines, starts_low))
            }
            Interface::Lcd(_) => (None, Waveform::of_bus(&[(Line::Data, "UDR")], Some(Line::Data))),
            Interface::Glass(matrix) => (None, Waveform::of_glass(matrix.pin_names())),
        };
        let log = Log::new(waveform);
        Self { model, chips, port, log, faults: Faults::default() }
    }

    pub(super) fn power_cycle(&mut self) {
        let fresh = self.model.chain(self.chips.len()).expect("this chain was made once before");
        let was_on = self.chips.iter().any(|chip| chip.state.settings.is_on());
        self.log.blackouts += usize::from(was_on);
        self.log.begin_reset(self.chips[0].start_up);
        self.chips.iter_mut().zip(fresh).for_each(|(chip, fresh)| chip.power_cycle(fresh));
        if let Some(port) = &mut self.port {
            port.power_cycle(&mut self.log);
        }
    }

    pub(super) fn each(&mut self, act: impl FnMut(&mut Chip)) {
        instance::each(&mut self.chips, &mut self.log, act);
    }

    pub(super) fn advance(&mut self, ns: u64) {
        self.log.now += ns;
        self.each(|chip| chip.interface.logic_mut().advance(&mut chip.state, ns));
    }

    /// The host sets a pin.
    pub(super) fn drive(&mut self, line: Line, high: bool) {
        if let Some(port) = &mut self.port {
            port.drive(&mut self.chips, &mut self.log, line, high);
        }
    }

    /// The host sets a pin of a glass with no chip.
    pub(super) fn drive_glass(&mut self, pin: usize, drive: Drive) {
        self.log.waveform.set_glass_pin(self.log.now, pin, drive);
        self.each(|chip| {
            if let Interface::Glass(matrix) = &mut chip.interface {
                chip.state.ok_or_report(matrix.set([(pin, drive)]));
            }
        });
    }

    /// The host reads a pin.
    pub(super) fn sample(&mut self, line: Line) -> bool {
        self.port.as_ref().is_none_or(|port| port.sample(&mut self.log, line))
    }

    /// A fault stops the transfer on a serial bus.
    pub(super) fn cut_transfer(&mut self) {
        self.faults.on_pins = PinFaults::default();
        if let Some(port) = &mut self.port {
            port.cut(&mut self.log);
        }
    }
}

/// The chips as one, with SEG numbers that run on.
impl Simulation {
    pub(super) fn image(&self) -> Vec<u8> {
        self.chips.iter().flat_map(|chip| chip.interface.logic().image(&chip.state)).collect()
    }

    pub(super) fn bits(&self) -> BTreeSet<(u16, u16)> {
        let mut bits = BTreeSet::new();
        for (chip, first) in self.chips.iter().zip(self.first_segs()) {
            let set = chip.ram_map().into_iter().filter(|&bit| chip.state.ram.is_set(bit));
            bits.extend(set.map(|bit| (first + bit.seg, bit.com)));
        }
        bits
    }

    pub(super) fn lit(&self) -> BTreeSet<(u16, u16)> {
        let mut lit = BTreeSet::new();
        for (chip, first) in self.chips.iter().zip(self.first_segs()) {
            let crossings = chip.crossings().into_iter().filter(|crossing| crossing.lit);
            lit.extend(crossings.map(|crossing| (first + crossing.seg, crossing.com)));
        }
        lit
    }

    /// Returns whether there is such a bit.
    pub(super) fn flip(&mut self, seg: u16, com: u16) -> bool {
        let first_segs = self.first_segs();
        self.chips.iter_mut().zip(first_segs).any(|(chip, first)| {
            let bit = chip.ram_map().into_iter().find(|it| (first + it.seg, it.com) == (seg, com));
            bit.inspect(|&bit| chip.state.ram.flip(bit)).is_some()
        })
    }

    pub(super) fn first_segs(&self) -> impl Iterator<Item = u16> + use<> {
        let segs = self.chips[0].ram_map().last().map_or(0, |bit| bit.seg + 1);
        (0..).map(move |index| index * segs)
    }
}
