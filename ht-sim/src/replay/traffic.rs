//! A capture as the traffic of the chips' buses.

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::quoted;

use super::channels::{Choice, Wiring, own_name};
use super::chips::Chips;
use super::signals::Signals;
use crate::capture::{
    Capture, Decoded, Expected, I2cDecoder, Place, Raw, Remarks, Source, Stop, Transfer,
};
use crate::chip::playback::{Levels, Line};

pub(super) enum Traffic<'a> {
    Raw { capture: Box<Raw<'a>>, wiring: Wiring, is_i2c: bool, signals: Box<Signals> },
    Decoded(Decoded<'a>),
}

/// A serial chip takes a raw capture edge by edge. All else comes as transfers.
pub(super) enum Event<'a> {
    Sample { place: Place, bus: usize, levels: Levels },
    Transfer(&'a Transfer),
}

impl<'a> Traffic<'a> {
    pub(super) fn open(
        source: &'a mut dyn Source,
        chips: &Chips,
        choices: &'a [Choice],
        guesses: &mut Vec<Diagnostic>,
    ) -> Result<Self, Stop> {
        let bus = chips.bus;
        let data = choices.iter().find(|choice| choice.line == Line::Data);
        let expected = Expected {
            decodes_as_i2c: bus.looks_like_i2c,
            is_i2c: bus.is_i2c,
            is_three_wire: bus.is_three_wire,
            transfer_bits: bus.transfer_bits,
            data_line: own_name(&bus, Line::Data),
            analyser: data.map(|choice| &*choice.channel),
        };
        Ok(match Capture::open(source, expected)? {
            Capture::Raw(capture) => {
                let wiring = Wiring::find(&capture.channels, chips, choices, guesses)?;
                Self::Raw {
                    capture: Box::new(capture),
                    wiring,
                    is_i2c: bus.is_i2c,
                    signals: Box::default(),
                }
            }
            Capture::Decoded(capture) => {
                guesses.extend(expected.analyser.map(quoted).map(|name| {
                    Diagnostic::info(format!(
                        "the capture is already decoded, so {name} is taken as an analyser's name"
                    ))
                }));
                Self::Decoded(capture)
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
            Self::Decoded(capture) => {
                return capture.read(&mut |transfer| sink(Event::Transfer(transfer)));
            }
        };
        **signals = Signals::new(capture.sample_period);
        let mut decoders = Vec::from_iter((0..wiring.buses()).map(|_| I2cDecoder::default()));
        capture.read(&wiring.wanted, &mut |place, sample| {
            signals.follow(place, sample, wiring.levels(0, sample));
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

    /// What the last read has shown of a raw capture's edges.
    pub(super) fn signals(&self) -> Signals {
        if let Self::Raw { signals, .. } = self { (**signals).clone() } else { Signals::default() }
    }

    /// Each `line=channel` that never changes.
    pub(super) fn still_channels(&self) -> Vec<String> {
        let Self::Raw { wiring, signals, .. } = self else { return Vec::new() };
        let still = wiring.labels.iter().enumerate().filter(|&(bit, _)| !signals.has_moved(bit));
        still.map(|(_, label)| label.clone()).collect()
    }
}
