//! Signs, mixed digits, views, tied strokes, corner pieces and options' labels.

use ht_sim::{Glass, View};
use roxmltree::Document;

use crate::{assert_looks, glass, show};

/// Digit `n` has `a b c d` on SEG 2n, and `e f g dp` on the next.
const DIGIT: &str = "a = [0, 0], b = [0, 1], c = [0, 2], d = [0, 3], \
                     e = [1, 0], f = [1, 1], g = [1, 2], dp = [1, 3]";

fn digits(count: usize, more: &str) -> Glass {
    let digits = format!("[{{ repeat = {count}, seg_step = 2, {DIGIT} }}]");
    glass(&format!("[fields.main]\nkind = '7seg'\ndigits = {digits}\n{more}"))
}

/// How many shapes of the SVG are lit, and how many are not.
fn shapes(view: &View) -> [usize; 2] {
    let svg = view.svg();
    let document = Document::parse(&svg).unwrap();
    ["lit", "unlit"].map(|class| {
        let layer = document.descendants().find(|node| node.attribute("class") == Some(class));
        layer.unwrap().children().filter(|node| node.is_element()).count()
    })
}

#[test]
fn a_plus_may_have_the_minus_for_its_level_stroke() {
    let glass = digits(1, "minus = [9, 0]\nplus = [[9, 0], [9, 1]]");
    let with = |bits: &[(u16, u16)]| show(&glass, &[("main", "7")], bits);
    assert_eq!(with(&[]).text("main"), "7");
    assert_eq!(with(&[(9, 0)]).text("main"), "-7");
    assert_eq!(with(&[(9, 0), (9, 1)]).text("main"), "+7");
    assert_eq!(with(&[(9, 1)]).text("main"), "\u{fffd}7");
    assert_eq!(glass.view_all().text("main"), "+8.");

    // The upright stroke is two shapes, one on each side of the level one.
    assert_eq!(shapes(&with(&[(9, 0)])), [3 + 1, 5 + 2]);
    assert_eq!(shapes(&with(&[(9, 0), (9, 1)])), [3 + 3, 5]);
    assert_looks(
        &with(&[(9, 0), (9, 1)]),
        "
        ╭──────────╮
        │     ╺━┓  │
        │ ╺╋╸   ┃  │
        │       ╹  │
        ╰──────────╯
        ",
    );
    assert!(with(&[(9, 0)]).to_string().contains("│ ╺━╸   ┃  │"));
}

#[test]
fn a_plus_apart_from_the_minus_stands_above_it() {
    let glass = digits(1, "minus = [9, 0]\nplus = [9, 1]");
    assert_eq!(glass.view_bits([(9, 1)]).text("main"), "+ ");
    assert_looks(
        &glass.view_all(),
        "
        ╭──────────╮
        │ ╺╋╸ ┏━┓  │
        │ ╺━╸ ┣━┫  │
        │     ┗━┛• │
        ╰──────────╯
        ",
    );
}

#[test]
fn each_digit_has_the_font_of_its_kind_and_all_are_as_tall() {
    let starburst = "kind = '14seg', a = [2, 0], b = [2, 1], c = [2, 2], d = [2, 3], e = [3, 0], \
                     f = [3, 1], g1 = [3, 2], g2 = [3, 3], h = [4, 0], j = [4, 1], k = [4, 2], \
                     l = [4, 3], m = [5, 0], n = [5, 1]";
    let glass = glass(&format!(
        "fields.main = {{ kind = '7seg', digits = [{{ {DIGIT} }}, {{ {starburst} }}] }}"
    ));
    let view = show(&glass, &[("main", "B.X")], &[]);
    assert_eq!(view.text("main"), "b.X");
    assert_eq!(shapes(&view), [5 + 1 + 4, 2 + 10]);
    assert_looks(
        &view,
        "
        ╭─────────────╮
        │ ╻           │
        │ ┃      ╲ ╱  │
        │ ┣━━━┓   ╳   │
        │ ┃   ┃  ╱ ╲  │
        │ ┗━━━┛•      │
        ╰─────────────╯
        ",
    );
}

