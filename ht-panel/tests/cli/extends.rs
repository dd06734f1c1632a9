//! The studio on a layout that extends another.

use std::fs;

use serde_json::json;

use crate::TestDir;
use crate::running_studio::RunningStudio;

const BASE: &str = "format = 1\ncontroller.chip = 'ht1621'\n\
    icons.bell = { bits = [0, 0], label = 'B' }\n\
    artwork = { file = 'g.svg', shapes.y = 'bell' }\n";
const HEAD: &str = "format = 1\nextends = 'base.toml'\n";

fn studio() -> RunningStudio {
    let drawing = "<svg><circle id='x' r='1'/><circle id='y' r='2'/></svg>";
    let dir =
        TestDir::new().with("panel.toml", HEAD).with("base.toml", BASE).with("g.svg", drawing);
    RunningStudio::start(dir)
}

#[test]
fn a_change_to_the_base_reaches_the_page() {
    let studio = studio();
    let (before, base) = (studio.model(), studio.dir.path("base.toml"));
    fs::remove_file(&base).unwrap();
    assert!(
        studio.model()["messages"][0]["text"].as_str().unwrap().contains("cannot read the base")
    );
    fs::write(&base, BASE.replace("'B'", "'RING'")).unwrap();
    let after = studio.model();
    assert_ne!(after["revision"], before["revision"]);
    assert_eq!(after["panel"]["icons"][0]["label"], "RING");
}

#[test]
fn edits_go_into_the_layout_that_was_given() {
    let studio = studio();
    let bind = json!({ "kind": "bind", "shape": "x", "segment": "bell" });
    let label = json!({ "kind": "icon", "icon": "bell", "name": "bell", "label": "L" });
    for (before, edit, after) in [
        ("", &bind, "\n[artwork.shapes]\nx = \"bell\"\n"),
        ("artwork = {}\n", &bind, "artwork = { shapes = { x = \"bell\" } }\n"),
        ("# end\n", &label, "# end\n\n[icons.bell]\nlabel = \"L\"\n"),
        ("icons.bell = [1, 0]\n", &label, "icons.bell = { bits = [1, 0], label = \"L\" }\n"),
        (
            "[artwork.shapes]\ny = [0, 0]\n",
            &json!({ "kind": "unbind", "shape": "y" }),
            "[artwork.shapes]\n",
        ),
    ] {
        studio.save(format!("{HEAD}{before}"));
        let (status, answer) = studio.edit(edit.clone());
        let layout = String::from_utf8(studio.layout()).unwrap();
        assert_eq!((status, layout), (200, format!("{HEAD}{after}")), "{answer}");
    }
    assert_eq!(fs::read_to_string(studio.dir.path("base.toml")).unwrap(), BASE);
}

#[test]
fn what_would_take_from_the_base_is_refused() {
    let studio = studio();
    for edit in [
        json!({ "kind": "unbind", "shape": "y" }),
        json!({ "kind": "icon", "icon": "bell", "name": "ring", "label": null }),
        json!({ "kind": "icon", "icon": "bell", "name": "bell", "label": "" }),
    ] {
        let (status, answer) = studio.edit(edit);
        assert!(status == 422 && answer.contains("in the base base.toml"), "{status} {answer}");
        assert_eq!(studio.layout(), HEAD.as_bytes());
    }
}
