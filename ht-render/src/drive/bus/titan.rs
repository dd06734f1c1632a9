//! The bus of Titan's LED controllers, on ordinary pins. Bytes go low bit first.

use super::packet::Packet;
use super::titan_lines::{Framing, Lines, ReadLines};
use super::traits;
use crate::drive::settings::Supply;

/// Many modules have 10 nF on each line, and fail at half this.
const DEFAULT_PHASE_US: u16 = 100;

/// TM1637's keys are read below 250 kHz, and TM1638 needs 2 µs before it answers.
const LEAST_READ_PHASE_US: u16 = 3;

/// The lowest command that takes data. Each of the others is a frame by itself.
const ADDRESS: u8 = 0xC0;

/// Pins and a delay. A packet is one or more commands, the last of which may have data.
///
/// The chips have no longest time for anything, so the async bus awaits between edges.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Titan<L, D> {
    pub(crate) lines: L,
    pub(crate) delay: D,
    /// The time for which CLK is high or low. As bytes, it needs no padding.
    phase_us: [u8; 2],
    /// How often CLK must fall before a TM1637 lets go of DIO. Until then it can see no start.
    falls_left: u8,
}

impl<L, D> Titan<L, D> {
    pub(crate) const fn new(lines: L, delay: D) -> Self {
        Self { lines, delay, phase_us: DEFAULT_PHASE_US.to_ne_bytes(), falls_left: 0 }
    }

    pub(crate) const fn set_phase_us(&mut self, us: u16) {
        self.phase_us = if us == 0 { 1 } else { us }.to_ne_bytes();
    }

    fn phase_us(&self) -> u16 {
        u16::from_ne_bytes(self.phase_us)
    }
}

impl<L: Lines, D> Titan<L, D> {
    /// DIO changes just after CLK has fallen, so that a slow line has a whole phase to follow.
    fn fall(&mut self, data: bool) -> Result<(), L::Error> {
        self.lines.clock(false)?;
        if L::FRAMING == Framing::Acknowledged {
            self.falls_left = self.falls_left.saturating_sub(1);
        }
        self.lines.data(data)
    }
}

/// Writes the bus twice, blocking and async: `$wait` is nothing or `.await`.
macro_rules! titan_bus {
    ($($async:ident)?, [$($wait:tt)*], $delay:path, $bus:path, $read_bus:path) => {
        use super::*;

        impl<L: Lines, D: $delay> $bus for Titan<L, D> {
            type Error = L::Error;

            $($async)? fn send(&mut self, packet: &Packet, _: Supply) -> Result<(), L::Error> {
                send(self, packet.bytes())$($wait)*
            }
        }

        #[diagnostic::do_not_recommend]
        impl<L: ReadLines, D: $delay> $read_bus for Titan<L, D> {
            /// The chip answers the request's last command.
            $($async)? fn read(&mut self, request: &Packet, data: &mut [u8]) -> Result<(), L::Error> {
                let Some((&command, before)) = request.bytes().split_last() else { return Ok(()) };
                send(self, before)$($wait)*?;
                let us = self.phase_us().max(LEAST_READ_PHASE_US);
                open(self, us)$($wait)*?;
                write_bits(self, command, us)$($wait)*?;
                // Its ACK, eight bits and a ninth clock.
                chips_turn(self, true, 10, us)$($wait)*?;
                for byte in data {
                    for _ in 0..8 {
                        clock(self, true, us)$($wait)*?;
                        *byte = *byte >> 1 | u8::from(self.lines.data_is_high()?) << 7;
                    }
                    chips_turn(self, true, 1, us)$($wait)*?;
                }
                close(self, us)$($wait)*
            }
        }

        $($async)? fn send<L: Lines>(bus: &mut Titan<L, impl $delay>, bytes: &[u8]) -> Result<(), L::Error> {
            let (us, mut has_data) = (bus.phase_us(), false);
            for &byte in bytes {
                if !has_data {
                    open(bus, us)$($wait)*?;
                }
                write_bits(bus, byte, us)$($wait)*?;
                // Held low, DIO cannot fight the chip even if it is not open drain.
                chips_turn(bus, false, 1, us)$($wait)*?;
                has_data |= byte >= ADDRESS;
                if !has_data {
                    close(bus, us)$($wait)*?;
                }
            }
            if has_data { close(bus, us)$($wait)* } else { Ok(()) }
        }

        /// Starts a frame, from any state that the pins were left in.
        $($async)? fn open<L: Lines>(bus: &mut Titan<L, impl $delay>, us: u16) -> Result<(), L::Error> {
            while L::FRAMING == Framing::Acknowledged && bus.falls_left > 0 {
                wait(bus, us)$($wait)*;
                bus.lines.clock(true)?;
                wait(bus, us)$($wait)*;
                bus.fall(bus.falls_left > 1)?;
                wait(bus, us)$($wait)*;
            }
            if L::FRAMING == Framing::Strobe {
                bus.lines.frame(true)?;
            }
            bus.lines.clock(true)?;
            for high in [true, false] {
                wait(bus, us)$($wait)*;
                bus.lines.frame(high)?;
            }
            wait(bus, us)$($wait)*;
            Ok(())
        }

        $($async)? fn close<L: Lines>(bus: &mut Titan<L, impl $delay>, us: u16) -> Result<(), L::Error> {
            if L::FRAMING != Framing::Strobe {
                clock(bus, false, us)$($wait)*?;
            }
            bus.lines.frame(true)
        }

        $($async)? fn write_bits<L: Lines>(bus: &mut Titan<L, impl $delay>, byte: u8, us: u16) -> Result<(), L::Error> {
            // The 1 above the byte marks its end.
            let mut bits = u16::from(byte) | 0x100;
            while bits > 1 {
                clock(bus, bits & 1 != 0, us)$($wait)*?;
                bits >>= 1;
            }
            Ok(())
        }

        /// TM1637's ninth clock, after whose start it has DIO for so many more `falls` of CLK.
        $($async)? fn chips_turn<L: Lines>(bus: &mut Titan<L, impl $delay>, data: bool, falls: u8, us: u16) -> Result<(), L::Error> {
            if L::FRAMING != Framing::Acknowledged {
                return Ok(());
            }
            bus.lines.clock(false)?;
            bus.falls_left = falls;
            bus.lines.data(data)?;
            rise(bus, us)$($wait)*
        }

        $($async)? fn clock<L: Lines>(bus: &mut Titan<L, impl $delay>, data: bool, us: u16) -> Result<(), L::Error> {
            bus.fall(data)?;
            rise(bus, us)$($wait)*
        }

        $($async)? fn rise<L: Lines>(bus: &mut Titan<L, impl $delay>, us: u16) -> Result<(), L::Error> {
            wait(bus, us)$($wait)*;
            bus.lines.clock(true)?;
            wait(bus, us)$($wait)*;
            Ok(())
        }

        $($async)? fn wait<L>(bus: &mut Titan<L, impl $delay>, us: u16) {
            bus.delay.delay_ns(u32::from(us).wrapping_mul(1_000))$($wait)*
        }
    };
}

mod blocking {
    titan_bus!(, [], embedded_hal::delay::DelayNs, traits::Bus, traits::ReadBus);
}

#[cfg(feature = "async")]
mod awaited {
    titan_bus!(async, [.await], embedded_hal_async::delay::DelayNs, traits::AsyncBus, traits::AsyncReadBus);
}
