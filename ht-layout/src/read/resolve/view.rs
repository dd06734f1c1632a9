//! A field that shows the digits of another, which it names with `of`.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use ht_diagnostics::wording::{counted, quoted};
use ht_diagnostics::{Diagnostic, Report, Span};
use ht_render::__private::Align;
use ht_render::Strokes;

use super::context::Context;
use super::{glyphs, strokes};
use crate::model::{Borrowed, Digit, Field, Kind, Spanned};
use crate::read::limits;
use crate::read::syntax::{self, DigitSpan, Entry, Font, Table, Value, Word, unknown};

type FieldEntry = Entry<Table<syntax::Field>>;

pub(super) fn is_view(entry: &FieldEntry) -> bool {
    entry.value.good().is_some_and(|table| table.of.is_given())
}

/// `fields` has, for each of the `entries`, the field if it has digits of its own and no mistake.
pub(super) fn resolve(
    entry: &FieldEntry,
    entries: &[FieldEntry],
    fields: &[Option<Spanned<Field>>],
    cx: &mut Context,
) -> Option<Spanned<Field>> {
    let table = entry.value.open(cx.report)?;
    refuse_own_digits(table, cx.report);
    let span = table.span.get(cx.report);
    let turned = table.turned.get(cx.report).is_some_and(|&turned| turned);
    let (align, font) = (table.align.get(cx.report), table.font.get(cx.report));
    let index = source(&table.of, entries, cx.report);
    let source = index.and_then(|index| fields[index].as_ref()).map(|source| &source.value);
    let richest = source
        .map(|source| source.digits.iter().map(|digit| digit.kind).fold(source.kind, Kind::richer));
    let own_glyphs = glyphs::resolve(&table.glyphs, richest, cx.report);

    let source = source.filter(|_| !cx.report.is_aborted())?;
    let digits = match span {
        Some(&span) => cx.report.ok(digits(span, source, table.span.span))?,
        None => 0..source.digits.len(),
    };
    let mut view = cut(&entry.key, source, Borrowed { field: index?, digits, turned });
    check(&view, entry.span, cx)?;
    if turned {
        view = turn(view);
    }
    view.glyphs.extend(own_glyphs);
    if let Some(&Word(align)) = align {
        (view.align_right, view.align_center) = (align == Align::Right, align == Align::Center);
    }
    view.complete_font = font.map_or(source.complete_font, |&Word(font)| font == Font::Complete);
    glyphs::check(&view, entry.span, cx)?;
    Some(Spanned { value: view, span: entry.span })
}

/// Puts each view where its digits are, once their fields have their places.
pub(super) fn place_all(fields: &mut [Field]) {
    for index in 0..fields.len() {
        let Some(of) = &fields[index].of else { continue };
        let source = &fields[of.field];
        let mut at = source.at;
        at.x += source.columns()[of.digits.start] as u16;
        fields[index].at = at;
    }
}

fn refuse_own_digits(table: &Table<syntax::Field>, report: &mut Report) {
    const OF_A_VIEW: [&str; 6] = ["of", "span", "turned", "align", "font", "glyphs"];
    for (key, span) in table.given().filter(|(key, _)| !OF_A_VIEW.contains(key)) {
        report.add(
            Diagnostic::error(format!("a view has no `{key}`"))
                .at(span, "this is for a field with digits of its own")
                .at(table.of.span, "a view takes that from this field")
                .help("remove one of them"),
        );
    }
}

/// The index of the field that `of` names.
fn source(of: &Value<String>, entries: &[FieldEntry], report: &mut Report) -> Option<usize> {
    let name = of.get(report)?;
    let Some(index) = entries.iter().position(|entry| entry.key == *name) else {
        let sources = entries.iter().filter(|entry| !is_view(entry));
        report.add_error(|| unknown("field", name, of.span, sources.map(|entry| &*entry.key)));
        return None;
    };
    if is_view(&entries[index]) {
        report.add(
            Diagnostic::error(format!("field {} has no digits of its own", quoted(name)))
                .at(of.span, "")
                .at(entries[index].span, "this is a view")
                .help("name the field that has the `digits`"),
        );
        return None;
    }
    Some(index)
}

