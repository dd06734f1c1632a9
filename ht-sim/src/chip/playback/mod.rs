//! Chips that are played recorded traffic, with no host.
//!
//! Unlike a [`VirtualChip`](crate::VirtualChip), they have nothing random, are taken as running
//! until the traffic shows a start-up, and keep no record that grows.

mod bus;
mod contents;
mod edges;
mod start_up;

pub(crate) use bus::Bus;
pub(crate) use contents::{Change, Picture};
pub(crate) use edges::Levels;
pub(crate) use start_up::{Beginning, Running};

use super::logic::Interface;
pub(crate) use super::serial::Line;
use super::simulation::Simulation;
use super::{Leniency, Model, Settings, Transfer, Violation};
use contents::Contents;
use edges::Edges;
use start_up::StartUp;

/// The chips of one chain.
#[derive(Debug)]
pub(crate) struct Playback {
    sim: Simulation,
    start_up: StartUp,
    edges: Edges,
    has_had_transfer: bool,
    /// Each chip after the last transfer that was [committed](Self::commit).
    contents: Vec<Contents>,
}

/// What came of one transfer.
#[derive(Debug)]
pub(crate) struct Outcome {
    pub(crate) violations: Vec<Violation>,
    pub(crate) leniencies: Vec<Leniency>,
    pub(crate) change: Change,
    /// On a serial bus.
    pub(crate) clocks: usize,
    /// The recorded chip left a byte on its two pins unacknowledged.
    pub(crate) lacks_acknowledge: bool,
}

impl Playback {
    /// So many chips as the model can chain. There is none for a model with no bus.
    pub(crate) fn new(model: Model, count: usize, running: Running) -> Option<Self> {
        let fresh = after_reset(model, count).filter(|sim| Bus::of(sim).is_some())?;
        let mut sim = after_reset(model, count)?;
        running.assume(&mut sim);
        let contents = sim.chips.iter().map(Contents::new).collect();
        Some(Self {
            sim,
            start_up: StartUp::new(fresh),
            edges: Edges::default(),
            has_had_transfer: false,
            contents,
        })
    }

    pub(crate) fn bus(&self) -> Bus {
        Bus::of(&self.sim).expect("`new` has checked that there is one")
    }

    /// The I²C addresses that these chips answer to.
    pub(crate) fn addresses(&mut self) -> Vec<u8> {
        let Interface::I2c(logic) = &mut self.sim.chips[0].interface else { return Vec::new() };
        let mut answers = |address, reading| logic.start(address, reading) == Ok(true);
        (0..0x80).filter(|&address| answers(address, false) || answers(address, true)).collect()
    }

    /// Plays an I²C write. Returns whether the chips acknowledge all of it.
    pub(crate) fn write(&mut self, address: u8, bytes: &[u8]) -> bool {
        let mut acknowledged = true;
        self.each_simulation(|sim| {
            if !sim.offer_address(address, false) {
                acknowledged = false;
                return;
            }
            let refused = (1..=bytes.len()).find(|&count| !sim.offer_byte(&bytes[..count]));
            let message = &bytes[..refused.unwrap_or(bytes.len())];
            sim.each_on_i2c(|logic, state| logic.end_write(state, message));
            acknowledged = refused.is_none();
        });
        acknowledged
    }

    /// Plays an I²C read, which moves a chip's pointer.
    pub(crate) fn read(&mut self, address: u8, bytes: usize) {
        self.each_simulation(|sim| {
            if sim.offer_address(address, true) {
                (0..bytes).for_each(|_| sim.each_on_i2c(|logic, state| _ = logic.read(state)));
                sim.each_on_i2c(|logic, state| logic.end_read(state));
            }
        });
    }

    /// Sums up the transfer that has just ended. What is [drawn](Self::draw) is still as before it.
    pub(crate) fn end_transfer(&mut self) -> Outcome {
        self.start_up.follow(&mut self.sim);
        let clocks = self.sim.log.transfers.last().map_or(0, Transfer::clocks);
        let (mut violations, mut leniencies) = self.sim.log.take_reports();
        // The data command may have been in the transfer that was left out.
        if !std::mem::replace(&mut self.has_had_transfer, true) && self.began_in_transfer() {
            violations.retain(|&violation| violation != Violation::NoDataMode);
            leniencies.retain(|&leniency| leniency != Leniency::NoDataMode);
        }
        // A recording does not show who pulls the data line low.
        violations.retain(|&violation| violation != Violation::Contention);
        let changes = self.contents.iter().zip(&self.sim.chips).map(|(old, chip)| old.change(chip));
        let change = changes.fold(Change::default(), Change::or);
        let lacks_acknowledge = std::mem::take(&mut self.edges.lacks_acknowledge);
        Outcome { violations, leniencies, change, clocks, lacks_acknowledge }
    }

    /// Lets that transfer into the picture.
    pub(crate) fn commit(&mut self) {
        self.contents.iter_mut().zip(&mut self.sim.chips).for_each(|(old, chip)| old.update(chip));
    }

    /// Adds these chips to a picture, with SEG numbers that run on from `first_seg`.
    pub(crate) fn draw(&self, picture: &mut Picture, first_seg: u16) {
        let chips = self.sim.chips.iter().zip(self.sim.first_segs());
        for (contents, (chip, first)) in self.contents.iter().zip(chips) {
            contents.draw(chip.interface.logic(), picture, first_seg + first);
        }
    }

    /// From here on, [`Change::rewrites`] counts only what is written twice.
    pub(crate) fn begin_picture(&mut self) {
        self.contents.iter_mut().for_each(Contents::begin_picture);
    }

    /// Those of each chip.
    pub(crate) fn settings(&self) -> impl Iterator<Item = Settings> {
        self.contents.iter().map(Contents::settings)
    }

    pub(crate) fn beginning(&self) -> Beginning {
        self.start_up.beginning
    }

    /// The recording has shown that the chips were only just powered.
    pub(crate) fn take_as_starting(&mut self) {
        self.start_up.begin(&mut self.sim);
        self.commit();
    }

    /// The chips that make the picture come last.
    fn each_simulation(&mut self, act: impl FnMut(&mut Simulation)) {
        self.start_up.fresh.iter_mut().chain([&mut self.sim]).for_each(act);
    }
}

/// Chips as their data sheets' reset leaves them.
fn after_reset(model: Model, count: usize) -> Option<Simulation> {
    let mut sim = Simulation::of(model, model.chain(count).ok()?);
    sim.log.keeps_worst = true;
    sim.each(|chip| chip.state.settings.test_mode = false);
    Some(sim)
}
