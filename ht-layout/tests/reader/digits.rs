//! What odd digits and signs resolve to, and what they can draw.

use ht_layout::__private::Glyphs;
use ht_layout::model::{Bit, Field, Kind};
use ht_render::Strokes;

use crate::{ROOMY, field, panel, strokes};

const SEVEN: &str =
    "a = [0, 0], b = [0, 1], c = [0, 2], d = [0, 3], e = [0, 4], f = [0, 5], g = [0, 6]";
const FOURTEEN: &str = "kind = '14seg', a = [1, 0], b = [1, 1], c = [1, 2], d = [1, 3], \
                        e = [1, 4], f = [1, 5], g1 = [1, 6], g2 = [1, 7], h = [2, 0], j = [2, 1], \
                        k = [2, 2], l = [2, 3], m = [2, 4], n = [2, 5]";

fn with_digits(digits: &str, more: &str) -> Field {
    panel(&format!("[fields.main]\nkind = '7seg'\ndigits = [{digits}]\n{more}")).fields.remove(0)
}

fn bit(seg: u16, com: u16) -> Bit {
    Bit { seg, com }
}

#[test]
fn tied_strokes_have_one_bit_in_each_repeat() {
    let field = with_digits("{ repeat = 2, seg_step = 1, 'b c' = [7, 0] }", "");
    assert_eq!(field.digits[1].strokes, [(Strokes::B, bit(8, 0)), (Strokes::C, bit(8, 0))]);
    assert_eq!(Glyphs::new(&field).character(0, '1'), Some(vec![bit(7, 0)]));
    assert_eq!(Glyphs::new(&field).character(0, '\''), None);
}

#[test]
fn a_digit_has_the_font_and_the_cell_of_its_own_kind() {
    let field = with_digits(&format!("{{ {SEVEN} }}, {{ {FOURTEEN} }}"), "");
    assert_eq!([field.digits[0].kind, field.digits[1].kind], [Kind::Seven, Kind::Fourteen]);
    assert_eq!((field.columns(), field.size()), (vec![0, 4, 10], (10, 5)));
    let glyphs = Glyphs::new(&field);
    assert_eq!(glyphs.character(0, 'X'), None);
    assert_eq!(glyphs.character(1, 'X'), Some(vec![bit(2, 0), bit(2, 2), bit(2, 3), bit(2, 5)]));
}

#[test]
fn a_fields_glyph_passes_over_digits_of_too_plain_a_kind() {
    let glyphs = "glyphs = { 7 = 'a k m', '~' = 'g1' }";
    let field = with_digits(&format!("{{ {SEVEN} }}, {{ {FOURTEEN} }}"), glyphs);
    let glyphs = Glyphs::new(&field);
    assert_eq!(glyphs.character(0, '7'), Some(strokes(0, "a b c")));
    assert_eq!(glyphs.character(0, '~'), Some(strokes(0, "a")));
    assert_eq!(glyphs.character(1, '7'), Some(vec![bit(1, 0), bit(2, 2), bit(2, 4)]));
}

#[test]
fn an_extra_stroke_follows_in_glyphs_and_dashes() {
    let field = with_digits(&format!("{{ {SEVEN}, x1 = [0, 7] }}"), "follows.x1 = 'a g'");
    let glyphs = Glyphs::new(&field);
    assert_eq!(glyphs.character(0, '1'), Some(strokes(0, "b c")));
    assert_eq!(glyphs.character(0, '7'), Some([strokes(0, "a b c"), vec![bit(0, 7)]].concat()));
    assert_eq!(glyphs.dash(0), Some(vec![bit(0, 6), bit(0, 7)]));
}

#[test]
fn a_digits_own_follows_replaces_the_fields() {
    let digits = "{ a = [0, 0], x1 = [0, 1] }, { a = [1, 0] },
                  { a = [2, 0], x1 = [2, 1], x2 = [2, 2], follows.x1 = 'g' }";
    let field = with_digits(digits, "follows = { x1 = 'a f', x2 = 'b' }");
    assert_eq!(field.digits[0].follows, [(Strokes::X1, Strokes::A | Strokes::F)]);
    assert_eq!(field.digits[1].follows, []);
    assert_eq!(field.digits[2].follows, [(Strokes::X1, Strokes::G), (Strokes::X2, Strokes::B)]);
}

#[test]
fn a_given_glyph_stands_in_for_the_other_case_where_that_cannot_be_drawn() {
    let digits = format!("{{ {SEVEN} }}, {{ a = [1, 0], 'e f' = [1, 4], g = [1, 6] }}");
    let field = with_digits(&digits, "glyphs = { M = 'a c e', R = 'a e f', 'Ж' = 'g' }");
    let glyphs = Glyphs::new(&field);
    assert_eq!(glyphs.character(0, 'm'), Some(strokes(0, "a c e")));
    assert_eq!(glyphs.character(0, 'ж'), Some(strokes(0, "g")));
    assert_eq!(glyphs.character(0, 'r'), Some(strokes(0, "e g")));
    assert_eq!(glyphs.character(1, 'r'), Some(vec![bit(1, 0), bit(1, 4)]));
    assert_eq!(String::from_iter(glyphs.characters()), "MRmrЖж");
}

#[test]
fn a_plus_may_include_the_minus_whether_or_not_that_is_listed_as_shared() {
    for shared in ["", "shared = [[9, 0]]\n"] {
        let signs = "plus = [[9, 0], [9, 1]]\nminus = [9, 0]";
        let layout = format!("{ROOMY}{shared}{}{signs}", field("main", 0, 1));
        let (panel, diagnostics) = ht_layout::check("plus.toml", layout);
        assert!(diagnostics.is_empty(), "{diagnostics}");
        let panel = panel.unwrap();
        let glyphs = Glyphs::new(&panel.fields[0]);
        assert_eq!(glyphs.minus(), Some(&[bit(9, 0)][..]));
        assert_eq!(glyphs.plus(), Some(&[bit(9, 0), bit(9, 1)][..]));
        assert_eq!(panel.owners()[&bit(9, 1)], ["main plus"]);
    }
}

#[test]
fn a_stroke_that_would_light_the_plus_is_not_drawn() {
    let panel = panel(&format!("shared = [[0, 0]]\n{}plus = [0, 0]", field("main", 0, 1)));
    let glyphs = Glyphs::new(&panel.fields[0]);
    assert_eq!((glyphs.character(0, '7'), glyphs.plus()), (None, None));
    assert_eq!(glyphs.character(0, '1'), Some(strokes(0, "b c")));
}
