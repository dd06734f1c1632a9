//! BU9792, BU9796 and BU9795A.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use ht_sim::chip::{Blink, ClockSource, Interval, Leniency, Violation};
use ht_sim::{Model, VirtualChip};

use crate::bit_bang::HOST;
use crate::timing::too_short;

fn write(chip: &VirtualChip, bytes: &[u8]) {
    match chip.model() {
        Model::Bu9795a => chip.spi(2_500_000).write(bytes).unwrap(),
        _ => chip.i2c().write(0x3E, bytes).unwrap(),
    }
}

fn cleared(model: Model) -> VirtualChip {
    let chip = VirtualChip::new(model);
    write(&chip, &[&[0xEA, 0x00], &vec![0; chip.ram().len()][..]].concat());
    write(&chip, &[0x48]);
    chip
}

#[test]
fn commands_and_reset() {
    for model in [Model::Bu9792, Model::Bu9796, Model::Bu9795a] {
        let chip = cleared(model);
        write(&chip, &[0xB5, 0xCC, 0xE9, 0xF1, 0x03, 0x81]);
        let set = chip.settings();
        assert_eq!((set.frame_hz, set.frame_inversion, set.drive), (Some(64), true, 1));
        assert_eq!((set.bias, set.clock), (Some(2), ClockSource::External));
        assert_eq!((set.blink, chip.lit()), (Blink::HalfHz, [(3, 0), (4, 3)].into()));

        write(&chip, &[0xEA]);
        let set = chip.settings();
        assert_eq!((set.frame_hz, set.frame_inversion, set.drive), (Some(80), false, 2));
        assert_eq!((chip.lit().len(), chip.bits().len()), (0, 2));
        assert_eq!((chip.violations(), chip.showed_random_ram()), (vec![], false));
    }
}

#[test]
fn power_on_leaves_it_dark_with_random_settings() {
    let settings = |seed| VirtualChip::with_seed(Model::Bu9792, seed).settings();
    let all = Vec::from_iter((0..16).map(settings));
    assert!(all.iter().all(|set| !set.display));
    assert!(all.iter().any(|set| set.all_pixels_on) && all.iter().any(|set| !set.all_pixels_on));

    let chip = VirtualChip::new(Model::Bu9792);
    chip.power_cycle();
    chip.delay().delay_us(100);
    write(&chip, &[0xE8, 0xA2, 0xF0, 0xFC, 0x48]);
    assert_eq!((chip.settings(), chip.violations()), (cleared(Model::Bu9792).settings(), vec![]));
}

#[test]
fn address_bit_5_is_sticky() {
    let chip = cleared(Model::Bu9792);
    write(&chip, &[0xEC, 0x00, 0x80]);
    write(&chip, &[0x02, 0x40]);
    // SEG36 is beyond the RAM.
    write(&chip, &[0x04, 0x20]);
    assert_eq!(chip.lit(), [(32, 0), (34, 1), (0, 2)].into());
}

#[test]
fn only_bu9795a_is_known_to_wrap() {
    let chip = cleared(Model::Bu9795a);
    write(&chip, &[0xEC, 0x02, 0x18]);
    assert_eq!(chip.lit(), [(34, 3), (0, 0)].into());
    assert_eq!((chip.ram()[17], chip.violations()), (0x10, vec![]));

    let chip = cleared(Model::Bu9796);
    write(&chip, &[0x13, 0x18]);
    assert_eq!((chip.lit(), chip.violations()), ([(19, 3)].into(), vec![Violation::PastEndOfRam]));
}

/// The CGDK2's open firmware sends 19 bytes from SEG0, and counts on the last to land there.
#[test]
fn bu9792_wraps_as_a_leniency() {
    let chip = cleared(Model::Bu9792);
    assert_eq!(chip.leniencies(), []);
    write(&chip, &[&[0x00, 0xE8][..], &[0; 17], &[0x21]].concat());
    assert_eq!(chip.lit(), [(0, 2), (1, 3)].into());
    assert_eq!((chip.violations(), chip.leniencies()), (vec![], vec![Leniency::AddressWrapped]));
}

#[test]
fn d8_and_d0_are_mode_commands_where_public_firmware_sends_them() {
    for model in [Model::Bu9792, Model::Bl55028, Model::Vkl060] {
        let chip = cleared(model);
        write(&chip, &[0xEA, 0xD8, 0xFC, 0x0B, 0x80]);
        assert!(chip.lit().contains(&(11, 0)));
        write(&chip, &[0xD0]);
        assert_eq!(chip.lit(), [].into());
        assert_eq!(chip.leniencies(), [0xD8, 0xD0].map(Leniency::SpareModeBit));
    }
    let chip = cleared(Model::Bu9796);
    write(&chip, &[0xD0]);
    assert_eq!(chip.violations(), [Violation::UnknownCommand(0xD0)]);
}

#[test]
fn all_pixels_off_wins_and_ram_is_kept() {
    let chip = cleared(Model::Bu9796);
    write(&chip, &[0x00, 0x80]);
    let lit = [0x7E, 0x7F, 0x7D, 0x7C].map(|command| {
        write(&chip, &[command]);
        chip.lit().len()
    });
    assert_eq!(lit, [80, 0, 0, 1]);
}

#[test]
fn bu9795a_needs_mode_0_and_at_most_2_5_mhz() {
    let chip = cleared(Model::Bu9795a);
    // This host leaves the clock high, so the byte has no eighth falling edge.
    HOST.send(&chip, "01000000");
    assert!(chip.settings().display);

    let chip = cleared(Model::Bu9795a);
    chip.spi(4_000_000).write(&[0x40]).unwrap();
    assert_eq!(chip.violations(), [too_short(Interval::WriteCycle, 250, 400)]);
}
