//! Tests on real builds, which need a Cortex-M0 compiler and QEMU.

use std::process::Command;

use measure::{
    check,
    cost::Cost,
    profile::Profile,
    qemu::Qemu,
    rows,
    toolchain::{Build, Toolchain, Variant},
    trace::{self, Transfer},
};

fn build(profile: Profile, variant: Variant, binaries: &[&str]) -> Build {
    Toolchain::find().unwrap().build(profile, variant, binaries.iter().copied()).unwrap()
}

fn forbidden_code(profile: Profile, variant: Variant, binary: &str) -> String {
    check::forbidden_code(&build(profile, variant, &[binary]).elf(binary)).unwrap().join("\n")
}

/// The exit code and standard error of `measure`.
fn measure(arguments: &[&str]) -> (i32, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_measure")).args(arguments).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[track_caller]
fn assert_fails(arguments: &[&str], expected_code: i32, message: &str) {
    let (code, errors) = measure(arguments);
    assert_eq!(code, expected_code, "{errors}");
    assert!(errors.contains(message), "no {message:?} in:\n{errors}");
}

#[test]
fn forbidden_code_is_found_in_the_rivals_that_have_it() {
    let faults = |binary| forbidden_code(Profile::S, Variant::Measured, binary);
    assert!(faults("core_fmt").contains("links core::fmt"));
    assert!(faults("adafruit").contains("links a soft-float routine"));
}

#[test]
fn a_panic_on_overflow_is_found_in_every_profile() {
    for &profile in Profile::ALL {
        assert_eq!(forbidden_code(profile, Variant::Measured, "overflow"), "", "{profile}");
        let faults = forbidden_code(profile, Variant::OverflowChecked, "overflow");
        assert!(faults.contains("links a panic path"), "{profile}: {faults}");
    }
}

/// A panic would bring `core::fmt` with it, and flatter ht-render's ratios.
#[test]
fn the_hand_written_rivals_link_no_forbidden_code() {
    for &profile in Profile::ALL {
        for binary in ["hand_written", "hand_meter"] {
            assert_eq!(forbidden_code(profile, Variant::Measured, binary), "", "{profile}");
        }
    }
}

#[test]
fn a_mistaken_call_never_passes() {
    assert_fails(&["check", "handwriten"], 2, "`handwriten` is neither a row nor a profile");
    assert_fails(&["check", "core_fmt", "z"], 1, "`core_fmt` in `z` has no line in ceilings.txt");
    assert_fails(&["profile", "ht_f32", "3"], 2, "`3` is no profile");
    assert_fails(&["profile", "handwriten"], 1, "did not build");
}

#[test]
fn the_peak_stack_covers_a_buffer_of_known_size() {
    let row = rows::Row { binary: "stack", ..*rows::named("ht_f32").unwrap() };
    let build = build(Profile::S, Variant::Measured, &[row.binary]);
    let Cost { stack, .. } = Cost::of(&row, &build, &Qemu::find().unwrap()).unwrap();
    // The rest is saved registers.
    assert!((1000..1100).contains(&stack), "{stack}");
}

#[test]
fn the_meters_send_the_same_bytes() {
    let build = build(Profile::S, Variant::Traced, &["product_meter", "hand_meter"]);
    let traffic = |binary| Qemu::find().unwrap().output(&build.elf(binary)).unwrap();
    let (ours, by_hand) = (traffic("product_meter"), traffic("hand_meter"));
    assert_eq!(trace::parse(&ours).unwrap(), trace::parse(&by_hand).unwrap());
}

#[test]
fn a_product_that_skips_an_update_is_caught() {
    for binary in ["product_meter", "product_radio", "product_bike", "text10_marquee"] {
        let elf = build(Profile::S, Variant::Traced, &[binary]).elf(binary);
        let mut updates = trace::parse(&Qemu::find().unwrap().output(&elf).unwrap()).unwrap();
        updates[99].clear();
        let error = (rows::named(binary).unwrap().check)(&updates).unwrap_err();
        assert_eq!(error.to_string(), "after update 99", "{binary}");
    }
}

#[test]
fn the_trace_reports_every_bus() {
    let build = build(Profile::S, Variant::Traced, &["buses"]);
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
