//! What real captures are like.

use ht_sim::chip::{Interval, Violation};

use crate::recording::*;
use crate::{on, play};

const RUNNING: &str = "taken as running";

#[test]
fn a_nibble_a_transfer_gives_only_whole_pictures() {
    let mut recording = Recording::idle(THREE_WIRE);
    for (start, nibbles) in (1..).zip([[1, 1, 1], [1, 1, 1], [2, 2, 2], [2, 0, 2]]) {
        recording.until(start * 20 * MS).nibbles(&nibbles);
    }
    let played = play(&on("ht1621"), recording.vcd());
    assert_eq!(played.pictures(), ["0,0 1,0 2,0", "0,1 1,1 2,1", "0,1 2,1"]);

    let writes =
        |nibble| String::from_iter((0..3).map(|address| format!("101 {address:06b} {nibble}\n")));
    let played = play(&on("ht1621"), ["1000", "1000", "1100"].map(writes).concat());
    assert_eq!(played.pictures(), ["0,0 1,0 2,0", "0,0 0,1 1,0 1,1 2,0 2,1"]);
    assert_eq!(played.places(), ["line 3", "line 9"]);
}

#[test]
fn pictures_settle_on_a_bus_that_is_never_idle() {
    let mut recording = Recording::idle(THREE_WIRE);
    for nibble in [1, 2] {
        // Each takes 3.6 ms.
        (0..16).for_each(|_| _ = recording.nibbles(&[nibble, nibble]));
    }
    assert_eq!(play(&on("ht1621"), recording.vcd()).pictures(), ["0,0 1,0", "0,1 1,1"]);
}

#[test]
fn with_no_start_up_the_chip_runs_with_the_layouts_settings() {
    let cases = [
        ("ht1621; duty = '1/2'", "100 010000000\n101 000001 1111", "1,0 1,1"),
        ("ht16c21; duty = '1/8'", "38: 80 01 80", "5,7"),
        ("ht16c22", "3F: 15 10", "43,0"),
        ("ht16k33", "70: 02 01", "0,1"),
        ("pcf8576; duty = '1/2'", "38: 00 10", "1,1"),
        ("pcf8553; duty = '1/2'", "38: 09 01 00 00 00 00 01", "0,1"),
        ("bu9792", "3E: E8 00 80\n3E: C8", "0,0"),
        ("max7219; coms = 4", "04 01\n05 01", "0,3"),
    ];
    for (controller, capture, lit) in cases {
        assert_eq!(play(&on(controller), capture).says(&[RUNNING]).lit(), lit, "{controller}");
    }
    play(&on("tm1637"), "40\nC0 01").says(&[RUNNING, "never turned on"]);
    play(&on("tm1637"), "40\nC0 01\n8F").says(&[RUNNING]).never_says("never turned on");
}

#[test]
fn a_start_up_keeps_the_glass_dark_until_it_is_turned_on() {
    let mut recording = Recording::idle(THREE_WIRE);
    recording.commands(&[0x29, 0x01]).nibbles(&[1]).until(100 * MS).commands(&[0x03]);
    let played = play(&on("ht1621"), recording.vcd());
    assert_eq!(played.never_says(RUNNING).pictures(), ["", "0,0"]);
    assert_eq!((played.places()[1].as_str(), played.snapshots[0].1.ram()[0]), ("0.1000 s", 1));

    play(&on("bu9792"), "3E: EA\n3E: 00 80\n3E: C8").never_says(RUNNING);
}

#[test]
fn blinking_and_waking_are_no_start_up_from_reset() {
    let played = play(&on("ht1621"), "100 000000100\n101 000000 1000\n100 000000110");
    assert_eq!(played.says(&[RUNNING]).lit(), "0,0");
    let played = play(&on("ht16c21; duty = '1/8'"), "38: 84 03\n38: 80 01 80");
    assert_eq!(played.says(&["does not set the duty", "1/8", "a reset gives 1/4"]).lit(), "5,7");
    let digits = "34: 01\n35: 00\n36: 00\n37: 00\n24: 00\n24: 01";
    assert_eq!(play(&on("tm1650"), digits).pictures(), ["0,0"]);
}

