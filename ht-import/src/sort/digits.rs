//! From the maker's letters to a digit's strokes.

use std::collections::{BTreeMap, BTreeSet};

use ht_diagnostics::wording::{listed, quoted};
use ht_diagnostics::{Diagnostic, Report};
use ht_draft::{Digit, DigitName};
use ht_layout::model::Kind;
use ht_render::Strokes;

use super::groups::{self, Group};
use super::labelled::Label;
use super::repeats;
use crate::error::Mistake;
use crate::letters::{self, Letters};

/// In the order of their names.
pub(super) fn find(
    labels: &mut [Label<'_>],
    given: Option<&Letters>,
    report: &mut Report,
) -> Result<Vec<Digit>, Mistake> {
    let given_seven = given.filter(|letters| !letters.is_starburst);
    let seven = given_seven.cloned().unwrap_or_else(Letters::of_seven);
    let mut groups = groups::find(labels, &seven, report);
    if groups.is_empty() {
        groups::number_bare_letters(labels);
        groups = groups::find(labels, &seven, report);
        if groups.len() > 1 {
            let title = "the strokes have no digit's number, so neighbouring pins are taken to make a digit";
            let help = "if they do not, write that number in each label, as in `1A`";
            report.add(Diagnostic::warning(title).help(help));
        }
    }

    let is_starburst = |group: &Group| given_seven.is_none() && has_inner_strokes(group);
    let starbursts = Vec::from_iter(groups.values().filter(|group| is_starburst(group)));
    let starburst = match (given, starbursts.is_empty()) {
        (None, false) => recognise(&starbursts, labels, report)?,
        _ => given.unwrap_or(&seven).clone(),
    };
    let mut digits = Vec::new();
    for (name, group) in &groups {
        let letters = if is_starburst(group) { &starburst } else { &seven };
        let digit = digit(name, group, letters, labels)?;
        if given.is_some() && is_starburst(group) {
            refuse_other_letters(&digit, group, letters, labels)?;
        }
        digits.push(digit);
    }
    digits.iter_mut().for_each(|digit| move_a_half_digit_right(digit, report));
    Ok(digits)
}

/// A leading 1 has the strokes `b` and `c` in a layout, whichever side the maker letters it by.
fn move_a_half_digit_right(digit: &mut Digit, report: &mut Report) {
    if digit.strokes.keys().eq(&["e", "f"]) {
        digit.strokes = [("b", digit.strokes["f"]), ("c", digit.strokes["e"])].into();
        let title =
            format!("digit {} has only `E` and `F`, so it is taken for a leading 1", digit.name);
        report.add(
            Diagnostic::warning(title)
                .help("if those are icons, give them other labels with `--label LABEL=TEXT`"),
        );
    }
}

/// A digit of seven segments may share its number with a point and a few icons, but no more.
fn has_inner_strokes(group: &Group) -> bool {
    let letters = group.letters();
    let inner = letters.iter().filter(|letter| letter.len() > 1 || **letter > "G");
    let near = inner.clone().filter(|letter| **letter < "O").count();
    inner.count() >= 6 || near >= 4 || letters.contains("G1") && letters.contains("G2")
}

fn recognise(
    groups: &[&Group],
    labels: &[Label<'_>],
    report: &mut Report,
) -> Result<Letters, Diagnostic> {
    let used = BTreeSet::from_iter(groups.iter().flat_map(|group| group.letters()));
    let Some((name, letters)) = Letters::recognise(&used) else {
        let last = groups[0].0.iter().max_by_key(|(_, letters)| letters);
        let span = last.map(|&(index, _)| labels[index].segment.cell.span).unwrap_or_default();
        return Err(Diagnostic::error("the digits' letters are of no known scheme")
            .at(span, "")
            .note(format!("they are {}", Vec::from_iter(used).join(" ")))
            .help(letters::manual())
            .help("for seven bars with pieces at their corners, name only the bars: `--strokes a=A,b=C,...`"));
    };
    let warning = Diagnostic::warning(format!("the letters are assumed to be `--strokes {name}`"))
        .note(format!(
            "makers use the same letters in different places, so compare with the drawing:\n{}",
            letters.figure(&used)
        ))
        .help("if they differ, give each with `--strokes`, as in `--strokes g1=G,g2=M,l=Q`");
    report.add(warning);
    Ok(letters)
}

fn digit(
    name: &DigitName,
    group: &Group,
    letters: &Letters,
    labels: &mut [Label<'_>],
) -> Result<Digit, Diagnostic> {
    let named = Vec::from_iter(group.letters().into_iter().filter_map(|it| letters.stroke(it)));
    let kind = match letters.is_starburst {
        false => Kind::Seven,
        true if ["a1", "a2", "d1", "d2"].iter().any(|half| named.contains(half)) => Kind::Sixteen,
        true => Kind::Fourteen,
    };
    let mut digit = Digit { name: name.clone(), kind, strokes: BTreeMap::new(), comment: None };
    // A word such as `DEG1` may look like tied strokes, so single ones choose first.
    let mut entries = Vec::from_iter(&group.0);
    entries.sort_by_key(|(_, own)| own.len());
    for (index, own) in entries {
        let label = &mut labels[*index];
        let names = own.iter().filter_map(|letter| letters.stroke(letter));
        let names = Vec::from_iter(names.flat_map(|name| halves(kind, name)));
        let mut firsts = names.iter().filter_map(|name| digit.strokes.get(name).copied());
        match firsts.find(|&first| first != label.segment.bit) {
            Some(first) if own.len() == 1 => {
                let (text, again) = (label.text.clone(), label.segment.bit);
                return Err(repeats::slip(&text, [first, again], labels));
            }
            None if !names.is_empty() => {
                digit.strokes.extend(names.into_iter().map(|name| (name, label.segment.bit)));
                label.is_placed = true;
            }
            _ if label.claim.as_ref().is_some_and(|claim| claim.number_first) => {
                label.may_be = Some("a stroke")
            }
            _ => {}
        }
    }
    Ok(digit)
}

/// The stroke itself, or both its halves if that kind of digit splits it.
fn halves(kind: Kind, name: &'static str) -> Vec<&'static str> {
    let overlaps = |own: &&str| {
        Strokes::named(own).zip(Strokes::named(name)).is_some_and(|(own, it)| own.intersects(it))
    };
    let found = Vec::from_iter(kind.stroke_names().iter().copied().filter(overlaps));
    if found.is_empty() { vec![name] } else { found }
}

/// A letter to spare beside a stroke that is missing means that `--strokes` is for other glass.
fn refuse_other_letters(
    digit: &Digit,
    group: &Group,
    letters: &Letters,
    labels: &[Label<'_>],
) -> Result<(), Mistake> {
    let spare = group.0.iter().find(|(_, own)| letters.stroke(&own[0]).is_none());
    let (Some(&(index, _)), missing @ [_, ..]) = (spare, &digit.missing()[..]) else {
        return Ok(());
    };
    let label = quoted(&labels[index].text);
    let error = Diagnostic::error(format!("`--strokes` does not say which stroke {label} is"))
        .at(labels[index].segment.cell.span, "")
        .note(format!("its digit still lacks {}", listed(missing.iter().map(quoted), "and")))
        .help(letters::manual());
    Err(Mistake::InOptions(error))
}
