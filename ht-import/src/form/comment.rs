//! The marks that make a table a comment in source code.

use super::token::is_bar;

/// The text with spaces in place of those marks, so that all else keeps its place.
pub(crate) fn without_comment_marks(text: &str) -> String {
    let lines = Vec::from_iter(text.split('\n'));
    let marks = Vec::from_iter(lines.iter().map(|line| mark(line)));
    let mut bare = Vec::new();
    let mut first = 0;
    // A lone `#` or `%` may be a cell, so a mark has to repeat on the next line or the one before.
    for run in marks.chunk_by(|above, below| above.chars().next() == below.chars().next()) {
        let run_lines = &lines[first..first + run.len()];
        let opens_paragraph = first == 0 || lines[first - 1].trim().is_empty();
        let is_boxed =
            run.len() > 1 && run_lines.iter().all(|it| it.trim_end().ends_with(['*', '#']));
        for (line, mark) in run_lines.iter().zip(run) {
            let is_comment = match mark.chars().next() {
                None => false,
                Some('/') => true,
                // It is also the usual way to write an unused cell.
                Some('-') => {
                    run.len() > 1 && (opens_paragraph || run.len() > 2 && is_headed(run_lines))
                }
                Some(_) => run.len() > 1,
            };
            let mut line = (*line).to_owned();
            if is_comment {
                line = line.replacen(mark, &" ".repeat(mark.len()), 1);
                let kept = line.trim_end().trim_end_matches(['*', '#']).len();
                if is_boxed {
                    line.replace_range(kept.., &" ".repeat(line.len() - kept));
                }
            }
            bare.push(line.replace("*/", "  ").replace("/*", "  "));
        }
        first += run.len();
    }
    bare.join("\n")
}

/// Whether the heading of the pins is among these lines, and so has their mark too.
fn is_headed(lines: &[&str]) -> bool {
    lines.iter().any(|line| ["PIN", "SEG"].iter().any(|it| line.to_ascii_uppercase().contains(it)))
}

/// What starts the line, if that may start a comment.
fn mark(line: &str) -> &str {
    let line = line.trim_start();
    let rest = match line.as_bytes() {
        [b'/', b'/' | b'*', ..] => line.trim_start_matches(['/', '*', '!']),
        [b'#' | b';' | b'%' | b'!' | b'>' | b'@', ..] => line.trim_start_matches(&line[..1]),
        [b'*', ..] => line.trim_start_matches('*'),
        [b'-', b'-', ..] => &line[2..],
        [b'\'', ..] => &line[1..],
        _ if line.get(..3).is_some_and(|word| word.eq_ignore_ascii_case("rem")) => &line[3..],
        _ => line,
    };
    // These also start `**bold**`, a rule, a quote and a word.
    let needs_gap = line.starts_with(['*', '-', '\'', 'R', 'r']);
    let has_gap = rest.chars().next().is_none_or(|c| c.is_whitespace() || c == '+' || is_bar(c));
    if needs_gap && !has_gap { "" } else { &line[..line.len() - rest.len()] }
}
