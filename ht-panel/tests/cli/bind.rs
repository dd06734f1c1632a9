//! `bind`. A shape's id or its place says which segment it is, in words that `bind` does not know.

use std::fs;

use ht_layout::__private::ShapeTarget;
use ht_layout::Panel;

use crate::TestDir;

/// The left, top, width and height of `a` to `g`.
#[rustfmt::skip]
const STROKES: [(char, [u32; 4]); 7] = [
    ('a', [4, 0, 22, 4]), ('b', [26, 4, 4, 24]), ('c', [26, 32, 4, 24]), ('d', [4, 56, 22, 4]),
    ('e', [0, 32, 4, 24]), ('f', [0, 4, 4, 24]), ('g', [4, 28, 22, 4]),
];

/// A row of digits, each 45 further on, whose strokes have ids such as `top_0_a`.
fn row(name: &str, digits: u32, y: u32) -> String {
    let stroke = |digit: u32, (stroke, [left, top, width, height]): (char, [u32; 4])| {
        let (x, y) = (20 + 45 * digit + left, y + top);
        format!("<path id='{name}_{digit}_{stroke}' d='M{x} {y}h{width}v{height}h-{width}z'/>")
    };
    (0..digits).flat_map(|digit| STROKES.map(|it| stroke(digit, it))).collect()
}

fn field(name: &str, digits: u32, seg: u32, keys: &str) -> String {
    let strokes = Vec::from_iter(
        STROKES.iter().zip(0..).map(|((it, _), com)| format!("{it} = [{seg}, {com}]")),
    );
    let strokes = strokes.join(", ");
    format!(
        "[fields.{name}]\nkind = '7seg'\ndigits = [{{ repeat = {digits}, seg_step = 1, {strokes} }}]\n{keys}\n"
    )
}

fn glass(fields: &str, keys: &str, content: &str) -> TestDir {
    let layout = format!(
        "format = 1\ncontroller.chip = 'ht1622'\n{fields}[artwork]\nfile = 'glass.svg'\n{keys}\n"
    );
    let drawing =
        format!("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 400 400'>{content}</svg>");
    TestDir::new().with("panel.toml", layout).with("glass.svg", drawing)
}

/// Each key of `shapes`, with its segment.
fn bound(dir: &TestDir) -> Vec<(String, String)> {
    let shapes = Panel::read(dir.path("panel.toml")).unwrap().artwork.unwrap().shapes;
    let each = shapes.into_iter().map(|(key, target)| match target.value {
        ShapeTarget::Name(name) => (key.value, name),
        ShapeTarget::Pair(seg, com) => (key.value, format!("{seg},{com}")),
    });
    each.collect()
}

#[track_caller]
fn assert_bound_by_id(dir: &TestDir, count: usize) {
    let bound = bound(dir);
    assert_eq!(bound.len(), count, "{bound:?}");
    for (key, name) in bound {
        assert_eq!(key.replace('_', "."), name);
    }
}

#[test]
fn the_shipped_drawings_bind_as_their_own_names_say() {
    for name in ["cnkd0302", "sms1706"] {
        let dir = TestDir::shipped(name);
        let drawing = fs::read_to_string(dir.path(&format!("{name}.svg"))).unwrap();
        let ids = drawing.split(" id=\"").skip(1).filter_map(|rest| rest.split('"').next());
        let hide = |text: String, id: &str| {
            text.replace(&format!("id=\"{id}\""), &format!("id=\"{}\"", id.replace('.', "_")))
        };
        let dir = dir.with(&format!("{name}.svg"), ids.fold(drawing.clone(), hide));
        let run = dir.run("bind panel.toml");
        assert_eq!((run.status, run.err.as_str()), (0, ""));
        let panel = Panel::read(dir.path("panel.toml")).unwrap();
        let is_of_a_field =
            |name: &&str| panel.fields.iter().any(|it| name.starts_with(&format!("{}.", it.name)));
        let segments = panel.drawn_segments();
        assert_bound_by_id(
            &dir,
            segments.iter().map(|it| it.name.as_str()).filter(is_of_a_field).count(),
        );
    }
}

