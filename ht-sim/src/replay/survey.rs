//! What a first look at a capture must tell: where the chips are, and how it was decoded.

use std::collections::BTreeMap;

use ht_diagnostics::Diagnostic;

use super::chips::{Chips, addresses};
use super::traffic::{Event, Traffic};
use crate::capture::{Address, Stop, Transfer};

/// How many transfers are tried in both orders of their bits.
const TRIAL_TRANSFERS: usize = 100;

#[derive(Debug)]
pub(super) struct Plan {
    /// One for each chain.
    pub(super) seats: Vec<Seat>,
    pub(super) decoding: Decoding,
}

/// Where a chain is.
#[derive(Debug, Clone, Copy)]
pub(super) struct Seat {
    /// None if the capture has nothing that could be for it.
    pub(super) bus: Option<usize>,
    /// None for the usual one.
    pub(super) address: Option<u8>,
}

/// The settings of the decoder that made the file.
#[derive(Debug, Clone, Copy)]
pub(super) struct Decoding {
    has_8_bit_addresses: bool,
    is_low_bit_first: bool,
}

impl Decoding {
    pub(super) fn seven_bits(self, address: Address) -> u8 {
        address.value >> u8::from(self.has_8_bit_addresses)
    }

    /// The bits that were on the data line, each with whether the chip sent it.
    pub(super) fn bits(self, transfer: &Transfer) -> impl Iterator<Item = (bool, bool)> {
        // An I²C decoder takes the first byte of any transfer for an address.
        let first = transfer.address.map(|it| self.seven_bits(it) << 1 | u8::from(it.is_read));
        let low_first = self.is_low_bit_first && first.is_none();
        let first = first.map(|byte| (u32::from(byte), 8, false));
        let words = transfer.words.iter().map(|word| (word.value, word.bits, word.is_reply));
        first.into_iter().chain(words).flat_map(move |(value, bits, is_reply)| {
            let shift = move |index| if low_first { index } else { bits - 1 - index };
            (0..bits).map(move |index| (value >> shift(index) & 1 != 0, is_reply))
        })
    }
}

/// `given` has no address, or one for each chain.
pub(super) fn plan(
    traffic: &mut Traffic<'_>,
    chips: &Chips,
    given: &[u8],
    guesses: &mut Vec<Diagnostic>,
) -> Result<Plan, Stop> {
    let has_settings =
        matches!(traffic, Traffic::Decoded(capture) if capture.depends_on_settings());
    let selectable = chips.selectable_addresses();
    let mut seen = Seen::default();
    if has_settings || !selectable.is_empty() {
        // Nearly always, the one chip soon answers at its usual address.
        let is_simple = !has_settings && chips.chains == 1;
        let usual = given.first().or(selectable.first()).copied().filter(|_| is_simple);
        Stop::only_errors(traffic.read(|event| seen.add(&event, usual)))?;
    }

    let mut decoding =
        Decoding { has_8_bit_addresses: false, is_low_bit_first: chips.bus.is_low_bit_first };
    if has_settings {
        decoding.has_8_bit_addresses = seen.has_8_bit_addresses(chips, guesses);
        decoding.is_low_bit_first &= !seen.seems_high_bit_first(chips, decoding, guesses);
    }

    // A decoded capture has one bus, unless it numbers the chips.
    let buses = match traffic {
        Traffic::Raw { wiring, .. } => wiring.bus_of_chain.clone(),
        _ if selectable.is_empty() || seen.numbers_chips => (0..chips.chains).collect(),
        _ => vec![0; chips.chains],
    };
    let seat = |chain: usize| match given.get(chain) {
        None if !selectable.is_empty() => seen.seat(chain, &buses, decoding, &selectable),
        address => Seat { bus: Some(buses[chain]), address: address.copied() },
    };
    let seats = Vec::from_iter((0..chips.chains).map(seat));
    if given.is_empty() && seats.iter().any(|seat| seat.address.is_some()) {
        guesses.push(guessed_addresses(&seats, selectable[0]));
    }
    Ok(Plan { seats, decoding })
}

