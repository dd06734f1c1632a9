//! Tables and lists that keep the order of the file and set aside the keys that they do not know.

use std::ops::Deref;

use ht_diagnostics::wording::{nearest, quoted};
use ht_diagnostics::{Diagnostic, Report, Span};
use serde::de::value::BorrowedStrDeserializer;
use serde::de::{DeserializeOwned, DeserializeSeed, Deserializer, Error};
use serde::de::{MapAccess, SeqAccess, Visitor};
use toml::Spanned;

use super::value::{Found, FromToml, Value, exotic, unknown};

/// A key that the layout's author chose, and its value.
#[derive(Debug)]
pub(crate) struct Entry<T> {
    pub(crate) key: String,
    pub(crate) span: Span,
    pub(crate) value: Value<T>,
}

impl<T> Entry<T> {
    fn new(key: Spanned<String>, value: Value<T>) -> Self {
        Self { span: key.span().into(), key: key.into_inner(), value }
    }
}

/// A table with keys of the author's choosing.
#[derive(Debug)]
pub(crate) struct Entries<T>(pub(crate) Vec<Entry<T>>);

impl<T: FromToml> FromToml for Entries<T> {
    fn expected() -> String {
        "a table".to_owned()
    }

    fn from_table<'de>(mut table: impl MapAccess<'de>) -> Result<Self, Found> {
        let mut entries = Vec::new();
        while let Some((key, value)) = table.next_entry().map_err(exotic)? {
            entries.push(Entry::new(key, value));
        }
        entries.sort_by_key(|entry| entry.span);
        Ok(Self(entries))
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

    fn from_list<'de>(list: impl SeqAccess<'de>) -> Result<Self, Found> {
        let items = items(list)?;
        // A lone pair where a list of pairs belongs is one mistake, not two.
        let is_number = |item: &Value<T>| matches!(item.content, Some(Err(Found::Number(_))));
        if !items.is_empty() && items.iter().all(is_number) {
            return Err(Found::Numbers(items.len()));
        }
        Ok(items)
    }
}

pub(super) fn items<'de, T: FromToml>(mut list: impl SeqAccess<'de>) -> Result<List<T>, Found> {
    std::iter::from_fn(|| list.next_element().transpose()).collect::<Result<_, _>>().map_err(exotic)
}

/// A table with the keys of the struct `T`. The values of any other keys are read as `Rest`.
#[derive(Debug)]
pub(crate) struct Table<T, Rest = Unread> {
    known: T,
    keys: Keys<Rest>,
}

/// The value of an unknown key.
#[derive(Debug)]
pub(crate) enum Unread {}

impl FromToml for Unread {
    fn expected() -> String {
        "nothing".to_owned()
    }
}

#[derive(Debug)]
struct Keys<Rest> {
    allowed: &'static [&'static str],
    given: Vec<(&'static str, Span)>,
    rest: Vec<Entry<Rest>>,
}

impl<T: DeserializeOwned, Rest: FromToml> FromToml for Table<T, Rest> {
    fn expected() -> String {
        "a table".to_owned()
    }

    fn from_table<'de>(table: impl MapAccess<'de>) -> Result<Self, Found> {
        let mut filter =
            KeyFilter { table, keys: Keys { allowed: &[], given: vec![], rest: vec![] } };
        let known = T::deserialize(&mut filter).map_err(exotic)?;
        filter.keys.rest.sort_by_key(|entry| entry.span);
        Ok(Self { known, keys: filter.keys })
    }
}

impl<T, Rest> Table<T, Rest> {
    /// The keys of `T` that the file gives.
    pub(crate) fn given(&self) -> impl Iterator<Item = (&'static str, Span)> {
        self.keys.given.iter().copied()
    }

    /// The entries whose keys `T` does not have.
    pub(crate) fn rest(&self) -> &[Entry<Rest>] {
        &self.keys.rest
    }

    pub(crate) fn allowed(&self) -> impl Iterator<Item = &'static str> + Clone + use<T, Rest> {
        self.keys.allowed.iter().copied()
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

impl<T> Table<T> {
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

impl<T: DeserializeOwned> Value<Table<T>> {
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

/// Stands between a table and a derived `Deserialize`, and passes on only the keys that it names.
/// `#[serde(flatten)]` could collect the others too, but would lose their spans.
struct KeyFilter<A, Rest> {
    table: A,
    keys: Keys<Rest>,
}

impl<'de, A: MapAccess<'de>, Rest: FromToml> Deserializer<'de> for &mut KeyFilter<A, Rest> {
    type Error = A::Error;

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        allowed: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, A::Error> {
        self.keys.allowed = allowed;
        visitor.visit_map(self)
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, A::Error> {
        Err(Error::custom("a table is read into a struct"))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}

impl<'de, A: MapAccess<'de>, Rest: FromToml> MapAccess<'de> for KeyFilter<A, Rest> {
    type Error = A::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, A::Error> {
        while let Some(key) = self.table.next_key::<Spanned<String>>()? {
            if let Some(&known) = self.keys.allowed.iter().find(|&known| known == key.get_ref()) {
                self.keys.given.push((known, key.span().into()));
                return seed.deserialize(BorrowedStrDeserializer::new(known)).map(Some);
            }
            self.keys.rest.push(Entry::new(key, self.table.next_value()?));
        }
        Ok(None)
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, A::Error> {
        self.table.next_value_seed(seed)
    }
}
