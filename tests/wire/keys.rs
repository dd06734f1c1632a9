//! Each key of each chip that scans some.

use ht_render::backend::{Ch455, Ht16k33, Keys, Tm1637, Tm1638, Tm1650};
use ht_sim::chip::poll_and_drop;
use ht_sim::{Model, VirtualChip};

use crate::literal::holtek::k33;
use crate::literal::leds::{ch, tm18, tm28, tm37, tm38, tm50, tm1628_on};
use crate::literal::sent;

/// Presses each key alone, and reads it blocking and async.
macro_rules! each_key_is_read {
    ($chip:ident, $display:ident, $scan_lines:literal by $k_lines:expr) => {
        $display.show_level(1).unwrap();
        let lit = $chip.lit();
        for (ks, k) in (0..$scan_lines).flat_map(|ks| ($k_lines).map(move |k| (ks, k))) {
            $chip.press(ks, k);
            let keys = $display.backend_mut().read_keys().unwrap();
            assert_eq!(Vec::from_iter(keys.iter()), [(ks, k)]);
            assert!(keys.is_pressed(ks, k) && !keys.is_empty());
            $chip.release(ks, k);

            $chip.press(ks, k);
            assert_eq!(poll_and_drop($display.backend_mut().read_keys_async()), Some(Ok(keys)));
            $chip.release(ks, k);
            assert!($display.backend_mut().read_keys().unwrap().is_empty());
        }
        assert_eq!(($chip.violations(), $chip.lit()), (vec![], lit));
        assert_eq!($chip.leniencies(), []);
    };
}

#[test]
fn ht16k33() {
    let chip = VirtualChip::new(Model::Ht16k33 { address: 0x70 });
    let mut display = k33::Display::new(Ht16k33::new(chip.i2c()));
    each_key_is_read!(chip, display, 3 by 0..13);

    chip.take_transfers();
    chip.press(2, 12);
    display.backend_mut().read_keys().unwrap();
    assert_eq!(sent(&chip), "70: 40 -> 00 00 00 00 00 10");
}

#[test]
fn a_key_wakes_an_ht16k33_in_the_dark() {
    let chip = VirtualChip::new(Model::Ht16k33 { address: 0x70 });
    let mut display = k33::Display::new(Ht16k33::new(chip.i2c()).with_key_interrupt());
    display.show_level(1).unwrap();
    display.sleep().unwrap();
    let tap = || {
        chip.press(1, 4);
        chip.release(1, 4);
        assert!(chip.irq_is_low() && chip.lit().is_empty());
    };
    let is_in_standby = || !chip.settings().oscillator && !chip.irq_is_low();

    tap();
    chip.take_transfers();
    assert!(display.backend_mut().read_keys().unwrap().iter().eq([(1, 4)]));
    assert_eq!(sent(&chip), "70: 21, 70: 40 -> 00 00 10 00 00 00, 70: 20");
    assert_eq!(display.backend_mut().read_keys(), Ok(Keys::default()));
    assert!(is_in_standby() && !display.needs_flush());

    tap();
    let keys = poll_and_drop(display.backend_mut().read_keys_async()).unwrap().unwrap();
    assert!(keys.is_pressed(1, 4) && is_in_standby());

    tap();
    display.sleep().unwrap();
    assert!(is_in_standby());

    // A press that is not read before `wake` is still there after it.
    tap();
    display.wake().unwrap();
    assert_eq!((chip.lit(), chip.blackouts()), ([(12, 0)].into(), 1));
    assert_eq!(display.backend_mut().read_keys(), Ok(keys));

    display.sleep().unwrap();
    tap();
    assert_eq!(display.release().read_keys(), Ok(keys));
    assert!(is_in_standby() && chip.violations().is_empty());
}

#[test]
fn ht16k33_signals_a_press_until_it_is_read() {
    let chip = VirtualChip::new(Model::Ht16k33 { address: 0x70 });
    let mut display = k33::Display::new(Ht16k33::new(chip.i2c()).with_key_interrupt());
    display.flush().unwrap();
    assert!(sent(&chip).starts_with("70: 21, 70: EB, 70: A1, 70: 00"));
    chip.press(1, 4);
    chip.release(1, 4);
    assert!(chip.irq_is_low());
    assert!(display.backend_mut().read_keys().unwrap().is_pressed(1, 4));
    assert!(!chip.irq_is_low());
}

