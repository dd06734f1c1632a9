//! Each bad series and each bad file gets its message.

use std::fs;
use std::sync::LazyLock;

use ht_layout::Panel;
use ht_render::Strokes;
use resvg::tiny_skia::{Color, Rect, Transform};

use crate::camera::{Camera, Look, blurred, fill, jpeg, png};
use crate::map::Series;
use crate::{RunResult, TestDir};

/// An HT1621 has 13 patterns.
static SERIES: LazyLock<(Series, Vec<Vec<u8>>)> = LazyLock::new(|| {
    let series = Series::new("pdc6x1", Camera { width: 480, ..Camera::new(Look::Reflective, 8) });
    let files = series.files();
    (series, files)
});

fn with(change: impl FnOnce(&mut Vec<Vec<u8>>)) -> RunResult {
    let mut files = SERIES.1.clone();
    change(&mut files);
    let (dir, outcome) = SERIES.0.map(files);
    assert_eq!(dir.path("glass.svg").exists(), outcome.status == 0);
    outcome
}

#[track_caller]
fn assert_refused(outcome: RunResult, title: &str, help: &str) {
    assert!(outcome.err.contains(&format!("help: {help}")), "{}", outcome.err);
    outcome.fails(1, &format!("error: {title}"));
}

#[test]
fn a_missing_photograph_is_named() {
    let outcome = with(|files| _ = files.remove(5));
    assert_refused(
        outcome,
        "a photograph is missing: pattern 6 of 13",
        "take it, and give it after `05.jpg`",
    );
}

#[test]
fn a_repeated_photograph_is_named() {
    let outcome = with(|files| files[7] = files[6].clone());
    assert_refused(
        outcome,
        "`08.jpg` shows the same pattern as `07.jpg`",
        "take pattern 8 of 13 again, in place of `08.jpg`",
    );
}

#[test]
fn a_photograph_too_many_is_named() {
    let outcome = with(|files| files.insert(3, files[2].clone()));
    assert_refused(outcome, "`04.jpg` shows the same pattern as `03.jpg`", "leave `04.jpg` out");
}

#[test]
fn swapped_photographs_are_named() {
    assert_refused(
        with(|files| files.swap(3, 4)),
        "`04.jpg` and `05.jpg` are swapped",
        "give each in the other's place",
    );
}

#[test]
fn a_series_in_reverse_gets_its_order() {
    assert_refused(
        with(|files| files.reverse()),
        "`01.jpg`, `02.jpg`, ",
        "give them as `13.jpg` `12.jpg` `11.jpg`",
    );
}

#[test]
fn a_blurred_photograph_is_named() {
    let outcome = with(|files| files[8] = png(&blurred(&SERIES.0.photos[8], 8.0)));
    assert_refused(outcome, "`09.jpg` is blurred", "take pattern 9 of 13 again");
}

#[test]
fn a_reflection_costs_its_digit_and_gives_no_wrong_stroke() {
    let mut photo = SERIES.0.photos[4].clone();
    fill(
        &mut photo,
        Rect::from_xywh(175.0, 120.0, 45.0, 120.0).unwrap(),
        Color::from_rgba8(150, 160, 140, 255),
        Transform::identity(),
    );
    // This one is compressed, and has an alpha channel.
    let outcome = with(|files| files[4] = photo.encode_png().unwrap());
    for message in [
        "a segment cannot be read, and is left out",
        "`05.jpg`",
        "what may be a digit is left as icons",
    ] {
        assert!(outcome.err.contains(message), "{}", outcome.err);
    }
    let (mapped, truth) =
        (Panel::parse("", &outcome.out).unwrap(), &SERIES.0.panel.fields[0].digits);
    let sorted = |digit: &ht_layout::model::Digit| {
        std::collections::BTreeMap::from_iter(
            digit.strokes.iter().map(|&(stroke, bit)| (bit, stroke)),
        )
    };
    // No field has a hole in it.
    for field in &mapped.fields {
        assert!(
            truth
                .windows(field.digits.len())
                .any(|run| run.iter().map(sorted).eq(field.digits.iter().map(sorted))),
            "{}",
            outcome.out
        );
    }
    assert!(
        (4..6).contains(&mapped.fields.iter().map(|field| field.digits.len()).sum::<usize>()),
        "{}",
        outcome.out
    );
}

#[test]
fn one_picture_given_throughout_is_refused() {
    with(|files| *files = vec![files[0].clone(); 13]).fails(1, "the photographs all show the same");
}

#[test]
fn a_file_that_cannot_be_used_says_what_to_do() {
    let whole = jpeg(&SERIES.0.photos[0], 1);
    // The height and the width follow the marker, the length and the precision of the frame's header.
    let size = whole.windows(2).position(|marker| marker == [0xFF, 0xC0]).unwrap() + 5;
    let sized = |side: u16| {
        [&whole[..size], &side.to_be_bytes(), &side.to_be_bytes(), &whole[size + 4..]].concat()
    };
    let cases = [
        (b"\0\0\0\x18ftypheic\0\0\0\0mif1heic".to_vec(), "is in HEIC", "export it as JPEG or PNG"),
        (b"RIFF\0\0\0\0WEBPVP8 ".to_vec(), "is neither JPEG nor PNG", "export it as JPEG or PNG"),
        (Vec::new(), "is empty", "copy it from the camera again"),
        (SERIES.1[1][..2000].to_vec(), "cannot be decoded", "copy it from the camera again"),
        (sized(9000), "is 9,000 by 9,000 pixels, and the limit is 65 megapixels", "scale it down"),
        (sized(20), "is 20 by 20 pixels", "give the original"),
    ];
    for (bytes, title, help) in cases {
        assert_refused(with(|files| files[1] = bytes), &format!("`02.jpg` {title}"), help);
    }
}

