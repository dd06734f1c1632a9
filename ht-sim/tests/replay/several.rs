//! Chains, cascades, and chips at addresses or on buses of their own.

use crate::recording::*;
use crate::{on, play, refuses};

#[test]
fn chip_0_of_a_chain_takes_the_last_word() {
    let mut recording = Recording::idle(SPI);
    recording.spi(&[0x02, 0x01, 0x00, 0x00, 0x01, 0x02]);
    assert_eq!(play(&on("max7219; count = 3"), recording.vcd()).lit(), "1,0 16,1");
}

#[test]
fn data_runs_on_through_a_cascade() {
    assert_eq!(play(&on("pcf8576; count = 2"), "38: C8 E0 26 01 80").lit(), "39,3 40,0");
}

#[test]
fn a_chip_is_found_at_another_address_that_its_pins_can_select() {
    let played = play(&on("ht16k33"), "72: 00 01");
    assert_eq!(played.says(&["warning", "taken to be at address 0x72", "--address"]).lit(), "0,0");

    let with_sensor = "70: 35 17\n72: 00 01";
    assert_eq!(
        play(&on("ht16k33").with_address(0x72), with_sensor).never_says("address").lit(),
        "0,0"
    );
    refuses(&on("ht16k33").with_address(0xE0), "", &["cannot be at address 0xE0", "bit: 0x70"]);
    refuses(&on("ht16c22").with_address(0x3E), "", &["it answers to 0x3F"]);
    refuses(&on("max7219").with_address(0x3E), "", &["not on I²C"]);
}

#[test]
fn chips_on_one_bus_are_told_apart_by_their_addresses() {
    let mut recording = Recording::idle(I2C);
    recording.i2c(0x73, &[0x00, 0x02]).i2c(0x70, &[0x00, 0x01]);
    let pair = on("ht16k33; count = 2");
    for capture in [recording.vcd(), "73: 00 02\n70: 00 01".into()] {
        assert_eq!(play(&pair, &capture).says(&["taken to be at 0x70 and 0x73"]).lit(), "0,0 17,0");
        assert_eq!(
            play(&pair.clone().with_address(0x73).with_address(0x70), capture).lit(),
            "1,0 16,0"
        );
    }
    assert_eq!(play(&pair, "70: 00 01").says(&["the glass of chip 1 stays dark"]).lit(), "0,0");
    refuses(&pair.with_address(0x70), "", &["one address for each of 2 chips"]);
}

#[test]
fn chips_may_share_all_lines_but_one() {
    const SECOND_CS: u8 = 8;
    let mut recording = Recording::new(&["WR", "DATA", "CS0", "CS1"], 0xF);
    recording
        .three_wire("101 000000 1000")
        .set(SECOND_CS, false)
        .clock("101 000000 0100")
        .set(SECOND_CS, true);
    let pair = on("ht1621; count = 2");
    assert_eq!(play(&pair, recording.vcd()).lit(), "0,0 32,1");
    let swapped = pair.clone().with_channel("cs0", "CS1").with_channel("cs1", "CS0");
    assert_eq!(play(&swapped, recording.vcd()).lit(), "0,1 32,0");
    refuses(
        &pair.with_channel("cs", "CS0"),
        recording.vcd(),
        &["chip 1 has no channel of its own", "cs1=NAME"],
    );
}
