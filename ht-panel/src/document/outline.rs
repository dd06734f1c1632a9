//! Where the keys and values of a TOML text are.

use std::ops::Range;

use toml_parser::Source;
use toml_parser::parser::{Event, EventKind, parse_document};

/// The keys from the root down. The items of a list have the list's path.
pub(crate) type KeyPath = Vec<String>;

#[derive(Debug, Default)]
pub(crate) struct Outline {
    /// In the order in which they end.
    pub entries: Vec<Entry>,
    /// Each `[table]`, and where its bracket closes.
    pub headers: Vec<(KeyPath, usize)>,
    /// Each single key, in a header or an entry, with the path that ends in it.
    pub keys: Vec<(KeyPath, Range<usize>)>,
    /// Each value that is neither a list nor a table, with its text.
    pub scalars: Vec<(KeyPath, Range<usize>, String)>,
}

/// `key = value`.
#[derive(Debug)]
pub(crate) struct Entry {
    pub path: KeyPath,
    /// How much of the path is given by the table around it. The rest is its dotted key.
    pub depth: usize,
    pub start: usize,
    pub value: Range<usize>,
    /// Whether it stands between braces.
    pub is_inline: bool,
}

/// A list or an inline table that is not closed yet.
struct Unclosed {
    path: KeyPath,
    /// Unless it is an item of a list.
    entry: Option<Entry>,
}

impl Outline {
    /// `text` is valid, though its lines may end in CR alone.
    pub(crate) fn of(text: &str) -> Self {
        let text = text.replace('\r', "\n");
        let (source, mut events) = (Source::new(&text), Vec::<Event>::new());
        parse_document(&source.lex().into_vec(), &mut events, &mut ());

        let (mut outline, mut open) = (Self::default(), Vec::<Unclosed>::new());
        let (mut table, mut entry) = (KeyPath::new(), None::<Entry>);
        for event in events {
            let span = event.span().start()..event.span().end();
            let around = open.last().map_or(&table, |open| &open.path);
            let path = entry.as_ref().map_or(around, |entry| &entry.path).clone();
            let mut decoded = String::new();
            match event.kind() {
                EventKind::StdTableOpen | EventKind::ArrayTableOpen => table.clear(),
                EventKind::StdTableClose | EventKind::ArrayTableClose => {
                    (table, entry) = (path, None);
                    outline.headers.push((table.clone(), span.end));
                }
                EventKind::SimpleKey => {
                    source.get(event).inspect(|raw| raw.decode_key(&mut decoded, &mut ()));
                    let (depth, is_inline) = (path.len(), !open.is_empty());
                    let new = Entry { path, depth, start: span.start, value: 0..0, is_inline };
                    let entry = entry.get_or_insert(new);
                    entry.path.push(decoded);
                    outline.keys.push((entry.path.clone(), span));
                }
                EventKind::Scalar => {
                    source.get(event).inspect(|raw| _ = raw.decode_scalar(&mut decoded, &mut ()));
                    let entry = entry.take().map(|entry| Entry { value: span.clone(), ..entry });
                    outline.entries.extend(entry);
                    outline.scalars.push((path, span, decoded));
                }
                EventKind::InlineTableOpen | EventKind::ArrayOpen => {
                    let entry = entry.take().map(|entry| Entry { value: span, ..entry });
                    open.push(Unclosed { path, entry });
                }
                EventKind::InlineTableClose | EventKind::ArrayClose => {
                    if let Some(Unclosed { entry: Some(entry), .. }) = open.pop() {
                        outline.entries.push(Entry { value: entry.value.start..span.end, ..entry });
                    }
                }
                _ => {}
            }
        }
        outline
    }

    pub(crate) fn entry(&self, path: &[&str]) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.path == path)
    }

    /// The last entry directly in `table`.
    pub(crate) fn last_in(&self, table: &[&str]) -> Option<&Entry> {
        self.entries.iter().rfind(|entry| entry.path[..entry.path.len() - 1] == *table)
    }
}
