//! The findings of a replay, in words.

use ht_diagnostics::wording::{counted, grouped, listed, quoted};
use ht_diagnostics::{Diagnostic, Diagnostics, Report};

use super::chips::{Chips, addresses};
use super::findings::{BrokenRule, ChainFindings, Findings};
use super::report::Tally;
use crate::chip::Settings;
use crate::chip::playback::Assumption;

/// How the file was read comes first, then the rules, and last what matters most: a dark glass.
pub(super) fn messages(
    chips: &Chips,
    findings: &Findings,
    guesses: Vec<Diagnostic>,
) -> Diagnostics {
    let mut all = guesses;
    all.extend(of_file(chips, findings));
    all.extend(findings.rules.iter().map(|rule| of_rule(rule, findings)));
    all.extend(findings.leniencies.iter().map(|tally| {
        Diagnostic::info(format!("a leniency: {}", tally.case))
            .note(how_often(tally, findings.transfers()))
            .note("public firmware relies on this, but no data sheet promises it")
    }));
    all.extend(of_pictures(findings));
    for (index, found) in findings.chains.iter().enumerate() {
        let subject = if chips.chains > 1 { format!("chip {index}") } else { "the chip".into() };
        let chain = Chain { chips, findings, found, subject };
        all.extend(chain.assumption());
        all.extend(chain.acknowledgements());
        all.extend(chain.settings());
        all.extend((!found.was_lit).then(|| chain.darkness()));
    }
    let mut report = Report::default();
    all.into_iter().for_each(|message| report.add(message));
    report.finish("", "")
}

fn how_often<T>(tally: &Tally<T>, transfers: usize) -> String {
    let (count, all) = (grouped(tally.count), counted(transfers, "transfer"));
    format!("in {count} of {all}, first at {}", tally.first)
}

fn of_file(chips: &Chips, findings: &Findings) -> impl Iterator<Item = Diagnostic> {
    let remarks = &findings.remarks;
    let skipped = remarks.skipped.as_ref().map(|(count, line, text)| {
        Diagnostic::info(format!(
            "skipped {} with no traffic for this bus",
            counted(*count, "line")
        ))
        .note(format!("the first is line {line}: {}", quoted(text)))
    });
    let partial = |verb: &str| {
        Diagnostic::info(format!(
            "the capture {verb} in the middle of a transfer, which is left out"
        ))
    };
    let ends =
        Diagnostic::warning("the file does not mark where transfers end, so that is guessed")
            .note(match chips.bus.transfer_bits {
                Some(bits) => format!("each is taken to have {bits} bits"),
                None => "one is taken to end at each pause between two words".into(),
            })
            .help("export the raw levels to be sure");
    let words = Diagnostic::warning("the decoder may have dropped the last bits of a transfer")
        .note(format!("it keeps only whole words, and a command to {} has 12 bits", chips.name))
        .help("decode one bit a word, or export the raw levels");
    let messages = [
        skipped,
        remarks.begins_in_transfer.then(|| partial("begins")),
        remarks.ends_in_transfer.then(|| partial("ends")),
        remarks.guesses_ends.then_some(ends),
        (remarks.has_wide_words && chips.bus.is_three_wire).then_some(words),
        findings
            .lacks_times
            .then(|| Diagnostic::info("the file has no times, so no timing is checked")),
    ];
    messages.into_iter().flatten()
}

fn of_rule(rule: &BrokenRule, findings: &Findings) -> Diagnostic {
    let (case, often) = (rule.tally.case, how_often(&rule.tally, findings.transfers()));
    if findings.is_in_doubt(&case) {
        Diagnostic::info(format!("perhaps {case}"))
            .note(often)
            .note("that is the worst figure, and the samples are too far apart to be sure of it")
    } else if case.excess().is_some() {
        Diagnostic::warning(case.to_string())
            .note(often)
            .note("that is the worst figure; the data is shown as if the chip kept up")
    } else {
        Diagnostic::warning(case.to_string())
            .note(often)
            .notes(rule.other_cases.iter().map(|other| format!("also: {other}")))
            .note(
                "a real chip may make something else of such a transfer than the virtual one does",
            )
    }
}

fn of_pictures(findings: &Findings) -> impl Iterator<Item = Diagnostic> {
    let unwritten = findings.unwritten.map(|Tally { case, count, first }| {
        let (segments, pictures) = (counted(case, "segment"), counted(count, "picture"));
        Diagnostic::warning("segments that the capture has not written are shown as dark")
            .note(format!("in {pictures}; the first, at {first}, lacks {segments}"))
    });
    let strays = (!findings.strays.is_empty()).then(|| {
        let pairs =
            listed(findings.strays.iter().map(|(seg, com)| format!("[{seg}, {com}]")), "and");
        Diagnostic::info(format!(
            "the capture lights {} that the layout lacks",
            counted(findings.strays.len(), "bit")
        ))
        .note(format!("as [SEG, COM]: {pairs}"))
    });
    unwritten.into_iter().chain(strays)
}

struct Chain<'a> {
    chips: &'a Chips,
    findings: &'a Findings,
    found: &'a ChainFindings,
    /// What a message calls it.
    subject: String,
}

impl Chain<'_> {
    fn assumption(&self) -> Option<Diagnostic> {
        let (subject, duty) = (&self.subject, self.chips.running.duty);
        Some(match self.found.assumption? {
            Assumption::Running => Diagnostic::info(format!(
                "the capture has no start-up, so {subject} is taken as running with the layout's settings"
            ))
            .helps((!self.found.was_turned_on).then_some(
                "if it does begin at power-on, the glass stayed dark, since the display was never turned on",
            )),
            Assumption::Duty { after_reset } => {
                let reset = after_reset.map_or("none".into(), |duty| format!("1/{duty}"));
                Diagnostic::warning(format!("the start-up does not set the duty, so {subject} is taken to have the layout's 1/{duty}"))
                    .note(format!("after power-on it has {reset}, and so would not show these pictures"))
            }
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
        } else if !found.was_turned_on && all(|it| it.display && !it.oscillator) {
            because("its oscillator was never turned on")
        } else if !found.was_turned_on && all(|it| !it.display) {
            because("the display was never turned on")
                .helps(found.had_bits.then_some("`--format ram` shows what was written"))
        } else if found.had_bits && all(|it| !it.is_on()) {
            because("the display is turned off whenever its RAM has something to show")
        } else if let Some(Tally { case, .. }) = found.other_duty {
            because(&format!("no bit is set for the COMs that it drives at 1/{case} duty"))
        } else if found.refused.or(found.misplaced).is_some() {
            because("its data was not acknowledged")
        } else {
            because("no settled picture has a bit set that lights a segment")
        }
    }

    fn explain_silence(&self, because: impl Fn(&str) -> Diagnostic) -> Diagnostic {
        let Findings { other_addresses, still_channels, remarks, .. } = self.findings;
        if !other_addresses.is_empty() && !self.found.addresses.is_empty() {
            let own = addresses(&self.found.addresses, "or");
            let others = other_addresses
                .iter()
                .map(|(address, &count)| format!("{} to {address:#04X}", grouped(count)));
            let doubled = self.found.addresses.iter().find(|&&own| {
                other_addresses.keys().any(|&other| other == own << 1 & 0x7F || other == own >> 1)
            });
            return because(&format!("every transfer is for another address than {own}"))
                .note(format!("there are {}", listed(others, "and")))
                .helps(doubled.map(|_| "one of those is the chip's, shifted by a bit: see whether the firmware's HAL takes 7 bits or 8"));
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
