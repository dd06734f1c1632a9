//! The findings of a replay, in words.

mod chain;
mod wording;

use ht_diagnostics::wording::{counted, listed, quoted};
use ht_diagnostics::{Diagnostic, Diagnostics, Report};

use super::chips::Chips;
use super::findings::{BrokenRule, Findings};
use super::report::Tally;
use chain::Chain;
use wording::how_often;

/// How the file was read comes first, then the rules, and last why the glass is wrong or dark.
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
    for index in 0..chips.chains {
        all.extend(Chain::new(chips, findings, index).messages());
    }
    all.extend(of_signals(findings));
    let mut report = Report::default();
    all.into_iter().for_each(|message| report.add(message));
    report.finish("", "")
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
        .help("set its word size to 1, or export the raw levels");
    let messages = [
        skipped,
        remarks.begins_in_transfer.then(|| partial("begins")),
        remarks.ends_in_transfer.then(|| partial("ends")),
        remarks.guesses_ends.then_some(ends),
        (remarks.has_wide_words && chips.bus.is_three_wire).then_some(words),
        (findings.signals.lacks_times() && !chips.bus.is_i2c)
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
    let unsettled = findings.unsettled.map(|(start, end)| {
        Diagnostic::info("the glass changes too quickly for each picture to be shown")
            .note(format!("first from {start} to {end}"))
    });
    [unwritten, unsettled, strays].into_iter().flatten()
}

/// Faults of the capture itself that could explain traffic which makes no sense.
fn of_signals(findings: &Findings) -> impl Iterator<Item = Diagnostic> {
    let signals = &findings.signals;
    let swapped = signals.seem_swapped().then(|| {
        Diagnostic::warning("the data line changes more often than the clock")
            .help("see whether their channels are swapped")
    });
    let slivers = signals.slivers.map(|Tally { count, first, .. }| {
        Diagnostic::warning(format!(
            "the clock has {} of one sample, or under 50 ns",
            counted(count, "pulse")
        ))
        .note(format!("the first is at {first}, and each is played as a clock"))
        .help("if there are many, sample faster; if there are few, look at the probes' ground")
    });
    swapped.into_iter().chain(slivers).filter(|_| findings.is_garbled())
}