#[test]
fn points_colons_and_signs_are_bound_and_icons_are_listed() {
    let marks = "minus = [9, 0]\nplus = [[9, 0], [9, 1]]\nmarks = { '.' = { 0 = [9, 2] }, ':' = { 1 = [9, 3] } }";
    let content = row("main", 3, 10)
        + "<circle id='main_0_dp' cx='57' cy='68' r='2'/><rect id='main_minus' x='2' y='38' width='14' height='4'/>
        <g id='main_plus'><rect x='7' y='30' width='4' height='7'/><rect x='7' y='43' width='4' height='7'/></g>
        <path id='main_1_colon' d='M100 25h4v4h-4zM100 51h4v4h-4z'/><circle cx='200' cy='30' r='9'/>";
    let dir = glass(&(field("main", 3, 0, marks) + "[icons]\nsun = [10, 0]\n"), "", &content);
    let before = fs::read_to_string(dir.path("panel.toml")).unwrap();
    assert_eq!(
        dir.run("bind panel.toml").quiet(),
        "Bound 25 segments. Left to click in `ht-panel studio` (1): `sun`.\n"
    );
    assert_bound_by_id(&dir, 25);
    let after = fs::read_to_string(dir.path("panel.toml")).unwrap();
    assert!(after.starts_with(before.trim_end()));

    assert!(dir.run("bind panel.toml").quiet().starts_with("Bound 0 segments."));
    assert_eq!(fs::read_to_string(dir.path("panel.toml")).unwrap(), after);
}

#[test]
fn slanted_digits_in_one_path_of_outlines() {
    let data = String::from_iter(
        row("main", 2, 0)
            .split("d='M")
            .skip(1)
            .map(|it| format!("M{}", &it[..it.find('\'').unwrap()])),
    );
    let content = format!(
        "<path transform='skewX(-14)' fill='none' stroke='black' stroke-width='0.3' d='{data}'/>"
    );
    let dir = glass(&field("main", 2, 0, ""), "", &content);
    assert!(dir.run("bind panel.toml").err.contains("add `fill_outlines = true`"));
    let bound = bound(&dir);
    assert_eq!(bound.len(), 14);
    // The second digit's `d` is from 69 to 91 and from 56 to 60, and moves left by a quarter of that.
    assert!(bound.contains(&("part@54,56,23,4".into(), "main.1.d".into())), "{bound:?}");
}

#[test]
fn rows_that_look_alike_are_told_apart_by_at_or_by_one_binding() {
    let content = row("top", 3, 10) + &row("low", 3, 100);
    let fields = |low: &str, top: &str| field("low", 3, 0, low) + &field("top", 3, 3, top);
    let dir = glass(&fields("", ""), "", &content);
    assert!(dir.run("bind panel.toml").err.contains("`top` is left, since it fits 2 places"));
    assert_bound_by_id(&dir, 0);

    for dir in [
        glass(&fields("at = [0, 6]", "at = [0, 0]"), "", &content),
        glass(&fields("", ""), "shapes.low_1_c = 'low.1.c'", &content),
    ] {
        dir.run("bind panel.toml").quiet();
        assert_bound_by_id(&dir, 42);
    }
}

