//! From the items of a decoded capture to its transfers, also where the file does not mark them.

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::quoted;

use super::text::Line;
use super::transfer::{Assembler, Item, Remarks, Transfer, Word};
use super::{Place, Stop, TransferSink};

/// What the chip's bus is like.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Expected<'a> {
    /// It is read with an I²C decoder, and otherwise with an SPI decoder.
    pub(crate) decodes_as_i2c: bool,
    /// Each transfer has an address.
    pub(crate) is_i2c: bool,
    /// Its transfers are not made of bytes.
    pub(crate) is_three_wire: bool,
    /// The length that all its transfers have, if they have one.
    pub(crate) transfer_bits: Option<usize>,
    /// What the user calls its data line, and the analyser that was named for that.
    pub(crate) data_line: &'a str,
    pub(crate) analyser: Option<&'a str>,
}

/// Takes what a reader finds in a file.
pub(super) trait ItemSink {
    fn push(&mut self, place: Place, item: Item) -> Result<(), Stop>;

    /// The line is no traffic of this bus.
    fn skip(&mut self, _: Line<'_>) {}
}

/// Picks the rows of one analyser, in a file that may have several for the same kind of bus.
pub(super) struct Analysers<'a> {
    expected: Expected<'a>,
    first: Option<String>,
}

impl<'a> Analysers<'a> {
    pub(super) fn new(expected: Expected<'a>) -> Self {
        Self { expected, first: None }
    }

    /// A file with only one analyser may give it no name.
    pub(super) fn is_wanted(&self, name: &str) -> bool {
        let chosen = self.expected.analyser;
        name.is_empty() || chosen.is_none_or(|chosen| chosen.eq_ignore_ascii_case(name))
    }

    /// Whether it has had a row for this kind of bus.
    pub(super) fn is_known(&self, name: &str) -> bool {
        self.first.as_deref() == Some(name)
    }

    /// It has such a row.
    pub(super) fn add(&mut self, name: &str) -> Result<(), Diagnostic> {
        let first = self.first.get_or_insert_with(|| name.to_owned());
        if first == name {
            return Ok(());
        }
        let (first, name) = (quoted(first), quoted(name));
        let line = self.expected.data_line;
        Err(Diagnostic::error(format!("the file has two buses of this kind, {first} and {name}"))
            .help(format!("name the chip's analyser with `--channels {line}=NAME`")))
    }
}

/// `read` goes through the file that `survey` has been through.
pub(super) fn run(
    read: impl FnOnce(&mut dyn ItemSink) -> Result<(), Stop>,
    survey: Survey,
    expected: Expected<'_>,
    sink: TransferSink<'_>,
) -> Result<Remarks, Stop> {
    let (assembler, remarks) = (Assembler::default(), Remarks::default());
    let mut joiner = Joiner { survey, expected, assembler, remarks, has_begun: false, sink };
    read(&mut joiner)?;
    if joiner.remarks.begins_in_transfer && !joiner.has_begun {
        let error = Diagnostic::error("the file has data, but nothing that begins a transfer");
        return Err(error.help("export the addresses too, or the raw levels").into());
    }
    match joiner.assembler.close() {
        Some(_) if joiner.survey.marks_ends => joiner.remarks.ends_in_transfer = true,
        last => joiner.deliver(last)?,
    }
    Ok(joiner.remarks)
}

/// What must be known of the whole file before its first transfer can be put together.
#[derive(Clone, Copy, Default)]
pub(super) struct Survey {
    marks_beginnings: bool,
    marks_ends: bool,
    largest_word: u32,
    last_word: Option<Place>,
    /// From one word to the next.
    shortest_step: Option<u64>,
}

impl ItemSink for Survey {
    fn push(&mut self, place: Place, item: Item) -> Result<(), Stop> {
        match item {
            Item::Begin(_) => self.marks_beginnings = true,
            Item::End => self.marks_ends = true,
            Item::Word(word) => {
                self.largest_word = self.largest_word.max(word.value);
                let step = self.last_word.replace(place).and_then(|last| place.since(last));
                let steps = self.shortest_step.into_iter().chain(step.filter(|&step| step > 0));
                self.shortest_step = steps.min();
            }
            Item::Address(_) | Item::Nak => {}
        }
        Ok(())
    }
}

