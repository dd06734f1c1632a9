//! The edges of a transfer, timed by an async delay. Each function has its twin in `blocking`.

use embedded_hal_async::delay::DelayNs;

use super::lines::{Framing, Lines, ReadLines};
use super::{ADDRESS, LEAST_READ_PHASE_US, Titan};
use crate::drive::bus::{AsyncBus, AsyncReadBus, Packet, Transfer};
use crate::drive::settings::Supply;

type Done<L> = Result<(), <L as Lines>::Error>;

impl<L: Lines, D: DelayNs> AsyncBus for Titan<L, D> {
    type Error = L::Error;

    async fn send(&mut self, packet: &Packet, _: Supply) -> Done<L> {
        write(self, packet.bytes()).await
    }

    #[inline(always)]
    async fn transmit(&mut self, transfer: &mut impl Transfer, _: Supply) -> Done<L> {
        write(self, transfer.bytes(&mut Default::default())).await
    }
}

#[diagnostic::do_not_recommend]
impl<L: ReadLines, D: DelayNs> AsyncReadBus for Titan<L, D> {
    async fn read(&mut self, request: &Packet, data: &mut [u8]) -> Done<L> {
        let Some((&command, before)) = request.bytes().split_last() else { return Ok(()) };
        write(self, before).await?;
        let us = self.phase_us().max(LEAST_READ_PHASE_US);
        open(self, us).await?;
        write_bits(self, command, us).await?;
        chips_turn(self, true, 10, us).await?;
        for byte in data {
            for _ in 0..8 {
                clock(self, true, us).await?;
                *byte = *byte >> 1 | u8::from(self.lines.data_is_high()?) << 7;
            }
            chips_turn(self, true, 1, us).await?;
        }
        close(self, us).await
    }
}

async fn write<L: Lines>(bus: &mut Titan<L, impl DelayNs>, bytes: &[u8]) -> Done<L> {
    let (us, mut has_data) = (bus.phase_us(), false);
    for &byte in bytes {
        if !has_data {
            open(bus, us).await?;
        }
        write_bits(bus, byte, us).await?;
        chips_turn(bus, false, 1, us).await?;
        has_data |= byte >= ADDRESS;
        if !has_data {
            close(bus, us).await?;
        }
    }
    if has_data { close(bus, us).await } else { Ok(()) }
}

async fn open<L: Lines>(bus: &mut Titan<L, impl DelayNs>, us: u16) -> Done<L> {
    while L::FRAMING == Framing::Acknowledged && bus.falls_left > 0 {
        rise(bus, us).await?;
        bus.fall(bus.falls_left > 1)?;
        wait(bus, us).await;
    }
    if L::FRAMING == Framing::Strobe {
        bus.lines.frame(true)?;
    }
    bus.lines.clock(true)?;
    for high in [true, false] {
        wait(bus, us).await;
        bus.lines.frame(high)?;
    }
    wait(bus, us).await;
    Ok(())
}

async fn close<L: Lines>(bus: &mut Titan<L, impl DelayNs>, us: u16) -> Done<L> {
    if L::FRAMING != Framing::Strobe {
        clock(bus, false, us).await?;
    }
    bus.lines.frame(true)
}

async fn write_bits<L: Lines>(bus: &mut Titan<L, impl DelayNs>, byte: u8, us: u16) -> Done<L> {
    let mut bits = u16::from(byte) | 0x100;
    while bits > 1 {
        clock(bus, bits & 1 != 0, us).await?;
        bits >>= 1;
    }
    Ok(())
}

async fn chips_turn<L: Lines>(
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
    rise(bus, us).await
}

async fn clock<L: Lines>(bus: &mut Titan<L, impl DelayNs>, data: bool, us: u16) -> Done<L> {
    bus.fall(data)?;
    rise(bus, us).await
}

async fn rise<L: Lines>(bus: &mut Titan<L, impl DelayNs>, us: u16) -> Done<L> {
    wait(bus, us).await;
    bus.lines.clock(true)?;
    wait(bus, us).await;
    Ok(())
}

async fn wait<L>(bus: &mut Titan<L, impl DelayNs>, us: u16) {
    bus.delay.delay_ns(u32::from(us).wrapping_mul(1_000)).await;
}
