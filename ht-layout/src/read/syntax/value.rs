//! Values that never fail to deserialize, so that one mistake does not hide the next.

use std::fmt;
use std::marker::PhantomData;

use ht_diagnostics::wording::{counted, quoted, suggestion};
use ht_diagnostics::{Diagnostic, Report, Span};
use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use toml::Spanned;

/// What the file has in place of the expected value.
#[derive(Debug)]
pub(crate) enum Found {
    Text(String),
    Number(String),
    /// A list of so many whole numbers.
    Numbers(usize),
    Other(&'static str),
}

impl Found {
    /// What serde itself gives up on.
    const EXOTIC: Self = Self::Other("a date or a huge number");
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

    fn from_list<'de>(_: impl SeqAccess<'de>) -> Result<Self, Found> {
        Err(Found::Other("a list"))
    }

    fn from_table<'de>(_: impl MapAccess<'de>) -> Result<Self, Found> {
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

/// For `map_err` in a [`FromToml`]: all that is nested in it is tolerant too, so little can fail.
pub(super) fn exotic<E>(_: E) -> Found {
    Found::EXOTIC
}

/// A value with its place in the file: absent, mistaken or good.
#[derive(Debug)]
pub(crate) struct Value<T> {
    pub(crate) span: Span,
    pub(super) content: Option<Result<T, Found>>,
}

impl<T: FromToml> Value<T> {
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

impl<T> Default for Value<T> {
    fn default() -> Self {
        Self { span: Span::default(), content: None }
    }
}

impl<'de, T: FromToml> Deserialize<'de> for Value<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let spanned = Spanned::<Tolerant<T>>::deserialize(deserializer)?;
        Ok(Self { span: spanned.span().into(), content: Some(spanned.into_inner().0) })
    }
}

struct Tolerant<T>(Result<T, Found>);

impl<'de, T: FromToml> Deserialize<'de> for Tolerant<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let visited = deserializer.deserialize_any(TomlVisitor(PhantomData));
        Ok(Self(visited.unwrap_or(Err(Found::EXOTIC))))
    }
}

struct TomlVisitor<T>(PhantomData<T>);

impl<'de, T: FromToml> Visitor<'de> for TomlVisitor<T> {
    type Value = Result<T, Found>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&T::expected())
    }

    fn visit_str<E>(self, text: &str) -> Result<Self::Value, E> {
        Ok(T::from_text(text))
    }

    fn visit_i64<E>(self, integer: i64) -> Result<Self::Value, E> {
        Ok(T::from_integer(integer.into()))
    }

    fn visit_u64<E>(self, integer: u64) -> Result<Self::Value, E> {
        Ok(T::from_integer(integer.into()))
    }

    fn visit_i128<E>(self, integer: i128) -> Result<Self::Value, E> {
        Ok(T::from_integer(integer))
    }

    fn visit_f64<E>(self, float: f64) -> Result<Self::Value, E> {
        Ok(T::from_float(float))
    }

    fn visit_bool<E>(self, truth: bool) -> Result<Self::Value, E> {
        Ok(T::from_bool(truth))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Self::Value, A::Error> {
        Ok(T::from_list(list))
    }

    fn visit_map<A: MapAccess<'de>>(self, table: A) -> Result<Self::Value, A::Error> {
        Ok(T::from_table(table))
    }
}
