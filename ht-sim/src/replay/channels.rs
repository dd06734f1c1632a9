//! Which channel of a raw capture has which line of the bus.

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::{listed, quoted};

use super::chips::Chips;
use crate::chip::playback::{Bus, Levels, Line};

/// What people call a line, in any of the buses.
fn usual_names(line: Line) -> &'static [&'static str] {
    match line {
        Line::Cs => {
            &["cs", "stb", "strobe", "load", "latch", "rclk", "stcp", "ss", "ce", "en", "enable"]
        }
        Line::Clock => &["clk", "clock", "sck", "sclk", "scl", "wr", "srclk", "shcp"],
        Line::Data => &[
            "data", "dat", "dio", "din", "mosi", "copi", "sda", "sdi", "sd", "ser", "ds", "di",
            "si",
        ],
        Line::Rd => &["rd"],
    }
}

/// What the manual calls a line of this bus.
pub(super) fn own_name(bus: &Bus, line: Line) -> &'static str {
    let names = match bus {
        Bus { is_three_wire: true, .. } => ["cs", "wr", "data", "rd"],
        Bus { is_low_bit_first: true, .. } => ["stb", "clk", "dio", ""],
        Bus { looks_like_i2c: true, .. } => ["", "scl", "sda", ""],
        _ => ["cs", "clk", "mosi", ""],
    };
    names[line as usize]
}

/// A channel that the user has named for a line.
#[derive(Debug)]
pub(super) struct Choice {
    pub(super) line: Line,
    /// Without one, it is for all of them.
    chain: Option<usize>,
    pub(super) channel: String,
}

pub(super) fn choices(
    chips: &Chips,
    given: &[(String, String)],
) -> Result<Vec<Choice>, Diagnostic> {
    let lines = || chips.bus.lines.iter().map(|&(line, _)| line);
    let mut choices: Vec<Choice> = Vec::new();
    for (name, channel) in given {
        let lower = name.to_lowercase();
        let word = lower.trim_end_matches(|last: char| last.is_ascii_digit());
        let number = &lower[word.len()..];
        let chain = number.parse().ok().filter(|&chain: &usize| chain < chips.chains);
        let line = lines().find(|&line| names_line(word, usual_names(line)));
        let Some(line) = line.filter(|_| number.is_empty() || chain.is_some()) else {
            let own = listed(lines().map(|line| quoted(own_name(&chips.bus, line))), "and");
            let numbers =
                format!("a number after one is that of a chip, 0 to {}", chips.chains - 1);
            return Err(Diagnostic::error(format!("{} has no line {}", chips.name, quoted(name)))
                .note(format!("its lines are {own}"))
                .notes((chips.chains > 1).then_some(numbers)));
        };
        if choices.iter().any(|earlier| (earlier.line, earlier.chain) == (line, chain)) {
            return Err(Diagnostic::error(format!("line {} is given twice", quoted(name))));
        }
        choices.push(Choice { line, chain, channel: channel.clone() });
    }
    Ok(choices)
}

/// The channels that are read, and what they mean.
#[derive(Debug)]
pub(super) struct Wiring {
    /// Indices of channels, which give the bits of a sample from the lowest.
    pub(super) wanted: Vec<usize>,
    /// For each bus, the bit of each [`Line`].
    buses: Vec<[Option<usize>; 4]>,
    pub(super) bus_of_chain: Vec<usize>,
    /// Each of the `wanted` as `line=channel`.
    pub(super) labels: Vec<String>,
}

impl Wiring {
    pub(super) fn find(
        channels: &[String],
        chips: &Chips,
        choices: &[Choice],
        guesses: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let finder = Finder { channels, chips, choices };
        let mut wiring =
            Self { wanted: vec![], buses: vec![], bus_of_chain: vec![], labels: vec![] };
        let mut is_guess = false;
        for chain in 0..chips.chains {
            let mut bits = [None; 4];
            for &(line, sheet_name) in chips.bus.lines {
                let Some((channel, is_sure)) = finder.find(chain, line, sheet_name)? else {
                    continue;
                };
                is_guess |= !is_sure;
                let bit = position_or_push(&mut wiring.wanted, channel);
                if bit == wiring.labels.len() {
                    wiring.labels.push(format!(
                        "{}={}",
                        finder.label(chain, line),
                        channels[channel]
                    ));
                }
                if bits.contains(&Some(bit)) {
                    let title = format!("two lines have channel {}", quoted(&channels[channel]));
                    return Err(finder.explain(Diagnostic::error(title), chain));
                }
                bits[line as usize] = Some(bit);
            }
            let bus = position_or_push(&mut wiring.buses, bits);
            if wiring.bus_of_chain.contains(&bus) && chips.selectable_addresses().is_empty() {
                let title = format!("chip {chain} has no channel of its own");
                return Err(finder.explain(Diagnostic::error(title), chain));
            }
            wiring.bus_of_chain.push(bus);
        }
        if is_guess {
            let title = format!(
                "the channels are taken as {}",
                listed(wiring.labels.iter().map(quoted), "and")
            );
            guesses.push(Diagnostic::info(title));
        }
        Ok(wiring)
    }

    pub(super) fn buses(&self) -> usize {
        self.buses.len()
    }

    pub(super) fn levels(&self, bus: usize, sample: u128) -> Levels {
        let is_high =
            |line: Line| self.buses[bus][line as usize].is_none_or(|bit| sample >> bit & 1 != 0);
        let [cs, clock, data, rd] = [Line::Cs, Line::Clock, Line::Data, Line::Rd].map(is_high);
        Levels { cs, clock, data, rd }
    }
}

