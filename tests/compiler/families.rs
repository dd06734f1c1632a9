//! Layouts that extend others, and `panel!` for a family.

use std::fs;

use crate::cargo::Crate;
use crate::lamp;

#[test]
fn editing_a_base_rebuilds_the_application() {
    let main = "let mut frame = panel::Frame::new(); frame.set_icon(panel::Icon::Lamp, true);
        print!(\"{}\", frame.as_bytes()[0]);";
    let application = Crate::new("extended", "format = 1\nextends = 'src/board.toml'", main)
        .with("src/board.toml", "format = 1\nextends = '../glass.toml'\nrewire.coms = [1]")
        .with("glass.toml", &lamp("ht16c22", 0));
    assert_eq!(application.output(), "2");
    let application = application.with("glass.toml", &lamp("ht16c22", 1));
    assert_eq!(application.output(), "32");
    let application = application.with("glass.toml", &lamp("ht16c22", 44));
    application.fails_with("glass.toml:3:14");
    fs::remove_file(application.0.join("glass.toml")).unwrap();
    application.fails_with("cannot read the base");
}

fn family(name: &str, members: &str, main: &str) -> Crate {
    let members = members.replace('\'', "\"");
    let main = format!(
        "//! A test.\n#![deny(warnings, missing_docs)]\n\
         ht_layout_macros::panel!(pub mod family {{ {members} }});\nfn main() {{ {main} }}"
    );
    Crate::empty(name, "").with("src/main.rs", &main)
}

#[test]
fn members_may_have_awkward_names_and_nothing_in_common() {
    let members = "ht = 'a.toml', r#type = 'b.toml', core = 'c.toml'";
    let main = "let mut frame = family::r#type::Frame::new();
        let mut any = family::AnyFrame::Type(&mut frame);
        print!(\"{:?}\", [any.set_error(Some(family::Error::All)), any.set_b(Some(family::B::Match))]);";
    let application = family("awkward-family", members, main)
        .with("a.toml", include_str!("names.toml"))
        .with("b.toml", include_str!("generated-names.toml"))
        .with("c.toml", "format = 1\ncontroller.chip = 'ht1621'");
    assert_eq!(application.output(), "[Shown, Absent]");
}

#[test]
fn a_name_that_takes_different_values_is_an_error_that_points_at_both() {
    let base = format!("{}bars.level.steps = [[1, 0]]", lamp("ht1621", 0));
    let errors = family("clashing-family", "old = 'old.toml', new = 'new.toml'", "")
        .with("base.toml", &base)
        .with("old.toml", "format = 1\nextends = 'base.toml'")
        .with("new.toml", &format!("{}\nchoices.level.options.on = [1, 0]", lamp("ht1621", 0)))
        .run()
        .unwrap_err();
    for part in [
        "`set_level` takes different values in two members of the family",
        "new.toml:5:9",
        "in `new` it takes an option",
        "base.toml:4:6",
        "in `old` it takes a count of steps",
        "due to 1 previous error",
    ] {
        assert!(errors.contains(part), "{errors}");
    }
}

#[test]
fn other_mistakes_in_a_family_are_refused_in_words() {
    let choice = |name: &str| format!("{}choices.{name}.options.on = [1, 0]", lamp("ht1621", 0));
    for (members, message) in [
        ("", "a family needs a member"),
        ("a = 'a1.toml', a = 'a1.toml'", "`a` and `a` both give `AnyFrame::A`"),
        ("a = 'a1.toml', b = 'a_1.toml'", "`a1` and `a_1` both give `A1` in the family"),
        ("a = 'any_frame.toml'", "a family already has `AnyFrame`"),
        ("a = 'absent.toml', b = 'missing.toml'", "due to 2 previous errors"),
    ] {
        let mut application = family("mistaken-family", members, "");
        for name in ["a1", "a_1", "any_frame"] {
            application = application.with(&format!("{name}.toml"), &choice(name));
        }
        application.fails_with(message);
    }
}