#[test]
fn tm1637() {
    let chip = VirtualChip::new(Model::Tm1637);
    let pins = chip.pins();
    let backend = Tm1637::new(pins.wr, pins.data, chip.delay()).with_phase_us(0);
    let mut display = tm37::Display::new(backend);
    each_key_is_read!(chip, display, 8 by 0..2);
}

#[test]
fn tm1638() {
    let chip = VirtualChip::new(Model::Tm1638);
    let pins = chip.pins();
    let backend = Tm1638::new(pins.cs, pins.wr, pins.data, chip.delay()).with_phase_us(1);
    let mut display = tm38::Display::new(backend);
    each_key_is_read!(chip, display, 8 by 0..3);

    chip.press(0, 2);
    let earlier = display.backend_mut().read_keys().unwrap();
    chip.press(7, 0);
    let keys = display.backend_mut().read_keys().unwrap();
    assert_eq!(Vec::from_iter(keys.iter()), [(0, 2), (7, 0)]);
    assert_eq!(Vec::from_iter(keys.since(earlier).iter()), [(7, 0)]);
    assert!(!keys.is_pressed(8, 0) && !keys.is_pressed(7, 16) && !keys.is_pressed(255, 255));
}

#[test]
fn tm1628() {
    let (backend, chip) = tm1628_on(Model::Tm1628);
    let mut display = tm28::Display::new(backend);
    each_key_is_read!(chip, display, 10 by 0..2);

    chip.take_transfers();
    [(0, 0), (9, 0), (9, 1)].into_iter().for_each(|(ks, k)| chip.press(ks, k));
    assert!(display.backend_mut().read_keys().unwrap().iter().eq([(0, 0), (9, 0), (9, 1)]));
    assert_eq!(sent(&chip), "40, 42 -> 01 00 00 00 18");
}

#[test]
fn tm1618() {
    let (backend, chip) = tm1628_on(Model::Tm1618);
    let mut display = tm18::Display::new(backend);
    each_key_is_read!(chip, display, 5 by 1..2);
}

/// TM1650 and CH455 differ only in their bus.
macro_rules! like_tm1650 {
    ($chip:ident, $display:ident) => {
        each_key_is_read!($chip, $display, 4 by 0..7);

        [(2, 0), (2, 1)].into_iter().for_each(|(ks, k)| $chip.press(ks, k));
        assert!($display.backend_mut().read_keys().unwrap().iter().eq([(2, 0), (2, 1)]));
        [(2, 0), (2, 1)].into_iter().for_each(|(ks, k)| $chip.release(ks, k));

        // A key wakes the chip, but not the glass.
        $display.sleep().unwrap();
        $chip.press(0, 3);
        assert!($chip.settings().oscillator && $chip.lit().is_empty());
        assert_eq!($display.backend_mut().read_keys(), Ok(Keys::default()));
        $chip.release(0, 3);
        $display.sleep().unwrap();
        assert!(!$chip.settings().oscillator);
        $display.wake().unwrap();
        assert_eq!(($chip.lit(), $chip.violations()), ([(2, 0)].into(), vec![]));
    };
}

#[test]
fn tm1650() {
    let chip = VirtualChip::new(Model::Tm1650);
    let mut display = tm50::Display::new(Tm1650::new(chip.i2c()));
    like_tm1650!(chip, display);
}

#[test]
fn ch455() {
    let chip = VirtualChip::new(Model::Ch455);
    let mut display = ch::Display::new(Ch455::new(chip.pins().wr, chip.pins().data, chip.delay()));
    like_tm1650!(chip, display);
}

#[test]
fn ch455_is_clocked_free_after_a_cut_in_its_reply() {
    for after_bytes in 0..3 {
        let chip = VirtualChip::new(Model::Ch455);
        let backend = Ch455::new(chip.pins().wr, chip.pins().data, chip.delay());
        let mut display = ch::Display::new(backend);
        display.show_level(1).unwrap();
        // Its code, 44, keeps SDA low for most of the reply.
        chip.press(0, 0);
        chip.fail_transfer(0, after_bytes);
        assert!(display.backend_mut().read_keys().is_err());
        display.show_level(2).unwrap();
        assert_eq!((chip.lit(), chip.violations()), ([(2, 0), (3, 0)].into(), vec![]));
        assert!(display.backend_mut().read_keys().unwrap().is_pressed(0, 0));
    }
}
