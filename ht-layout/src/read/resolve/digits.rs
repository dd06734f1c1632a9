//! A field's `digits`, with their repeats written out.

use std::sync::Arc;

use ht_diagnostics::wording::{listed, nearest, quoted};
use ht_diagnostics::{Diagnostic, Report, Span};
use ht_render::Strokes;

use super::context::Context;
use super::marks::Marks;
use super::{glyphs, strokes};
use crate::model::{Digit, Kind};
use crate::read::checks;
use crate::read::syntax::{self, Entry, Pair, Step, Table, Value, Word};

type DigitTable = Table<syntax::Digit, Pair>;

/// A field's digits so far.
pub(super) struct DigitsBuilder<'a> {
    name: &'a str,
    /// The field's. Unknown after a mistake, when the strokes of any kind are let through.
    kind: Option<Kind>,
    /// Of the field's kind and those of its digits, the one with the most strokes.
    pub(super) richest: Option<Kind>,
    pub(super) digits: Vec<Digit>,
    pub(super) marks: Marks,
}

/// One key of a digit: a stroke, or several that are tied, on a bit.
struct StrokeKey<'a> {
    entry: &'a Entry<Pair>,
    strokes: Vec<Strokes>,
    pair: Pair,
}

impl<'a> DigitsBuilder<'a> {
    pub(super) fn new(name: &'a str, kind: Option<Kind>) -> Self {
        Self { name, kind, richest: kind, digits: Vec::new(), marks: Marks::default() }
    }

    pub(super) fn add(&mut self, value: &Value<DigitTable>, cx: &mut Context) {
        let Some(table) = value.get(cx.report) else { return };
        let has_own_kind = table.kind.is_given() || table.misspells("kind");
        let own_kind = table.kind.get(cx.report).map(|&Word(kind)| kind);
        let kind = if has_own_kind { own_kind } else { self.kind };
        self.richest = self.richest.zip(kind).map(|(richest, kind)| richest.richer(kind));

        let mut wires = Vec::new();
        let is_sound = cx.if_no_errors(|cx| {
            wires = read_wires(table, kind, value.span, cx.report);
            Some(())
        });
        let dp = table.dp.get(cx.report);
        let glyphs = Arc::new(glyphs::resolve(&table.glyphs, kind, cx.report));
        let (repeat, step) = repeat(table, cx.report);

        let segments = (wires.len() + usize::from(dp.is_some())).saturating_mul(repeat);
        let blame = if repeat > 1 { table.repeat.span } else { value.span };
        if cx.reserve(segments, blame).is_none() || wires.is_empty() {
            return;
        }
        let first = self.digits.len();
        for index in first..first + repeat {
            let mut claim = |part: &str, pair: Pair, span: Span| {
                let pair = pair.stepped(step, (index - first) as i64);
                let owner = format!("{} of digit {index} of {}", quoted(part), self.name);
                cx.wiring.claim(pair, owner, span, value.span)
            };
            let wired = wires.iter().flat_map(|StrokeKey { entry, strokes, pair }| {
                let bit = claim(&entry.key, *pair, entry.value.span);
                strokes.iter().map(move |&stroke| (stroke, bit))
            });
            self.digits.push(Digit {
                kind: kind.unwrap_or(Kind::Seven),
                strokes: wired.collect(),
                glyphs: Arc::clone(&glyphs),
                follows: Vec::new(),
            });
            if let Some(&dp) = dp {
                self.marks.add_point(index, claim("dp", dp, table.dp.span), table.dp.span);
            }
        }
        let digit = format!("digit {first} of {}", self.name);
        let added = is_sound.map(|()| &mut self.digits[first..]);
        strokes::add_followers(&table.follows, kind, added, &digit, cx.report);
        if kind.is_some() && !table.glyphs.is_given() {
            checks::digits_are_whole::check(&self.digits[first], &digit, value.span, cx.report);
        }
    }
}

fn read_wires<'a>(
    table: &'a DigitTable,
    kind: Option<Kind>,
    span: Span,
    report: &mut Report,
) -> Vec<StrokeKey<'a>> {
    if table.rest().is_empty() {
        let error = Diagnostic::error("this digit has no strokes").at(span, "");
        report.add(error.help("give each stroke's bit, as in `{ b = [0, 1], c = [0, 2] }`"));
    }
    let kinds = kind.map_or([Kind::Seven, Kind::Sixteen], |kind| [kind; 2]);
    let is_stroke = |name: &str| {
        kinds.iter().any(|kind| kind.stroke_names_with_extras().any(|known| known == name))
    };
    let mut given: Vec<(&str, Span)> = Vec::new();
    let mut wires = Vec::new();
    for entry in table.rest() {
        let names = || entry.key.split_whitespace();
        let blank = names().next().is_none().then_some(entry.key.as_str());
        if let Some(name) = blank.or_else(|| names().find(|name| !is_stroke(name))) {
            report.add_error(|| unknown_key(name, entry, table, kinds[0]));
            continue;
        }
        let once = names().try_for_each(|name| add_once(&mut given, name, entry.span));
        if let Some(&pair) = report.ok(once).and(entry.value.get(report)) {
            wires.push(StrokeKey {
                entry,
                strokes: names().filter_map(Strokes::named).collect(),
                pair,
            });
        }
    }
    wires
}

/// TOML refuses a key that is given twice, but cannot know that `b` is in `"b c"`.
fn add_once<'a>(
    given: &mut Vec<(&'a str, Span)>,
    name: &'a str,
    span: Span,
) -> Result<(), Diagnostic> {
    let Some(&(_, first)) = given.iter().find(|(given, _)| *given == name) else {
        given.push((name, span));
        return Ok(());
    };
    let error = Diagnostic::error(format!("stroke `{name}` is given twice")).at(span, "");
    let error = if first == span { error } else { error.at(first, "it has its bit here") };
    Err(error.help("a stroke has one bit: remove one of them"))
}

/// How many digits the entry stands for, and the step between them.
fn repeat(table: &DigitTable, report: &mut Report) -> (usize, Step) {
    let repeat = report.if_no_errors(|report| {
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

/// The error for `name`, which is the key of `entry` or one of the strokes that it ties.
fn unknown_key(name: &str, entry: &Entry<Pair>, table: &DigitTable, kind: Kind) -> Diagnostic {
    const TIE: &str = "to tie strokes to one bit, put spaces between them: `\"b c\" = [7, 0]`";
    let Entry { key, span, .. } = entry;
    let near = nearest(key, table.allowed());
    if name == key && (key.len() > 2 || near.is_some()) {
        let others = || listed(table.allowed().map(quoted), "and");
        let help = match near {
            Some(near) => format!("did you mean `{near}`?"),
            None if strokes::are_run_together(key) => TIE.to_owned(),
            None => format!("a digit has its strokes, {}", others()),
        };
        return Diagnostic::error(format!("unknown key {}", quoted(key))).at(*span, "").help(help);
    }
    let error = strokes::unknown(name, *span, kind);
    match name {
        "a" | "d" | "g" => {
            error.help(format!("if one bit lights both halves, tie them: `\"{name}1 {name}2\"`"))
        }
        "p" | "P" | "h" => error.help("the point after a digit is `dp`"),
        "dp" => error.help("give `dp` a key of its own, and list its bit in `shared`"),
        _ => error.helps(strokes::are_run_together(name).then_some(TIE)),
    }
}
