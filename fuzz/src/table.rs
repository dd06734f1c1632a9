//! Any bytes give an error about the table, or a layout that passes the check.
#![no_main]

use ht_panel::Failure;
use ht_panel::import::{Options, import};

const CHIPS: [&str; 4] = ["ht16c22", "ht16c24", "ht1629g", "custom"];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let chip = CHIPS[bytes.len() % CHIPS.len()].parse().unwrap();
    match import("fuzz.csv", bytes, &Options { chip, segs: None, coms: None }) {
        Ok((layout, warnings)) => {
            assert!(!warnings.to_string().starts_with("error"));
            ht_layout::Panel::parse("imported.toml", layout).unwrap();
        }
        Err(Failure::BadFile(error)) => {
            let error = error.to_string();
            assert!(!error.contains("the imported layout") || error.contains("limit"), "{error}");
        }
        Err(other) => panic!("{other:?}"),
    }
});
