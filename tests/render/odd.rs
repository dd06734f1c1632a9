//! The layout that has each oddity.

use ht_render::backend::Ht16220;
use ht_render::bus::ThreeWire;
use ht_sim::Model;
use ht_sim::chip::{Delay, Pin, Supply};

type Backend = Ht16220<ThreeWire<Pin, Pin, Pin, Delay>>;

on_bench!(
    "tests/render/layouts/odd.toml",
    Model::Ht16220 { supply: Supply::V3 },
    |chip| -> Backend {
        let pins = chip.pins();
        Ht16220::new(ThreeWire::new(pins.cs, pins.wr, pins.data, chip.delay()))
    }
);
