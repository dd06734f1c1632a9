//! The messages of the three-wire chips.

use core::ops::Range;

use super::packet::Packet;
use crate::drive::settings::{Clock, Settings};

const ID_COMMAND: u8 = 0b100;
/// Also read-modify-write.
pub(crate) const ID_WRITE: u16 = 0b101;
pub(crate) const ID_READ: u16 = 0b110;

pub(crate) const SYS_DIS: u8 = 0x00;
pub(crate) const SYS_EN: u8 = 0x01;
pub(crate) const LCD_OFF: u8 = 0x02;
pub(crate) const LCD_ON: u8 = 0x03;
pub(crate) const TIMER_DIS: u8 = 0x04;
pub(crate) const WDT_DIS: u8 = 0x05;
pub(crate) const TIMER_EN: u8 = 0x06;
pub(crate) const WDT_EN: u8 = 0x07;
pub(crate) const TONE_OFF: u8 = 0x08;
/// HT1621 only. On the others, a pitch starts the tone.
pub(crate) const TONE_ON: u8 = 0x09;
pub(crate) const CLR_TIMER: u8 = 0x0D;
pub(crate) const CLR_WDT: u8 = 0x0F;
/// HT1621 only.
const CLOCK_CRYSTAL: u8 = 0x14;
/// Not on HT16220 or HT1620.
pub(crate) const CLOCK_RC: u8 = 0x18;
const CLOCK_EXTERNAL: u8 = 0x1C;
/// HT1620 and HT1621 only: with the commons, less 2, in bits 3 and 2, and bit 0 for 1/3 bias.
const BIAS: u8 = 0x20;
pub(crate) const TONE_4K: u8 = 0x40;
pub(crate) const TONE_2K: u8 = 0x60;
pub(crate) const IRQ_DIS: u8 = 0x80;
pub(crate) const IRQ_EN: u8 = 0x88;
/// With n in the low bits, for 2ⁿ Hz.
pub(crate) const TIME_BASE: u8 = 0xA0;
pub(crate) const NORMAL: u8 = 0xE3;

#[inline(always)]
pub(crate) fn bias(settings: &Settings) -> u8 {
    let commons = (settings.ram.coms() as u8).wrapping_sub(2) % 4;
    BIAS | commons << 2 | u8::from(settings.bias == 3)
}

#[inline(always)]
pub(crate) fn clock(settings: &Settings) -> u8 {
    match settings.clock {
        Clock::Rc => CLOCK_RC,
        Clock::Crystal => CLOCK_CRYSTAL,
        Clock::External => CLOCK_EXTERNAL,
    }
}

/// Adds a command; several share one ID.
///
/// Padding to a whole byte is at most seven zeros, which the chip drops as an unfinished command.
pub(crate) fn push(packet: &mut Packet, command: u8) {
    if packet.is_empty() {
        packet.push_last(ID_COMMAND << 5, 5);
    }
    packet.push_nine(u16::from(command) << 1);
}

pub(crate) fn single(command: u8) -> Packet {
    let mut packet = Packet::new();
    push(&mut packet, command);
    packet
}

/// The start of a transfer to or from RAM.
pub(crate) fn request(id: u16, address_bits: u32, address: u8) -> Packet {
    let spare = 13_u32.wrapping_sub(address_bits);
    let [high, low] = (id << 13 | u16::from(address).wrapping_shl(spare)).to_be_bytes();
    let mut packet = Packet::of(&[high]);
    packet.push_last(low, spare as usize);
    packet
}

/// Adds a write of the nibbles `run` to an empty packet.
///
/// Its ID and address take nine or ten bits, so every byte of data is sent one or two bits late.
/// No data sheet says what becomes of padding, or whether the address wraps. So the padding is the
/// true contents of the nibbles that follow, which are right whatever happens.
#[inline(always)]
pub(crate) fn push_write(packet: &mut Packet, address_bits: u32, ram: &[u8], run: Range<usize>) {
    /// Each nibble with its bits reversed, since D0 goes first.
    static REVERSED: [u8; 16] = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];
    let reversed = |nibble: u8| u32::from(REVERSED[usize::from(nibble % 16)]);
    let read = |at: usize| {
        let byte = ram.get(at).or_else(|| ram.get(at.wrapping_sub(ram.len())));
        byte.map_or(0, |&byte| reversed(byte) << 4 | reversed(byte >> 4))
    };

    // `bits` ends with the next byte to send and, below that, `late` bits of the one after.
    let (mut at, nibbles) = (run.start / 2, run.end.wrapping_sub(run.start));
    let mut bits = u32::from(ID_WRITE).wrapping_shl(address_bits) | run.start as u32;
    let mut late = address_bits.wrapping_sub(5);
    if run.start % 2 == 1 {
        (bits, late, at) = (bits << 4 | read(at) & 0x0F, late | 4, at.wrapping_add(1));
    }
    let end = at.wrapping_add(nibbles / 2).wrapping_add(1);
    while at != end {
        packet.push(bits.wrapping_shr(late) as u8);
        (bits, at) = (bits << 8 | read(at), at.wrapping_add(1));
    }
    let spare = if nibbles % 2 == 0 { 13_u32 } else { 9 }.wrapping_sub(address_bits);
    packet.push_last(bits.wrapping_shr(late) as u8, spare as usize);
}
