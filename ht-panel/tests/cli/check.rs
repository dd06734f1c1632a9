//! `check`.

use crate::TestDir;

const GOOD: &str = r#"format = 1
name = "Lamp\u001b[2J"
shared = [[1, 0]]
controller = { chip = "ht1621", duty = "1/2" }
fields.one = { kind = "7seg", digits = [{ b = [1, 0], c = [1, 0] }] }
icons.lamp = [3, 1]
"#;

const BAD: &str = "format = 1\ncontroller.chip = 'ht16c22'\nicons.lamp = [50, 0]\n";

#[test]
fn a_good_layout_gets_a_summary_and_a_map() {
    assert_eq!(
        TestDir::new().with("good.toml", GOOD).run("check good.toml").quiet(),
        r"good.toml: Lamp\u{1b}[2J
  chip      ht1621, 2 of its 64 bits in use
  fields    one (1 digit)
  icons     lamp

           COM0                           COM1
  SEG0     -                              -
  SEG1     one digit 0 b + one digit 0 c  -
  SEG2     -                              -
  SEG3     -                              icon lamp
  SEG4-31  -                              -
"
    );
}

#[test]
fn the_message_is_the_one_that_the_macro_quotes() {
    let message = ht_layout::Panel::parse("bad.toml", BAD).unwrap_err().to_string();
    let outcome = TestDir::new().with("bad.toml", BAD).run("check bad.toml");
    assert_eq!(outcome.err, message + "\n");
    outcome.fails(1, "HT16C22 has no SEG50");
}

#[test]
fn a_bad_file_does_not_hide_the_others() {
    let dir = TestDir::new().with("good.toml", GOOD).with("bad.toml", BAD);
    let outcome = dir.run("check bad.toml absent.toml good.toml");
    assert_eq!(outcome.status, 1);
    assert!(outcome.out.starts_with("good.toml"));
    assert!(outcome.err.contains("bad.toml:3:14") && outcome.err.contains("absent.toml"));
}

#[test]
fn a_warning_is_no_failure() {
    let layout = GOOD.replace("c = [1, 0]", "c = [2, 0]");
    let outcome = TestDir::new().with("odd.toml", layout).run("check odd.toml");
    assert_eq!(outcome.status, 0);
    assert!(outcome.err.starts_with("warning: ") && outcome.out.starts_with("odd.toml"));
}

#[test]
fn a_layout_is_required() {
    TestDir::new().run("check").fails(2, "<LAYOUT>");
}

#[test]
fn names_and_arguments_cannot_steer_the_terminal() {
    let dir = TestDir::new().with("odd.toml", GOOD.replace("Lamp", "\u{202e}\u{9b}"));
    assert!(dir.run("check odd.toml").quiet().starts_with(r"odd.toml: \u{202e}\u{9b}"));
    dir.run("check a\u{202e}\u{9b}.toml").fails(1, r"a\u{202e}\u{9b}.toml");
    dir.run("check --a\u{202e}").fails(2, r"--a\u{202e}");
}
