//! Changes to a TOML text that leave every other character as it was.
//!
//! toml_edit would change the line ends, and bring dotted keys together.

mod encoding;
mod outline;

use std::ops::Range;

pub(crate) use self::encoding::FileEncoding;
pub(crate) use self::outline::{Entry, KeyPath, Outline};

/// An area as TOML, with the decimals that give three figures of `length`.
pub(crate) fn rounded_area(area: [f32; 4], length: f32) -> String {
    let decimals = (2.0 - length.log10().floor()).clamp(0.0, 9.0) as usize;
    format!("[{}]", area.map(|number| format!("{number:.decimals$}")).join(", "))
}

#[derive(Debug)]
pub(crate) struct Document {
    pub text: String,
    pub outline: Outline,
    /// Whether new text has escapes for all that is not ASCII.
    keeps_to_ascii: bool,
}

impl Document {
    pub(crate) fn new(text: String, keeps_to_ascii: bool) -> Self {
        Self { outline: Outline::of(&text), text, keeps_to_ascii }
    }

    /// `text` as a TOML string.
    pub(crate) fn string(&self, text: &str) -> String {
        let spell = |character: char| match u32::from(character) {
            code @ 0x80..=0xFFFF if self.keeps_to_ascii => format!("\\u{code:04X}"),
            code @ 0x1_0000.. if self.keeps_to_ascii => format!("\\U{code:08X}"),
            _ => character.to_string(),
        };
        ht_draft::string(text).chars().map(spell).collect()
    }

    /// `text` as a TOML key.
    pub(crate) fn key(&self, text: &str) -> String {
        let is_bare =
            text.chars().all(|letter| letter.is_ascii_alphanumeric() || "_-".contains(letter));
        if is_bare && !text.is_empty() { text.to_owned() } else { self.string(text) }
    }

    /// The ranges do not overlap.
    pub(crate) fn replace(&mut self, changes: impl IntoIterator<Item = (Range<usize>, String)>) {
        let mut changes = Vec::from_iter(changes);
        changes.sort_by_key(|(range, _)| range.start);
        for (range, text) in changes.into_iter().rev() {
            self.text.replace_range(range, &text);
        }
        self.outline = Outline::of(&self.text);
    }

    /// Gives a key of `table` a value, which is TOML. The table is made if it is not there.
    pub(crate) fn set(&mut self, table: &[&str], key: &str, value: &str) {
        let (outline, line) = (&self.outline, format!("{} = {value}", self.key(key)));
        let changes = if let Some(entry) = outline.entry(&[table, &[key]].concat()) {
            vec![(entry.value.clone(), value.to_owned())]
        } else if let Some(last) = outline.last_in(table) {
            self.after(last, table, &line)
        } else if let Some(empty) = outline.entry(table) {
            let inside = empty.value.start + 1;
            let pad = if empty.value.len() == 2 { " " } else { "" };
            vec![(inside..inside, format!(" {line}{pad}"))]
        } else if let Some(&(_, end)) = outline.headers.iter().find(|(path, _)| path == table) {
            vec![self.lines_after(end, &[&line])]
        } else {
            match outline.last_in(&table[..table.len() - 1]) {
                Some(last) if !last.is_inline && last.depth == table.len() - 1 => {
                    let header = format!("[{}]", self.dotted(table));
                    vec![self.lines_after(last.value.end, &["", &header, &line])]
                }
                Some(last) => self.after(last, table, &line),
                None => return self.add_table(table, key, value),
            }
        };
        self.replace(changes);
    }

    /// [`set`](Self::set) where the table's parent has no entry to follow.
    fn add_table(&mut self, table: &[&str], key: &str, value: &str) {
        let [parent @ .., name] = table else { return };
        let line = format!("{} = {value}", self.key(key));
        // No header can add to a table between braces.
        if (1..table.len()).any(|depth| self.outline.entry(&table[..depth]).is_some()) {
            return self.set(parent, name, &format!("{{ {line} }}"));
        }
        let header = format!("[{}]", self.dotted(table));
        self.replace([self.lines_after(self.text.trim_end().len(), &["", &header, &line])]);
    }

    /// A comment on the entry's line stays.
    pub(crate) fn remove(&mut self, path: &[&str]) {
        let Some(&Entry { start, value: Range { end, .. }, .. }) = self.outline.entry(path) else {
            return;
        };
        let before = self.text[..start].trim_end_matches(BLANK);
        let after = self.text[end..].trim_start_matches(BLANK);
        let after_comma = after.strip_prefix(',').map(|rest| rest.trim_start_matches(BLANK));
        let rest = after_comma.unwrap_or(after);
        let upto = |rest: &str| self.text.len() - rest.len();
        let is_alone =
            before.ends_with(LINE_END) && (rest.is_empty() || rest.starts_with(LINE_END));
        let range = match before.strip_suffix(self.line_end()).filter(|_| is_alone) {
            Some(above) => above.len()..upto(rest),
            None if after_comma.is_none() && before.ends_with(',') => before.len() - 1..end,
            None => start..upto(rest),
        };
        self.replace([(range, String::new())]);
    }

    /// Puts `line`, which is an entry of `table`, after `last` and in its style.
    fn after(&self, last: &Entry, table: &[&str], line: &str) -> Vec<(Range<usize>, String)> {
        let line = match self.dotted(&table[last.depth..]) {
            keys if keys.is_empty() => line.to_owned(),
            keys => format!("{keys}.{line}"),
        };
        let end = last.value.end;
        let indent = self.text[..last.start].rsplit(LINE_END).next().unwrap_or_default();
        let rest = self.text[end..self.end_of_line(end)].split('#').next().unwrap_or_default();
        match (last.is_inline, indent.trim(), rest.trim()) {
            (false, ..) => vec![self.lines_after(end, &[&format!("{indent}{line}")])],
            (true, "", ",") => vec![self.lines_after(end, &[&format!("{indent}{line},")])],
            (true, "", "") => {
                vec![(end..end, ",".into()), self.lines_after(end, &[&format!("{indent}{line}")])]
            }
            (true, ..) => vec![(end..end, format!(", {line}"))],
        }
    }

    fn lines_after(&self, place: usize, lines: &[&str]) -> (Range<usize>, String) {
        let (end, line_end) = (self.end_of_line(place), self.line_end());
        (end..end, lines.iter().map(|line| format!("{line_end}{line}")).collect())
    }

    fn dotted(&self, keys: &[&str]) -> String {
        Vec::from_iter(keys.iter().map(|key| self.key(key))).join(".")
    }

    fn end_of_line(&self, place: usize) -> usize {
        self.text[place..].find(LINE_END).map_or(self.text.len(), |length| place + length)
    }

    /// That of the first line.
    fn line_end(&self) -> &'static str {
        let rest = &self.text[self.end_of_line(0)..];
        ["\r\n", "\r"].into_iter().find(|end| rest.starts_with(end)).unwrap_or("\n")
    }
}

const BLANK: [char; 2] = [' ', '\t'];
const LINE_END: [char; 2] = ['\r', '\n'];
