//! The LCD driver of an STM32.

use ht_sim::chip::{BusError, Violation, poll_and_drop};
use ht_sim::{Model, VirtualChip};

fn chip() -> VirtualChip {
    VirtualChip::new(Model::Stm32 { commons: 2 })
}

const IMAGE: [u8; 16] = [0x01, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x08, 0];

#[test]
fn a_store_shows_the_image() {
    let chip = chip();
    assert!(chip.lit().is_empty() && !chip.bits().is_empty());
    chip.lcd().store(&IMAGE).unwrap();
    assert_eq!(chip.lit(), [(0, 0), (51, 1)].into());

    let mut read = [0; 16];
    chip.lcd().load(&mut read);
    assert_eq!((read, chip.ram(), chip.lcd().read_com(1)), (IMAGE, IMAGE.into(), 1 << 51));
    assert_eq!(Vec::from_iter(chip.transfers().iter().map(|it| it.bytes())), [IMAGE]);
    assert_eq!((chip.violations(), chip.showed_random_ram()), (vec![], false));
}

#[test]
fn ram_is_protected_until_the_update_is_done() {
    let chip = chip();
    let mut lcd = chip.lcd();
    lcd.write_com(0, 0b10);
    lcd.request_update();
    lcd.write_com(0, 0b01);
    assert!(chip.lit().is_empty() && !chip.showed_random_ram());
    while lcd.update_is_pending() {}
    assert_eq!((lcd.read_com(0), chip.violations()), (0b10, vec![Violation::WriteProtected]));
    assert!(chip.lit().contains(&(1, 0)) && chip.showed_random_ram());
}

#[test]
fn a_disabled_lcd_never_updates() {
    let mut lcd = chip().lcd();
    lcd.set_enabled(false);
    assert_eq!(lcd.store(&IMAGE), Err(BusError::LcdDisabled));
    lcd.set_enabled(true);
    assert_eq!(lcd.store(&IMAGE), Ok(()));
}

#[test]
fn a_cut_store_leaves_the_glass_as_it_was() {
    let chip = chip();
    let mut lcd = chip.lcd();
    lcd.store(&[0; 16]).unwrap();
    chip.fail_transfer(0, 1);
    assert_eq!(lcd.store(&IMAGE), Err(BusError::Injected));
    assert_eq!((chip.bits(), chip.lit().len()), ([(0, 0)].into(), 0));

    chip.stall_transfer(0, usize::MAX);
    assert_eq!(poll_and_drop(lcd.store_async(&[0; 16])), None);
    assert_eq!(poll_and_drop(lcd.store_async(&IMAGE)), Some(Ok(())));
    assert_eq!((chip.lit().len(), chip.violations()), (2, vec![]));
}

#[test]
fn there_is_no_seg52_and_no_com_beyond_the_duty() {
    for (com, segs) in [(0, 1 << 52), (2, 0)] {
        let chip = chip();
        chip.lcd().write_com(com, segs);
        assert_eq!(chip.violations(), [Violation::PastEndOfRam]);
    }
}
