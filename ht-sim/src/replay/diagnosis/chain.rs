//! What there is to say of one chain of chips, and why its glass is dark.

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::{counted, grouped, listed, quoted};

use super::wording::how_often;
use crate::chip::Settings;
use crate::chip::playback::Beginning;
use crate::replay::chips::{Chips, addresses};
use crate::replay::findings::{ChainFindings, Findings};
use crate::replay::report::Tally;

pub(super) struct Chain<'a> {
    chips: &'a Chips,
    findings: &'a Findings,
    found: &'a ChainFindings,
    /// What a message calls it.
    subject: String,
}

impl<'a> Chain<'a> {
    pub(super) fn new(chips: &'a Chips, findings: &'a Findings, index: usize) -> Self {
        let subject = if chips.chains > 1 { format!("chip {index}") } else { "the chip".into() };
        Self { chips, findings, found: &findings.chains[index], subject }
    }

    pub(super) fn messages(&self) -> Vec<Diagnostic> {
        let mut all = Vec::from_iter(self.assumption().filter(|_| self.found.was_lit));
        all.extend(self.acknowledgements());
        all.extend(self.settings());
        all.extend(self.longer_chain());
        all.extend((!self.found.was_lit).then(|| self.darkness()));
        all.extend(self.other_address());
        all
    }

    fn assumption(&self) -> Option<Diagnostic> {
        let (subject, duty, beginning) =
            (&self.subject, self.chips.running.duty, self.found.beginning);
        let other_duty = beginning.assumes_duty.then(|| match beginning.duty_after_reset {
            Some(duty) => {
                format!("a reset gives 1/{duty} duty, with which the glass shows something else")
            }
            None => "a reset gives no duty, so the glass may show nothing".into(),
        });
        if !beginning.assumes_running {
            let title = format!(
                "the start-up does not set the duty, so {subject} is taken to have the \
                 layout's 1/{duty}"
            );
            return other_duty.map(|note| Diagnostic::warning(title).note(note));
        }
        let title = format!(
            "the capture has no start-up, so {subject} is taken as running with the layout's \
             settings"
        );
        let doubt =
            never_on(beginning).map(|reason| format!("the glass stayed dark, since {reason}"));
        let font = "if the digits make no sense, the firmware uses Code B: `--format ram` \
                    shows its numbers";
        let doubt =
            doubt.or(other_duty).map(|doubt| format!("if it does begin at power-on, {doubt}"));
        Some(Diagnostic::info(title).notes(doubt).notes(self.chips.has_font.then_some(font)))
    }

    fn longer_chain(&self) -> Option<Diagnostic> {
        let (bits, count) = (self.chips.bus.transfer_bits?, self.chips.chain_length);
        let clocks = self.found.fewest_clocks.filter(|&clocks| clocks > bits)?;
        let title = format!(
            "every transfer has at least {clocks} bits, but the layout's chain takes {bits}"
        );
        let help = format!("if there are more chips, try `count = {}`", clocks * count / bits);
        Some(Diagnostic::warning(title).helps((clocks * count / bits > count).then_some(help)))
    }

    /// Another device may sit at the address that the chip is taken to have.
    fn other_address(&self) -> Option<Diagnostic> {
        let mut others = self.chips.selectable_addresses();
        others.retain(|address| self.findings.other_addresses.contains_key(address));
        let is_in_doubt =
            !others.is_empty() && self.found.transfers > 0 && self.findings.is_garbled();
        is_in_doubt.then(|| {
            let (own, others) = (addresses(&self.found.addresses, "or"), addresses(&others, "or"));
            Diagnostic::info(format!(
                "{own} may be another device, and {} may be at {others}",
                self.subject
            ))
            .help("give its address with `--address`")
        })
    }

    fn acknowledgements(&self) -> impl Iterator<Item = Diagnostic> {
        let ChainFindings { unanswered, refused, misplaced, transfers, .. } = self.found;
        let subject = &self.subject;
        let unanswered = unanswered.map(|tally| {
            let at = addresses(&self.found.addresses, "or");
            Diagnostic::warning(format!("no acknowledge: {subject} did not answer at {at}"))
                .note(how_often(&tally, *transfers))
                .help("check its supply, its address pins and the pull-ups, and wait out its reset")
        });
        let refused = refused.map(|tally| {
            Diagnostic::warning(format!("no acknowledge: {subject} did not take a byte"))
                .note(how_often(&tally, *transfers))
                .note(match self.chips.bus.is_i2c {
                    true => "that byte and the rest of its transfer are left out",
                    false => "the data is still shown, but the real chip may have no supply",
                })
        });
        let misplaced = misplaced.map(|tally| {
            Diagnostic::warning("data that the real chip acknowledged is not for the virtual one")
                .note(how_often(&tally, *transfers))
                .note(
                    "it goes past the end of RAM, or to a sub-address beyond the layout's `count`",
                )
        });
        [unanswered, refused, misplaced].into_iter().flatten()
    }

