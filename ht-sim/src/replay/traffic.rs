//! A capture as the traffic of the chips' buses.

use ht_diagnostics::Diagnostic;

use super::channels::{Choice, Wiring};
use super::chips::Chips;
use crate::capture::{Capture, Decoded, Expected, I2cDecoder, Place, Raw, Remarks, Stop, Transfer};
use crate::chip::playback::Levels;

pub(super) enum Traffic<'a> {
    Raw { capture: Box<Raw<'a>>, wiring: Wiring, is_i2c: bool, signals: Signals },
    Decoded { capture: Decoded<'a>, expected: Expected },
}

/// A serial chip takes a raw capture edge by edge. All else comes as transfers.
pub(super) enum Event<'a> {
    Sample { place: Place, bus: usize, levels: Levels },
    Transfer(&'a Transfer),
}

/// What the last read of a raw capture has shown of its channels.
#[derive(Debug, Default)]
pub(super) struct Signals {
    last: Option<(Place, u128)>,
    /// A bit for each channel that has changed.
    moved: u128,
    /// The nanoseconds that divide all the times between changes.
    grid: u64,
}

impl<'a> Traffic<'a> {
    pub(super) fn new(
        capture: Capture<'a>,
        chips: &Chips,
        choices: &[Choice],
        guesses: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let bus = chips.bus;
        Ok(match capture {
            Capture::Raw(capture) => {
                let wiring = Wiring::find(&capture.channels, chips, choices, guesses)?;
                Self::Raw {
                    capture: Box::new(capture),
                    wiring,
                    is_i2c: bus.is_i2c,
                    signals: Signals::default(),
                }
            }
            Capture::Decoded(capture) => {
                let unused = Diagnostic::warning(
                    "`--channels` does nothing, since the capture is already decoded",
                );
                guesses.extend((!choices.is_empty()).then_some(unused));
                let expected = Expected {
                    decodes_as_i2c: bus.looks_like_i2c,
                    is_i2c: bus.is_i2c,
                    is_three_wire: bus.is_three_wire,
                    transfer_bits: bus.transfer_bits,
                };
                Self::Decoded { capture, expected }
            }
        })
    }

    /// Goes through all of it, from the start.
    pub(super) fn read(
        &mut self,
        mut sink: impl FnMut(Event<'_>) -> Result<(), Stop>,
    ) -> Result<Remarks, Stop> {
        let (capture, wiring, is_i2c, signals) = match self {
            Self::Raw { capture, wiring, is_i2c, signals } => (capture, &*wiring, *is_i2c, signals),
            Self::Decoded { capture, expected } => {
                return capture.read(*expected, &mut |transfer| sink(Event::Transfer(transfer)));
            }
        };
        *signals = Signals::default();
        let mut decoders = Vec::from_iter((0..wiring.buses()).map(|_| I2cDecoder::default()));
        capture.read(&wiring.wanted, &mut |place, sample| {
            signals.follow(place, sample);
            decoders.iter_mut().enumerate().try_for_each(|(bus, decoder)| {
                let levels = wiring.levels(bus, sample);
                if !is_i2c {
                    return sink(Event::Sample { place, bus, levels });
                }
                let done = decoder.sample(place, levels.clock, levels.data);
                done.map_or(Ok(()), |transfer| sink(Event::Transfer(&Transfer { bus, ..transfer })))
            })
        })?;
        let all = Vec::from_iter(decoders.iter().map(I2cDecoder::remarks));
        Ok(Remarks {
            begins_in_transfer: all.iter().any(|remarks| remarks.begins_in_transfer),
            ends_in_transfer: all.iter().any(|remarks| remarks.ends_in_transfer),
            ..Remarks::default()
        })
    }

    /// The nanoseconds from one sample to the next, as far as the file shows them.
    pub(super) fn resolution(&self) -> u64 {
        let Self::Raw { capture, signals, .. } = self else { return 0 };
        capture.sample_period.map_or(signals.grid, |period| period.ceil() as u64)
    }

    /// Whether it is raw, and yet has no times.
    pub(super) fn lacks_times(&self) -> bool {
        let Self::Raw { signals, .. } = self else { return false };
        signals.last.is_some_and(|(place, _)| place.nanoseconds().is_none())
    }

    /// Each `line=channel` that never changes.
    pub(super) fn still_channels(&self) -> Vec<String> {
        let Self::Raw { wiring, signals, .. } = self else { return Vec::new() };
        let still =
            wiring.labels.iter().enumerate().filter(|(bit, _)| signals.moved >> bit & 1 == 0);
        still.map(|(_, label)| label.clone()).collect()
    }
}

impl Signals {
    fn follow(&mut self, place: Place, sample: u128) {
        let Some((then, before)) = self.last.replace((place, sample)) else { return };
        self.moved |= sample ^ before;
        // Euclid's algorithm.
        let (mut divisor, mut rest) = (place.since(then).unwrap_or(0), self.grid);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        self.grid = divisor;
    }
}