#[test]
fn a_sheet_with_the_glass_twice() {
    let frame = |y: u32| {
        format!("<rect x='5' y='{y}' width='120' height='80' fill='none' stroke='black'/>")
    };
    let copies = |style: &str| {
        format!(
            "{}{}<g {style}>{}</g>{}",
            frame(0),
            frame(200),
            row("other", 2, 10),
            row("main", 2, 210)
        )
    };
    // The frame, and a fortieth of its height.
    let crop = "crop = [3.0, 198.0, 124.0, 84.0]";

    let dir = glass(&field("main", 2, 0, ""), "", &copies(""));
    assert!(dir.run("bind panel.toml").err.contains(crop));
    assert_bound_by_id(&dir, 0);

    let dir = glass(&field("main", 2, 0, ""), crop, &copies(""));
    dir.run("bind panel.toml").quiet();
    assert_bound_by_id(&dir, 14);

    let dir = glass(&field("main", 2, 0, ""), "", &copies("fill='none' stroke='black'"));
    assert!(dir.run("bind panel.toml").err.contains("drawn both filled and in outline"));
    assert_bound_by_id(&dir, 14);
}

#[test]
fn a_field_is_left_if_its_digits_may_be_those_of_one_that_is_not_found() {
    let dir =
        glass(&(field("long", 4, 0, "") + &field("short", 2, 4, "")), "", &row("long", 2, 10));
    let messages = dir.run("bind panel.toml").err;
    assert!(
        messages.contains("no row like the 4 digits of `long`")
            && messages.contains("`short` is left"),
        "{messages}"
    );
    assert_bound_by_id(&dir, 0);
}

#[test]
fn tied_strokes_that_are_one_shape_get_their_bit() {
    let half = "[fields.main]\nkind = '7seg'\ndigits = [{ 'b c' = [9, 0] }, { a = [0, 0], b = [0, 1], c = [0, 2], d = [0, 3], e = [0, 4], f = [0, 5], g = [0, 6] }]\n";
    let dir = glass(
        half,
        "",
        &(row("main", 1, 10) + "<rect id='one' x='1' y='14' width='4' height='52'/>"),
    );
    assert_eq!(
        dir.run("bind panel.toml").quiet(),
        "Bound 9 segments. Every segment has a shape.\n"
    );
    assert_eq!(bound(&dir)[0], ("one".into(), "9,0".into()));
}

#[test]
fn a_layout_with_no_drawing_is_told_how_to_name_one() {
    TestDir::shipped("pdc6x1").run("bind panel.toml").fails(1, "file = \"glass.svg\"");
}

#[test]
fn a_glass_from_behind_or_upside_down_is_left() {
    let content = row("main", 2, 10) + "<circle id='main_0_dp' cx='57' cy='68' r='2'/>";
    let field = field("main", 2, 0, "marks.'.'.0 = [9, 0]");
    for transform in ["matrix(-1 0 0 1 300 0) skewX(-8)", "rotate(180 150 150)"] {
        let turned = format!("<g transform='{transform}'>{}</g>", content.replace("main", "back"));
        let dir = glass(&field, "", &turned);
        assert!(dir.run("bind panel.toml").err.contains("may be upside down or mirrored"));
        assert_bound_by_id(&dir, 0);

        let dir = glass(&field, "", &(turned + &content));
        dir.run("bind panel.toml").quiet();
        assert_bound_by_id(&dir, 15);
    }
}

#[test]
fn a_half_digit_has_a_plus_in_its_empty_side() {
    let sign = "<rect id='main_minus' x='10' y='38' width='20' height='4'/>
        <g id='main_plus'><rect x='18' y='24' width='4' height='13'/><rect x='18' y='43' width='4' height='13'/></g>";
    let strokes = row("main", 3, 10);
    let strokes = strokes
        .split_inclusive("/>")
        .filter(|it| !it.contains("_0_") || it.contains("_0_b") || it.contains("_0_c"));
    let field = field("main", 2, 0, "minus = [9, 0]\nplus = [[9, 0], [9, 1]]")
        .replace("[{", "[{ b = [8, 0], c = [8, 1] }, {");
    let dir = glass(&field, "", &(String::from_iter(strokes) + sign));
    dir.run("bind panel.toml").quiet();
    assert_bound_by_id(&dir, 2 * 7 + 2 + 2);
}