    fn settings(&self) -> impl Iterator<Item = Diagnostic> {
        let (subject, running) = (&self.subject, self.chips.running);
        let other = |what: &str, own: u8, Tally { case, first, .. }: Tally<u8>| {
            Diagnostic::warning(format!(
                "{subject} is set to 1/{case} {what}, but the layout has 1/{own}"
            ))
            .note(format!("first at {first}"))
        };
        let duty = self.found.other_duty.map(|tally| {
            other("duty", running.duty, tally)
                .note(format!("it then drives {}", counted(tally.case.into(), "COM")))
        });
        let bias =
            self.found.other_bias.zip(running.bias).map(|(tally, own)| other("bias", own, tally));
        duty.into_iter().chain(bias)
    }

    fn darkness(&self) -> Diagnostic {
        let (found, subject) = (self.found, &self.subject);
        let what = if self.chips.chains > 1 {
            format!("the glass of {subject}")
        } else {
            "the glass".into()
        };
        let because = |reason: &str| Diagnostic::warning(format!("{what} stays dark: {reason}"));
        let all = |is_so: fn(&Settings) -> bool| found.settings.iter().all(is_so);

        if found.transfers == 0 {
            self.explain_silence(because)
        } else if found.unanswered.is_some_and(|tally| tally.count == found.transfers) {
            because("the chip never acknowledged its address")
        } else if let Some(reason) = never_on(found.beginning).filter(|_| all(|it| !it.is_on())) {
            because(reason).helps(found.had_bits.then_some("`--format ram` shows what was written"))
        } else if found.had_bits && all(|it| !it.is_on()) {
            because("the display is turned off whenever its RAM has something to show")
        } else if let Some(Tally { case, .. }) = found.other_duty {
            because(&format!("no bit is set for the COMs that it drives at 1/{case} duty"))
        } else if found.refused.is_some() {
            because("its data was not acknowledged")
        } else if found.misplaced.is_some() {
            because("its data goes to another sub-address")
        } else if found.beginning.was_lit {
            Diagnostic::warning(format!(
                "{what} is lit only for moments, so it flickers or seems dark"
            ))
            .help("see whether the firmware clears the display before each update")
        } else {
            because("nothing but blanks was written to it")
        }
    }

    fn explain_silence(&self, because: impl Fn(&str) -> Diagnostic) -> Diagnostic {
        let Findings { other_addresses, still_channels, remarks, .. } = self.findings;
        if !other_addresses.is_empty() && !self.found.addresses.is_empty() {
            let own = addresses(&self.found.addresses, "or");
            let others = other_addresses
                .iter()
                .map(|(address, &count)| format!("{} to {address:#04X}", grouped(count)));
            let shift = "one of those is the chip's, shifted by a bit: see whether the firmware's \
                         HAL takes 7 bits or 8";
            let is_shifted = self.found.addresses.iter().any(|&own| {
                other_addresses.keys().any(|&other| other == own << 1 & 0x7F || other == own >> 1)
            });
            return because(&format!("every transfer is for another address than {own}"))
                .note(format!("there are {}", listed(others, "and")))
                .helps(is_shifted.then_some(shift));
        }
        let still = listed(still_channels.iter().map(quoted), "and");
        let decoder = if self.chips.bus.looks_like_i2c { "I²C" } else { "SPI" };
        because("the capture has no transfer for it")
            .notes((!still.is_empty()).then(|| format!("there is no change in {still}")))
            .helps(
                remarks
                    .skipped
                    .as_ref()
                    .map(|_| format!("export the raw levels, or decode them as {decoder}")),
            )
    }
}

/// What a chip fresh from reset would have lacked.
fn never_on(beginning: Beginning) -> Option<&'static str> {
    match (beginning.turns_display_on, beginning.turns_glass_on) {
        (false, _) => Some("the display was never turned on"),
        (true, false) => Some("the oscillator was never turned on"),
        (true, true) => None,
    }
}
