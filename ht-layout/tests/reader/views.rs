//! What a view takes from its field.

use ht_layout::__private::Glyphs;
use ht_layout::Panel;
use ht_layout::model::{Bit, Field};
use ht_render::Strokes;

use crate::{field, panel, strokes};

/// The view comes first in the file. Its field has four digits, a colon in the middle, and signs.
fn with_view(keys: &str) -> Panel {
    let more = "marks.':'.1 = [9, 0]\nminus = [9, 1]\nplus = [9, 2]\nalign = 'right'\nat = [3, 2]
                glyphs = { 7 = 'a b c f', 9 = 'a b c f g', '*' = 'a x1' }";
    panel(&format!("[fields.view]\nof = 'main'\n{keys}\n{}{more}", field("main", 0, 4)))
}

fn view(keys: &str) -> Field {
    with_view(keys).fields.remove(0)
}

#[test]
fn a_span_takes_its_digits_and_the_marks_after_them() {
    let view = view("span = [1, 2]");
    let of = view.of.as_ref().unwrap();
    assert_eq!((of.field, of.digits.clone(), of.turned), (1, 1..3, false));
    assert_eq!(Glyphs::new(&view).character(0, '1'), Some(strokes(1, "b c")));
    assert_eq!(Vec::from_iter(view.marks.keys().copied()), [('.', 0), ('.', 1), (':', 0)]);
    assert_eq!(view.marks[&('.', 1)], strokes(2, "dp"));
    assert_eq!((view.minus, view.plus), (vec![], vec![]));
}

#[test]
fn the_signs_go_with_digit_0() {
    let view = view("span = [0, 0]");
    assert_eq!(view.minus, [Bit { seg: 9, com: 1 }]);
    assert_eq!(view.plus, [Bit { seg: 9, com: 2 }]);
}

#[test]
fn its_own_alignment_and_glyphs_come_before_the_fields() {
    assert!(view("").align_right);
    let view = view("align = 'left'\nglyphs.7 = 'a b'");
    assert!(!view.align_right);
    let glyphs = Glyphs::new(&view);
    assert_eq!(glyphs.character(0, '7'), Some(strokes(0, "a b")));
    assert_eq!(glyphs.character(0, '9'), Some(strokes(0, "a b c f g")));
}

#[test]
fn it_lies_on_its_digits_and_owns_nothing() {
    let panel = with_view("span = [2, 3]");
    assert_eq!((panel.fields[0].at.x, panel.fields[0].at.y), (3 + 2 * 4, 2));
    assert_eq!(panel.canvas, (3 + 4 * 4, 2 + 5));
    assert_eq!(panel.owners()[&Bit { seg: 2, com: 0 }], ["main digit 2 a"]);
}

#[test]
fn a_turned_view_runs_backward_with_its_marks_between_the_same_digits() {
    let view = view("turned = true\nspan = [0, 2]");
    assert_eq!(Glyphs::new(&view).character(0, '7'), Some(strokes(2, "c d e f")));
    assert_eq!(Glyphs::new(&view).character(2, '1'), Some(strokes(0, "e f")));
    assert_eq!(Vec::from_iter(view.marks.keys().copied()), [('.', 0), ('.', 1), (':', 0)]);
    assert_eq!(view.marks[&('.', 0)], strokes(1, "dp"));
    assert_eq!(String::from_iter(view.glyphs.keys()), "79");
    assert_eq!((view.minus, view.plus), (vec![], vec![]));
}

#[test]
fn every_stroke_turns_to_its_opposite() {
    let upright = "a1 a2 b c d1 d2 e f g1 g2 h j k l m n x1".split(' ');
    let turned = "d2 d1 e f a2 a1 b c g2 g1 n m l k j h x1".split(' ');
    let wires: String =
        upright.zip(0..).map(|(name, seg)| format!("{name} = [{seg}, 0], ")).collect();
    let digit = format!("{{ {wires}follows.x1 = 'a1 f', glyphs.A = 'b' }}");
    let panel = panel(&format!(
        "fields.main = {{ kind = '16seg', digits = [{digit}] }}
         fields.view = {{ of = 'main', turned = true }}"
    ));
    let digit = &panel.fields[1].digits[0];
    let expected =
        turned.zip(0..).map(|(name, seg)| (Strokes::named(name).unwrap(), Bit { seg, com: 0 }));
    assert_eq!(digit.strokes, Vec::from_iter(expected));
    assert_eq!(digit.follows, [(Strokes::X1, Strokes::D2 | Strokes::C)]);
    assert!(digit.glyphs.is_empty());
}

#[test]
fn fields_that_share_a_digit_may_light_the_same_icon() {
    let panel = panel(&format!(
        "icons.volt = [9, 0]
         readouts.whole = {{ field = 'main', icons = ['volt'] }}
         readouts.part = {{ field = 'left', icons = ['volt'] }}
         fields.left = {{ of = 'main', span = [0, 1] }}
         {}",
        field("main", 0, 4)
    ));
    assert_eq!([panel.readouts[0].field, panel.readouts[1].field], [1, 0]);
}
