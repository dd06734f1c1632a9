//! `[fields.NAME]`, with its repeats written out.

use std::sync::Arc;

use ht_render::Strokes;

use super::marks::Marks;
use super::{Lit, Located, Use, Wiring, glyphs, position};
use crate::checks;
use crate::diagnostics::wording::{nearest, quoted};
use crate::diagnostics::{Diagnostic, Report, Span};
use crate::model::{Digit, Field, Kind};
use crate::syntax::{self, Align, Entry, Keyword, Pair, Step, Table, Value, Word};

type DigitTable = Table<syntax::Digit, Pair>;

pub(super) fn resolve(
    entry: &Entry<Table<syntax::Field>>,
    wiring: &mut Wiring,
    report: &mut Report,
) -> Option<Located<Field>> {
    let table = entry.value.open(report)?;
    table.require("kind", "\"7seg\"", entry.value.span, report);
    table.require("digits", "[{ a = [0, 0], b = [0, 1] }]", entry.value.span, report);
    let name = quoted(&entry.key);
    let kind = table.kind.get(report).map(|&Word(kind)| kind);

    let mut row = Row { name: &name, kind, digits: Vec::new(), marks: Marks::default() };
    let length = report.if_sound(|report| {
        let digits = table.digits.get(report)?;
        if digits.is_empty() {
            let error = Diagnostic::error(format!("field {name} has no digits"));
            report.add(error.at(table.digits.span, ""));
        }
        for digit in digits {
            row.add(digit, wiring, report);
        }
        Some(row.digits.len())
    });
    let Row { digits, mut marks, .. } = row;
    marks.add_table(&table.marks, &name, length, wiring, report);

    let glyphs = glyphs::resolve(&table.glyphs, kind, report);
    let minus = Lit::bits(&wiring.lit(&table.minus, &format!("the minus of {name}"), report));
    let align_right = matches!(table.align.get(report), Some(Word(Align::Right)));
    let (at, span) = position(&table.at, entry.span, report);
    let (name, marks) = (entry.key.clone(), marks.finish());
    let field = Field {
        name,
        kind: kind?,
        minus,
        plus: Vec::new(),
        align_right,
        glyphs,
        digits,
        marks,
        at,
        of: None,
    };
    glyphs::admit(&field, entry.span, wiring, report)?;
    Some(Located { element: field, span })
}

/// A field's digits so far.
struct Row<'a> {
    name: &'a str,
    /// Unknown after a mistake, when the strokes of any kind are let through.
    kind: Option<Kind>,
    digits: Vec<Digit>,
    marks: Marks,
}

impl Row<'_> {
    fn add(&mut self, value: &Value<DigitTable>, wiring: &mut Wiring, report: &mut Report) {
        let Some(table) = value.get(report) else { return };
        let strokes = self.strokes(table, value.span, report);
        let dp = table.dp.get(report);
        let glyphs = Arc::new(glyphs::resolve(&table.glyphs, self.kind, report));
        let (repeat, step) = repeat(table, report);

        let segments = (strokes.len() + usize::from(dp.is_some())).saturating_mul(repeat);
        let blame = if repeat > 1 { table.repeat.span } else { value.span };
        if wiring.reserve(segments, blame, report).is_none() || strokes.is_empty() {
            return;
        }
        let first = self.digits.len();
        for index in first..first + repeat {
            let mut claim = |part: &str, pair: Pair, span: Span| {
                let pair = pair.stepped(step, (index - first) as i64);
                let owner = format!("`{part}` of digit {index} of {}", self.name);
                wiring.claim(Use { pair, owner, span, entry: value.span })
            };
            let wired = strokes.iter().filter_map(|&(entry, pair)| {
                Some((Strokes::named(&entry.key)?, claim(&entry.key, pair, entry.value.span)))
            });
            self.digits.push(Digit {
                kind: self.kind.unwrap_or(Kind::Seven),
                strokes: wired.collect(),
                glyphs: Arc::clone(&glyphs),
                follows: Vec::new(),
            });
            if let Some(&dp) = dp {
                self.marks.add_point(index, claim("dp", dp, table.dp.span), table.dp.span);
            }
        }
        if let Some(kind) = self.kind.filter(|_| !table.glyphs.is_given()) {
            let digit = format!("digit {first} of {}", self.name);
            checks::digits_are_whole(&self.digits[first], kind, &digit, value.span, report);
        }
    }

    fn strokes<'t>(
        &self,
        table: &'t DigitTable,
        span: Span,
        report: &mut Report,
    ) -> Vec<(&'t Entry<Pair>, Pair)> {
        if table.rest().is_empty() {
            let error = Diagnostic::error("this digit has no strokes").at(span, "");
            report.add(error.help("give each stroke's bit, as in `{ b = [0, 1], c = [0, 2] }`"));
        }
        let kinds = self.kind.map_or([Kind::Seven, Kind::Sixteen], |kind| [kind; 2]);
        let is_stroke = |key: &str| kinds.iter().any(|kind| kind.wirable().any(|name| name == key));
        let mut strokes = Vec::new();
        for entry in table.rest() {
            if !is_stroke(&entry.key) {
                report.add_error(|| unknown_key(entry, table, kinds[0]));
            } else if let Some(&pair) = entry.value.get(report) {
                strokes.push((entry, pair));
            }
        }
        strokes
    }
}

