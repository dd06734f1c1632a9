//! Each layout in `tests/bad` gives the message beside it. `BLESS=1` rewrites the messages.

use std::{env, fs};

use ht_layout::{Panel, check};

use crate::{ROOMY, layouts_in};

#[test]
fn each_bad_layout_gives_the_message_beside_it() {
    for layout in layouts_in("tests/bad") {
        let name = layout.file_name().unwrap().to_str().unwrap();
        let (panel, diagnostics) = check(name, fs::read(&layout).unwrap());
        assert_eq!(panel.is_some(), name.starts_with("warning-"), "{name}");

        let (message, beside) = (format!("{diagnostics}\n"), layout.with_extension("txt"));
        if env::var_os("BLESS").is_some() {
            fs::write(&beside, &message).unwrap();
        }
        let expected = fs::read_to_string(&beside).unwrap().replace("\r\n", "\n");
        assert!(message == expected, "{name} gave\n\n{message}\ninstead of\n\n{expected}");
    }
}

#[test]
fn good_layouts_give_no_warning() {
    for layout in [layouts_in("../layouts"), layouts_in("tests/good")].concat() {
        let (_, diagnostics) = check(&layout.to_string_lossy(), fs::read(&layout).unwrap());
        assert!(diagnostics.is_empty(), "{diagnostics}");
    }
}

#[test]
fn each_risk_is_accepted_by_the_line_that_its_warning_names() {
    let is_risk = |path: &_| format!("{path:?}").contains("warning-risk-");
    let layouts = Vec::from_iter(layouts_in("tests/bad").into_iter().filter(is_risk));
    assert!(!layouts.is_empty());
    for layout in layouts {
        let mut source = fs::read_to_string(layout).unwrap();
        let (_, warnings) = check("risk.toml", &source);
        let count = warnings.messages().count();
        for (warning, left) in warnings.messages().zip((0..count).rev()) {
            let line = warning.text.rsplit('`').nth(1).unwrap();
            source = format!("{line}\n{source}");
            let (panel, warnings) = check("risk.toml", &source);
            assert!(panel.is_some() && warnings.messages().count() == left, "{warnings}");
        }
    }
}

#[test]
fn tied_colons_are_no_risk_to_a_pattern_that_has_both() {
    let layout = include_str!("../bad/warning-risk-tied-colons.toml").replace("0000:", "00:00:");
    let (panel, diagnostics) = check("clock.toml", layout);
    assert!(panel.is_some() && diagnostics.is_empty(), "{diagnostics}");
}

#[test]
fn a_flood_of_mistakes_ends_in_a_count() {
    let keys: String = (0..250).map(|index| format!("key{index} = 0\n")).collect();
    let message = Panel::parse("flood.toml", format!("{ROOMY}{keys}")).unwrap_err().to_string();
    assert_eq!(message.matches("error: ").count(), 100);
    assert!(message.ends_with("note: 150 more messages not shown"), "{message}");
}

#[test]
fn places_far_apart_are_both_shown() {
    let gap = "\n".repeat(5000);
    let layout = format!("{ROOMY}icons.bell = [0, 0]{gap}icons.lock = [0, 0]");
    let message = Panel::parse("far.toml", layout).unwrap_err().to_string();
    assert!(message.contains("--> far.toml:5004:14") && message.contains("::: far.toml:4:14"));
    assert!(message.lines().count() < 20, "{message}");
}

#[test]
fn colour_adds_only_escapes() {
    for layout in layouts_in("tests/bad") {
        let (_, diagnostics) = check("bad.toml", fs::read(layout).unwrap());
        let colored = diagnostics.colored();
        let after_escapes = colored.split('\u{1b}').skip(1);
        let plain: String = after_escapes.map(|rest| rest.split_once('m').unwrap().1).collect();
        assert_eq!(plain, diagnostics.to_string());
    }
}

#[test]
fn a_file_cannot_put_escapes_on_the_terminal() {
    for body in ["\"\\u001b[2J\" = 0", "name = \"\u{1b}[2J\"", "icons.bell = \"\\u001b[2J\""] {
        let message = Panel::parse("x.toml", format!("{ROOMY}{body}")).unwrap_err().to_string();
        assert!(!message.contains('\u{1b}'), "{message:?}");
    }
}

#[test]
fn a_line_and_a_file_name_are_escaped_with_the_mark_in_place() {
    let layout = format!("{ROOMY}icons.a = {{ label = '\u{9b}\u{202e}', bits = 7 }}");
    let message = Panel::parse("\u{1b}[2J\n.toml", layout).unwrap_err().to_string();
    assert!(message.contains(r"--> \u{1b}[2J\n.toml:4:34"), "{message}");
    let line = r"4 | icons.a = { label = '\u{9b}\u{202e}', bits = 7 }";
    let mark = format!("  | {}^", " ".repeat(45));
    assert!(message.ends_with(&format!("{line}\n{mark}")), "{message}");
}

#[test]
fn a_missing_file_is_named() {
    let message = Panel::read("no/such.toml").unwrap_err().to_string();
    assert!(message.starts_with("error: cannot read the file: "), "{message}");
    assert!(message.ends_with("--> no/such.toml"), "{message}");
}
