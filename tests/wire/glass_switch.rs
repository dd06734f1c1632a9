//! A dark glass, with the rest of the chip running.

use ht_render::backend::{Ht1621, Ht1629g, Ht16220, Led, Tone};
use ht_sim::chip::{DutyPin, Settings, Supply};
use ht_sim::{Model, VirtualChip};

use crate::buses;

macro_rules! runs_dark {
    ($($name:ident: $layout:literal, $model:expr, $new:expr, $start:expr, $running:pat,)*) => {$(
        #[test]
        fn $name() {
            ht_layout_macros::panel!(mod panel = $layout);
            let chip = VirtualChip::new($model);
            let mut display = panel::Display::new($new(&chip).with_glass_switch());
            let assert_runs = |lit: usize| {
                assert!(matches!(chip.settings(), $running), "{:?}", chip.settings());
                assert_eq!((chip.settings().display, chip.lit().len()), (lit > 0, lit));
                assert_eq!(chip.violations(), []);
            };
            $start(display.backend_mut());
            display.show_level(1).unwrap();
            assert_runs(1);

            display.backend_mut().set_glass(false);
            display.show_level(2).unwrap();
            assert_runs(0);
            display.refresh().unwrap();
            assert_runs(0);
            display.sleep().unwrap();
            assert!(!chip.settings().oscillator);
            display.wake().unwrap();
            assert_runs(0);
            assert_eq!((chip.blackouts(), display.verify()), (1, Ok(true)));

            display.backend_mut().set_glass(true);
            display.flush().unwrap();
            assert_runs(2);

            let mut backend = display.release();
            backend.set_glass(false);
            let mut display = panel::AsyncDisplay::new(backend);
            embassy_futures::block_on(display.show_level(3)).unwrap();
            assert_runs(0);
            panel::Display::new(display.release().release()).show_level(3).unwrap();
            assert_runs(3);
        }
    )*};
}

runs_dark! {
    ht1621: "tests/wire/layouts/ht1621-4.toml", Model::Ht1621 { supply: Supply::V3 },
        |chip| Ht1621::new(buses::pins(chip)),
        |it: &mut Ht1621<_>| (it.set_tone(Some(Tone::Khz2)), it.set_timer(true)),
        Settings { oscillator: true, tone_hz: Some(2000), timer: true, .. },
    ht16220: "tests/wire/layouts/ht16220.toml", Model::Ht16220 { supply: Supply::V3 },
        |chip| Ht16220::new(buses::pins(chip)),
        |it: &mut Ht16220<_>| (it.set_tone(Some(Tone::Khz4)), it.set_watchdog(true)),
        Settings { oscillator: true, tone_hz: Some(4000), watchdog: true, .. },
    ht1629g: "tests/wire/layouts/ht1629g-static.toml",
        Model::Ht1629g { duty: DutyPin::Static, supply: Supply::V5 },
        |chip: &VirtualChip| Ht1629g::new(chip.spi(1_000_000)),
        |it: &mut Ht1629g<_>| it.set_led(Led::Led2, 7),
        Settings { oscillator: true, leds_on: true, led_levels: [0, 0, 7, 0], .. },
}
