//! Why a glass is dark, and what else is wrong.

use ht_layout::Panel;
use ht_sim::Glass;
use ht_sim::chip::{Leniency, Violation};
use ht_sim::replay::{Place, Replay};

use crate::recording::*;
use crate::{on, play, refuses};

#[track_caller]
fn assert_dark(controller: &str, capture: impl AsRef<[u8]>, reason: &[&str]) {
    let played = play(&on(controller), capture);
    assert_eq!(played.says(&[&["stays dark"], reason].concat()).lit(), "");
}

#[test]
fn no_acknowledge() {
    let mut recording = Recording::idle(I2C);
    // Bit-banged firmware often goes on regardless.
    recording.i2c_until(&[0x7E, 0x8C], 0).i2c_until(&[0x7E, 0x00, 0xFF], 0);
    assert_dark("ht16c22", recording.vcd(), &["never acknowledged"]);

    let refusing = Recording::idle(I2C).i2c_until(&[0x70, 0xC8, 0x00, 0xFF], 3).vcd();
    assert_dark("pcf8576", refusing, &["its data was not acknowledged"]);

    recording.i2c(0x3F, &[0x8C]).i2c_until(&[0x7E, 0x00, 0x01, 0xFF, 0xFF], 3);
    let played = play(&on("ht16c22"), recording.vcd());
    played.says(&["did not answer at 0x3F", "in 2 of 4 transfers"]).says(&["did not take a byte"]);
    assert_eq!(played.never_says("stays dark").lit(), "0,0");

    let mut titan = Recording::idle(&["CLK", "DIO"]);
    titan.i2c_until(&[0x02], 1).i2c_until(&[0x03, 0x80], 0);
    play(&on("tm1637"), titan.vcd()).says(&["no acknowledge", "in 1 of 2 transfers"]);
}

#[test]
fn another_address() {
    let capture = "3E: 8C\n3E: 00 FF\n44: 01";
    assert_dark("ht16c22", capture, &["another address than 0x3F", "2 to 0x3E and 1 to 0x44"]);
    assert_dark("ht16c22", "7E: (failed)", &["another address", "shifted by a bit"]);
    assert_dark("ht16k33", "71: (failed)", &["another address than 0x70", "1 to 0x71"]);
    assert_dark("pcf8576", "38: C8 E1 00 FF", &["another sub-address"]);
}

#[test]
fn never_turned_on() {
    assert_dark("ht16k33", "70: 21\n70: 00 FF", &["display was never turned on", "--format ram"]);
    assert_dark("bu9792", "3E: EA\n3E: 00 FF", &["display was never turned on"]);
    assert_dark("max7219", "0B 07\n01 FF", &["display was never turned on"]);
    let no_oscillator = "100 001010010\n100 000000110\n101 000000 1111";
    assert_dark("ht1621", no_oscillator, &["oscillator was never turned on"]);
    assert_dark("tm1637", "8F\n80\n40\nC0 FF", &["turned off"]);
    assert_dark("tm1637", "8F\n40\nC0 00", &["nothing but blanks"]);
}

#[test]
fn a_wrong_duty_or_bias() {
    // 1/2 bias with two commons, oscillator on, display on.
    let start_up = "100 001000000 000000010 000000110\n";
    assert_dark("ht1621", format!("{start_up}101 000000 0011"), &["at 1/2 duty"]);
    let played = play(&on("ht1621"), format!("{start_up}101 000000 1111"));
    played
        .says(&["set to 1/2 duty, but the layout has 1/4"])
        .says(&["1/2 bias, but the layout has 1/3"]);
    assert_eq!((played.lit().as_str(), played.report.settings()[0].duty), ("0,0 0,1", Some(2)));
}

#[test]
fn a_probe_that_is_not_connected() {
    let mut recording = Recording::idle(THREE_WIRE);
    recording.clock("101 000000 1111");
    assert_dark("ht1621", recording.vcd(), &["no transfer", "no change in `cs=CS`"]);
}

#[test]
fn a_rule_is_named_once_with_its_other_cases() {
    let played = play(&on("max7219"), "01 01\n0D 00\n0E 00\n0D 00");
    played.says(&["0x0D is not", "also: 0x0E is not", "in 3 of 4 transfers, first at line 2"]);
    let &[tally] = played.report.violations() else { panic!() };
    assert_eq!(
        (tally.case, tally.count, tally.first),
        (Violation::UnknownCommand(0x0D), 3, Place::Line(2))
    );
}