fn digits(
    DigitSpan { first, last }: DigitSpan,
    source: &Field,
    span: Span,
) -> Result<Range<usize>, Diagnostic> {
    let count = source.digits.len();
    if first > last {
        return Err(Diagnostic::error("this span ends before it starts").at(span, "").help(
            format!("write `[{last}, {first}]`; `turned = true` reads the digits upside down"),
        ));
    }
    if last >= count as i64 {
        let title = format!("field {} has no digit {last}", quoted(&source.name));
        let note = format!("it has {}, counted from 0 at the left", counted(count, "digit"));
        let help = "a span gives its first and its last digit, and includes both";
        return Err(Diagnostic::error(title).at(span, "").note(note).help(help));
    }
    Ok(first as usize..last as usize + 1)
}

/// All that `source` has at the borrowed digits, upright.
fn cut(name: &str, source: &Field, of: Borrowed) -> Field {
    let first = of.digits.start;
    let place = |after: usize| of.digits.contains(&after).then(|| after - first);
    let sign = |bits: &Vec<_>| if first == 0 { bits.clone() } else { Vec::new() };
    Field {
        name: name.to_owned(),
        kind: source.kind,
        minus: sign(&source.minus),
        plus: sign(&source.plus),
        align_right: source.align_right,
        align_center: source.align_center,
        complete_font: source.complete_font,
        glyphs: source.glyphs.clone(),
        digits: source.digits[of.digits.clone()].to_vec(),
        marks: moved(&source.marks, place),
        mark_stand_ins: moved(&source.mark_stand_ins, place),
        at: source.at,
        of: Some(of),
    }
}

/// What is known of each mark, under the digit that the mark follows in a view, if it is in the view.
fn moved<T: Clone>(
    marks: &BTreeMap<(char, usize), T>,
    place: impl Fn(usize) -> Option<usize>,
) -> BTreeMap<(char, usize), T> {
    let moved = |(&(mark, after), it): (_, &T)| Some(((mark, place(after)?), it.clone()));
    marks.iter().filter_map(moved).collect()
}

/// Checks the limits on what views copy, since each has tables of its own.
fn check(view: &Field, span: Span, cx: &mut Context) -> Option<()> {
    cx.wiring.viewed_strokes += view.digits.iter().map(|digit| digit.strokes.len()).sum::<usize>();
    cx.report.ok_or_abort(limits::VIEWED_STROKES.check(cx.wiring.viewed_strokes, span))?;
    let others = view.marks.values().chain([&view.minus, &view.plus]);
    cx.report.ok_or_abort(cx.wiring.count_copy(others.map(Vec::len).sum(), span))
}

/// The field as it is seen upside down. What would then stand on the wrong side is left out.
fn turn(field: Field) -> Field {
    let last = field.digits.len() - 1;
    let place = |after: usize| last.checked_sub(after + 1);
    // Extra strokes keep their names, so a glyph that has any would come out in another shape.
    let glyphs = field.glyphs.into_iter().filter(|(_, glyph)| !glyph.intersects(strokes::EXTRAS));
    let digits = field.digits.iter().rev().map(|digit| Digit {
        kind: digit.kind,
        strokes: digit.strokes.iter().map(|&(stroke, bit)| (opposite(stroke), bit)).collect(),
        glyphs: Arc::new(BTreeMap::new()),
        follows: digit.follows.iter().map(|&(extra, leaders)| (extra, opposite(leaders))).collect(),
    });
    Field {
        minus: Vec::new(),
        plus: Vec::new(),
        glyphs: glyphs.collect(),
        digits: digits.collect(),
        marks: moved(&field.marks, place),
        mark_stand_ins: moved(&field.mark_stand_ins, place),
        ..field
    }
}

/// Where a half turn takes ordinary strokes. An extra stroke, alone, stays itself.
fn opposite(strokes: Strokes) -> Strokes {
    use Strokes as S;
    const PAIRS: [(S, S); 8] = [
        (S::A1, S::D2),
        (S::A2, S::D1),
        (S::B, S::E),
        (S::C, S::F),
        (S::G1, S::G2),
        (S::H, S::N),
        (S::J, S::M),
        (S::K, S::L),
    ];
    if strokes.intersects(strokes::EXTRAS) {
        return strokes;
    }
    let moves = PAIRS.into_iter().flat_map(|(one, other)| [(one, other), (other, one)]);
    moves.filter(|&(from, _)| strokes.contains(from)).fold(S::NONE, |all, (_, to)| all | to)
}
