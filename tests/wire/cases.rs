//! Every chip, mode and bus, put through the conformance suite.

use ht_render::backend::{self, BlinkRate, Led, TimeBase, Tone};
use ht_render::bus::{ThreeWire, ThreeWireSpi};
use ht_sim::chip::ClockSource::{Crystal, External, Rc};
use ht_sim::chip::DutyPin::{Half, Static};
use ht_sim::chip::Supply::{V3, V5};
use ht_sim::chip::{Blink, Delay, I2c, Pin, Settings, Spi, poll_and_drop};
use ht_sim::{Model::*, VirtualChip};

use crate::rig::{Bus, Call, Case, Outcome, Rig};

pub(crate) type Pins = ThreeWire<Pin, Pin, Pin, Delay, Pin>;
type Padded = ThreeWireSpi<Spi, Delay>;

pub(crate) fn pins(chip: &VirtualChip) -> Pins {
    let pins = chip.pins();
    ThreeWire::new(pins.cs, pins.wr, pins.data, chip.delay()).with_read(pins.rd)
}

pub(crate) fn padded(chip: &VirtualChip) -> Padded {
    ThreeWireSpi::new(chip.spi(150_000)).with_delay(chip.delay())
}

fn spi(chip: &VirtualChip) -> Spi {
    chip.spi(1_000_000)
}

/// How to set a family's extras, and how the chip then looks.
macro_rules! extras {
    (lcd: $backend:ty) => {
        |backend: &mut $backend| {
            backend.set_voltage_step(13);
            backend.set_blink(BlinkRate::Hz1);
        }
    };
    (lcd) => {
        |it| matches!(it, Settings { voltage_step: 13, blink: Blink::OneHz, .. })
    };
    (dimmer: $backend:ty) => {
        |backend: &mut $backend| {
            backend.set_brightness(2);
            backend.set_blink(BlinkRate::HalfHz);
        }
    };
    (dimmer) => {
        |it| matches!(it, Settings { brightness: 2, blink: Blink::HalfHz, .. })
    };
    (leds: $backend:ty) => {
        |backend: &mut $backend| {
            backend.set_led(Led::Led1, 5);
            backend.set_led(Led::Led3, 200);
        }
    };
    (leds) => {
        |it| matches!(it, Settings { leds_on: true, led_levels: [0, 5, 0, 15], .. })
    };
    (timer: $backend:ty) => {
        |backend: &mut $backend| {
            backend.set_tone(Some(Tone::Khz2));
            backend.set_time_base(TimeBase::Hz4);
            backend.set_watchdog(true);
            backend.set_irq(true);
        }
    };
    (timer) => {
        |it| {
            matches!(
                it,
                Settings {
                    tone_hz: Some(2000),
                    time_base_hz: Some(4),
                    watchdog: true,
                    irq: true,
                    ..
                }
            )
        }
    };
}

macro_rules! cases {
    ($($name:ident = $layout:literal, $model:expr, $backend:ident on $bus:ident $(($header:literal))?, $extras:ident,
        $segs:expr, $coms:literal, { $($settings:tt)* };)*) => {$(
        mod $name {
            use super::*;

            ht_layout_macros::panel!(mod panel = $layout);
            use panel::{AsyncDisplay, Display};

            type Backend = backend::$backend<cases!(type $bus)>;

            const CASE: Case = Case {
                model: $model,
                segs: $segs,
                coms: $coms,
                is_set_up: |it| matches!(it, Settings { oscillator: true, display: true, $($settings)* }),
                has_extras: extras!($extras),
                bus: Bus::$bus $(($header))?,
                blocking: rig!(Display, Backend, cases!(new $bus), extras!($extras: Backend), Some, cases!(verify $bus Some)),
                awaited: rig!(AsyncDisplay, Backend, cases!(new $bus), extras!($extras: Backend), poll_and_drop, cases!(verify $bus poll_and_drop)),
            };

            cases!(tests conformance: starts_up_clean every_bit_lands blocking_and_async_agree
                recovers_from_a_cut_at_every_transfer refresh_repairs_unseen sleeps_until_woken);
            cases!(tests cheapest: flushes_in_the_fewest_clocks);
        }
    )*};
    (tests $module:ident: $($test:ident)*) => {$(
        #[test]
        fn $test() {
            crate::$module::$test(&CASE);
        }
    )*};
    (type I2c) => { I2c };
    (type Spi) => { Spi };
    (type Pins) => { Pins };
    (type PaddedSpi) => { Padded };
    (new I2c) => { |chip| Backend::new(VirtualChip::i2c(chip)) };
    (new Spi) => { |chip| Backend::new(spi(chip)) };
    (new Pins) => { |chip| Backend::new(pins(chip)) };
    (new PaddedSpi) => { |chip| Backend::new(padded(chip)) };
    (verify PaddedSpi $finish:ident) => { |_| unreachable!("this bus cannot read") };
    (verify $bus:ident $finish:ident) => { |display| $finish(display.verify()) };
}

