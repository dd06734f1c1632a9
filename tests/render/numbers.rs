//! The layout on which the number rules are tested.

use ht_render::backend::Ht16c24;
use ht_sim::{Model, chip::I2c};

on_bench!("tests/render/layouts/numbers.toml", Model::Ht16c24, |chip| -> Ht16c24<I2c> {
    Ht16c24::new(chip.i2c())
});
