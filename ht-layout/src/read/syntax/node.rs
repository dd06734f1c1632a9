//! The file as a tree of untyped values, each with its place.
//!
//! This is the only type that serde builds. Deserializing each key's own type would compile toml's
//! deserializer once for each, in the build of every firmware.

use std::fmt;

use ht_diagnostics::Span;
use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use toml::Spanned;

/// Its place takes no part in comparisons.
pub(crate) struct Node {
    pub(crate) span: Span,
    pub(super) content: Content,
}

#[derive(PartialEq)]
pub(super) enum Content {
    Text(String),
    Integer(i128),
    /// The bits of an `f64`, so that a NaN is equal to itself.
    Float(u64),
    Bool(bool),
    List(Vec<Node>),
    /// In the order of the file.
    Table(Vec<(Key, Node)>),
    /// A date or a huge number, which no key takes.
    Exotic,
}

/// Its place takes no part in comparisons.
pub(crate) struct Key {
    pub(super) name: String,
    pub(super) span: Span,
}

impl Node {
    /// Says which of a layout's files it is in.
    pub(crate) fn set_depth(&mut self, depth: usize) {
        self.span.depth = depth;
        match &mut self.content {
            Content::List(items) => items.iter_mut().for_each(|item| item.set_depth(depth)),
            Content::Table(entries) => {
                for (key, value) in entries {
                    key.span.depth = depth;
                    value.set_depth(depth);
                }
            }
            _ => {}
        }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Self> {
        self.entries().iter().find(|(key, _)| key.name == name).map(|(_, value)| value)
    }

    /// Each key of this table, with the place of its value.
    pub(crate) fn places(&self) -> Vec<(String, Span)> {
        self.entries().iter().map(|(key, value)| (key.name.clone(), value.span)).collect()
    }

    pub(super) fn is_table(&self) -> bool {
        matches!(self.content, Content::Table(_))
    }

    /// None if it is no table.
    pub(super) fn entries(&self) -> &[(Key, Self)] {
        if let Content::Table(entries) = &self.content { entries } else { &[] }
    }

    pub(super) fn remove(&mut self, name: &str) -> Option<Self> {
        let Content::Table(entries) = &mut self.content else { return None };
        Some(entries.remove(entries.iter().position(|(key, _)| key.name == name)?).1)
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.content == other.content
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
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
        Ok(Content::Float(float.to_bits()))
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
        let keyed = |(key, value): (Spanned<String>, Node)| {
            (Key { span: key.span().into(), name: key.into_inner() }, value)
        };
        Ok(Content::Table(entries.into_iter().map(keyed).collect()))
    }
}