cases! {
    ht16c22 = "tests/wire/layouts/ht16c22.toml", Ht16c22, Ht16c22 on I2c(1), lcd,
        0..44, 4, { bias: Some(3), frame_hz: Some(80), de: true, ve: true, voltage_step: 0, .. };
    ht16c22a_vdd = "tests/wire/layouts/ht16c22-vdd.toml", Ht16c22a, Ht16c22 on I2c(1), lcd,
        0..44, 4, { bias: Some(2), frame_hz: Some(160), de: true, ve: false, .. };
    ht16c22a_monitor = "tests/wire/layouts/ht16c22-monitor.toml", Ht16c22a, Ht16c22 on I2c(1), lcd,
        0..44, 4, { bias: Some(2), frame_hz: Some(80), de: false, ve: true, voltage_step: 9, .. };
    ht16c22_external = "tests/wire/layouts/ht16c22-external.toml", Ht16c22, Ht16c22 on I2c(1), lcd,
        0..44, 4, { bias: Some(3), frame_hz: Some(160), de: false, ve: false, voltage_step: 1, .. };
    ht16c21_4 = "tests/wire/layouts/ht16c21-4.toml", Ht16c21, Ht16c21 on I2c(2), lcd,
        0..20, 4, { duty: Some(4), bias: Some(3), frame_hz: Some(80), de: true, ve: true, .. };
    ht16c21_8 = "tests/wire/layouts/ht16c21-8.toml", Ht16c21, Ht16c21 on I2c(2), lcd,
        4..20, 8, { duty: Some(8), bias: Some(4), frame_hz: Some(160), voltage_step: 6, .. };
    ht16c23_4 = "tests/wire/layouts/ht16c23-4.toml", Ht16c23, Ht16c23 on I2c(2), lcd,
        0..56, 4, { duty: Some(4), bias: Some(4), de: true, ve: false, .. };
    ht16c23_8 = "tests/wire/layouts/ht16c23-8.toml", Ht16c23, Ht16c23 on I2c(2), lcd,
        4..56, 8, { duty: Some(8), bias: Some(3), .. };
    ht16c24_4 = "tests/wire/layouts/ht16c24-4.toml", Ht16c24, Ht16c24 on I2c(2), lcd,
        0..72, 4, { duty: Some(4), bias: Some(3), .. };
    ht16c24_8 = "tests/wire/layouts/ht16c24-8.toml", Ht16c24, Ht16c24 on I2c(2), lcd,
        4..72, 8, { duty: Some(8), bias: Some(4), .. };
    ht16c24_16 = "tests/wire/layouts/ht16c24-16.toml", Ht16c24, Ht16c24 on I2c(2), lcd,
        12..72, 16, { duty: Some(16), bias: Some(5), .. };
    ht16k33 = "tests/wire/layouts/ht16k33.toml", Ht16k33 { address: 0x70 }, Ht16k33 on I2c(1), dimmer,
        0..16, 8, { brightness: 11, blink: Blink::Off, .. };

    ht1629g_static = "tests/wire/layouts/ht1629g-static.toml", Ht1629g { duty: Static, supply: V5 }, Ht1629g on Spi, leds,
        0..240, 1, { frame_hz: Some(100), fs: false, leds_on: false, .. };
    ht1629g_half = "tests/wire/layouts/ht1629g-half.toml", Ht1629g { duty: Half, supply: V3 }, Ht1629g on Spi, leds,
        0..240, 2, { frame_hz: Some(200), fs: true, leds_on: false, .. };

    ht16220_pins = "tests/wire/layouts/ht16220.toml", Ht16220 { supply: V3 }, Ht16220 on Pins, timer,
        0..32, 8, { tone_hz: None, timer: false, watchdog: false, irq: false, .. };
    ht16220_spi = "tests/wire/layouts/ht16220.toml", Ht16220 { supply: V3 }, Ht16220 on PaddedSpi, timer,
        0..32, 8, { tone_hz: None, timer: false, watchdog: false, irq: false, .. };
    ht1622_pins = "tests/wire/layouts/ht1622.toml", Ht1622 { supply: V5 }, Ht1622 on Pins, timer,
        0..32, 8, { clock: Rc, .. };
    ht1622_external_spi = "tests/wire/layouts/ht1622-external.toml", Ht1622 { supply: V3 }, Ht1622 on PaddedSpi, timer,
        0..32, 8, { clock: External, .. };
    ht1621_2_pins = "tests/wire/layouts/ht1621-2.toml", Ht1621 { supply: V3 }, Ht1621 on Pins, timer,
        0..32, 2, { duty: Some(2), bias: Some(3), clock: External, .. };
    ht1621_3_pins = "tests/wire/layouts/ht1621-3.toml", Ht1621 { supply: V5 }, Ht1621 on Pins, timer,
        0..32, 3, { duty: Some(3), bias: Some(2), clock: Crystal, .. };
    ht1621_3_spi = "tests/wire/layouts/ht1621-3.toml", Ht1621 { supply: V5 }, Ht1621 on PaddedSpi, timer,
        0..32, 3, { duty: Some(3), bias: Some(2), clock: Crystal, .. };
    tm1621_pins = "tests/wire/layouts/ht1621-4.toml", Tm1621 { supply: V3 }, Ht1621 on Pins, timer,
        0..32, 4, { duty: Some(4), bias: Some(3), clock: Rc, .. };
    tm1621_spi = "tests/wire/layouts/ht1621-4.toml", Tm1621 { supply: V3 }, Ht1621 on PaddedSpi, timer,
        0..32, 4, { duty: Some(4), bias: Some(3), clock: Rc, .. };
}
