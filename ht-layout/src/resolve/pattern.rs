//! Lays a pattern such as `#0:00` on a field, by the rules for right-aligned text.

use std::collections::BTreeSet;

use super::Wiring;
use crate::Glyphs;
use crate::checks::NumbersReadTrue;
use crate::diagnostics::wording::{counted, quoted};
use crate::diagnostics::{Diagnostic, Report, Span};
use crate::limits;
use crate::model::{Bit, Field, Group, Pattern};
use crate::syntax::Value;

#[derive(Clone, Copy)]
enum Piece {
    Group { width: usize, always: usize },
    Text(char),
}

/// The pieces, each with its digits or the digit that it follows.
#[derive(Default)]
struct Laid {
    groups: Vec<Group>,
    marks: Vec<(char, usize)>,
    characters: Vec<(char, usize)>,
    /// The first digit after it.
    end: usize,
}

pub(super) fn resolve(
    value: &Value<String>,
    icons: Vec<Bit>,
    field: Option<&NumbersReadTrue<'_>>,
    wiring: &mut Wiring,
    report: &mut Report,
) -> Option<Pattern> {
    let (source, span) = (value.get(report)?, value.span);
    report.ok(limits::PATTERN_CHARACTERS.admit(source.chars().count(), span))?;
    let pieces = report.ok(parse(source, span))?;
    let field = field?;
    let laid = report.ok(place(&pieces, field.field(), span))?;
    let glyphs = field.glyphs()?;
    wiring.copy(
        laid.marks.iter().map(|mark| field.field().marks[mark].len()).sum(),
        span,
        report,
    )?;
    let text = report.ok(draw(&laid, field.field(), glyphs, span))?;
    report
        .ok(laid.groups.iter().try_for_each(|group| field.numerals(group.digits.end - 1, span)))?;
    Some(Pattern { source: source.clone(), text, groups: laid.groups, icons })
}

fn parse(source: &str, span: Span) -> Result<Vec<Piece>, Diagnostic> {
    let mut pieces = Vec::new();
    let mut rest = source;
    while let Some(first) = rest.chars().next() {
        let group = &rest[..rest.len() - rest.trim_start_matches(['#', '0']).len()];
        let zeros = group.trim_start_matches('#');
        if zeros.contains('#') {
            return Err(Diagnostic::error(format!("`#` follows `0` in the group `{group}`"))
                .at(span, "")
                .note("`#` hides a leading zero, so it cannot come after a digit that always shows")
                .help("write `0` for it or, if a second number starts there, put `|` before it"));
        }
        match first {
            '#' | '0' => {
                pieces.push(Piece::Group { width: group.len(), always: zeros.len().max(1) })
            }
            '|' => {}
            text => pieces.push(Piece::Text(text)),
        }
        rest = &rest[group.len().max(first.len_utf8())..];
    }
    if pieces.iter().all(|piece| matches!(piece, Piece::Text(_))) {
        let error = Diagnostic::error("this pattern has no place for a number").at(span, "");
        return Err(error.help("write `0` or `#` for each digit, as in \"#0:00\""));
    }
    Ok(pieces)
}

/// The rightmost start at which all the marks join, or else the rightmost that fits.
fn place(pieces: &[Piece], field: &Field, span: Span) -> Result<Laid, Diagnostic> {
    let digits = field.digits.len();
    let is_mark = |text| field.marks.range((text, 0)..(text, digits)).next().is_some();
    let mut fitting = None;
    for laid in (0..digits).rev().map(|start| lay(pieces, field, start)) {
        if laid.end > digits {
            continue;
        }
        if !laid.characters.iter().any(|&(text, _)| is_mark(text)) {
            return Ok(laid);
        }
        fitting.get_or_insert(laid);
    }
    fitting.ok_or_else(|| {
        let laid = lay(pieces, field, 0);
        let (needs, name) = (counted(laid.end, "digit"), quoted(&field.name));
        let title = format!("this pattern needs {needs}, but field {name} has {digits}");
        let unjoined = laid.characters.iter().find(|(text, _)| text.is_ascii_punctuation());
        Diagnostic::error(title).at(span, "").notes(unjoined.map(|(text, _)| {
            format!("`{text}` takes a digit, as the field has no such mark at that place")
        }))
    })
}

fn lay(pieces: &[Piece], field: &Field, start: usize) -> Laid {
    let mut laid = Laid { end: start, ..Laid::default() };
    for &piece in pieces {
        let next = laid.end;
        match piece {
            Piece::Group { width, always } => {
                laid.groups.push(Group { digits: next..next + width, always, joined: false });
                laid.end += width;
            }
            Piece::Text(text) => {
                let mut joined = laid.marks.iter().rev().take_while(|mark| mark.1 + 1 == next);
                let joinable = next > start && joined.all(|mark| mark.0 != text);
                if joinable && field.marks.contains_key(&(text, next - 1)) {
                    laid.marks.push((text, next - 1));
                    continue;
                }
                // A point with nothing to join, as in `.00`, is that of a blank digit.
                if text == '.' && !joinable && field.marks.contains_key(&(text, next)) {
                    laid.marks.push((text, next));
                } else {
                    laid.characters.push((text, next));
                }
                laid.end += 1;
            }
        }
    }
    laid
}

/// The bits of the text.
fn draw(
    laid: &Laid,
    field: &Field,
    glyphs: &Glyphs<'_>,
    span: Span,
) -> Result<Vec<Bit>, Diagnostic> {
    let cannot = |text: char, place: String| {
        let (text, name) = (quoted(text.to_string()), quoted(&field.name));
        Diagnostic::error(format!("field {name} cannot show {text} {place}")).at(span, "")
    };
    let mut bits: BTreeSet<Bit> = BTreeSet::new();
    for &(text, digit) in &laid.marks {
        bits.extend(glyphs.mark(text, digit).ok_or_else(|| {
            cannot(text, format!("after digit {digit}"))
                .note("that mark shares a bit with a stroke, the minus or another point")
        })?);
    }
    for &(text, digit) in &laid.characters {
        bits.extend(glyphs.character(digit, text).ok_or_else(|| {
            let error = cannot(text, format!("on digit {digit}"));
            match (text, field.kind.font().glyph(text)) {
                ('.' | ':' | ',', None) => {
                    error.help("give the field that mark, under its `marks`")
                }
                (_, None) => error.help("the font has no such character: add it under `glyphs`"),
                (_, Some(_)) => error.note("the digit's missing or tied strokes would distort it"),
            }
        })?);
    }
    Ok(bits.into_iter().collect())
}
