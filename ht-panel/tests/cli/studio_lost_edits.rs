//! The studio's edits, when an editor saves a buffer that is older than they are.

use serde_json::{Value, json};

use crate::TestDir;
use crate::running_studio::RunningStudio;

const LAYOUT: &str = "format = 1\ncontroller.chip = 'ht1621'\nartwork.file = 'g.svg'\n\
    icons.bell = [0, 0]\nicons.lamp = [1, 0]\n";

fn studio() -> RunningStudio {
    let drawing = "<svg><circle id='x' r='1'/><circle id='y' r='2'/></svg>";
    RunningStudio::start(TestDir::new().with("panel.toml", LAYOUT).with("g.svg", drawing))
}

fn bind(shape: &str, segment: &str) -> Value {
    json!({ "kind": "bind", "shape": shape, "segment": segment })
}

fn rename(icon: &str, name: &str) -> Value {
    json!({ "kind": "icon", "icon": icon, "name": name, "label": null })
}

/// Returns the layout after the edit.
#[track_caller]
fn write(studio: &RunningStudio, edit: Value) -> String {
    let (status, answer) = studio.edit(edit);
    assert_eq!(status, 200, "{answer}");
    text(studio)
}

fn text(studio: &RunningStudio) -> String {
    String::from_utf8(studio.layout()).unwrap()
}

#[test]
fn the_edits_after_the_version_that_was_saved_are_offered_and_restored() {
    let edits = [
        (bind("x", "bell"), "bind x to bell"),
        (rename("bell", "swap"), "rename bell to swap"),
        (rename("lamp", "bell"), "rename lamp to bell"),
        (rename("swap", "lamp"), "rename swap to lamp"),
        (bind("y", "bell"), "bind y to bell"),
        (json!({ "kind": "unbind", "shape": "x" }), "unbind x"),
        (json!({ "kind": "icon", "icon": "lamp", "name": "lamp", "label": "L" }), "label lamp “L”"),
    ];
    let in_editor =
        |layout: &str| format!("name = 'Mine' # new\n{}", layout.replace("ht1621", "ht1622"));
    for loaded in 0..=edits.len() {
        let (studio, mut versions) = (studio(), vec![LAYOUT.to_owned()]);
        versions.extend(edits.iter().map(|(edit, _)| write(&studio, edit.clone())));
        // The editor does not reload after the first restoring either.
        for _ in 0..2 {
            studio.save(in_editor(&versions[loaded]));
            let expected = Value::from_iter(edits[loaded..].iter().map(|&(_, words)| words));
            assert_eq!(studio.model()["lost"], expected);
            assert_eq!(studio.history("restore").0, 200);
            assert_eq!(text(&studio), in_editor(&versions[edits.len()]));
            assert_eq!(studio.model()["lost"], json!([]));
        }
    }
}

#[test]
fn a_change_to_what_the_studio_wrote_is_no_loss() {
    let studio = studio();
    write(&studio, bind("x", "bell"));
    let layout = write(&studio, rename("bell", "alarm"));
    for (old, new) in
        [("alarm", "siren"), ("[0, 0]", "[5, 0]"), ("\"alarm\"", "'lamp'"), ("\n", "\r\n")]
    {
        studio.save(layout.replace(old, new));
        assert_eq!(studio.model()["lost"], json!([]), "{new}");
    }
}

#[test]
fn the_offer_outlasts_mistakes_and_later_edits_until_it_is_dismissed() {
    let studio = studio();
    write(&studio, rename("bell", "alarm"));
    studio.save(format!("{LAYOUT}mistake"));
    assert_eq!(studio.model()["hasErrors"], true);
    studio.save(LAYOUT.replace("[0, 0]", "[5, 0]"));
    write(&studio, bind("y", "lamp"));
    assert_eq!(studio.model()["lost"], json!(["rename bell to alarm"]));
    studio.save(LAYOUT);
    assert_eq!(studio.model()["lost"], json!(["rename bell to alarm", "bind y to lamp"]));
    studio.history("dismiss");
    assert_eq!((studio.model()["lost"].take(), text(&studio)), (json!([]), LAYOUT.to_owned()));
}

#[test]
fn an_edit_that_no_longer_fits_stays_on_offer_and_the_rest_are_restored() {
    let studio = studio();
    write(&studio, rename("bell", "alarm"));
    write(&studio, rename("lamp", "light"));
    let in_editor = format!("{LAYOUT}icons.alarm = [2, 0]\n");
    studio.save(&in_editor);
    let why = "Could not rename bell to alarm. Another icon has that name.";
    assert_eq!(studio.history("restore"), (422, why.to_owned()));
    assert_eq!(text(&studio), in_editor.replace("lamp", "light"));
    assert_eq!(studio.model()["lost"], json!(["rename bell to alarm"]));
}
