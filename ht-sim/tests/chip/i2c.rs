//! HT16C22, HT16C21, HT16C23, HT16C24 and HT16K33.

use embedded_hal::i2c::{I2c, Operation};
use ht_sim::chip::{Blink, BusError, Violation, poll_and_drop};
use ht_sim::{Model, VirtualChip};

use crate::traffic;

const HT16K33: Model = Model::Ht16k33 { address: 0x72 };

fn write(chip: &VirtualChip, bytes: &[u8]) {
    let address = match chip.model() {
        Model::Ht16c21 => 0x38,
        Model::Ht16c23 => 0x3E,
        Model::Ht16c24 => 0x3D,
        HT16K33 => 0x72,
        _ => 0x3F,
    };
    chip.i2c().write(address, bytes).unwrap();
}

fn after(model: Model, writes: &[&[u8]]) -> VirtualChip {
    let chip = VirtualChip::new(model);
    writes.iter().for_each(|bytes| write(&chip, bytes));
    chip
}

#[test]
fn ram_starts_random_but_reproducible() {
    let ram = |seed| VirtualChip::with_seed(Model::Ht16c22, seed).ram();
    assert_eq!(ram(1), ram(1));
    assert_ne!(ram(1), ram(2));
    assert_eq!(ram(1).len(), 22);
}

#[test]
fn ht16c22_maps_two_segs_to_a_byte_and_wraps() {
    let chip = after(Model::Ht16c22, &[&[0; 23], &[0x15, 0x81, 0x12]]);
    assert_eq!(chip.bits(), [(42, 0), (43, 3), (0, 1), (1, 0)].into());

    let mut read = [0; 3];
    chip.i2c().write_read(0x3F, &[0x15], &mut read).unwrap();
    assert_eq!(read, [0x81, 0x12, 0x00]);
    assert_eq!(chip.violations(), []);
}

#[test]
fn ht16c22_commands() {
    let set = after(Model::Ht16c22, &[&[0x9D], &[0x5A], &[0xC3]]).settings();
    assert!(set.oscillator && set.display);
    assert_eq!((set.frame_hz, set.bias), (Some(160), Some(2)));
    assert_eq!((set.de, set.ve, set.voltage_step), (false, true, 10));
    assert_eq!(set.blink, Blink::HalfHz);

    let set = after(Model::Ht16c22, &[&[0x9D], &[0x84]]).settings();
    assert!(!set.oscillator && !set.display);
    assert_eq!((set.frame_hz, set.bias), (Some(80), Some(3)));
}

#[test]
fn seg43_is_dark_while_its_pin_is_vlcd() {
    let start: &[&[u8]] = &[&[0; 23], &[0x15, 0x11], &[0x8C]];
    let both = [(42, 0), (43, 0)].into();
    assert_eq!(after(Model::Ht16c22a, start).lit(), both);

    let chip = after(Model::Ht16c22, start);
    assert_eq!(chip.lit(), [(42, 0)].into());
    write(&chip, &[0x70]);
    assert_eq!(chip.lit(), both);
}

#[test]
fn the_glass_is_watched_between_transfers() {
    let chip = after(Model::Ht16c22a, &[&[0; 23], &[0x00, 0x01], &[0x8C], &[0x8C]]);
    assert_eq!((chip.blackouts(), chip.showed_random_ram()), (0, false));
    write(&chip, &[0x88]);
    assert_eq!((chip.blackouts(), chip.lit().len(), chip.bits().len()), (1, 0, 1));

    let one_byte_short = after(Model::Ht16c22a, &[&[0; 22], &[0x8C], &[0; 23]]);
    assert!(one_byte_short.showed_random_ram());
}

#[test]
fn the_larger_chips_map_ram_by_duty() {
    // The model, the drive mode, the RAM size, and what 0x01 first and 0x80 last stand for.
    for (model, mode, len, first, last) in [
        (Model::Ht16c21, 0x00, 10, (0, 0), (19, 3)),
        (Model::Ht16c21, 0x03, 16, (4, 0), (19, 7)),
        (Model::Ht16c23, 0x01, 28, (0, 0), (55, 3)),
        (Model::Ht16c23, 0x02, 52, (4, 0), (55, 7)),
        (Model::Ht16c24, 0x00, 36, (0, 0), (71, 3)),
        (Model::Ht16c24, 0x02, 68, (4, 0), (71, 7)),
        (Model::Ht16c24, 0x0C, 120, (12, 0), (71, 15)),
    ] {
        let mut ram = vec![0; len];
        (ram[0], ram[len - 1]) = (0x01, 0x80);
        let chip = after(model, &[&[0x82, mode], &[&[0x80, 0x00], &ram[..]].concat()]);
        assert_eq!(chip.bits(), [first, last].into(), "{model:?} {mode:#04X}");
        assert_eq!(chip.ram(), ram);
        assert_eq!(chip.violations(), []);
    }
}