#[test]
fn what_was_not_written_is_dark_and_marked() {
    let played = play(&on("max7219; coms = 2"), "09 03\n02 01");
    // Code B would make a 0 of the first digit's RAM.
    assert_eq!(played.says(&["not written", "lacks 8 segments"]).lit(), "4,1 5,1");
    assert_eq!(played.report.last().unwritten(), [0xFF, 0x00]);
}

#[test]
fn a_transfer_that_is_cut_off_at_either_end_is_left_out() {
    let mut three_wire = Recording::idle(THREE_WIRE);
    // What is left of the first looks like a whole write.
    three_wire.set(CS, false).clock("101 000000").trigger().clock("101 000111 1111").set(CS, true);
    three_wire.three_wire("101 000000 1000").set(CS, false).clock("101 000000 0100 01");

    let mut i2c = Recording::idle(I2C);
    i2c.set(DATA, false)
        .clock("0")
        .trigger()
        .clock("01111110 0 00000101 0 11111111 0 0")
        .set(DATA, true);
    i2c.i2c(0x3F, &[0x00, 0x01]).set(DATA, false).clock("01111110 0 00000000 0 00000010 0");

    let mut spi = Recording::idle(SPI);
    spi.set(CS, false).shift(&[0x0C]).trigger().shift(&[0x03]).set(CS, true);
    spi.spi(&[0x01, 0x01]).set(CS, false).shift(&[0x01, 0x02]);

    let mut titan = Recording::idle(&["CLK", "DIO"]);
    titan.set(DATA, false).trigger().clock("00000001 0 0").set(DATA, true);
    titan
        .i2c_until(&[0x02], 9)
        .i2c_until(&[0x03, 0x80], 9)
        .set(DATA, false)
        .clock("00000011 0 01000000 0");

    for (chip, recording) in
        [("ht1621", three_wire), ("ht16c22", i2c), ("max7219", spi), ("tm1637", titan)]
    {
        let played = play(&on(chip), recording.vcd());
        played.says(&["begins in the middle"]).says(&["ends in the middle"]);
        assert_eq!((played.lit().as_str(), played.report.violations()), ("0,0", &[][..]), "{chip}");
    }
}

#[test]
fn a_data_command_that_was_cut_off_is_not_missed() {
    let mut recording = Recording::idle(&["CLK", "DIO"]);
    recording
        .set(DATA, false)
        .trigger()
        .clock("00000010 0 0")
        .set(DATA, true)
        .i2c_until(&[0x03, 0x80], 2);
    assert_eq!(play(&on("tm1637"), recording.vcd()).never_says("data mode").lit(), "0,0");
}

#[test]
fn lines_that_are_low_before_power_on_are_no_transfer() {
    let mut recording = Recording::new(THREE_WIRE, 0);
    recording.wait(MS).set(CLOCK, true).set(CS, true).set(CS, false).set(CS, true).set(DATA, true);
    recording.commands(&[0x29, 0x01, 0x03]).nibbles(&[1]).set(CS | CLOCK | DATA, false);
    let played = play(&on("ht1621"), recording.vcd());
    assert_eq!(
        (played.report.transfers(), played.report.messages().to_string()),
        (35, String::new())
    );
}