fn position_or_push<T: PartialEq>(all: &mut Vec<T>, item: T) -> usize {
    all.iter().position(|own| *own == item).unwrap_or_else(|| {
        all.push(item);
        all.len() - 1
    })
}

struct Finder<'a> {
    channels: &'a [String],
    chips: &'a Chips,
    choices: &'a [Choice],
}

impl Finder<'_> {
    /// The line's channel, and whether that is certain. Only RD can do without one.
    fn find(
        &self,
        chain: usize,
        line: Line,
        sheet_name: &str,
    ) -> Result<Option<(usize, bool)>, Diagnostic> {
        let of_line = self
            .choices
            .iter()
            .filter(|it| it.line == line && it.chain.is_none_or(|own| own == chain));
        if let Some(choice) = of_line.max_by_key(|choice| choice.chain) {
            let title = format!("the capture has no single channel {}", quoted(&choice.channel));
            let channel = self
                .named(&choice.channel)
                .ok_or_else(|| self.explain(Diagnostic::error(title), chain))?;
            return Ok(Some((channel, true)));
        }

        let own = [own_name(&self.chips.bus, line), &sheet_name.to_lowercase()];
        let is_free =
            |&index: &usize| self.choices.iter().all(|it| self.named(&it.channel) != Some(index));
        let fit = |index: usize| Some((self.fit(&self.channels[index], chain, &own, line)?, index));
        let fits = Vec::from_iter((0..self.channels.len()).filter(is_free).filter_map(fit));
        let best = fits.iter().map(|&(fit, _)| fit).max();
        let label = quoted(self.label(chain, line));
        match Vec::from_iter(fits.into_iter().filter(|&(fit, _)| Some(fit) == best))[..] {
            [] if line == Line::Rd => Ok(None),
            [] => Err(self.explain(
                Diagnostic::error(format!("no channel's name is a usual one for {label}")),
                chain,
            )),
            [(fit, channel)] => Ok(Some((channel, fit.has_own_name && fit.is_all_of_name))),
            ref rivals => {
                let names =
                    listed(rivals.iter().map(|&(_, index)| quoted(&self.channels[index])), "or");
                Err(self.explain(Diagnostic::error(format!("{label} could be {names}")), chain))
            }
        }
    }

    /// By its exact name or else, if that is clear, in any case or by the number in it.
    fn named(&self, name: &str) -> Option<usize> {
        let only = |fits: &dyn Fn(&str) -> bool| {
            let mut found = (0..self.channels.len()).filter(|&index| fits(&self.channels[index]));
            found.next().filter(|_| found.next().is_none())
        };
        only(&|channel| channel == name)
            .or_else(|| only(&|channel| words(channel) == words(name)))
            .or_else(|| {
                only(&|channel| matches!(&words(channel)[..], [_, number] if number == name))
            })
    }

    fn fit(&self, channel: &str, chain: usize, own: &[&str], line: Line) -> Option<Fit> {
        let mut words = words(channel);
        let number =
            words.pop_if(|last| last.parse::<usize>().is_ok()).filter(|_| self.chips.chains > 1);
        // A name such as ST_CP is one word.
        let has = |names: &[&str]| {
            words.iter().chain([&words.concat()]).any(|word| names_line(word, names))
        };
        let fit = Fit {
            is_of_chain: number.is_some(),
            has_own_name: has(own),
            is_all_of_name: words.len() == 1,
        };
        (has(usual_names(line)) && number.is_none_or(|it| it.parse() == Ok(chain))).then_some(fit)
    }

    fn label(&self, chain: usize, line: Line) -> String {
        let number = if self.chips.chains > 1 { chain.to_string() } else { String::new() };
        format!("{}{number}", own_name(&self.chips.bus, line))
    }

    fn explain(&self, error: Diagnostic, chain: usize) -> Diagnostic {
        let lines = self.chips.bus.lines.iter().filter(|&&(line, _)| line != Line::Rd);
        let option =
            Vec::from_iter(lines.map(|&(line, _)| self.label(chain, line) + "=NAME")).join(",");
        let all = Vec::from_iter(self.channels.iter().take(64).map(quoted)).join(", ");
        error
            .note(if all.is_empty() {
                "it has no channels".into()
            } else {
                format!("its channels are {all}")
            })
            .help(format!("name them with `--channels {option}`"))
    }
}

/// How well a channel's name fits a line. An earlier field counts for more.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    is_of_chain: bool,
    /// And not just that of the same line in another bus.
    has_own_name: bool,
    is_all_of_name: bool,
}

/// Also with a letter that marks it as active low, as in `nCS` or `CSB`.
fn names_line(word: &str, names: &[&str]) -> bool {
    let forms = [Some(word), word.strip_prefix('n'), word.strip_suffix(['n', 'b'])];
    forms.into_iter().flatten().any(|form| names.contains(&form))
}

/// The runs of letters and of digits, in lower case.
fn words(name: &str) -> Vec<String> {
    let characters = Vec::from_iter(name.to_lowercase().chars());
    let kind = |character: &char| (character.is_alphabetic(), character.is_ascii_digit());
    let runs = characters.chunk_by(|left, right| kind(left) == kind(right));
    runs.filter(|run| run[0].is_alphanumeric()).map(String::from_iter).collect()
}