#[test]
fn two_byte_commands() {
    let commands: &[&[u8]] =
        &[&[0x82, 0x0C], &[0x84, 0x03], &[0x86, 0x01], &[0x88, 0x02], &[0x8A, 0x27]];
    let set = after(Model::Ht16c24, commands).settings();
    assert!(set.oscillator && set.display);
    assert_eq!((set.duty, set.bias, set.frame_hz), (Some(16), Some(5), Some(160)));
    assert_eq!((set.de, set.ve, set.voltage_step), (true, false, 7));
    assert_eq!(set.blink, Blink::OneHz);
}

#[test]
fn a_read_may_not_pass_the_end_on_ht16c21() {
    let chip = after(Model::Ht16c21, &[&[0x80, 0x09, 0x5A]]);
    let mut read = [0];
    chip.i2c().write_read(0x38, &[0x80, 0x09], &mut read).unwrap();
    assert_eq!((read, chip.violations()), ([0x5A], vec![]));
    chip.i2c().read(0x38, &mut read).unwrap();
    assert_eq!(chip.violations(), [Violation::PastEndOfRam]);
}

#[test]
fn ht16k33_maps_two_bytes_to_a_common() {
    let chip = after(HT16K33, &[&[0x21], &[0; 17], &[0x0F, 0x80, 0x04], &[0x83], &[0xE6]]);
    assert_eq!(chip.lit(), [(15, 7), (2, 0)].into());
    assert_eq!((chip.settings().blink, chip.settings().brightness), (Blink::TwoHz, 6));
    assert_eq!(chip.violations(), []);
}

#[test]
fn bad_writes_are_reported_and_leave_ram_alone() {
    use Violation::*;
    let bad = |command, argument| BadArgument { command, argument };
    let cases: [(Model, &[u8], Violation); 13] = [
        (Model::Ht16c22, &[0x88, 0xC1], TrailingBytes(0x88)),
        (Model::Ht16c22, &[0x8E], UnknownCommand(0x8E)),
        (Model::Ht16c22, &[0xC4], UnknownCommand(0xC4)),
        (Model::Ht16c22, &[0x16, 0x00], AddressOutOfRange(0x16)),
        (Model::Ht16c21, &[0x84], MissingArgument(0x84)),
        (Model::Ht16c21, &[0x84, 0x01], bad(0x84, 0x01)),
        (Model::Ht16c21, &[0x84, 0x02, 0x86], TrailingBytes(0x84)),
        (Model::Ht16c21, &[0x8C, 0x00], UnknownCommand(0x8C)),
        (Model::Ht16c21, &[0x80, 0x0A, 0x00], AddressOutOfRange(0x0A)),
        (Model::Ht16c23, &[0x82, 0x08], bad(0x82, 0x08)),
        (Model::Ht16c23, &[0x82, 0x04], bad(0x82, 0x04)),
        (HT16K33, &[0x00, 0x00, 0x00], OscillatorOff),
        (HT16K33, &[0x21, 0x81], TrailingBytes(0x21)),
    ];
    for (model, bytes, violation) in cases {
        let chip = after(model, &[bytes]);
        assert_eq!(chip.violations(), [violation]);
        assert_eq!(chip.ram(), VirtualChip::new(model).ram(), "{violation}");
    }
    let wrapped = after(Model::Ht16c23, &[&[0x80, 27, 0x00, 0x00]]);
    assert_eq!(wrapped.violations(), [PastEndOfRam]);
}

#[test]
fn another_address_is_not_acknowledged() {
    let chip = VirtualChip::new(HT16K33);
    assert_eq!(chip.i2c().write(0x70, &[0x21]), Err(BusError::NoAcknowledge));
    assert!(!chip.settings().oscillator);
    assert_eq!(traffic(&chip), ["70: (failed)"]);
}

#[test]
fn transfers_know_their_bytes_and_cost() {
    let chip = VirtualChip::new(Model::Ht16c22);
    let mut i2c = chip.i2c();
    let joined = &mut [Operation::Write(&[0x03]), Operation::Write(&[0xAB, 0xCD])];
    i2c.transaction(0x3F, joined).unwrap();
    i2c.write_read(0x3F, &[0x04], &mut [0]).unwrap();

    let [write, read] = &chip.transfers()[..] else { panic!() };
    assert_eq!((write.bytes(), write.clocks()), (vec![0x03, 0xAB, 0xCD], 4 * 9 + 2));
    assert_eq!((read.reply(), read.clocks()), (vec![0xCD], 4 * 9 + 3));
    assert_eq!(traffic(&chip), ["3F: 03 AB CD", "3F: 04 -> CD"]);
    assert_eq!(chip.transfers(), []);
}

#[test]
fn async_traffic_equals_blocking() {
    let chip = VirtualChip::new(Model::Ht16c22);
    let mut i2c = chip.i2c();
    let awaited = embedded_hal_async::i2c::I2c::write(&mut i2c, 0x3F, &[0x01, 0x02]);
    assert_eq!(poll_and_drop(awaited), Some(Ok(())));
    assert_eq!(chip.transfers(), after(Model::Ht16c22, &[&[0x01, 0x02]]).transfers());
}

#[test]
#[should_panic = "Ht16c22 is an I²C chip"]
fn the_wrong_bus_is_refused() {
    VirtualChip::new(Model::Ht16c22).pins();
}
