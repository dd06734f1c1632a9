//! The Rust identifiers for a layout's names.

use ht_layout::__private::names::{camel, snake, upper};

#[test]
fn every_style_of_name_gives_the_same_identifiers() {
    for name in ["low_battery", "low-battery", "lowBattery", "LOW_BATTERY", "_low__battery_"] {
        assert_eq!(snake(name), "low_battery");
        assert_eq!(camel(name), "LowBattery");
        assert_eq!(upper(name), "LOW_BATTERY");
    }
}

#[test]
fn digits_keep_their_words_apart() {
    assert_eq!(["l1", "t_1", "t1_2", "24h"].map(camel), ["L1", "T1", "T1_2", "_24h"]);
}
