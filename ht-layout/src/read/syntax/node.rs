//! The file as a tree of untyped values, each with its place.
//!
//! This is the only type that serde builds. Deserializing each key's own type would compile toml's
//! deserializer once for each, in the build of every firmware.

use std::fmt;

use ht_diagnostics::Span;
use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use toml::Spanned;

pub(crate) struct Node {
    pub(super) span: Span,
    pub(super) content: Content,
}

pub(super) enum Content {
    Text(String),
    Integer(i128),
    Float(f64),
    Bool(bool),
    List(Vec<Node>),
    /// In the order of the file.
    Table(Vec<(Spanned<String>, Node)>),
    /// A date or a huge number, which no key takes.
    Exotic,
}

impl<'de> Deserialize<'de> for Node {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let spanned = Spanned::<Content>::deserialize(deserializer)?;
        Ok(Self { span: spanned.span().into(), content: spanned.into_inner() })
    }
}

impl<'de> Deserialize<'de> for Content {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(deserializer.deserialize_any(ContentVisitor).unwrap_or(Self::Exotic))
    }
}

struct ContentVisitor;

impl<'de> Visitor<'de> for ContentVisitor {
    type Value = Content;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a TOML value")
    }

    fn visit_str<E>(self, text: &str) -> Result<Content, E> {
        Ok(Content::Text(text.to_owned()))
    }

    fn visit_i64<E>(self, integer: i64) -> Result<Content, E> {
        Ok(Content::Integer(integer.into()))
    }

    fn visit_u64<E>(self, integer: u64) -> Result<Content, E> {
        Ok(Content::Integer(integer.into()))
    }

    fn visit_i128<E>(self, integer: i128) -> Result<Content, E> {
        Ok(Content::Integer(integer))
    }

    fn visit_f64<E>(self, float: f64) -> Result<Content, E> {
        Ok(Content::Float(float))
    }

    fn visit_bool<E>(self, truth: bool) -> Result<Content, E> {
        Ok(Content::Bool(truth))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Content, A::Error> {
        let items = std::iter::from_fn(|| list.next_element().transpose());
        items.collect::<Result<_, _>>().map(Content::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut table: A) -> Result<Content, A::Error> {
        let entries = std::iter::from_fn(|| table.next_entry().transpose());
        let mut entries: Vec<(Spanned<String>, Node)> = entries.collect::<Result<_, _>>()?;
        entries.sort_by_key(|(key, _)| key.span().start);
        Ok(Content::Table(entries))
    }
}
