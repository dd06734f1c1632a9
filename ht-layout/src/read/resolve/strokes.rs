//! The names of strokes, and the extra strokes that follow others.

use ht_diagnostics::wording::{nearest, quoted};
use ht_diagnostics::{Diagnostic, Report, Span};
use ht_render::Strokes;

use crate::model::{Digit, EXTRA_STROKES, Kind};
use crate::read::syntax::{Entries, Entry, Keyword, Value};

pub(super) const EXTRAS: Strokes = {
    use Strokes as S;
    let low = S::X1.union(S::X2).union(S::X3).union(S::X4).union(S::X5);
    low.union(S::X6).union(S::X7).union(S::X8).union(S::X9)
};

/// The strokes that `names` lists, separated by spaces.
pub(super) fn named(names: &str, span: Span, kind: Kind) -> Result<Strokes, Diagnostic> {
    // Unlike a wire, such a list may name a split stroke whole.
    let known = |name: &str| {
        kind.stroke_names_with_extras().chain(["a", "d", "g"]).any(|known| known == name)
    };
    names.split_whitespace().try_fold(Strokes::NONE, |all, name| {
        let stroke = Strokes::named(name).filter(|_| known(name)).ok_or_else(|| {
            let help = match name {
                "dp" => Some("a point is a mark, and no part of a glyph"),
                _ => are_run_together(name).then_some("put spaces between the strokes: \"a b c\""),
            };
            unknown(name, span, kind).helps(help)
        })?;
        Ok(all | stroke)
    })
}

/// Whether `name` looks like several strokes, as `bc` and `b,c` do.
pub(super) fn are_run_together(name: &str) -> bool {
    name.len() > 1 && name.chars().all(|c| matches!(c, 'a'..='n' | ','))
}

pub(super) fn unknown(name: &str, span: Span, kind: Kind) -> Diagnostic {
    let title = format!("a {} digit has no stroke {}", kind.word(), quoted(name));
    let error = Diagnostic::error(title).at(span, "");
    match nearest(name, kind.stroke_names_with_extras()) {
        Some(near) => error.help(format!("did you mean `{near}`?")),
        None => error
            .note(format!("it has `{}`, and extras `x1` to `x9`", kind.stroke_names().join(" "))),
    }
}

/// Gives each entry of `follows` to those of the `digits` that have its extra stroke and no entry
/// for it yet. `digits` is nothing after a mistake in them, and `owner` says whose they are.
pub(super) fn add_followers(
    follows: &Value<Entries<String>>,
    kind: Option<Kind>,
    mut digits: Option<&mut [Digit]>,
    owner: &str,
    report: &mut Report,
) {
    for entry in follows.entries(report) {
        let Some((extra, leaders)) = follower(entry, kind, report) else { continue };
        let Some(digits) = digits.as_deref_mut() else { continue };
        let has_extra = |digit: &Digit| digit.strokes.iter().any(|&(wired, _)| wired == extra);
        if !digits.iter().any(has_extra) {
            let key = &entry.key;
            let error = Diagnostic::error(format!("{owner} has no stroke `{key}`"));
            let help = format!("give its bit among a digit's strokes, as in `{key} = [4, 0]`");
            report.add(error.at(entry.span, "").help(help));
        }
        for digit in digits.iter_mut().filter(|digit| has_extra(digit)) {
            if digit.follows.iter().all(|&(given, _)| given != extra) {
                digit.follows.push((extra, leaders));
            }
        }
    }
}

/// An extra stroke, and the strokes that it follows.
fn follower(
    entry: &Entry<String>,
    kind: Option<Kind>,
    report: &mut Report,
) -> Option<(Strokes, Strokes)> {
    if !EXTRA_STROKES.contains(&entry.key.as_str()) {
        report.add(
            Diagnostic::error(format!("{} is no extra stroke", quoted(&entry.key)))
                .at(entry.span, "")
                .help("only `x1` to `x9` can follow others, as in `follows = { x1 = \"a f\" }`"),
        );
        return None;
    }
    let names = entry.value.get(report)?;
    let leaders = report.ok(named(names, entry.value.span, kind?))?;
    if leaders.intersects(EXTRAS) {
        let error = Diagnostic::error("an extra stroke cannot follow an extra stroke");
        report
            .add(error.at(entry.value.span, "").help("name only ordinary strokes, as in \"a f\""));
        return None;
    }
    Some((Strokes::named(&entry.key)?, leaders))
}
