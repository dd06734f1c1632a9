//! The fonts. The layout compiler renders them into each digit's wiring, so firmware holds only
//! the result.

mod fourteen;
mod seven;
mod sixteen;

use crate::draw::strokes::Strokes;

/// The stroke names of a character, in the notation of a layout's `glyphs`.
type Shapes = fn(char) -> Option<&'static str>;

/// The glyphs for one kind of digit.
#[derive(Clone, Copy, Debug)]
pub struct Font(Shapes);

/// The characters beyond ASCII that the fonts have. Micro and ohm have two code points each.
pub const SYMBOLS: [char; 5] = ['°', '\u{b5}', '\u{3bc}', '\u{3a9}', '\u{2126}'];

impl Font {
    /// For seven segments.
    pub const SEVEN: Self = Self(seven::shape);
    /// For fourteen segments.
    pub const FOURTEEN: Self = Self(fourteen::shape);
    /// For sixteen segments.
    pub const SIXTEEN: Self = Self(sixteen::shape);

    /// The character whose glyph is drawn for `character`: itself, or else its other case.
    pub fn drawn_as(self, character: char) -> Option<char> {
        let character = match character {
            '\u{3bc}' => '\u{b5}',
            '\u{2126}' => '\u{3a9}',
            other => other,
        };
        [character, character.to_ascii_uppercase(), character.to_ascii_lowercase()]
            .into_iter()
            .find(|&case| self.0(case).is_some())
    }

    /// The strokes of `character`. A point has none, since it is always a mark.
    pub fn glyph(self, character: char) -> Option<Strokes> {
        strokes(self.0(self.drawn_as(character)?)?)
    }
}

/// The shape of seven segments that `font = "complete"` tries first for a letter, if it has one.
pub fn stand_in(letter: char) -> Option<Strokes> {
    strokes(seven::stand_in(letter.to_ascii_uppercase())?)
}

fn strokes(names: &str) -> Option<Strokes> {
    let mut names = names.split_ascii_whitespace();
    names.try_fold(Strokes::NONE, |all, name| Some(all | Strokes::named(name)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    const FONTS: [Font; 3] = [Font::SEVEN, Font::FOURTEEN, Font::SIXTEEN];

    fn strokes(font: Font, character: char) -> Strokes {
        font.glyph(character).unwrap()
    }

    #[test]
    fn numerals_have_the_agreed_tails() {
        for font in FONTS {
            assert!(strokes(font, '6').contains(Strokes::A));
            assert!(strokes(font, '9').contains(Strokes::D));
            assert_eq!(strokes(font, '7'), Strokes::A | Strokes::B | Strokes::C);
        }
    }

    #[test]
    fn only_what_cannot_be_drawn_is_missing() {
        let missing = ["!#$%&*+,.:;<>@KMVWXkmvwx{}", ".", "."];
        for (font, missing) in FONTS.into_iter().zip(missing) {
            for character in (' '..='~').chain(SYMBOLS) {
                let absent = font.glyph(character).is_none();
                assert_eq!(absent, missing.contains(character), "{character}");
            }
        }
    }

    #[test]
    fn a_letter_is_drawn_in_the_case_that_the_font_has() {
        assert_eq!(Font::SEVEN.drawn_as('B'), Some('b'));
        assert_eq!(Font::SEVEN.drawn_as('a'), Some('A'));
        assert_eq!(Font::SEVEN.drawn_as('c'), Some('c'));
    }

    #[test]
    fn no_font_needs_half_of_a_stroke_that_its_digits_have_whole() {
        let whole = [
            (Font::SEVEN, &[Strokes::A, Strokes::D, Strokes::G][..]),
            (Font::FOURTEEN, &[Strokes::A, Strokes::D][..]),
        ];
        for (font, unsplit) in whole {
            for glyph in (' '..='~').chain(SYMBOLS).filter_map(|c| font.glyph(c)) {
                for &stroke in unsplit {
                    assert_eq!(glyph.intersects(stroke), glyph.contains(stroke));
                }
            }
        }
    }

    #[test]
    fn starburst_letters_differ_from_each_other() {
        for font in [Font::FOURTEEN, Font::SIXTEEN] {
            for first in 'A'..='Z' {
                for second in ('1'..='9').chain('A'..first) {
                    assert_ne!(strokes(font, first), strokes(font, second), "{first} {second}");
                }
            }
        }
    }
}
