//! PCF8576, PCF8562 and PCF85134.

use embedded_hal::i2c::{Error, ErrorKind, I2c, NoAcknowledgeSource};
use ht_sim::chip::{Blink, BusError, Violation};
use ht_sim::{Model, VirtualChip};

use crate::traffic;

const PCF8576: Model = Model::Pcf8576 { address: 0x38, sub_address: 0 };
const PCF8562: Model = Model::Pcf8562 { address: 0x38, sub_address: 0 };
const PCF85134: Model = Model::Pcf85134 { address: 0x38, sub_address: 0 };
const REFUSED: Result<(), BusError> = Err(BusError::DataNotAcknowledged);

fn write(chip: &VirtualChip, commands: &[u8], data: &[u8]) -> Result<(), BusError> {
    chip.i2c().write(0x38, &[commands, data].concat())
}

#[test]
fn the_pointer_counts_segs_and_the_duty_spreads_a_byte() {
    // The mode, the bytes that clear RAM, and where 0x41 lands from SEG5.
    for (mode, len, bits) in
        [(0xC1, 5, [(6, 0), (12, 0)]), (0xC2, 10, [(5, 1), (8, 1)]), (0xC0, 20, [(5, 1), (6, 3)])]
    {
        let chip = VirtualChip::new(PCF8576);
        write(&chip, &[mode, 0xE0, 0x00], &vec![0; len]).unwrap();
        write(&chip, &[mode | 0x08, 0xE0, 0x05], &[0x41]).unwrap();
        assert_eq!((chip.lit(), chip.ram().len()), (bits.into(), len));
        assert_eq!((chip.violations(), chip.showed_random_ram()), (vec![], false));
    }
}

#[test]
fn commands() {
    let chip = VirtualChip::new(PCF8576);
    write(&chip, &[0xDE, 0xF7, 0xFA], &[]).unwrap();
    let set = chip.settings();
    assert!(set.oscillator && set.display && set.power_saving && set.blink_alternates);
    assert_eq!((set.duty, set.bias, set.blink), (Some(2), Some(2), Blink::HalfHz));
    assert_eq!((set.input_bank, set.output_bank, chip.violations()), (1, 0, vec![]));
}

#[test]
fn a_lone_chip_goes_deaf_after_its_last_seg() {
    for (model, len) in [(PCF8576, 20), (PCF8562, 16)] {
        let chip = VirtualChip::new(model);
        write(&chip, &[0x00], &vec![0; len]).unwrap();
        let error = write(&chip, &[0x00], &[0x80, 0x80]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data));
        assert_eq!((chip.bits().len(), &*traffic(&chip)[1]), (0, "38: 00 80 (failed)"));
        write(&chip, &[0xE0, 0x00], &[0x80]).unwrap();
        assert_eq!(chip.bits(), [(0, 0)].into());
    }
}

#[test]
fn one_third_duty_needs_overlapping_runs() {
    let chip = VirtualChip::new(PCF8576);
    write(&chip, &[0xC3, 0xE0, 0x00], &[0xFF; 13]).unwrap();
    write(&chip, &[0xE0, 0x01], &[0x00; 13]).unwrap();
    // SEG3's COM2 was written by the first run only, and SEG39's is out of reach.
    assert_eq!(chip.ram()[..2], [0b1110_0000, 0b0001_0000]);
    write(&chip, &[0x4B], &[]).unwrap();
    assert_eq!((chip.ram().len(), chip.showed_random_ram()), (15, false));
    assert_eq!(write(&chip, &[0xE0, 0x00], &[0xFF; 14]), REFUSED);
    assert!(chip.bits().contains(&(39, 1)) && !chip.bits().contains(&(39, 2)));
}

#[test]
fn the_second_bank_is_written_unseen() {
    let chip = VirtualChip::new(PCF8576);
    write(&chip, &[0xC1, 0xE0, 0x00], &[0x80, 0, 0, 0, 0]).unwrap();
    write(&chip, &[0xC9, 0xFA, 0xE0, 0x00], &[0x40, 0, 0, 0, 0]).unwrap();
    assert_eq!(chip.lit(), [(0, 0)].into());
    write(&chip, &[0x79], &[]).unwrap();
    assert_eq!(chip.lit(), [(1, 0)].into());
    write(&chip, &[0x48], &[]).unwrap();
    assert!(chip.bits().contains(&(1, 2)) && chip.showed_random_ram());
}

#[test]
fn data_runs_on_across_a_cascade_of_pcf8576_only() {
    let chip = VirtualChip::chain(Model::Pcf8576 { address: 0x38, sub_address: 2 }, 2);
    write(&chip, &[0xE2, 0x00], &[0; 40]).unwrap();
    write(&chip, &[0xC8, 0xE2, 0x27], &[0x18]).unwrap();
    assert_eq!(chip.lit(), [(39, 3), (40, 0)].into());
    assert_eq!(chip.ram()[19..21], [0x01, 0x80]);
    chip.flip_bit(79, 3);
    assert_eq!((chip.ram()[39], chip.settings_of(1).display), (0x01, true));

    let chip = VirtualChip::chain(PCF8562, 2);
    assert_eq!(write(&chip, &[0xE0, 0x00], &[0; 17]), REFUSED);
    write(&chip, &[0xE1, 0x00], &[0; 16]).unwrap();
    assert_eq!(chip.ram(), [0; 32]);
}

#[test]
fn pcf85134_has_control_bytes() {
    let chip = VirtualChip::new(PCF85134);
    write(&chip, &[0x80, 0xC1, 0x80, 0xE0, 0x80, 0x00, 0x40], &[0; 7]).unwrap();
    write(&chip, &[0x80, 0x34, 0x40], &[0x01]).unwrap();
    write(&chip, &[0x00, 0xC9, 0xF1, 0xF8], &[]).unwrap();
    assert_eq!((chip.lit(), chip.settings().blink), ([(59, 0)].into(), Blink::TwoHz));
    assert_eq!(chip.ram(), [0, 0, 0, 0, 0, 0, 0, 0x10]);
    assert_eq!((chip.violations(), chip.showed_random_ram()), (vec![], false));
}

#[test]
fn bad_traffic_is_reported() {
    use Violation::*;
    let cases: [(Model, &[u8], Violation); 6] = [
        (PCF8576, &[0x28], AddressOutOfRange(0x28)),
        (PCF8576, &[0x7C], UnknownCommand(0x7C)),
        (PCF8562, &[0x58], UnknownCommand(0x58)),
        (PCF85134, &[0x80, 0x48], UnknownCommand(0x48)),
        (PCF85134, &[0xC8], UnknownCommand(0xC8)),
        (PCF85134, &[0x80], MissingArgument(0x80)),
    ];
    for (model, bytes, violation) in cases {
        let chip = VirtualChip::new(model);
        write(&chip, bytes, &[]).unwrap();
        assert_eq!(chip.violations(), [violation]);
    }

    let chip = VirtualChip::new(PCF8576);
    assert_eq!(chip.i2c().read(0x38, &mut [0]), Err(BusError::NoAcknowledge));
    chip.fail_transfer(0, 2);
    assert_eq!(write(&chip, &[0x00], &[0, 0]), Err(BusError::Injected));
    write(&chip, &[0x60], &[0]).unwrap();
    assert_eq!(chip.violations(), [WriteOnly, PointerUnknown]);
}
