//! Transfers, and how they are put together from their parts.

use super::Place;

/// The longest transfer that is kept. The largest chip has 120 bytes.
pub(crate) const MOST_BYTES: usize = 4096;

/// What crossed a bus while chip select was low, or from one START to the next START or STOP.
#[derive(Debug, Clone)]
pub(crate) struct Transfer {
    pub(crate) first: Place,
    pub(crate) last: Place,
    /// Which of several chips it is for, where they have a bus each.
    pub(crate) bus: usize,
    pub(crate) address: Option<Address>,
    /// They stop soon after [`MOST_BYTES`].
    pub(crate) words: Vec<Word>,
    pub(crate) bits: usize,
    /// The first byte for the chip that it did not acknowledge, where 0 is the address.
    pub(crate) refused: Option<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Address {
    /// As the file has it, which may be with the direction bit.
    pub(crate) value: u8,
    pub(crate) is_read: bool,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Word {
    pub(crate) value: u32,
    /// 1 to 32, or 0 if the way that the file writes it does not tell.
    pub(crate) bits: u8,
    pub(crate) is_reply: bool,
}

impl Word {
    pub(super) fn byte(value: u8) -> Self {
        Self { value: value.into(), bits: 8, is_reply: false }
    }

    /// Four bits a digit might be up to three too many, so only whole bytes are believed.
    pub(super) fn from_hexadecimal(digits: &str) -> Option<Self> {
        let are_digits = digits.bytes().all(|it| it.is_ascii_hexdigit());
        let value = u32::from_str_radix(digits, 16).ok().filter(|_| are_digits)?;
        let bits = if matches!(digits.len(), 2 | 4 | 6 | 8) { 4 * digits.len() as u8 } else { 0 };
        Some(Self { value, bits, is_reply: false })
    }
}

/// A part of a transfer, as a decoder reports it.
#[derive(Debug, Clone, Copy)]
pub(super) enum Item {
    /// A transfer begins on this bus.
    Begin(usize),
    /// It begins a transfer too, unless one has only just begun.
    Address(Address),
    Word(Word),
    /// The last address or word was not acknowledged.
    Nak,
    End,
}

/// What a reader had to leave out or to guess.
#[derive(Debug, Default)]
pub(crate) struct Remarks {
    /// How many lines are no traffic of this bus, and the number and the text of the first.
    pub(crate) skipped: Option<(usize, u64, String)>,
    pub(crate) begins_in_transfer: bool,
    pub(crate) ends_in_transfer: bool,
    /// The file does not say where transfers end.
    pub(crate) guesses_ends: bool,
    /// Its words have several bits, so it lacks those of any unfinished word.
    pub(crate) has_wide_words: bool,
}

/// Collects items until they make a transfer.
#[derive(Debug, Default)]
pub(super) struct Assembler {
    pub(super) open: Option<Transfer>,
}

impl Assembler {
    /// Returns the transfer that the item ends. A word outside any transfer is dropped.
    pub(super) fn push(&mut self, place: Place, item: Item) -> Option<Transfer> {
        let is_new = |open: &Transfer| open.address.is_none() && open.words.is_empty();
        match (item, &mut self.open) {
            (Item::Begin(bus), _) => return self.begin(place, bus, None),
            (Item::Address(address), Some(open)) if is_new(open) => open.address = Some(address),
            (Item::Address(address), open) => {
                let bus = open.as_ref().map_or(0, |open| open.bus);
                return self.begin(place, bus, Some(address));
            }
            (Item::Word(word), Some(open)) => {
                open.last = place;
                open.bits = open.bits.saturating_add(word.bits.into());
                open.words.extend((open.bits <= 8 * MOST_BYTES).then_some(word));
            }
            // A host ends every read by not acknowledging a byte.
            (Item::Nak, Some(open)) => {
                if open.words.is_empty() || open.address.is_some_and(|it| !it.is_read) {
                    open.refused.get_or_insert(open.words.len());
                }
            }
            (Item::End, Some(open)) => {
                open.last = place;
                return self.close();
            }
            (_, None) => {}
        }
        None
    }

    /// The open transfer, unless there is nothing in it.
    pub(super) fn close(&mut self) -> Option<Transfer> {
        self.open.take().filter(|open| open.address.is_some() || !open.words.is_empty())
    }

    pub(super) fn begin(
        &mut self,
        first: Place,
        bus: usize,
        address: Option<Address>,
    ) -> Option<Transfer> {
        let (done, words) = (self.close(), Vec::new());
        self.open =
            Some(Transfer { first, last: first, bus, address, words, bits: 0, refused: None });
        done
    }
}
