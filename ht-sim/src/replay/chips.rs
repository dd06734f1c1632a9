//! What a layout says of the chips that a capture is played into.

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::{counted, listed};
use ht_layout::Panel;
use ht_render::__private::Key;
use ht_render::chip::Vlcd;

use crate::Model;
use crate::chip::playback::{Bus, Playback, Running};

/// Chips that can share a bus make one chain, and any other is a chain of one.
#[derive(Debug)]
pub(super) struct Chips {
    /// As a layout has it.
    pub(super) name: &'static str,
    pub(super) chains: usize,
    pub(super) chain_length: usize,
    pub(super) segs_per_chain: u16,
    pub(super) running: Running,
    pub(super) bus: Bus,
    /// A command can make it turn numbers into segments.
    pub(super) has_font: bool,
    model: Model,
    /// The I²C addresses that its pins can select, from the usual one, and the chip at each.
    choices: Vec<(u8, Model)>,
}

impl Chips {
    pub(super) fn of(panel: &Panel) -> Result<Self, Diagnostic> {
        let (name, settings, keys) = (panel.chip.name(), panel.settings, panel.chip.spec().keys);
        let has = |is_it: fn(&Key) -> bool| keys.iter().any(is_it);
        let running = Running {
            duty: settings.ram.coms().try_into().unwrap_or(u8::MAX),
            bias: has(|key| matches!(key, Key::Bias(_))).then_some(settings.bias),
            de: has(|key| matches!(key, Key::Vlcd(_)))
                .then_some(matches!(settings.vlcd, Vlcd::Internal | Vlcd::Vdd)),
        };
        let no_bus = || {
            Diagnostic::error(format!("there is no traffic to replay for `chip = \"{name}\"`"))
                .note("a replay needs a chip that holds the picture, and whose bus is known")
        };
        let model = Model::of(panel).ok_or_else(no_bus)?;
        let count = usize::from(settings.ram.chips);
        let (chains, chain_length) = if model.chains(count) { (1, count) } else { (count, 1) };
        let bus = Playback::new(model, chain_length, running).ok_or_else(no_bus)?.bus();
        let has_font = model == Model::Max7219;
        let (segs_per_chain, choices) =
            (settings.ram.chip.end_seg * chain_length as u16, model.at_each_address());
        Ok(Self {
            name,
            chains,
            chain_length,
            segs_per_chain,
            running,
            bus,
            has_font,
            model,
            choices,
        })
    }

    /// One chain, at an address that it can have or else at its usual one.
    pub(super) fn playback(&self, address: Option<u8>) -> Playback {
        let chosen = self.choices.iter().find(|&&(own, _)| Some(own) == address);
        Playback::new(
            chosen.map_or(self.model, |&(_, model)| model),
            self.chain_length,
            self.running,
        )
        .expect("`of` has made one")
    }

    /// The addresses that its pins can select, from the usual one. Most chips have no such pins.
    pub(super) fn selectable_addresses(&self) -> Vec<u8> {
        self.choices.iter().map(|&(address, _)| address).collect()
    }

    /// All that a chip of this kind might answer to.
    pub(super) fn possible_addresses(&self) -> Vec<u8> {
        if self.choices.is_empty() {
            self.playback(None).addresses()
        } else {
            self.selectable_addresses()
        }
    }

    pub(super) fn check_addresses(&self, given: &[u8]) -> Result<(), Diagnostic> {
        let (name, possible) = (self.name, self.possible_addresses());
        if let Some(&wrong) = given.iter().find(|address| !possible.contains(address)) {
            let error = Diagnostic::error(format!("{name} cannot be at address {wrong:#04X}"));
            let halved = format!("give the address without the direction bit: {:#04X}", wrong >> 1);
            return Err(match possible.is_empty() {
                true => error.note("it is not on I²C"),
                false => error
                    .note(format!("it answers to {}", addresses(&possible, "or")))
                    .helps(possible.contains(&(wrong >> 1)).then_some(halved)),
            });
        }
        if !given.is_empty() && given.len() != self.chains {
            let needed = counted(self.chains, "chip");
            let title = format!("give one address for each of {needed}, not {}", given.len());
            return Err(Diagnostic::error(title));
        }
        Ok(())
    }
}

pub(super) fn addresses(all: &[u8], conjunction: &str) -> String {
    listed(all.iter().map(|address| format!("{address:#04X}")), conjunction)
}