#[test]
fn leniencies_are_carried_out_and_reported() {
    let wrapping = format!("3E: EA D8\n3E: 00 E8{} 80\n", " 00".repeat(17));
    let played = play(&on("bu9792"), wrapping);
    let cases = Vec::from_iter(played.report.leniencies().iter().map(|tally| tally.case));
    assert_eq!(cases, [Leniency::SpareModeBit(0xD8), Leniency::AddressWrapped]);
    assert_eq!(
        (played.says(&["leniency", "wrapped"]).lit().as_str(), played.report.violations()),
        ("0,0", &[][..])
    );

    let played = play(&on("tm1638"), "8F\nC0 01\nC2 02");
    assert_eq!(played.says(&["leniency", "no data command", "in 2 of 3"]).lit(), "0,0 1,1");
}

#[test]
fn bits_that_the_layout_lacks_are_listed() {
    let layout = "format = 1\ncontroller.chip = 'tm1640'\nicons.alarm = [0, 0]";
    let replay = Replay::new(&Glass::new(Panel::parse("test", layout).unwrap()));
    let played = play(&replay, "40\nC0 03");
    played.says(&["1 bit that the layout lacks", "[1, 0]"]).never_says("not written");
    assert_eq!(played.report.last().view().icons(), ["alarm"]);
}

#[test]
fn a_chip_with_no_bus_is_refused() {
    for controller in [
        "stm32",
        "lcd-pins; segs = 8; coms = 4",
        "custom; segs = 8; coms = 1; seg_stride = 1; com_stride = 8",
    ] {
        refuses(&on(controller), "01 02", &["no traffic to replay"]);
    }
}

#[test]
fn a_start_up_that_came_during_the_reset_is_lost() {
    for (chip, capture) in
        [("ht16k33", "70: (failed)\n70: 00 FF"), ("pcf8553", "38: (failed)\n38: 04 FF")]
    {
        assert_dark(chip, capture, &["never turned on"]);
    }
    assert_eq!(play(&on("ht16k33"), "70: 00 00\n70: (failed)\n70: 00 01").lit(), "0,0");
}

#[test]
fn what_may_be_half_a_start_up_gets_its_doubt() {
    play(&on("ht16k33"), "70: 81\n70: 00 01").says(&["taken as running", "oscillator was never"]);
    play(&on("max7219"), "0C 01\n02 01").says(&["taken as running", "1/1 duty", "Code B"]);
    play(&on("tm1637"), "40\nC0 01\n87").says(&["display was never turned on"]);
}

#[test]
fn a_glass_that_never_settles_is_not_called_dark() {
    let mut recording = Recording::idle(THREE_WIRE);
    (0..40).for_each(|_| _ = recording.nibbles(&[1]).nibbles(&[]));
    let played = play(&on("ht1621"), recording.vcd());
    played.says(&["changes too quickly"]).says(&["lit only for moments"]).never_says("stays dark");
}

#[test]
fn a_chain_that_is_longer_than_the_layouts() {
    play(&on("max7219; count = 2"), "00 00 00 00 00 00 01 01").says(&["64 bits", "`count = 4`"]);
}

#[test]
fn a_sensor_at_the_chips_usual_address() {
    play(&on("ht16k33"), "70: 35 17\n71: 00 01").says(&["may be at 0x71", "--address"]);
}

#[test]
fn swapped_channels_and_spikes_are_suggested_for_traffic_that_makes_no_sense() {
    let mut recording = Recording::idle(I2C);
    recording.i2c(0x3F, &[0x00, 0x01]);
    let swapped = on("ht16c22").with_channel("scl", "SDA").with_channel("sda", "SCL");
    play(&swapped, recording.vcd()).says(&["channels are swapped"]);

    recording
        .until(MS)
        .set(DATA, false)
        .clock("01111110 0 000")
        .hold(CLOCK, false, 1)
        .set(CLOCK, true);
    recording.clock("00001 0 11111111 0 0").set(DATA, true);
    play(&on("ht16c22"), recording.session())
        .says(&["1 pulse of one sample"])
        .never_says("swapped");
}
