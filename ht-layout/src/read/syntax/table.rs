//! Tables and lists that keep the order of the file and set aside the keys that they do not know.

use std::ops::Deref;

use ht_diagnostics::wording::{nearest, quoted};
use ht_diagnostics::{Diagnostic, Report, Span};

use super::node::{Key, Node};
use super::scalar::Int;
use super::value::{Found, FromToml, Value, unknown};

/// A key that the layout's author chose, and its value.
#[derive(Debug)]
pub(crate) struct Entry<T> {
    pub(crate) key: String,
    pub(crate) span: Span,
    pub(crate) value: Value<T>,
}

impl<T: FromToml> Entry<T> {
    fn new((key, node): (Key, Node)) -> Self {
        Self { span: key.span, key: key.name, value: Value::new(node) }
    }
}

/// A table with keys of the author's choosing.
#[derive(Debug)]
pub(crate) struct Entries<T>(pub(crate) Vec<Entry<T>>);

impl<T: FromToml> FromToml for Entries<T> {
    fn expected() -> String {
        "a table".to_owned()
    }

    fn from_table(table: Vec<(Key, Node)>) -> Result<Self, Found> {
        Ok(Self(table.into_iter().map(Entry::new).collect()))
    }
}

impl<T: FromToml> Value<Entries<T>> {
    /// Like [`Value::get`], with no entries in place of nothing.
    pub(crate) fn entries(&self, report: &mut Report) -> &[Entry<T>] {
        self.get(report).map_or(&[], |entries| &entries.0)
    }

    /// Like [`Value::good`], with no entries in place of nothing.
    pub(crate) fn good_entries(&self) -> &[Entry<T>] {
        self.good().map_or(&[], |entries| &entries.0)
    }
}

pub(crate) type List<T> = Vec<Value<T>>;

impl<T: FromToml> FromToml for List<T> {
    fn expected() -> String {
        format!("a list in which each item is {}", T::expected())
    }

    fn from_list(list: Vec<Node>) -> Result<Self, Found> {
        let items = items(list);
        // A lone pair where a list of pairs belongs is one mistake, not two.
        let is_number = |item: &Value<T>| matches!(item.content, Some(Err(Found::Number(_))));
        if !items.is_empty() && items.iter().all(is_number) {
            return Err(Found::Numbers(items.len()));
        }
        Ok(items)
    }
}

/// A list of SEGs or COMs.
#[derive(Debug)]
pub(crate) struct Numbers(pub(crate) List<Int<0, 65_535>>);

impl FromToml for Numbers {
    fn expected() -> String {
        "a list of whole numbers".to_owned()
    }

    fn from_list(list: Vec<Node>) -> Result<Self, Found> {
        Ok(Self(items(list)))
    }
}

pub(super) fn items<T: FromToml>(list: Vec<Node>) -> List<T> {
    list.into_iter().map(Value::new).collect()
}

/// A struct with a [`Value`] for each key of a table.
pub(crate) trait Keys: Default {
    const ALLOWED: &[&str];

    /// Stores the value of an allowed key.
    fn set(&mut self, key: &str, node: Node);
}

/// A table with the keys of the struct `T`. The values of any other keys are read as `Rest`.
#[derive(Debug)]
pub(crate) struct Table<T, Rest = Unread> {
    known: T,
    given: Vec<(&'static str, Span)>,
    rest: Vec<Entry<Rest>>,
}

/// The value of an unknown key.
#[derive(Debug)]
pub(crate) enum Unread {}

impl FromToml for Unread {
    fn expected() -> String {
        "nothing".to_owned()
    }
}

impl<T: Keys, Rest: FromToml> FromToml for Table<T, Rest> {
    fn expected() -> String {
        "a table".to_owned()
    }

    fn from_table(table: Vec<(Key, Node)>) -> Result<Self, Found> {
        let (mut known, mut given, mut rest) = (T::default(), Vec::new(), Vec::new());
        for (key, node) in table {
            match T::ALLOWED.iter().find(|&&allowed| allowed == key.name) {
                Some(&allowed) => {
                    given.push((allowed, key.span));
                    known.set(allowed, node);
                }
                None => rest.push(Entry::new((key, node))),
            }
        }
        Ok(Self { known, given, rest })
    }
}

impl<T: Keys, Rest> Table<T, Rest> {
    /// The keys of `T` that the file gives.
    pub(crate) fn given(&self) -> impl Iterator<Item = (&'static str, Span)> {
        self.given.iter().copied()
    }

    /// The entries whose keys `T` does not have.
    pub(crate) fn rest(&self) -> &[Entry<Rest>] {
        &self.rest
    }

    pub(crate) fn allowed(&self) -> impl Iterator<Item = &'static str> + Clone + use<T, Rest> {
        T::ALLOWED.iter().copied()
    }

    /// Whether an unknown key was probably meant to be `key`, which then should not be missed.
    pub(crate) fn misspells(&self, key: &str) -> bool {
        self.rest().iter().any(|entry| nearest(&entry.key, self.allowed()) == Some(key))
    }

    /// Reports that this table, at `span`, lacks `key`, if it does. `example` is a value for it.
    pub(crate) fn require(&self, key: &str, example: &str, span: Span, report: &mut Report) {
        if self.given().any(|(given, _)| given == key) {
            return;
        }
        if self.misspells(key) {
            return report.add_silent_error();
        }
        let error = Diagnostic::error(format!("missing key `{key}`")).at(span, "");
        report.add(error.help(format!("add it, as in `{key} = {example}`")));
    }
}

impl<T: Keys> Table<T> {
    pub(crate) fn refuse_unknown_keys(&self, report: &mut Report) {
        for Entry { key, span, .. } in self.rest() {
            report.add_error(|| match super::home(key) {
                Some(home) => Diagnostic::error(format!("{} does not belong here", quoted(key)))
                    .at(*span, "")
                    .help(format!("it goes {home}")),
                None => unknown("key", key, *span, self.allowed()),
            });
        }
    }
}

impl<T: Keys> Value<Table<T>> {
    /// Like [`Value::get`], and reports the table's unknown keys as well.
    pub(crate) fn open(&self, report: &mut Report) -> Option<&Table<T>> {
        self.get(report).inspect(|table| table.refuse_unknown_keys(report))
    }
}

impl<T, Rest> Deref for Table<T, Rest> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.known
    }
}
