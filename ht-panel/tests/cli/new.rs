//! `new` and `schema`.

use std::fs;

use crate::{Desk, shipped_names};

#[test]
fn every_shipped_layout_is_listed_and_printed() {
    let desk = Desk::new();
    let list = desk.run("new").quiet();
    let listed = Vec::from_iter(list.lines().map(|line| line.split(' ').next().unwrap()));
    assert_eq!(listed, shipped_names());
    for name in listed {
        let file = fs::read_to_string(format!("layouts/{name}.toml")).unwrap();
        assert_eq!(desk.run(&format!("new {name}")).quiet(), file);
    }
}

#[test]
fn a_misspelt_panel_gets_a_suggestion() {
    Desk::new().run("new sms1760").fails(2, "did you mean `sms1706`?");
}

#[test]
fn the_schema_is_json_with_the_keys_of_a_layout() {
    let schema: serde_json::Value =
        serde_json::from_str(&Desk::new().run("schema").quiet()).unwrap();
    for key in ["format", "controller", "fields", "icons", "readouts"] {
        assert!(schema["properties"][key].is_object(), "{key}");
    }
}
