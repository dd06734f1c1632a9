//! What the studio's edits make of a layout's file.

use std::fs;

use serde_json::{Value, json};

use crate::TestDir;
use crate::running_studio::RunningStudio;

const HEAD: &str = "format = 1\ncontroller.chip = 'ht1621'\n";
const BELL: &str = "icons.bell = [0, 0]\n";

fn studio() -> RunningStudio {
    let drawing = "<svg><circle id='x' r='1'/><circle id='y' r='2'/></svg>";
    RunningStudio::start(TestDir::new().with("panel.toml", HEAD).with("g.svg", drawing))
}

fn bind() -> Value {
    json!({ "kind": "bind", "shape": "x", "segment": "bell" })
}

fn icon(name: &str, label: Option<&str>) -> Value {
    json!({ "kind": "icon", "icon": "bell", "name": name, "label": label })
}

/// In `case`, `«text»` is what the edit adds and `‹text›` what it removes. Undo takes it back.
#[track_caller]
fn assert_edit(studio: &RunningStudio, edit: &Value, case: &str) {
    let without = |open: char, close: char| {
        let kept = case.split(open).map(|piece| piece.rsplit(close).next().unwrap());
        HEAD.to_owned() + &String::from_iter(kept).replace(['«', '»', '‹', '›'], "")
    };
    for line_end in ["\n", "\r\n", "\r"] {
        let [before, after] =
            [without('«', '»'), without('‹', '›')].map(|it| it.replace('\n', line_end));
        studio.save(&before);
        let (status, answer) = studio.edit(edit.clone());
        assert_eq!((status, String::from_utf8(studio.layout()).unwrap()), (200, after), "{answer}");
        studio.history("undo");
        assert_eq!(studio.layout(), before.as_bytes());
    }
}

#[test]
fn a_binding_takes_the_style_of_its_neighbours() {
    let studio = studio();
    for case in [
        "[artwork]\nfile = 'g.svg'«\n\n[artwork.shapes]\nx = \"bell\"»",
        "[artwork]\nfile = 'g.svg' # here«\n\n[artwork.shapes]\nx = \"bell\"»\n\n[bars]\n",
        "[artwork.shapes] # none«\nx = \"bell\"»\n[artwork]\nfile = 'g.svg'\n",
        "[artwork]\nfile = 'g.svg'\n[artwork.shapes]\n  y = [0, 0] # y«\n  x = \"bell\"»\n# end\n",
        "[artwork]\nshapes = {« x = \"bell\" »}\nfile = 'g.svg'",
        "[artwork]\nshapes = { y = 'bell'«, x = \"bell\"» } # y\nfile = 'g.svg'",
        "[artwork]\nshapes = {\n  y = 'bell', # y«\n  x = \"bell\",»\n}\nfile = 'g.svg'",
        "[artwork]\nshapes = {\n  y = 'bell'«,» # y«\n  x = \"bell\"»\n}\nfile = 'g.svg'",
        "[artwork]\nshapes.y = 'bell'«\nshapes.x = \"bell\"»\nfile = 'g.svg'",
        "[artwork]\nshapes = { 'x'  =  ‹[1, 1]›«\"bell\"» }\nfile = 'g.svg'",
        "artwork.file = 'g.svg'«\nartwork.shapes.x = \"bell\"»\nname = 'x'",
        "artwork = { file = 'g.svg'«, shapes.x = \"bell\"» }",
    ] {
        assert_edit(&studio, &bind(), &format!("{BELL}{case}"));
    }
}

#[test]
fn unbinding_removes_the_entry_and_no_comment() {
    let studio = studio();
    for case in [
        "[artwork.shapes]‹\nx = 'bell'›\ny = 'bell'\n",
        "[artwork.shapes]\n‹x = 'bell' ›# why\n",
        "shapes = { ‹x = 'bell', ›y = 'bell' }",
        "shapes = { y = 'bell'‹, x = 'bell'› }",
        "shapes = {‹\n  x = 'bell',›\n}",
    ] {
        let case = format!("{BELL}[artwork]\nfile = 'g.svg'\n{case}");
        assert_edit(&studio, &json!({ "kind": "unbind", "shape": "x" }), &case);
    }
}

#[test]
fn a_label_is_added_changed_or_removed() {
    let studio = studio();
    for case in [
        "icons.bell = «{ bits = »[[0, 0], # one\n [0, 1]]«, label = \"°\\\"\" }» # two",
        "icons.bell = { bits = [0, 0]«, label = \"°\\\"\"» }",
        "icons.bell.bits = [0, 0]«\nicons.bell.label = \"°\\\"\"»",
        "[icons.bell]\nlabel = ‹'B'›«\"°\\\"\"»\nbits = [0, 0]",
    ] {
        assert_edit(&studio, &icon("bell", Some("°\"")), case);
    }
    assert_edit(&studio, &icon("bell", Some("")), "icons.bell = { bits = [0, 0]‹, label = 'B'› }");
}