#[test]
fn a_view_reads_by_its_name_and_is_not_drawn_again() {
    let views =
        "[fields.right]\nof = 'main'\nspan = [2, 3]\n[fields.flipped]\nof = 'main'\nturned = true";
    let view = show(&digits(4, views), &[("main", "6.0h2")], &[]);
    assert_eq!(view.text("right"), "h2");
    assert_eq!(show(&digits(4, views), &[("main", "6.082")], &[]).text("flipped"), "280.9");

    let alone = show(&digits(4, ""), &[("main", "6.0h2")], &[]);
    assert_eq!(view.to_string(), alone.to_string());
    assert_eq!(view.svg(), alone.svg());
}

#[test]
fn tied_strokes_light_together() {
    let glass = glass("fields.main = { kind = '7seg', digits = [{ 'b c' = [7, 0] }] }");
    let view = glass.view_bits([(7, 0)]);
    assert_eq!(view.text("main"), "1");
    assert_eq!(shapes(&view), [2, 0]);
}

#[test]
fn a_piece_that_follows_two_strokes_fills_their_corner() {
    let digit = format!("{{ {DIGIT}, x1 = [2, 0], follows.x1 = 'a f' }}");
    let glass = glass(&format!("fields.main = {{ kind = '7seg', digits = [{digit}] }}"));
    let strokes_of_7 = [(0, 0), (0, 1), (0, 2)];
    assert_eq!(glass.view_bits(strokes_of_7).text("main"), "\u{fffd}");
    let seven = glass.view_bits(strokes_of_7.into_iter().chain([(2, 0)]));
    assert_eq!(seven.text("main"), "7");
    assert_eq!(shapes(&seven), [4, 5]);
    assert_eq!(seven.to_string().lines().nth(1), Some("│ ╺━┓  │"));
    assert_eq!(glass.view_bits([(2, 0)]).to_string().lines().nth(1), Some("│ ▪    │"));
}

#[test]
fn hexadecimal_reads_as_it_looks() {
    assert_eq!(show(&digits(8, ""), &[("main", "6ABCDEF0")], &[]).text("main"), "6AbCdEF0");
}

#[test]
fn an_option_is_drawn_as_its_label_and_listed_by_its_name() {
    let glass =
        glass("choices.unit.options = { celsius = { bits = [0, 0], label = '°C' }, off = [0, 1] }");
    let view = glass.view_all();
    assert_eq!(view.to_string().lines().nth(1), Some("│ °C  off │"));
    assert!(view.svg().contains("<title>°C</title>"));
    assert_eq!(view.options("unit"), ["celsius", "off"]);
}

#[test]
fn a_mark_sits_as_high_as_it_does_in_print() {
    let marks = "marks = { '°'.0 = [9, 0], '-'.1 = [9, 1], '/'.2 = [9, 2], ','.3 = [9, 3] }";
    assert_looks(
        &show(&digits(4, marks), &[("main", "8°8-8/8,")], &[]),
        "
        ╭─────────────────────────╮
        │ ┏━┓ ° ┏━┓   ┏━┓   ┏━┓   │
        │ ┣━┫   ┣━┫ - ┣━┫ / ┣━┫   │
        │ ┗━┛   ┗━┛   ┗━┛   ┗━┛ , │
        ╰─────────────────────────╯
        ",
    );
}

#[test]
fn a_spelled_icon_is_not_drawn_as_part_of_a_larger_one() {
    let glass = glass(
        "[icons]\ntop = [0, 0]\nbar = [0, 1]\nstem = [0, 2]\n\
         c = { bits = ['top', 'bar'], label = '°C', at = [0, 0] }\n\
         f = { bits = ['c', 'stem'], label = '°F', at = [3, 0] }",
    );
    let line = |coms| glass.view_bits((0..coms).map(|com| (0, com))).to_string();
    assert!(line(2).contains("°C") && !line(2).contains("°F"), "{}", line(2));
    assert!(line(3).contains("°F") && !line(3).contains("°C"), "{}", line(3));
}
