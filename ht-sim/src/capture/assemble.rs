//! From the items of a decoded capture to its transfers, also where the file does not mark them.

use ht_diagnostics::Diagnostic;

use super::text::Line;
use super::transfer::{Assembler, Item, Remarks, Transfer, Word};
use super::{Place, Stop, TransferSink};

/// What the chip's bus is like.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Expected {
    /// It is read with an I²C decoder, and otherwise with an SPI decoder.
    pub(crate) decodes_as_i2c: bool,
    /// Each transfer has an address.
    pub(crate) is_i2c: bool,
    /// Its transfers are not made of bytes.
    pub(crate) is_three_wire: bool,
    /// The length that all its transfers have, if they have one.
    pub(crate) transfer_bits: Option<usize>,
}

/// Takes what a reader finds in a file.
pub(super) trait ItemSink {
    fn push(&mut self, place: Place, item: Item) -> Result<(), Stop>;

    /// The line is no traffic of this bus.
    fn skip(&mut self, _: Line<'_>) {}
}

/// `read` goes through the file, and is called twice.
pub(super) fn run(
    mut read: impl FnMut(&mut dyn ItemSink) -> Result<(), Stop>,
    expected: Expected,
    sink: TransferSink<'_>,
) -> Result<Remarks, Stop> {
    let mut survey = Survey::default();
    Stop::only_errors(read(&mut survey))?;

    let (assembler, remarks) = (Assembler::default(), Remarks::default());
    let mut joiner = Joiner { survey, expected, assembler, remarks, has_begun: false, sink };
    read(&mut joiner)?;
    match joiner.assembler.close() {
        Some(_) if joiner.survey.marks_ends => joiner.remarks.ends_in_transfer = true,
        last => joiner.deliver(last)?,
    }
    Ok(joiner.remarks)
}

/// What must be known of the whole file before its first transfer can be put together.
#[derive(Default)]
struct Survey {
    marks_beginnings: bool,
    marks_ends: bool,
    /// Some word is more than 0 or 1.
    has_wide_words: bool,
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
                self.has_wide_words |= word.value > 1;
                let step = self.last_word.replace(place).and_then(|last| place.since(last));
                let steps = self.shortest_step.into_iter().chain(step.filter(|&step| step > 0));
                self.shortest_step = steps.min();
            }
            Item::Address(_) | Item::Nak => {}
        }
        if self.marks_ends && self.has_wide_words { Err(Stop::Enough) } else { Ok(()) }
    }
}

struct Joiner<'a> {
    survey: Survey,
    expected: Expected,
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
            self.remarks.begins_in_transfer |= !self.has_begun && self.assembler.open.is_none();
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

    fn settle_width(&mut self, word: &mut Word) -> Result<(), Diagnostic> {
        if self.expected.is_three_wire && !self.survey.has_wide_words {
            // A decoder that is set to one bit a word still prints two digits.
            word.bits = 1;
        } else if self.expected.decodes_as_i2c && word.value > 0xFF {
            return Err(Diagnostic::error("a byte of I²C is above 255"));
        } else if self.expected.decodes_as_i2c && word.bits != 1 {
            word.bits = 8;
        } else if word.bits == 0 {
            return Err(Diagnostic::error("the file does not tell how many bits this word has")
                .help(
                    "decode 8 bits a word, export the words in binary, or export the raw levels",
                ));
        }
        self.remarks.has_wide_words |= word.bits > 1;
        Ok(())
    }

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
