//! The IRQ pin on the virtual clock.

use embedded_hal::delay::DelayNs;
use ht_sim::VirtualChip;
use ht_sim::chip::Violation;

use crate::bit_bang::HOST;
use crate::three_wire::{HT1621, HT16220};

fn after(codes: &[u8]) -> VirtualChip {
    let chip = VirtualChip::new(HT16220);
    HOST.command(&chip, codes);
    chip
}

fn is_low_after(chip: &VirtualChip, ms: u32) -> bool {
    chip.delay().delay_ms(ms);
    chip.irq_is_low()
}

#[test]
fn a_time_out_holds_irq_low_until_it_is_cleared_or_irq_is_off() {
    // 4 Hz, so one second.
    let chip = after(&[0x01, 0xA2, 0x0F, 0x07, 0x88]);
    assert!(!is_low_after(&chip, 999));
    assert!(is_low_after(&chip, 2));
    assert!(is_low_after(&chip, 2500));

    HOST.command(&chip, &[0x0F]);
    assert!(!is_low_after(&chip, 999));
    assert!(is_low_after(&chip, 2));
    HOST.command(&chip, &[0x80, 0x88]);
    assert!(!chip.irq_is_low());
}

#[test]
fn a_watchdog_that_was_not_cleared_times_out_at_once() {
    assert!(after(&[0x01, 0xA0, 0x07, 0x88]).irq_is_low());
}

#[test]
fn the_watchdog_needs_the_oscillator() {
    assert!(!is_low_after(&after(&[0x0F, 0x07, 0x88]), 5000));
}

#[test]
fn the_time_base_is_a_square_wave() {
    let chip = after(&[0x01, 0xA1, 0x0D, 0x06, 0x88]);
    assert_eq!(chip.settings().time_base_hz, Some(2));
    let levels = [249, 2, 248, 2].map(|ms| is_low_after(&chip, ms));
    assert_eq!(levels, [false, true, true, false]);
}

fn ht1621_after(codes: &[u8]) -> VirtualChip {
    let chip = VirtualChip::new(HT1621);
    HOST.command(&chip, codes);
    chip
}

#[test]
fn on_ht1621_the_last_of_timer_and_watchdog_wins() {
    let state = |chip: VirtualChip| (chip.settings().timer, chip.settings().watchdog);
    assert_eq!(state(ht1621_after(&[0x06, 0x05])), (false, false));
    assert_eq!(state(ht1621_after(&[0x05, 0x06])), (true, false));
    assert_eq!(state(ht1621_after(&[0x06, 0x07])), (false, true));
    assert_eq!(state(ht1621_after(&[0x07, 0x06])), (true, false));
    assert_eq!(state(after(&[0x07, 0x06])), (true, true));
    assert_eq!(state(after(&[0x06, 0x05])), (true, false));

    assert!(is_low_after(&ht1621_after(&[0x01, 0xA1, 0x0D, 0x05, 0x06, 0x88]), 300));
    assert!(!is_low_after(&ht1621_after(&[0x01, 0xA1, 0x0D, 0x06, 0x05, 0x88]), 300));
}

#[test]
fn ht1621_needs_a_clear_before_each_irq_on() {
    assert_eq!(ht1621_after(&[0x0D, 0x88, 0x0F, 0x88]).violations(), []);
    assert_eq!(ht1621_after(&[0x88]).violations(), [Violation::IrqWithoutClear]);
    assert_eq!(ht1621_after(&[0x0D, 0x88, 0x80, 0x88]).violations(), [Violation::IrqWithoutClear]);
    assert_eq!(after(&[0x88]).violations(), []);
}
