//! `new` and `schema`.

use std::fs;

use ht_layout::Panel;

use crate::{TestDir, shipped_names};

#[test]
fn every_shipped_layout_is_listed_and_printed() {
    let dir = TestDir::new();
    let list = dir.run("new").quiet();
    let mut listed = Vec::from_iter(list.lines().map(|line| line.split(' ').next().unwrap()));
    let mut names = Vec::new();
    for path in shipped_names() {
        let name = path.rsplit('/').next().unwrap().to_owned();
        let file = fs::read_to_string(format!("../layouts/{path}.toml")).unwrap();
        let drawing = format!("{name}.svg");
        let option = if file.contains("[artwork]") {
            format!(" --artwork {drawing}")
        } else {
            String::new()
        };
        let printed = dir.run(&format!("new {name}{option}")).quiet();
        if file.contains("\nextends = ") {
            let shipped = Panel::read(format!("../layouts/{path}.toml")).unwrap();
            assert!(!printed.contains("extends") && printed.lines().next() == file.lines().next());
            assert_eq!(Panel::parse("", &printed).unwrap(), shipped, "{path}");
        } else {
            assert_eq!(printed, file, "{path}");
        }
        assert_eq!(
            fs::read(dir.path(&drawing)).ok(),
            fs::read(format!("../layouts/{path}.svg")).ok()
        );
        assert_eq!(
            dir.run(&format!("new {name}")).quiet(),
            printed.split("\n[artwork]").next().unwrap()
        );
        names.push(name);
    }
    listed.sort();
    names.sort();
    assert_eq!(listed, names);
}

#[test]
fn a_layout_may_be_asked_for_with_its_folder() {
    let file = fs::read_to_string("../layouts/led/qyf-tm1638.toml").unwrap();
    assert_eq!(TestDir::new().run("new led/QYF-TM1638.toml").quiet(), file);
}

#[test]
fn people_get_the_list_under_headings() {
    let output = TestDir::new().command("new").env("CLICOLOR_FORCE", "1").output().unwrap();
    let list = String::from_utf8(output.stdout).unwrap();
    let group = list.split("\n\n").find(|group| group.starts_with("LED modules:\n")).unwrap();
    let line = group.lines().find(|line| line.starts_with("  clock4-tm1637 ")).unwrap();
    let words = Vec::from_iter(line.split_whitespace()).join(" ");
    assert_eq!(words, "clock4-tm1637 tm1637 Four digits with a colon");
}

#[test]
fn a_misspelt_panel_gets_a_suggestion() {
    TestDir::new().run("new sms1760").fails(2, "did you mean `sms1706`?");
}

#[test]
fn the_schema_is_json_with_the_keys_of_a_layout() {
    let schema: serde_json::Value =
        serde_json::from_str(&TestDir::new().run("schema").quiet()).unwrap();
    for key in ["format", "controller", "fields", "icons", "readouts"] {
        assert!(schema["properties"][key].is_object(), "{key}");
    }
}
