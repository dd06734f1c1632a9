//! Lays a pattern such as `#0:00` on a field, by the rules for right-aligned text.

use ht_diagnostics::wording::{counted, quoted};
use ht_diagnostics::{Diagnostic, Report, Span};

use super::text::{Head, Laid, Piece};
use crate::model::{Bit, Field, Pattern};
use crate::read::checks::NumbersReadTrue;
use crate::read::limits;
use crate::read::syntax::Value;
use crate::read::wiring::Wiring;

pub(super) fn resolve(
    value: &Value<String>,
    icons: Vec<Bit>,
    field: Option<&NumbersReadTrue<'_>>,
    wiring: &mut Wiring,
    report: &mut Report,
) -> Option<Pattern> {
    let (source, span) = (value.get(report)?, value.span);
    report.ok(limits::PATTERN_CHARACTERS.check(source.chars().count(), span))?;
    let pieces = report.ok(parse(source, span))?;
    let field = field?;
    let laid = report.ok(place(&pieces, field.field(), span))?;
    let glyphs = field.glyphs()?;
    wiring.copy(
        laid.marks.iter().map(|mark| field.field().marks[mark].len()).sum(),
        span,
        report,
    )?;
    let text = report.ok(laid.draw(field.field(), glyphs, span))?;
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
            '|' => pieces.push(Piece::Parting),
            text => pieces.push(Piece::Character(text)),
        }
        rest = &rest[group.len().max(first.len_utf8())..];
    }
    if !pieces.iter().any(|piece| matches!(piece, Piece::Group { .. })) {
        let error = Diagnostic::error("this pattern has no place for a number").at(span, "");
        return Err(error.help("write `0` or `#` for each digit, as in \"#0:00\""));
    }
    Ok(pieces)
}

fn place(pieces: &[Piece], field: &Field, span: Span) -> Result<Laid, Diagnostic> {
    let digits = field.digits.len();
    Laid::at_right(pieces, field, 0..digits).ok_or_else(|| {
        let laid = Laid::at(pieces, field, 0, Head::Apart);
        let (needs, name) = (counted(laid.digits.len(), "digit"), quoted(&field.name));
        let title = format!("this pattern needs {needs}, but field {name} has {digits}");
        Diagnostic::error(title).at(span, "").notes(laid.unjoined_mark())
    })
}
