//! The forms in which `show` takes a value.

use crate::TestDir;

const LAYOUT: &str = r#"
format = 1
controller.chip = "ht16k33"

[fields.main]
kind = "7seg"
digits = [
  { repeat = 4, com_step = 1, a = [0, 0], b = [1, 0], c = [2, 0], d = [3, 0], e = [4, 0], f = [5, 0], g = [6, 0], dp = [7, 0] },
]

[words.status]
field = "main"
options = { low_battery = "bAt.L" }

[readouts]
sensor = { field = "main", decimals = 1, missing = "--.-" }
address = { field = "main", radix = 16, pad = "zero" }
"#;

/// What a field reads after an assignment, and the warnings.
fn reads(dir: &TestDir, field: &str, assignment: &str) -> (String, String) {
    let outcome = dir.run(&format!("show panel.toml {assignment} --format bits"));
    assert_eq!(outcome.status, 0, "{}", outcome.err);
    let bits = outcome.out.lines().map(|line| {
        let (seg, com) = line.split_once(',').unwrap();
        (seg.parse().unwrap(), com.parse().unwrap())
    });
    let glass = ht_sim::Glass::open(dir.path("panel.toml")).unwrap();
    (glass.view_bits(bits).text(field), outcome.err)
}

#[test]
fn a_word_is_given_by_its_name() {
    let dir = TestDir::new().with("panel.toml", LAYOUT);
    assert_eq!(reads(&dir, "main", "status=low_battery"), ("bAt.L".into(), String::new()));
    dir.run("show panel.toml status=low_batery").fails(2, "did you mean `low_battery`");
}

#[test]
fn none_is_a_missing_value() {
    let dir = TestDir::new().with("panel.toml", LAYOUT);
    for (assignment, expected) in [("sensor=none", " --.-"), ("address=none", "----")] {
        assert_eq!(reads(&dir, "main", assignment), (expected.into(), String::new()));
    }
}

#[test]
fn an_integer_may_be_written_in_any_radix() {
    let dir = TestDir::new().with("panel.toml", LAYOUT);
    for (assignment, expected) in [
        ("address=0x2f", "002F"),
        ("address=47", "002F"),
        ("address=0b101111", "002F"),
        ("address=0o57", "002F"),
        ("address=-0xAB", "-0Ab"),
        ("address=0xf32", "0F32"),
        ("sensor=0x2f", " 47.0"),
    ] {
        assert_eq!(reads(&dir, "main", assignment), (expected.into(), String::new()));
    }
    for value in ["1.5", "nan", "2f", "0x", "0x-1", "--1", "0x10000000000000000"] {
        dir.run(&format!("show panel.toml address={value}")).fails(2, "expected a whole number");
    }
}

#[test]
fn a_time_keeps_the_sign_of_its_zero() {
    let dir = TestDir::shipped("adafruit-7seg");
    for (time, expected) in
        [("-0:30", "-0:30"), ("0:-30", "-0:30"), ("-1:30", "-1:30"), ("-0:00", " 0:00")]
    {
        assert_eq!(reads(&dir, "main", &format!("time={time}")), (expected.into(), String::new()));
    }
    let warning = "warning: `time=1:-30` does not fit\n";
    assert_eq!(reads(&dir, "main", "time=1:-30"), ("----".into(), warning.into()));
}

#[test]
fn text_on_a_half_digit_is_no_other_number() {
    let dir = TestDir::shipped("cnkd0302");
    for assignment in ["top=-12.5", "top=212.5"] {
        let warning = format!("warning: `{assignment}` lost characters\n");
        assert_eq!(reads(&dir, "top", assignment), (" ---".into(), warning));
    }
    assert_eq!(reads(&dir, "top", "top=112.5"), ("112.5".into(), String::new()));
}
