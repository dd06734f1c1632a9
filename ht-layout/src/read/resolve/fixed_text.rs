//! The text of a readout of one number: its prefix and suffix, and the words that stand for it.

use std::ops::Range;

use ht_diagnostics::wording::{counted, quoted};
use ht_diagnostics::{Diagnostic, Report, Span};

use super::text::{Head, Laid, Piece};
use crate::model::glyphs::Glyphs;
use crate::model::{Bit, Field, Text};
use crate::read::checks::NumbersReadTrue;
use crate::read::limits;
use crate::read::syntax::{NumberKeys, Value};
use crate::read::wiring::Wiring;

/// A prefix or a suffix.
#[derive(Clone, Default)]
struct Affix {
    text: Text,
    /// How many digits it takes.
    width: usize,
    span: Span,
}

/// The text on both sides of a number. Each side is unknown after a mistake.
#[derive(Clone)]
pub(super) struct Affixes {
    prefix: Option<Affix>,
    suffix: Option<Affix>,
}

impl Affixes {
    pub(super) fn none() -> Self {
        Self { prefix: Some(Affix::default()), suffix: Some(Affix::default()) }
    }

    /// These, with the keys that are given in their place.
    pub(super) fn replaced(
        &self,
        keys: &NumberKeys<'_>,
        field: Option<&NumbersReadTrue<'_>>,
        wiring: &mut Wiring,
        report: &mut Report,
    ) -> Self {
        let mut side = |value: &Value<String>, inherited: &Option<Affix>, lay| {
            let affix = if value.is_given() {
                affix(value, lay, field, report)
            } else {
                inherited.clone()
            }?;
            wiring.copy(affix.text.bits.len(), affix.span, report)?;
            Some(affix)
        };
        let prefix = side(keys.prefix, &self.prefix, lay_prefix);
        let suffix = side(keys.suffix, &self.suffix, lay_suffix);
        Self { prefix, suffix }
    }

    /// The digits that they leave to the number: at least one, or an error.
    pub(super) fn between(&self, field: &Field) -> Option<Result<Range<usize>, Diagnostic>> {
        let (prefix, suffix) = (self.prefix.as_ref()?, self.suffix.as_ref()?);
        let count = field.digits.len();
        if prefix.width + suffix.width < count {
            return Some(Ok(prefix.width..count - suffix.width));
        }
        let takes = |affix: &Affix| format!("this takes {}", counted(affix.width, "digit"));
        Some(Err(no_digit_left(field)
            .at(suffix.span, takes(suffix))
            .at(prefix.span, takes(prefix))))
    }

    /// The prefix and the suffix.
    pub(super) fn texts(&self) -> [Text; 2] {
        [&self.prefix, &self.suffix].map(|affix| affix.clone().unwrap_or_default().text)
    }
}

/// Lays an affix, unless it would take every digit.
type Lay = fn(&[Piece], &Field) -> Option<Laid>;

fn affix(
    value: &Value<String>,
    lay: Lay,
    field: Option<&NumbersReadTrue<'_>>,
    report: &mut Report,
) -> Option<Affix> {
    let (source, span) = (source(value, report)?, value.span);
    let (field, glyphs) = (field?.field(), field?.glyphs()?);
    let pieces = pieces(source);
    let laid = report.ok(lay(&pieces, field).ok_or_else(|| {
        let from_left = Laid::at(&pieces, field, 0, Head::Apart);
        no_digit_left(field).at(span, "this is too long").notes(from_left.unjoined_mark())
    }))?;
    let bits = report.ok(laid.draw(field, glyphs, span))?;
    Some(Affix { text: Text { source: source.to_owned(), bits }, width: laid.digits.len(), span })
}

fn lay_prefix(pieces: &[Piece], field: &Field) -> Option<Laid> {
    Some(Laid::at(pieces, field, 0, Head::Apart))
        .filter(|laid| laid.digits.end < field.digits.len())
}

fn lay_suffix(pieces: &[Piece], field: &Field) -> Option<Laid> {
    let end = field.digits.len();
    let may_join =
        |piece: &&Piece| matches!(**piece, Piece::Character(mark) if field.has_mark(mark));
    let narrowest = pieces.len() - pieces.iter().filter(may_join).count();
    let starts = (end.saturating_sub(pieces.len()).max(1)..=end.saturating_sub(narrowest)).rev();
    // A mark at the head takes a digit where joining would leave the last digit empty.
    [Head::Joins, Head::Apart].into_iter().find_map(|head| {
        let tries = starts.clone().map(|start| Laid::at(pieces, field, start, head));
        Laid::best(tries.filter(|laid| laid.digits.end == end), field)
    })
}

fn no_digit_left(field: &Field) -> Diagnostic {
    let (name, digits) = (quoted(&field.name), counted(field.digits.len(), "digit"));
    Diagnostic::error(format!("no digit of field {name} is left for the number"))
        .help(format!("shorten the text: the field has {digits}, and the number needs one"))
}

/// A word such as `too_high`, in the number's `digits`. Those are none after a mistake.
pub(super) fn word(
    value: &Value<String>,
    digits: Range<usize>,
    field: Option<&NumbersReadTrue<'_>>,
    wiring: &mut Wiring,
    report: &mut Report,
) -> Option<Text> {
    let (source, span) = (source(value, report)?, value.span);
    let field = field.filter(|_| !digits.is_empty())?;
    let (field, glyphs) = (field.field(), field.glyphs()?);
    let draw = |text: &str| {
        let pieces = pieces(text);
        let laid = Laid::at_right(&pieces, field, digits.clone());
        laid.ok_or_else(|| too_long(&pieces, field, &digits, span))?.draw(field, glyphs, span)
    };
    let bits = draw(source).or_else(|error| with_own_sign(source, glyphs, draw).ok_or(error));
    let bits = report.ok(bits)?;
    wiring.copy(bits.len(), span, report)?;
    Some(Text { source: source.to_owned(), bits })
}

/// Draws a word's leading sign with the field's `minus` or `plus`. The sign keeps its digit,
/// blank, if there is room.
fn with_own_sign(
    word: &str,
    glyphs: &Glyphs<'_>,
    draw: impl Fn(&str) -> Result<Vec<Bit>, Diagnostic>,
) -> Option<Vec<Bit>> {
    let (sign, own) = match word.trim_start_matches(' ').chars().next()? {
        '-' => ('-', glyphs.minus()?),
        '+' => ('+', glyphs.plus()?),
        _ => return None,
    };
    let rest = [" ", ""].into_iter().find_map(|gap| draw(&word.replacen(sign, gap, 1)).ok())?;
    Some([own, &rest].concat())
}

fn too_long(pieces: &[Piece], field: &Field, digits: &Range<usize>, span: Span) -> Diagnostic {
    let laid = Laid::at(pieces, field, digits.start, Head::Apart);
    let (needs, has) = (counted(laid.digits.len(), "digit"), digits.len());
    Diagnostic::error(format!("this text needs {needs}, but the number has {has}"))
        .at(span, "")
        .notes((has < field.digits.len()).then_some("the prefix and the suffix stay beside it"))
        .notes(laid.unjoined_mark())
        .help("shorten it")
}

fn source<'a>(value: &'a Value<String>, report: &mut Report) -> Option<&'a str> {
    let source = value.get(report)?;
    report.ok(limits::TEXT_CHARACTERS.check(source.chars().count(), value.span))?;
    Some(source)
}

fn pieces(text: &str) -> Vec<Piece> {
    text.chars().map(Piece::Character).collect()
}