#[test]
fn a_count_that_is_far_off_is_refused_at_once() {
    with(|files| files.truncate(9))
        .fails(1, "this chip has 13 patterns, and there are photographs of 9");
    with(|files| files.resize(17, Vec::new()))
        .fails(1, "this chip has 13 patterns, and there are photographs of 17");
}

#[test]
fn the_drawing_never_replaces_an_input() {
    let dir = TestDir::shipped("sms1706");
    dir.run("map panel.toml 01.jpg --artwork sms1706.svg")
        .fails(2, "is the layout, its drawing or a photograph");
    dir.run("map panel.toml --artwork 01.jpg 02.jpg").fails(2, "`01.jpg` does not end in .svg");
    dir.run("map panel.toml 01.jpg").fails(1, "`01.jpg` cannot be read");
}

fn camera() -> Camera {
    Camera { width: 480, ..Camera::new(Look::Reflective, 8) }
}

/// The bits of a digit of the glass, from `a` to `g`.
fn digit(index: usize) -> Vec<(u16, u16)> {
    let digit = &Panel::read("../layouts/pdc6x1.toml").unwrap().fields[0].digits[index];
    let bit =
        |name: &&str| digit.strokes.iter().find(|it| Some(it.0) == Strokes::named(name)).unwrap().1;
    digit.kind.stroke_names().iter().map(bit).map(|bit| (bit.seg, bit.com)).collect()
}

#[test]
fn a_digit_that_no_code_explains_is_reported() {
    let stuck = digit(0);
    let series = Series::altered("pdc6x1", camera(), |index, bits| {
        bits.extend(stuck.iter().filter(|_| index < 12));
    });
    let (dir, outcome) = series.map(series.files());
    assert_eq!(Panel::parse("", &outcome.out).unwrap().fields[0].digits.len(), 5);
    assert!(
        outcome.err.contains("the first photograph lights something that is not in the layout"),
        "{}",
        outcome.err
    );
    assert!(fs::read_to_string(dir.path("glass.svg")).unwrap().contains(r#"id="unread1""#));
}

#[test]
fn a_stroke_that_is_misread_once_can_be_added_from_its_comment() {
    let f @ (seg, com) = digit(2)[5];
    let series = Series::altered("pdc6x1", camera(), |index, bits| {
        if index == 4 && bits.extract_if(.., |bit| *bit == f).count() == 0 {
            bits.push(f);
        }
    });
    let (dir, outcome) = series.map(series.files());
    assert!(outcome.err.contains("a digit lacks its `f`, which cannot be read"), "{}", outcome.err);
    assert_eq!(Panel::parse("", &outcome.out).unwrap().fields[0].digits.len(), 6);
    let line = outcome
        .out
        .lines()
        .find(|line| line.contains("# digit 2: f could not be read; try"))
        .unwrap();
    let key = format!("f = [{seg}, {com}]");
    assert!(line.contains(&key), "{line}");

    let dir = dir.with(
        "mapped.toml",
        outcome.out.replace(line, &line.replacen("{ ", &format!("{{ {key}, "), 1)),
    );
    dir.run(&format!("show mapped.toml bit={seg},{com} -o out.svg")).quiet();
    assert_eq!(
        fs::read_to_string(dir.path("out.svg")).unwrap().matches(r#"class="lit""#).count(),
        1
    );
}

#[test]
fn a_refusal_names_glare_and_fading() {
    for (veil, width, title, help) in [
        (
            [255, 255, 255],
            280.0,
            "glare hides a part of the glass in `05.jpg`",
            "turn the glass or shade it",
        ),
        ([125, 133, 117], 280.0, "the segments have faded in `05.jpg`", "an LCD fades"),
        ([125, 133, 117], 480.0, "`05.jpg` is blank, or its segments have faded", "an LCD fades"),
    ] {
        let mut photo = SERIES.0.photos[4].clone();
        let area = Rect::from_xywh(0.0, 130.0, width, 100.0).unwrap();
        fill(
            &mut photo,
            area,
            Color::from_rgba8(veil[0], veil[1], veil[2], 235),
            Transform::identity(),
        );
        assert_refused(with(|files| files[4] = png(&photo)), title, help);
    }
}

#[test]
fn photographs_come_in_natural_order_and_an_edited_drawing_stays() {
    let dir = TestDir::new().with("bare.toml", &SERIES.0.bare);
    fs::create_dir(dir.path("photos")).unwrap();
    let mut names = Vec::from_iter((1..=13).map(|number| format!("photos/{number}.PNG")));
    let dir = names.iter().zip(&SERIES.1).fold(dir, |dir, (name, file)| dir.with(name, file));
    names.sort();
    let map = |photos: &str| {
        dir.run(&format!("map bare.toml {photos} --artwork glass.svg -o panel.toml"))
    };
    map("photos").quiet();
    assert_eq!(Panel::read(dir.path("panel.toml")).unwrap().fields[0].digits.len(), 6);
    map("photos/*.PNG").quiet();

    fs::write(dir.path("glass.svg"), "<svg><!-- Mine. --></svg>").unwrap();
    map(&names.join(" ")).fails(1, "give `--force`");
    assert!(fs::read_to_string(dir.path("glass.svg")).unwrap().contains("Mine"));
}
