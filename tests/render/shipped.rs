//! Shipped layouts, each on its backend and a virtual chip.

use ht_sim::{Glass, View, VirtualChip};

/// A chip and the glass in front of it.
pub(crate) struct Bench {
    pub(crate) chip: VirtualChip,
    pub(crate) glass: Glass,
}

impl Bench {
    /// What the glass shows, provided that the traffic so far broke no rule.
    #[track_caller]
    pub(crate) fn view(&self) -> View {
        assert_eq!(self.chip.violations(), []);
        self.glass.view(&self.chip)
    }
}

/// A layout's generated items, with `panel()`, `noise()` and `connect()`.
macro_rules! on_bench {
    ($path:literal, $model:expr, |$chip:ident| -> $backend:ty $new:block) => {
        pub(crate) use generated::*;

        ht_layout_macros::panel!(mod generated = $path);

        pub(crate) fn panel() -> ht_layout::Panel {
            ht_layout::Panel::read($path).unwrap()
        }

        /// A frame with about half of the chip's bits lit.
        pub(crate) fn noise(rng: &mut fastrand::Rng) -> Frame {
            let mut frame = Frame::new();
            for (seg, com) in Frame::walk() {
                frame.set_bit(seg, com, rng.bool());
            }
            frame
        }

        pub(crate) fn connect() -> (Display<$backend>, crate::shipped::Bench) {
            let $chip = ht_sim::VirtualChip::new($model);
            let display = Display::new($new);
            (display, crate::shipped::Bench { chip: $chip, glass: ht_sim::Glass::new(panel()) })
        }
    };
}

macro_rules! shipped {
    ($($name:ident = $path:literal, $model:expr, $backend:ident on $bus:ident;)*) => {$(
        #[allow(dead_code, reason = "no one test program uses all of every panel")]
        pub(crate) mod $name {
            use ht_sim::Model::*;

            shipped!($bus: $path, $model, $backend);
        }
    )*};
    (i2c: $path:literal, $model:expr, $backend:ident) => {
        use ht_render::backend;

        on_bench!($path, $model, |chip| -> backend::$backend<ht_sim::chip::I2c> {
            backend::$backend::new(chip.i2c())
        });
    };
    (spi: $path:literal, $model:expr, $backend:ident) => {
        use ht_render::backend;
        use ht_sim::chip::{DutyPin::Half, Spi, Supply::V5};

        on_bench!($path, $model, |chip| -> backend::$backend<Spi> {
            backend::$backend::new(chip.spi(500_000))
        });
    };
    (pins: $path:literal, $model:expr, $backend:ident) => {
        use ht_render::{backend, bus::ThreeWire};
        use ht_sim::chip::{Delay, Pin, Supply::V3};

        on_bench!($path, $model, |chip| -> backend::$backend<ThreeWire<Pin, Pin, Pin, Delay>> {
            let pins = chip.pins();
            backend::$backend::new(ThreeWire::new(pins.cs, pins.wr, pins.data, chip.delay()))
        });
    };
}

shipped! {
    adafruit_14seg = "layouts/adafruit-14seg.toml", Ht16k33 { address: 0x70 }, Ht16k33 on i2c;
    adafruit_7seg = "layouts/adafruit-7seg.toml", Ht16k33 { address: 0x70 }, Ht16k33 on i2c;
    casio_f91w = "layouts/casio-f91w.toml", Ht1621 { supply: V3 }, Ht1621 on pins;
    plain_f91w = "ht-layout/tests/released/b48d73e/casio-f91w.toml", Ht1621 { supply: V3 }, Ht1621 on pins;
    cnkd0302 = "layouts/cnkd0302.toml", Ht16c22, Ht16c22 on i2c;
    dashboard = "layouts/dashboard-ht1629g.toml", Ht1629g { duty: Half, supply: V5 }, Ht1629g on spi;
    dm8ba10 = "layouts/dm8ba10.toml", Ht1622 { supply: V3 }, Ht1622 on pins;
    lcd4deg = "layouts/lcd4deg.toml", Ht1621 { supply: V3 }, Ht1621 on pins;
    lywsd03mmc = "layouts/thermometers/lywsd03mmc.toml", Bu9792, Bu9792 on i2c;
    pdc6x1 = "layouts/pdc6x1.toml", Ht1621 { supply: V3 }, Ht1621 on pins;
    sms1706 = "layouts/sms1706.toml", Ht16c22, Ht16c22 on i2c;
    sonoff_elite = "layouts/sonoff-elite.toml", Tm1621 { supply: V3 }, Ht1621 on pins;
    text10 = "layouts/text10-ht16220.toml", Ht16220 { supply: V3 }, Ht16220 on pins;
}
