//! The edges of a transfer, timed by a blocking delay.

use embedded_hal::delay::DelayNs;

use super::lines::{Framing, Lines, ReadLines};
use super::{ADDRESS, LEAST_READ_PHASE_US, Titan};
use crate::drive::bus::{Bus, Packet, ReadBus, Transfer};
use crate::drive::settings::Supply;

type Done<L> = Result<(), <L as Lines>::Error>;

impl<L: Lines, D: DelayNs> Bus for Titan<L, D> {
    type Error = L::Error;

    fn send(&mut self, packet: &Packet, _: Supply) -> Done<L> {
        write(self, packet.bytes())
    }

    #[inline(always)]
    fn transmit(&mut self, transfer: &mut impl Transfer, _: Supply) -> Done<L> {
        write(self, transfer.bytes(&mut Default::default()))
    }
}

#[diagnostic::do_not_recommend]
impl<L: ReadLines, D: DelayNs> ReadBus for Titan<L, D> {
    /// The chip answers the request's last command.
    fn read(&mut self, request: &Packet, data: &mut [u8]) -> Done<L> {
        let Some((&command, before)) = request.bytes().split_last() else { return Ok(()) };
        write(self, before)?;
        let us = self.phase_us().max(LEAST_READ_PHASE_US);
        open(self, us)?;
        write_bits(self, command, us)?;
        // Its ACK, eight bits and a ninth clock.
        chips_turn(self, true, 10, us)?;
        for byte in data {
            for _ in 0..8 {
                clock(self, true, us)?;
                *byte = *byte >> 1 | u8::from(self.lines.data_is_high()?) << 7;
            }
            chips_turn(self, true, 1, us)?;
        }
        close(self, us)
    }
}

#[inline(never)]
fn write<L: Lines>(bus: &mut Titan<L, impl DelayNs>, bytes: &[u8]) -> Done<L> {
    let (us, mut has_data) = (bus.phase_us(), false);
    for &byte in bytes {
        if !has_data {
            open(bus, us)?;
        }
        write_bits(bus, byte, us)?;
        // Held low, DIO cannot fight the chip even if it is not open drain.
        chips_turn(bus, false, 1, us)?;
        has_data |= byte >= ADDRESS;
        if !has_data {
            close(bus, us)?;
        }
    }
    if has_data { close(bus, us) } else { Ok(()) }
}

/// Starts a frame, from any state that the pins were left in.
fn open<L: Lines>(bus: &mut Titan<L, impl DelayNs>, us: u16) -> Done<L> {
    while L::FRAMING == Framing::Acknowledged && bus.falls_left > 0 {
        rise(bus, us)?;
        bus.fall(bus.falls_left > 1)?;
        wait(bus, us);
    }
    if L::FRAMING == Framing::Strobe {
        bus.lines.frame(true)?;
    }
    bus.lines.clock(true)?;
    for high in [true, false] {
        wait(bus, us);
        bus.lines.frame(high)?;
    }
    wait(bus, us);
    Ok(())
}

fn close<L: Lines>(bus: &mut Titan<L, impl DelayNs>, us: u16) -> Done<L> {
    if L::FRAMING != Framing::Strobe {
        clock(bus, false, us)?;
    }
    bus.lines.frame(true)
}

fn write_bits<L: Lines>(bus: &mut Titan<L, impl DelayNs>, byte: u8, us: u16) -> Done<L> {
    // The 1 above the byte marks its end.
    let mut bits = u16::from(byte) | 0x100;
    while bits > 1 {
        clock(bus, bits & 1 != 0, us)?;
        bits >>= 1;
    }
    Ok(())
}

/// TM1637's ninth clock, after whose start it has DIO for so many more `falls` of CLK.
fn chips_turn<L: Lines>(
    bus: &mut Titan<L, impl DelayNs>,
    data: bool,
    falls: u8,
    us: u16,
) -> Done<L> {
    if L::FRAMING != Framing::Acknowledged {
        return Ok(());
    }
    bus.lines.clock(false)?;
    bus.falls_left = falls;
    bus.lines.data(data)?;
    rise(bus, us)
}

fn clock<L: Lines>(bus: &mut Titan<L, impl DelayNs>, data: bool, us: u16) -> Done<L> {
    bus.fall(data)?;
    rise(bus, us)
}

fn rise<L: Lines>(bus: &mut Titan<L, impl DelayNs>, us: u16) -> Done<L> {
    wait(bus, us);
    bus.lines.clock(true)?;
    wait(bus, us);
    Ok(())
}

fn wait<L>(bus: &mut Titan<L, impl DelayNs>, us: u16) {
    bus.delay.delay_ns(u32::from(us).wrapping_mul(1_000));
}
