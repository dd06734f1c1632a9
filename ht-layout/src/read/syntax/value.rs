//! Values that never fail to be read, so that one mistake does not hide the next.

use std::fmt;

use ht_diagnostics::wording::{counted, quoted, suggestion};
use ht_diagnostics::{Diagnostic, Report, Span};

use super::node::{Content, Key, Node};

/// What the file has in place of the expected value.
#[derive(Debug)]
pub(crate) enum Found {
    Text(String),
    Number(String),
    /// A list of so many whole numbers.
    Numbers(usize),
    Other(&'static str),
}

impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => write!(f, "the text {}", quoted(text)),
            Self::Number(number) => f.write_str(number),
            Self::Numbers(count) => write!(f, "a list of {}", counted(*count, "number")),
            Self::Other(noun) => f.write_str(noun),
        }
    }
}

/// A type that can be made from some of TOML's kinds of value.
pub(crate) trait FromToml: Sized {
    /// What a message calls it, with its article.
    fn expected() -> String;

    /// The error for a value at `span` that is not of this shape.
    fn mismatch(found: &Found, span: Span) -> Diagnostic {
        let unquoted = match found {
            Found::Text(text) if text.parse().is_ok_and(|n| Self::from_integer(n).is_ok()) => {
                Some("write the number without quotes")
            }
            _ => None,
        };
        let title = format!("expected {}, found {found}", Self::expected());
        Diagnostic::error(title).at(span, "").helps(unquoted)
    }

    fn from_text(text: &str) -> Result<Self, Found> {
        Err(Found::Text(text.to_owned()))
    }

    fn from_integer(integer: i128) -> Result<Self, Found> {
        Err(Found::Number(integer.to_string()))
    }

    fn from_float(float: f64) -> Result<Self, Found> {
        Err(Found::Number(format!("{float:?}")))
    }

    fn from_bool(truth: bool) -> Result<Self, Found> {
        Err(Found::Other(if truth { "`true`" } else { "`false`" }))
    }

    fn from_list(_: Vec<Node>) -> Result<Self, Found> {
        Err(Found::Other("a list"))
    }

    fn from_table(_: Vec<(Key, Node)>) -> Result<Self, Found> {
        Err(Found::Other("a table"))
    }
}

/// The error for a `word` at `span` that is not one of the `known` ones.
pub(crate) fn unknown<'a>(
    noun: &str,
    word: &str,
    span: Span,
    known: impl IntoIterator<Item = &'a str> + Clone,
) -> Diagnostic {
    let title = format!("unknown {noun} {}", quoted(word));
    Diagnostic::error(title).at(span, "").helps(suggestion(word, known))
}

/// A value with its place in the file: absent, mistaken or good.
#[derive(Debug)]
pub(crate) struct Value<T> {
    pub(crate) span: Span,
    pub(super) content: Option<Result<T, Found>>,
}

impl<T: FromToml> Value<T> {
    pub(super) fn new(Node { span, content }: Node) -> Self {
        let content = match content {
            Content::Text(text) => T::from_text(&text),
            Content::Integer(integer) => T::from_integer(integer),
            Content::Float(float) => T::from_float(f64::from_bits(float)),
            Content::Bool(truth) => T::from_bool(truth),
            Content::List(list) => T::from_list(list),
            Content::Table(table) => T::from_table(table),
            Content::Exotic => Err(Found::Other("a date or a huge number")),
        };
        Self { span, content: Some(content) }
    }

    /// The value, if it is given and good. A mistaken one is reported, so call this once.
    pub(crate) fn get(&self, report: &mut Report) -> Option<&T> {
        let content = self.content.as_ref()?.as_ref();
        content.map_err(|found| report.add_error(|| T::mismatch(found, self.span))).ok()
    }

    /// The value, if it is given and good, with nothing reported.
    pub(crate) fn good(&self) -> Option<&T> {
        self.content.as_ref()?.as_ref().ok()
    }

    /// What the file has instead, if the value is mistaken.
    pub(crate) fn mistake(&self) -> Option<&Found> {
        self.content.as_ref()?.as_ref().err()
    }

    pub(crate) fn is_given(&self) -> bool {
        self.content.is_some()
    }
}

impl Node {
    /// Removes a key from this table, and returns its value, which may be absent.
    pub(crate) fn take<T: FromToml>(&mut self, key: &str) -> Value<T> {
        self.remove(key).map_or_else(Value::default, Value::new)
    }
}

impl<T> Default for Value<T> {
    fn default() -> Self {
        Self { span: Span::default(), content: None }
    }
}
