//! A transfer a line: as [`Transfer`](crate::chip::Transfer) displays it, or as it is typed at a
//! Bus Pirate.

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::quoted;

use super::Stop;
use super::assemble::{Expected, ItemSink};
use super::text::Text;
use super::transfer::{Address, Item, Word};

/// Whether it is a transfer on any bus.
pub(super) fn is_transfer(line: &str) -> bool {
    [false, true].into_iter().any(|in_bits| items(line, in_bits).is_ok_and(|it| it.len() > 2))
}

pub(super) fn read(
    text: &mut Text<'_>,
    expected: Expected<'_>,
    sink: &mut dyn ItemSink,
) -> Result<(), Stop> {
    text.each_line(|line| {
        let items = items(line.text, expected.is_three_wire)?;
        if !expected.decodes_as_i2c && items.iter().any(|item| matches!(item, Item::Address(_))) {
            let error = Diagnostic::error("this is I²C, which the layout's chip does not have");
            return Err(error.into());
        }
        items.into_iter().try_for_each(|item| sink.push(line.place(), item))
    })
}

/// A `#` begins a comment.
fn items(line: &str, in_bits: bool) -> Result<Vec<Item>, Diagnostic> {
    let line = line.split('#').next().unwrap_or_default();
    if line.starts_with('[') {
        return bus_pirate(line);
    }
    let numbered = line.strip_prefix("chip ").and_then(|rest| rest.split_once(':'));
    let (bus, line) = match numbered {
        Some((number, rest)) => (number.parse().map_err(|_| not_a("chip's number", number))?, rest),
        None => (0, line),
    };
    let (address, line) = match line.split_once(':') {
        Some((text, rest)) => {
            let value = byte(text.trim()).filter(|&value| value < 0x80);
            (Some(value.ok_or_else(|| not_a("7-bit I²C address", text))?), rest)
        }
        None => (None, line),
    };

    let start = |is_read| address.map(|value| Item::Address(Address { value, is_read }));
    let mut is_reply = line.trim_start().starts_with("->");
    let mut items = Vec::from_iter([Item::Begin(bus)].into_iter().chain(start(is_reply)));
    for token in line.split_whitespace() {
        match (token, byte(token)) {
            ("->" | "<-", _) if is_reply == (token == "->") => {}
            ("->" | "<-", _) => {
                is_reply = !is_reply;
                items.extend(start(is_reply));
            }
            // A transfer that failed later has had its effect up to there.
            ("(failed)", _) if matches!(items[..], [_, Item::Address(_)]) => items.push(Item::Nak),
            ("(failed)" | "(empty)", _) => {}
            (_, Some(value)) if !in_bits => {
                items.push(Item::Word(Word { is_reply, ..Word::byte(value) }));
            }
            _ if address.is_none() && token.bytes().all(|it| matches!(it, b'0' | b'1')) => {
                let bit = |digit| Word { value: u32::from(digit == b'1'), bits: 1, is_reply };
                items.extend(token.bytes().map(bit).map(Item::Word));
            }
            _ if in_bits => return Err(not_a("row of bits", token)),
            _ => return Err(not_a("byte of two hexadecimal digits", token)),
        }
    }
    items.push(Item::End);
    Ok(items)
}

/// `[0x70 0xC8]`, where the address has its direction bit and `r` reads. A remark may follow.
fn bus_pirate(line: &str) -> Result<Vec<Item>, Diagnostic> {
    let unclosed = || Diagnostic::error("the transfer has no `]`");
    let (line, _remark) = line.rsplit_once(']').ok_or_else(unclosed)?;
    let spaced = line.replace('[', " [ ").replace(']', " ] ").replace(',', " ");
    let mut items = Vec::new();
    for token in spaced.split_whitespace() {
        let value = token.strip_prefix("0x").and_then(byte);
        items.push(match (token, value, items.last()) {
            ("[", ..) => Item::Begin(0),
            ("]", ..) => Item::End,
            (_, _, Some(Item::End)) => return Err(not_a("`[`", token)),
            (_, Some(value), Some(Item::Begin(_))) => {
                Item::Address(Address { value: value >> 1, is_read: value & 1 != 0 })
            }
            (_, Some(value), _) => Item::Word(Word::byte(value)),
            ("r", _, Some(Item::Address(_) | Item::Word(_))) => Item::Word(Word::byte(0xFF)),
            _ => return Err(not_a("byte such as 0x7C", token)),
        });
    }
    items.push(Item::End);
    Ok(items)
}

fn byte(token: &str) -> Option<u8> {
    let word = Word::from_hexadecimal(token.strip_prefix("0x").unwrap_or(token))?;
    (word.bits == 8).then_some(word.value as u8)
}

fn not_a(kind: &str, token: &str) -> Diagnostic {
    Diagnostic::error(format!("{} is not a {kind}", quoted(token)))
}