#[test]
fn a_new_name_goes_wherever_the_icon_is_named_and_nowhere_else() {
    let case = "name = 'bell' # 'bell'
        icons.‹bell›«alarm».bits = [0, 0]
        icons.‹'bell'›«alarm».label = 'bell'
        icons.both = [BELL, [0, 1]]
        icons.same = { bits = BELL }
        bars.level = { steps = [[BELL], [1, 0]], outline = BELL }
        choices.mode.options = { bell = BELL, other = { bits = [BELL], label = 'bell' } }
        artwork = { file = 'g.svg', shapes.x = BELL }
        fields.signs = { kind = '7seg', digits = [{ b = [8, 0] }], minus = BELL, plus = [BELL, [1, 1]] }
        fields.marks = { kind = '7seg', digits = [{ b = [8, 1] }], marks.':'.0 = BELL }
        words.status = { field = 'bell', options.low = 'Lo', icons = [BELL] }
        [fields.bell]
        kind = '7seg'
        digits = [{ repeat = 2, seg_step = 2, a = [2, 0], b = [2, 1], c = [2, 2], d = [2, 3], e = [3, 0], f = [3, 1], g = [3, 2] }]
        [readouts.value]
        field = 'bell'
        icons = [BELL]
        [[readouts.value.ranges]]
        from = 100
        exponent = 2
        icons = [BELL]";
    let case = case.replace("BELL", "‹'bell'›«\"alarm\"»");
    assert_edit(&studio(), &icon("alarm", None), &case);
    assert_edit(
        &studio(),
        &icon("alarm", None),
        "always_on = ‹'bell'›«\"alarm\"»\nicons.‹bell›«alarm» = [0, 0]",
    );
}

#[test]
fn shapes_with_the_old_name_are_listed_also_on_a_hidden_glass() {
    let (studio, shape) = (studio(), "<circle r='1'><title>bell</title></circle>");
    let drawing = format!("<svg viewBox='0 0 9 9'><g id='one'>{shape}</g><g>{shape}</g></svg>");
    fs::write(studio.dir.path("g.svg"), drawing).unwrap();
    let shapes = "\n\n[artwork.shapes]\n\"circle@-1,-1,2,2\" = \"alarm\"\n\"circle@-1,-1,2,2#2\" = \"alarm\"";
    let case =
        format!("icons.‹bell›«alarm» = [0, 0]\n[artwork]\nfile = 'g.svg'\ngroup = 'one'«{shapes}»");
    assert_edit(&studio, &icon("alarm", None), &case);
}

#[test]
fn the_encoding_stays() {
    let studio = studio();
    let layout = |icon: &str| format!("{HEAD}# 20 °C\nicons.bell = {icon}\n");
    let utf16 = |text: String| {
        Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes))
    };
    let marked = |text: String| format!("\u{feff}{text}").into_bytes();
    let western = |text: String| Vec::from_iter(text.chars().map(|letter| letter as u8));
    let encodings: [fn(String) -> Vec<u8>; 3] = [utf16, marked, western];
    for (encode, label) in encodings.into_iter().zip(["Ω", "Ω", "\\u03A9"]) {
        studio.save(encode(layout("[0, 0]")));
        studio.edit(icon("bell", Some("Ω")));
        assert_eq!(
            studio.layout(),
            encode(layout(&format!("{{ bits = [0, 0], label = \"{label}\" }}")))
        );
    }
}

#[test]
fn a_refused_edit_writes_nothing() {
    let (studio, layout) =
        (studio(), format!("{HEAD}{BELL}icons.low_bat = [0, 1]\nartwork.file = 'g.svg'\n"));
    studio.save(&layout);
    for name in ["low_bat", "lowBat", "", "a\"\n[x]"] {
        assert_eq!(studio.edit(icon(name, None)).0, 422, "{name}");
    }

    // The key may now be that of another shape.
    let stale = json!({ "revision": studio.model()["revision"], "edit": bind() });
    fs::write(studio.dir.path("g.svg"), "<svg><circle id='x' r='3'/></svg>").unwrap();
    assert_eq!(studio.post("/api/edit", stale).0, 409);
    assert_eq!(studio.layout(), layout.as_bytes());

    assert_eq!(studio.edit(bind()).0, 200);
    studio.save(format!("{layout}# mine"));
    assert_eq!(studio.history("undo").0, 409);
    studio.save(format!("{layout}mistake"));
    assert_eq!(studio.edit(bind()), (422, "Mend the mistakes first.".to_owned()));
    assert_eq!(fs::read_dir(studio.dir.path("")).unwrap().count(), 2);
}

#[cfg(unix)]
#[test]
fn a_link_and_the_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let dir = TestDir::new().with("real.toml", format!("{HEAD}{BELL}"));
    let real = dir.path("real.toml");
    symlink(&real, dir.path("panel.toml")).unwrap();
    let studio = RunningStudio::start(dir);
    for (mode, status) in [(0o440, 422), (0o640, 200)] {
        fs::set_permissions(&real, PermissionsExt::from_mode(mode)).unwrap();
        assert_eq!(studio.edit(icon("alarm", None)).0, status);
        assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, mode);
    }
    assert!(
        fs::read_to_string(real).unwrap().contains("alarm")
            && studio.dir.path("panel.toml").is_symlink()
    );
}