#[test]
fn other_devices_share_the_bus() {
    let mut i2c = Recording::idle(I2C);
    i2c.i2c(0x76, &[0xF7; 5000]).i2c(0x70, &[0x00, 0x01]).i2c_until(&[0xED, 0x12, 0x34], 2);
    let played = play(&on("ht16k33"), i2c.vcd());
    assert_eq!(
        (played.never_says("address").lit().as_str(), played.report.transfers()),
        ("0,0", 1)
    );

    let mut spi = Recording::idle(SPI);
    spi.shift(&[0x0F, 0x01, 0xFF]).spi(&[0x01, 0x01]).shift(&[0x02, 0xFF]);
    let played = play(&on("max7219"), spi.vcd());
    assert_eq!((played.never_says("middle").lit().as_str(), played.report.transfers()), ("0,0", 1));
}

#[test]
fn a_pulse_may_be_one_sample_long() {
    let mut recording = Recording::idle(SPI);
    recording.phase = 1;
    recording.spi(&[0x01, 0x01]).spi(&[0x02, 0x02]).wait(20);
    for capture in [recording.session(), recording.vcd().into(), recording.csv_of_samples().into()]
    {
        assert_eq!(play(&on("max7219"), capture).lit(), "0,0 1,1");
    }
}

#[test]
fn edges_in_one_sample_are_put_in_order_and_not_blamed() {
    let mut recording = Recording::idle(THREE_WIRE);
    recording.hold(CS | CLOCK, false, 40);
    for bit in "101000011011".chars() {
        recording.hold(DATA, bit == '1', 0).set(CLOCK, true).set(CLOCK, false);
    }
    recording.hold(DATA, false, 0).set(CLOCK | CS, true);
    let played = play(&on("ht1621"), recording.session());
    assert_eq!((played.lit().as_str(), played.report.violations()), ("3,1 3,2", &[][..]));
    played.says(&["note: perhaps the data set-up time was 0ns"]);
}

#[test]
fn a_latch_pin_may_rest_low_or_pulse_after_the_bits() {
    let mut rests_low = Recording::new(SPI, 0);
    let mut pulses = Recording::idle(SPI);
    pulses.set(CS, false).set(CS, true);
    for (start, byte) in [(20, 0x01), (40, 0x02)] {
        rests_low.until(start * MS).shift(&[0x80, byte]).set(CS, true).set(CS, false);
        pulses.until(start * MS).shift(&[0x80, byte]).set(CS, false).set(CS, true);
    }
    for recording in [rests_low, pulses] {
        let played = play(&on("74hc595; count = 2"), recording.vcd());
        assert_eq!(played.pictures(), ["0,0 15,0", "1,0 15,0"]);
        assert_eq!(
            (played.report.transfers(), played.report.messages().to_string()),
            (2, String::new())
        );
    }
}

#[test]
fn a_shift_register_latches_its_last_bits_however_many_came() {
    let mut recording = Recording::idle(SPI);
    recording.spi(&[0x0A, 0x02, 0x03]).spi(&[0x01]);
    let played = play(&on("max7219"), recording.vcd());
    assert_eq!(played.lit(), "0,1 0,2 1,1");
    assert_eq!(played.report.violations()[0].case, Violation::ShortFrame);
}

#[test]
fn a_clock_that_is_too_fast_is_summed_up_once_and_the_data_is_shown() {
    let mut recording = Recording::idle(THREE_WIRE);
    recording.three_wire("101 000000 1000").until(MS);
    for (address, shortest) in [("000001", 9), ("000010", 5), ("000011", 7)] {
        recording.set(CS, false).clock(&format!("101 {address} 10"));
        recording
            .hold(CLOCK, false, 20)
            .set(CLOCK, true)
            .hold(CLOCK, false, shortest)
            .set(CLOCK, true)
            .set(CS, true);
    }
    let played = play(&on("ht1621"), recording.session());
    assert_eq!(played.lit(), "0,0 1,0 2,0 3,0");
    let &[tally] = played.report.violations() else { panic!("{:?}", played.report.violations()) };
    assert!(matches!(tally.case, Violation::TooShort { interval: Interval::WritePulse, .. }));
    played.says(&["was 500ns; the minimum is 3.34µs", "in 3 of 4 transfers, first at 0.001008 s"]);
}