/// How many digits the entry stands for, and the step between them.
fn repeat(table: &DigitTable, report: &mut Report) -> (usize, Step) {
    let repeat = report.if_sound(|report| {
        let count = table.repeat.get(report).map(|count| count.0.try_into().unwrap_or(usize::MAX));
        let [seg, com] = [&table.seg_step, &table.com_step].map(|step| step.get(report));
        Some((count, Step { seg: seg.map_or(0, |seg| seg.0), com: com.map_or(0, |com| com.0) }))
    });
    let step_key = table.given().find(|(key, _)| key.ends_with("_step"));
    let misspelt = ["repeat", "seg_step", "com_step"].iter().any(|key| table.misspells(key));
    match (repeat.filter(|_| !misspelt), step_key) {
        (Some((Some(2..), Step { seg: 0, com: 0 })), _) => report.add(
            Diagnostic::error("these repeats all have the same bits")
                .at(table.repeat.span, "")
                .help("say how far apart they are, as in `seg_step = 2` or `com_step = 1`"),
        ),
        (Some((Some(count), step)), _) => return (count, step),
        (Some((None, _)), Some((key, span))) => report.add(
            Diagnostic::error(format!("`{key}` does nothing without `repeat`"))
                .at(span, "")
                .help("say how many digits this entry stands for, as in `repeat = 4`"),
        ),
        _ => {}
    }
    (1, Step { seg: 0, com: 0 })
}

fn unknown_key(entry: &Entry<Pair>, table: &DigitTable, kind: Kind) -> Diagnostic {
    let Entry { key, span, .. } = entry;
    let near = nearest(key, table.allowed());
    if key.len() > 2 || near.is_some() {
        let help = match near {
            Some(near) => format!("did you mean `{near}`?"),
            None => "a digit has its strokes, `dp`, `repeat`, `seg_step`, `com_step` and `glyphs`"
                .to_owned(),
        };
        return Diagnostic::error(format!("unknown key {}", quoted(key))).at(*span, "").help(help);
    }
    let error = unknown_stroke(key, *span, kind);
    match key.as_str() {
        "a" | "d" | "g" => error.help(format!(
            "if one bit lights both halves, give it to `{key}1` and `{key}2` and list it in `shared`"
        )),
        "p" | "P" | "h" => error.help("the point after a digit is `dp`"),
        _ => error,
    }
}

pub(super) fn unknown_stroke(name: &str, span: Span, kind: Kind) -> Diagnostic {
    let title = format!("a {} digit has no stroke {}", kind.word(), quoted(name));
    let error = Diagnostic::error(title).at(span, "");
    match nearest(name, kind.wirable()) {
        Some(near) => error.help(format!("did you mean `{near}`?")),
        None => error
            .note(format!("it has `{}`, and extras `x1` to `x9`", kind.stroke_names().join(" "))),
    }
}
