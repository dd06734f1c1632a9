//! Where a layout and its drawing disagree.

use crate::{looks, open, svg, warnings};

/// A shape for each segment but the bell.
const MOST: &str = "<g><rect id='main.0.b' SHAPE/><rect id='main.0.c' SHAPE/><rect id='main.0.dp' SHAPE/>\
    <rect id='main.minus' SHAPE/><rect id='kw' SHAPE/><rect id='level.0' SHAPE/><rect id='level.1' SHAPE/>\
    <rect id='mode.day' SHAPE/></g>\n";
const BELL: &str = "<rect id='bell' SHAPE/>\n";

/// The title, the place and any help of each warning.
fn heads(keys: &str, content: &str) -> Vec<String> {
    let warnings = warnings(&open(keys, svg(&format!("{MOST}{content}"))).unwrap());
    let lines = warnings.lines().map(str::trim);
    let heads = ["warning: ", "--> ", "= help: "];
    lines
        .filter_map(|line| heads.iter().find_map(|head| line.strip_prefix(head)))
        .map(String::from)
        .collect()
}

#[test]
fn a_whole_drawing_gives_none() {
    assert_eq!(heads("", BELL), [""; 0]);
}

#[test]
fn a_segment_with_no_shape_is_placed_in_the_layout() {
    let expected = ["the drawing has no shape for `bell`", "panel.toml:4:18"];
    for content in ["", "<g id='bell'/>", "<g display='none'><rect id='bell' SHAPE/></g>"] {
        assert_eq!(heads("", content), expected, "{content}");
    }
    assert_eq!(heads("", "<rect id='bel' SHAPE/>")[2], "it has one called `bel`");
}

#[test]
fn a_shape_that_the_layout_lacks_is_placed_in_the_drawing_and_stays_faint() {
    let cases = [
        ("data-seg='9' data-com='4'", "a shape is on [9, 4], which the layout lacks"),
        ("id='seg70000_com0'", "a shape is on [70000, 0], which the layout lacks"),
        ("data-seg='1'", "a shape needs both `data-seg` and `data-com`, as whole numbers"),
        ("id='main.1.b'", "the layout has no segment `main.1.b`"),
        ("id='time.0.A'", "the layout has no segment `time.0.A`"),
        ("id='mode.night'", "the layout has no segment `mode.night`"),
    ];
    for (tag, title) in cases {
        let shape = format!("<rect {tag} SHAPE/>");
        assert_eq!(heads("", &format!("{BELL}{shape}"))[..2], [title, "glass.svg:4:1"]);
        assert_eq!(looks("", &shape, &[(1, 0), (0, 0)]), ".");
    }
}

#[test]
fn an_entry_that_matches_nothing_is_placed_in_the_layout() {
    let cases = [
        (
            "shapes.belll = 'bell'",
            ["the drawing has no shape `belll`", "panel.toml:9:8", "did you mean `bell`?"],
        ),
        (
            "shapes.x = 'belll'",
            ["the layout has no segment `belll`", "panel.toml:9:12", "did you mean `bell`?"],
        ),
    ];
    for (keys, expected) in cases {
        assert_eq!(heads(keys, &format!("{BELL}<rect id='x' SHAPE/>")), expected);
    }
    assert_eq!(
        heads("shapes.'rect@0,0,10,11' = 'bell'", BELL)[0],
        "the drawing has no shape `rect@0,0,10,11`"
    );
}

#[test]
fn a_group_that_is_not_there_is_an_error() {
    let error = open("group = 'clasic'", svg("<g id='classic'/>")).unwrap_err();
    assert!(
        error.starts_with("error: the drawing has no group `clasic`\n --> panel.toml:9:9"),
        "{error}"
    );
    assert!(error.ends_with("did you mean `classic`?"), "{error}");
}

#[test]
fn what_a_picture_leaves_out_is_named_unless_it_is_hidden() {
    let photo = "<image href='photo.jpg' SHAPE/>";
    assert_eq!(
        heads("", &format!("{BELL}{photo}"))[0],
        "`photo.jpg` is left out, since it is another file"
    );
    assert_eq!(heads("", &format!("{BELL}<g style='display:none'>{photo}</g>")), [""; 0]);
    let embedded = "<image href='data:image/svg+xml,%3Csvg/%3E' SHAPE/>";
    assert_eq!(heads("", &format!("{BELL}{embedded}"))[0], "an embedded picture is left out");
}

#[test]
fn what_would_look_otherwise_than_in_an_editor_is_named() {
    let faint = "a segment is faint even when it is lit";
    let cases = [
        ("<rect id='bell' fill-opacity='0.1' SHAPE/>", faint),
        ("<g id='bell'><rect opacity='0.1' SHAPE/></g>", faint),
        ("<g opacity='0.1'><rect id='bell' SHAPE/></g>", faint),
        ("<rect id='bell' style='fill: var(--ink)' SHAPE/>", "CSS variables are ignored"),
        (
            "<rect id='bell' vector-effect='non-scaling-stroke' SHAPE/>",
            "`non-scaling-stroke` is ignored",
        ),
        ("<rect id='bell' SHAPE/><flowRoot/>", "flowed text and HTML are left out"),
    ];
    for (content, title) in cases {
        assert_eq!(heads("", content)[0], title, "{content}");
    }
}

#[test]
fn a_file_that_is_no_drawing_is_not_quoted() {
    let cases: [(&[u8], &str); 5] = [
        (b"", "not an SVG drawing"),
        (b"secret = 1", "not an SVG drawing"),
        (b"<html>secret</html>", "not an SVG drawing"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rsecret", "not an SVG drawing"),
        (b"\x1f\x8b\x08secret", "the drawing is compressed"),
    ];
    for (bytes, message) in cases {
        let error = open("", bytes).unwrap_err();
        assert!(error.contains(message) && !error.contains("secret"), "{error}");
    }
    let error = open("", svg("<g>\n</rect>")).unwrap_err();
    assert!(error.starts_with("error: invalid XML") && error.contains("glass.svg:3:"), "{error}");
}
