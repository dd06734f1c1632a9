//! Tests on real builds, which need a Cortex-M0 compiler and QEMU.

use std::process::Command;

use measure::{
    qemu::Qemu,
    report::Cost,
    rows::ROWS,
    toolchain::{Buses, Toolchain},
    trace::{self, Transfer, UPDATES},
};

/// The exit code and standard error of `measure check`.
fn check(arguments: &[&str]) -> (i32, String) {
    let output =
        Command::new(env!("CARGO_BIN_EXE_measure")).arg("check").args(arguments).output().unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    (output.status.code().unwrap(), errors)
}

#[track_caller]
fn assert_fails(arguments: &[&str], expected_code: i32, messages: &[&str]) {
    let (code, errors) = check(arguments);
    assert_eq!(code, expected_code, "{errors}");
    for message in messages {
        assert!(errors.contains(message), "no {message:?} in:\n{errors}");
    }
}

#[test]
fn the_check_passes_clean_firmware() {
    let (code, errors) = check(&["empty=0", "hand_written=528"]);
    assert_eq!(code, 0, "{errors}");
}

#[test]
fn the_check_lists_every_fault_of_every_firmware() {
    assert_fails(
        &["core_fmt=528", "adafruit", "hand_written"],
        1,
        &[
            "`core_fmt` links a panic path",
            "`core_fmt` links core::fmt",
            "over its ceiling of 528 B",
            "`adafruit` links a panic path",
            "`adafruit` links a soft-float routine",
        ],
    );
}

#[test]
fn a_mistaken_check_never_passes() {
    assert_fails(&[], 2, &["usage"]);
    assert_fails(&["hand_written=1k"], 2, &["not a number of bytes"]);
    assert_fails(&["handwriten"], 1, &["handwriten", "did not build"]);
}

#[test]
fn the_rival_stays_hard_to_beat() {
    let rival = ROWS.iter().find(|row| row.binary == "hand_written");
    let rival = rival.unwrap();
    let build = Toolchain::find()
        .and_then(|toolchain| toolchain.build(Buses::Silent, [rival.binary, rival.baseline]))
        .unwrap();
    let cost = Cost::of(rival, &build, &Qemu::find().unwrap()).unwrap();
    assert!(cost.instructions <= 285 * UPDATES as u64, "{cost:?}");
}

#[test]
fn the_trace_reports_every_bus() {
    let build =
        Toolchain::find().and_then(|toolchain| toolchain.build(Buses::Traced, ["buses"])).unwrap();
    let output = Qemu::find().unwrap().output(&build.elf("buses")).unwrap();
    for (hundredths, update) in (1234_u16..).zip(trace::parse(&output).unwrap()) {
        let [high, low] = hundredths.to_be_bytes();
        let pin = |high| Transfer::Pin { number: 2, high };
        assert_eq!(
            update,
            [
                Transfer::I2c(vec![0x7E, high, low]),
                Transfer::I2c(vec![0x7F, 0xFF]),
                Transfer::Spi(vec![high, low]),
                pin(true),
                pin(false),
            ]
        );
    }
}