struct Joiner<'a> {
    survey: Survey,
    expected: Expected<'a>,
    assembler: Assembler,
    remarks: Remarks,
    has_begun: bool,
    sink: TransferSink<'a>,
}

impl ItemSink for Joiner<'_> {
    fn push(&mut self, place: Place, mut item: Item) -> Result<(), Stop> {
        if let Item::Word(word) = &mut item {
            self.settle_width(word)?;
            if self.word_begins_transfer(place)? {
                let address = self.assembler.open.as_ref().and_then(|open| open.address);
                let done = self.assembler.begin(place, 0, address);
                self.deliver(done)?;
            }
            match &self.assembler.open {
                None if !self.has_begun => self.remarks.begins_in_transfer = true,
                None => return Err(Diagnostic::error("this word is in no transfer").into()),
                Some(open) if self.expected.is_i2c && open.address.is_none() => {
                    return Err(Diagnostic::error("the transfer has no I²C address").into());
                }
                Some(_) => {}
            }
        }
        let done = self.assembler.push(place, item);
        self.has_begun |= self.assembler.open.is_some();
        self.deliver(done)
    }

    fn skip(&mut self, line: Line<'_>) {
        let first = || (0, line.number, line.text.to_owned());
        self.remarks.skipped.get_or_insert_with(first).0 += 1;
    }
}

impl Joiner<'_> {
    fn deliver(&mut self, transfer: Option<Transfer>) -> Result<(), Stop> {
        transfer.map_or(Ok(()), |transfer| (self.sink)(&transfer))
    }

    /// Decoders do not all pad a word to its width, so the largest one in the file has to tell.
    fn settle_width(&mut self, word: &mut Word) -> Result<(), Diagnostic> {
        let Expected { is_three_wire, decodes_as_i2c, .. } = self.expected;
        word.bits = match (word.bits, self.survey.largest_word) {
            _ if decodes_as_i2c && word.value > 0xFF => {
                return Err(Diagnostic::error("a byte of I²C is above 255"));
            }
            (_, ..=1) if is_three_wire => 1,
            (0 | 2.., _) if decodes_as_i2c => 8,
            (0, ..=0xFF) if !is_three_wire => 8,
            (0 | 8, 0x100..=0xFFFF) if !is_three_wire => 16,
            (0, _) => {
                let help =
                    "decode 8 bits a word, export the words in binary, or export the raw levels";
                return Err(Diagnostic::error(
                    "the file does not tell how many bits this word has",
                )
                .help(help));
            }
            (bits, _) => bits,
        };
        self.remarks.has_wide_words |= word.bits > 1;
        Ok(())
    }

    /// If the file does not mark its transfers, one is taken to end at a pause or, on MAX7219 and
    /// 74HC595, after a word for each chip.
    fn word_begins_transfer(&mut self, place: Place) -> Result<bool, Diagnostic> {
        let Survey { marks_beginnings, marks_ends, shortest_step, .. } = self.survey;
        let Some(open) = &self.assembler.open else {
            return Ok(!marks_ends && !self.expected.decodes_as_i2c);
        };
        if marks_beginnings || marks_ends || open.words.is_empty() {
            return Ok(false);
        }
        self.remarks.guesses_ends = true;
        let pause = place.since(open.last).zip(shortest_step);
        let is_longer =
            |times: f64| pause.is_some_and(|(it, step)| it as f64 > times * step as f64);
        match self.expected.transfer_bits {
            // Counting is surer than timing, and a long pause mends a count that went wrong.
            Some(bits) => Ok(open.bits >= bits || is_longer(10.0)),
            None if matches!(place, Place::Line(_)) => {
                Err(Diagnostic::error("the file does not tell where a transfer ends")
                    .help("export whole transfers, or the raw levels"))
            }
            None => Ok(is_longer(1.5)),
        }
    }
}