fn guessed_addresses(seats: &[Seat], usual: u8) -> Diagnostic {
    let seated = seats.iter().filter(|seat| seat.bus.is_some());
    let all = addresses(&Vec::from_iter(seated.map(|seat| seat.address.unwrap_or(usual))), "and");
    match seats.len() {
        1 => Diagnostic::warning(format!("the chip is taken to be at address {all}"))
            .note(format!("nothing was acknowledged at its usual address, {usual:#04X}"))
            .help("if that is another device, give the chip's address with `--address`"),
        _ => Diagnostic::warning(format!("the chips are taken to be at {all}, from chip 0"))
            .help("if they are in another order, list their addresses with `--address`"),
    }
}

#[derive(Default)]
struct Seen {
    /// Each bus's addresses as the file has them, and whether anything acknowledged them.
    addresses: BTreeMap<(usize, Address), bool>,
    numbers_chips: bool,
    first_transfers: Vec<Transfer>,
}

impl Seen {
    /// It has seen enough once `usual` is acknowledged.
    fn add(&mut self, event: &Event<'_>, usual: Option<u8>) -> Result<(), Stop> {
        let &Event::Transfer(transfer) = event else { return Ok(()) };
        self.numbers_chips |= transfer.bus > 0;
        if self.first_transfers.len() < TRIAL_TRANSFERS {
            self.first_transfers.push(transfer.clone());
        }
        let Some(address) = transfer.address else { return Ok(()) };
        let is_acknowledged = transfer.refused != Some(0);
        *self.addresses.entry((transfer.bus, address)).or_default() |= is_acknowledged;
        if is_acknowledged && Some(address.value) == usual { Err(Stop::Enough) } else { Ok(()) }
    }

    fn has_8_bit_addresses(&self, chips: &Chips, guesses: &mut Vec<Diagnostic>) -> bool {
        let all = || self.addresses.keys().map(|&(_, address)| address);
        if all().any(|address| address.value > 0x7F) {
            return true;
        }
        if all().any(|address| address.value % 2 == 1 && !address.is_read) {
            return false;
        }
        let possible = chips.possible_addresses();
        let reaching =
            |shift: u8| all().find(|address| possible.contains(&(address.value >> shift)));
        let Some(Address { value, .. }) = reaching(1) else { return false };
        let has_8_bits = reaching(0).is_none();
        let (verb, meaning) = if has_8_bits { ("include", "is") } else { ("lack", "is not") };
        guesses.push(Diagnostic::warning(format!(
            "the file's addresses are taken to {verb} the direction bit, so {value:#04X} \
             {meaning} {:#04X}",
            value >> 1
        )));
        has_8_bits
    }

    /// SPI decoders start out with the high bit first, and are often left so. That is assumed if
    /// the reversed bits break fewer of the chip's rules.
    fn seems_high_bit_first(
        &self,
        chips: &Chips,
        decoding: Decoding,
        guesses: &mut Vec<Diagnostic>,
    ) -> bool {
        let violations = |is_low_bit_first| {
            let (mut playback, mut count) = (chips.playback(None), 0);
            for transfer in &self.first_transfers {
                if playback.play_bits(Decoding { is_low_bit_first, ..decoding }.bits(transfer)) {
                    count += playback.end_transfer().violations.len();
                }
            }
            count
        };
        let seems_so = decoding.is_low_bit_first && violations(false) < violations(true);
        let guess =
            Diagnostic::warning("the bits of each word are taken in reverse").note(format!(
                "{} sends the low bit first, and the decoder seems to be set to the high one",
                chips.name
            ));
        guesses.extend(seems_so.then_some(guess));
        seems_so
    }

    /// The chains of one bus get the addresses that answer there, from the lowest.
    fn seat(&self, chain: usize, buses: &[usize], decoding: Decoding, selectable: &[u8]) -> Seat {
        let bus = buses[chain];
        let answers = |wanted: &&u8| {
            let mut all =
                self.addresses.iter().filter(|&(&(own, _), &answers)| own == bus && answers);
            all.any(|(&(_, address), _)| decoding.seven_bits(address) == **wanted)
        };
        let sharing = |chains: &[usize]| chains.iter().filter(|&&other| other == bus).count();
        let (rank, is_alone) = (sharing(&buses[..chain]), sharing(buses) == 1);
        match selectable.iter().filter(answers).nth(rank).copied() {
            Some(address) if is_alone && address == selectable[0] => {
                Seat { bus: Some(bus), address: None }
            }
            None if rank > 0 => Seat { bus: None, address: None },
            address => Seat { bus: Some(bus), address },
        }
    }
}
