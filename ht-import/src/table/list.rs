//! Reading lines such as `5  1D/1E/1G/1F`: a pin, and its labels with slashes between the commons.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::{counted, listed};

use super::model::Attempt;
use crate::error::twice;
use crate::form::{CELLS, Cell, Line};
use crate::heading::{self, Style};
use crate::label;

/// No glass has more.
const MOST_COMMONS: usize = 64;
/// More before a pin's labels make a sentence.
const MOST_PLAIN_WORDS: usize = 4;

struct Entry {
    number: u16,
    head: Cell,
    seg: Option<u16>,
    /// All the labels together, and each of them.
    whole: Cell,
    labels: Vec<Option<Cell>>,
}

pub(super) fn read(text: &str) -> Option<Attempt> {
    let (mut attempt, mut entries, mut named) = (Attempt::default(), Vec::new(), None);
    for line in Line::all(text) {
        let found = line_entries(&line);
        if found.is_empty() {
            named = named.or_else(|| heading_of_commons(&line));
            attempt.outside.extend(line.prose());
        }
        entries.extend(found);
        if entries.len() > CELLS.most {
            return None;
        }
    }
    let mut lengths: BTreeMap<usize, usize> = BTreeMap::new();
    for entry in entries.iter().filter(|entry| !heading::marks_a_common(&entry.whole.text)) {
        *lengths.entry(entry.labels.len()).or_default() += 1;
    }
    let (count, _) = lengths
        .into_iter()
        .max_by_key(|it| it.1)
        .filter(|it| (2..=MOST_COMMONS).contains(&it.0))?;
    let first = entries.iter().find(|entry| entry.labels.len() == count)?;
    (attempt.start, attempt.has_pins) = (entries[0].head.span, true);
    attempt.table.commons = named.filter(|it| it.len() == count).unwrap_or_else(|| {
        let from_zero = entries.iter().all(|it| heading::common(&it.whole.text).is_none())
            || entries.iter().any(|it| heading::common(&it.whole.text) == Some(0));
        let commons = Vec::from_iter((u16::from(!from_zero)..).take(count));
        let order = listed(commons.iter().map(|number| format!("COM{number}")), "and");
        let warning =
            Diagnostic::warning(format!("the slashes are taken to part {order}, in that order"));
        attempt.table.guessed_commons = Some(warning.at(first.whole.span, ""));
        commons
    });

    let mut met = HashMap::new();
    for entry in &entries {
        if let Some(first) = met.insert(entry.number, entry.head.span) {
            attempt.check(Err(twice(&format!("pin {}", entry.number), entry.head.span, first)));
        }
        attempt.table.pins.entry(entry.number).or_default().seg = entry.seg;
        if entry.labels.len() != count && !heading::marks_a_common(&entry.whole.text) {
            let title = format!(
                "this pin has {}, and the others {count}",
                counted(entry.labels.len(), "label")
            );
            let error = Diagnostic::error(title).at(entry.whole.span, "");
            attempt.check(Err(error.help("write `--` for each common that has no segment here")));
        }
        for (common, cell) in attempt.table.commons.clone().into_iter().zip(&entry.labels) {
            let added =
                cell.as_ref().map_or(Ok(()), |it| attempt.table.add(entry.number, common, it));
            attempt.check(added);
        }
    }
    (attempt.strokes() > 1).then_some(attempt)
}

/// The numbers in `COM3/COM2/COM1/COM0`.
fn heading_of_commons(line: &Line<'_>) -> Option<Vec<u16>> {
    let numbers = |word: Range<usize>| line.text[word].split('/').map(heading::common).collect();
    let is_list = |numbers: &Vec<u16>| {
        (2..=MOST_COMMONS).contains(&numbers.len())
            && (1..numbers.len()).all(|at| !numbers[..at].contains(&numbers[at]))
    };
    words(line.text).into_iter().filter_map(numbers).find(is_list)
}

/// A line may have several pins, each with its ports before its labels.
fn line_entries(line: &Line<'_>) -> Vec<Entry> {
    let mut entries = Vec::new();
    let (mut pin, mut seg) = (None, None);
    let words = words(line.text);
    let mut plain_words = 0;
    for (index, word) in words.iter().enumerate() {
        let text = &line.text[word.clone()];
        plain_words += usize::from(text.chars().all(char::is_alphabetic));
        if plain_words > MOST_PLAIN_WORDS * (entries.len() + 1) {
            break;
        }
        let follows_seg = index > 0 && label::plain(&line.text[words[index - 1].clone()]) == "SEG";
        let bare = Style::Bare.number(text).or(Style::Pin.number(text));
        let has_labels =
            text.contains('/') && !label::is_unused(text) || label::is_plainly_a_stroke(text);
        if has_labels || heading::marks_a_common(text) {
            let Some((number, head)) = pin.take().or(seg.clone()) else { continue };
            let mut start = word.start;
            let labels = text.split('/').map(|piece| {
                start += piece.len() + 1;
                line.cell(start - piece.len() - 1..start - 1, 0)
            });
            let (labels, seg) = (labels.collect(), seg.take().map(|(number, _)| number));
            let cells = line.cell(head, 0).zip(line.cell(word.clone(), 0));
            entries.extend(cells.map(|(head, whole)| Entry { number, head, seg, whole, labels }));
        } else if let Some(number) = Style::Seg.number(text).or(bare.filter(|_| follows_seg)) {
            seg = seg.or(Some((number, word.clone())));
        } else if label::is_unused(text) && text.contains(char::is_alphabetic) {
            (pin, seg) = (None, None);
        } else {
            pin = pin.or(bare.map(|number| (number, word.clone())));
        }
    }
    entries
}

/// A slash holds the words beside it together, with or without spaces.
fn words(line: &str) -> Vec<Range<usize>> {
    let (mut words, mut start) = (Vec::<Range<usize>>::new(), 0);
    let gaps = line.match_indices(|c: char| c.is_whitespace() || ",;|│()[]=".contains(c));
    for (end, gap) in gaps.chain([(line.len(), "")]) {
        let word = std::mem::replace(&mut start, end + gap.len())..end;
        match words.last_mut() {
            _ if word.is_empty() => {}
            Some(last)
                if line[last.end..word.start].trim().is_empty()
                    && (line[last.clone()].ends_with(" /") || &line[word.clone()] == "/") =>
            {
                last.end = word.end;
            }
            _ => words.push(word),
        }
    }
    words
}
