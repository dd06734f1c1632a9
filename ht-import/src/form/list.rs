//! Lines such as `5  1D/1E/1G/1F` or `SEG1: 1D, 1E, 1G, 1F`: some headings, and a list of labels.

use std::ops::Range;

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::counted;

use super::sheet::{Line, Sheet, most_frequent};
use super::token::joined;
use crate::{heading, label};

/// The columns that the headings of a list may take. Its items have those that follow.
const HEADINGS: usize = 1 << 8;
/// The columns of one list with its headings, where a line has several.
const ENTRY: usize = 1 << 16;

pub(super) fn read(text: &str, separator: char) -> Result<Sheet, Diagnostic> {
    let (mut sheet, mut lists) = (Sheet::default(), Vec::new());
    for line in Line::all(text).filter(|line| !line.is_rule()) {
        let (line, remark) = line.without_remark();
        let (mut first, mut headings) = (0, 0);
        for word in joined(line.text, words(line.text, separator)) {
            let text = &line.text[word.clone()];
            if !text.contains(char::is_alphanumeric) && text.starts_with("//") {
                continue;
            }
            let is_list = text.contains(separator) && !label::is_unused(text)
                || label::is_plainly_a_stroke(text);
            // In a list's place, these say that the pin has no labels.
            let ends_entry = heading::marks_a_common(text) || label::is_unused(text);
            if !is_list && (!ends_entry || headings == 0) {
                sheet.add(line.cell(word, first + headings.min(HEADINGS - 1)))?;
                headings += 1;
                continue;
            }
            let mut start = word.start;
            let items = if is_list { Vec::from_iter(text.split(separator)) } else { vec![text] };
            for (index, item) in items.iter().enumerate() {
                let cell = line.cell(start..start + item.len(), first + HEADINGS + index);
                if let Some(open) = cell.as_ref().filter(|it| is_list && it.text.starts_with('"')) {
                    return Err(Diagnostic::error("this quote is not closed").at(open.span, ""));
                }
                sheet.add(cell)?;
                start += item.len() + separator.len_utf8();
            }
            if items.iter().any(|item| label::may_be_a_stroke(item.trim())) || items.len() > 1 {
                lists.extend(line.cell(word, 0).map(|whole| (whole, items.len())));
            }
            (first, headings) = (first + ENTRY, 0);
        }
        sheet.add(remark)?;
    }
    let usual = most_frequent(lists.iter().map(|&(_, length)| length));
    if usual == 1 {
        return Ok(Sheet::default());
    }
    for (whole, length) in lists.into_iter().filter(|&(_, length)| length != usual) {
        let title = format!("this list has {}, and the others {usual}", counted(length, "label"));
        let (rows, message) = match length < usual {
            true => (
                &mut sheet.doubts,
                Diagnostic::warning(title).note("so its last is taken to be missing"),
            ),
            false => (&mut sheet.faults, Diagnostic::error(title)),
        };
        rows.insert(
            whole.row,
            message.at(whole.span, "").help("write `--` where there is no segment"),
        );
    }
    Ok(sheet)
}

/// A separator holds the words beside it together, with or without spaces.
fn words(line: &str, separator: char) -> Vec<Range<usize>> {
    let is_gap = |c: char| c.is_whitespace() || c != separator && ",;|│()[]{}=".contains(c);
    let (mut words, mut start) = (Vec::<Range<usize>>::new(), 0);
    for (end, gap) in line.match_indices(is_gap).chain([(line.len(), "")]) {
        let word = std::mem::replace(&mut start, end + gap.len())..end;
        let touches = |last: &Range<usize>| {
            line[last.end..word.start].trim().is_empty()
                && (line[last.clone()].ends_with(separator)
                    || line[word.clone()].starts_with(separator))
        };
        match words.last_mut() {
            _ if word.is_empty() => {}
            Some(last) if touches(last) => last.end = word.end,
            _ => words.push(word),
        }
    }
    // The last comma of a line of source code ends no label.
    for word in words.iter_mut().filter(|word| line[(*word).clone()].ends_with(',')) {
        word.end -= 1;
    }
    words.retain(|word| !word.is_empty());
    words
}
