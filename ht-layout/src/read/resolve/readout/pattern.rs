//! Lays a pattern such as `#0:00` on a field, by the rules for right-aligned text.

use std::ops::Range;

use ht_diagnostics::wording::{counted, quoted};
use ht_diagnostics::{Diagnostic, Span};
use ht_render::__private::Align;

use super::ReadoutContext;
use crate::model::{Field, Form, Group, Pattern, Readout, Text, USUAL_MARKS};
use crate::read::limits;
use crate::read::resolve::text::{FixedText, Place, PlacedText};
use crate::read::syntax::{self, Table};

/// A run of `#` and `0`.
struct Run {
    /// Indices into the pattern's text, which leaves out each `|`.
    characters: Range<usize>,
    zeros: usize,
    /// The end of the run before it, unless a `|` lies between them.
    previous_end: Option<usize>,
}

pub(super) fn resolve(table: &Table<syntax::Readout>, cx: &mut ReadoutContext) -> Option<Readout> {
    for (key, span) in table.given().filter(|(key, _)| !["field", "pattern", "icons"].contains(key))
    {
        cx.report.add(
            Diagnostic::error(format!("a readout with a pattern has no `{key}`"))
                .at(span, "this is for a readout of one number")
                .at(table.pattern.span, "the pattern says how each number is shown")
                .help("remove one of them"),
        );
    }
    let icons = cx.icon_bits(&table.icons);
    let (source, span) = (table.pattern.get(cx.report)?, table.pattern.span);
    cx.report.ok(limits::PATTERN_CHARACTERS.check(source.chars().count(), span))?;
    let (text, runs) = cx.report.ok(parse(source, span))?;
    let (checks, field) = (cx.checks?, cx.checks?.field);
    let placed = cx.report.ok(place(text, field, span))?;
    let glyphs = checks.glyphs()?;
    cx.count_copy(placed.marks().map(|mark| field.marks[&mark].len()).sum(), span)?;
    let Text { bits: text, letters, .. } = cx.report.ok(placed.draw(glyphs, span))?;
    let groups = Vec::from_iter(runs.iter().map(|run| group(run, &placed.places)));
    cx.report
        .ok(groups.iter().try_for_each(|group| checks.numerals(group.digits.end - 1, span)))?;
    let (source, marks) = (source.clone(), placed.marks().collect());
    cx.readout(Form::Pattern(Pattern { source, text, letters, marks, groups, icons }))
}

/// The pattern's text, with `None` for each digit of a number, and its runs of those.
fn parse(source: &str, span: Span) -> Result<(Vec<Option<char>>, Vec<Run>), Diagnostic> {
    let (mut text, mut runs, mut previous_end) = (Vec::new(), Vec::new(), None);
    let mut rest = source;
    while let Some(first) = rest.chars().next() {
        let run = &rest[..rest.len() - rest.trim_start_matches(['#', '0']).len()];
        let zeros = run.trim_start_matches('#');
        if zeros.contains('#') {
            return Err(Diagnostic::error(format!("`#` follows `0` in the group `{run}`"))
                .at(span, "")
                .note("`#` hides a leading zero, so it cannot come after a digit that always shows")
                .help("write `0` for it or, if a second number starts there, put `|` before it"));
        }
        match first {
            '#' | '0' => {
                let characters = text.len()..text.len() + run.len();
                text.resize(characters.end, None);
                runs.push(Run { characters, zeros: zeros.len(), previous_end });
                previous_end = Some(text.len());
            }
            '|' => previous_end = None,
            _ => text.push(Some(first)),
        }
        rest = &rest[run.len().max(first.len_utf8())..];
    }
    if runs.is_empty() {
        let error = Diagnostic::error("this pattern has no place for a number").at(span, "");
        return Err(error.help("write `0` or `#` for each digit, as in \"#0:00\""));
    }
    Ok((text, runs))
}

fn place(text: Vec<Option<char>>, field: &Field, span: Span) -> Result<PlacedText<'_>, Diagnostic> {
    let (text, digits) = (FixedText::new(field, text), field.digits.len());
    text.aligned(Align::Right, 0..digits).ok_or_else(|| {
        let placed = text.at(0);
        let (needs, name) = (counted(placed.digits.len(), "digit"), quoted(&field.name));
        let title = format!("this pattern needs {needs}, but field {name} has {digits}");
        Diagnostic::error(title).at(span, "").notes(placed.unjoined_mark())
    })
}

fn group(run: &Run, places: &[Place]) -> Group {
    let start = run.characters.start;
    let joins = |it: &Place| it.is_mark || it.character.is_some_and(|c| USUAL_MARKS.contains(&c));
    Group {
        digits: places[start].digit..places[start].digit + run.characters.len(),
        always: run.zeros.max(1),
        joined: run.previous_end.is_some_and(|end| places[end..start].iter().all(joins)),
    }
}
