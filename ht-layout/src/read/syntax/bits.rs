//! Pairs of numbers, and the ways to write a set of bits.

use std::fmt;

use ht_diagnostics::Span;

use super::node::{Key, Node};
use super::scalar::Int;
use super::table::{Entries, Keys, List, Table, items};
use super::value::{Found, FromToml, Value};
use crate::model::artwork::ShapeTarget;

macro_rules! pairs {
    ($($name:ident($first:ident, $second:ident) from $min:expr, $expected:literal;)*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name {
            pub(crate) $first: i64,
            pub(crate) $second: i64,
        }

        impl FromToml for $name {
            fn expected() -> String {
                $expected.to_owned()
            }

            fn from_list(list: Vec<Node>) -> Result<Self, Found> {
                let ($first, $second) = two(&items(list))?;
                if !($min..).contains(&$first.min($second)) {
                    return Err(Found::Number(format!("[{}, {}]", $first, $second)));
                }
                Ok(Self { $first, $second })
            }
        }
    )*};
}

pairs! {
    // A negative SEG or COM is left to the check that can give the chip's range.
    Pair(seg, com) from i64::MIN, "a [SEG, COM] pair";
    Step(seg, com) from i64::MIN, "a [SEG, COM] step";
    Point(x, y) from 0, "an [x, y] position, counted from 0";
    Size(width, height) from 1, "a [width, height] of at least one dot";
    DigitSpan(first, last) from 0, "a [first, last] pair of digits, counted from 0";
}

impl Pair {
    /// The pair that lies `count` steps on.
    pub(crate) fn stepped(self, step: Step, count: i64) -> Self {
        let on = |from: i64, step: i64| from.saturating_add(step.saturating_mul(count));
        Self { seg: on(self.seg, step.seg), com: on(self.com, step.com) }
    }
}

impl fmt::Display for Pair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, {}]", self.seg, self.com)
    }
}

/// An item of a list that may yet turn out to be a pair.
enum Item {
    Number(i64),
    Part(PairOrIcon),
}

impl FromToml for Item {
    fn expected() -> String {
        PairOrIcon::expected()
    }

    fn from_integer(integer: i128) -> Result<Self, Found> {
        <Int>::from_integer(integer).map(|Int(number)| Self::Number(number))
    }

    fn from_text(text: &str) -> Result<Self, Found> {
        PairOrIcon::from_text(text).map(Self::Part)
    }

    fn from_list(list: Vec<Node>) -> Result<Self, Found> {
        PairOrIcon::from_list(list).map(Self::Part)
    }
}

fn two(items: &[Value<Int>]) -> Result<(i64, i64), Found> {
    let number = |item: &Value<Int>| item.good().map(|&Int(number)| number);
    pair_of(items.iter().map(number).collect())
}

fn pair_of(numbers: Option<Vec<i64>>) -> Result<(i64, i64), Found> {
    match numbers.as_deref() {
        Some(&[first, second]) => Ok((first, second)),
        Some(numbers) => Err(Found::Numbers(numbers.len())),
        None => Err(Found::Other("a list that is not all whole numbers")),
    }
}

/// One bit, or all those of an icon.
#[derive(Debug)]
pub(crate) enum PairOrIcon {
    Pair(Pair),
    Icon(String),
}

impl FromToml for PairOrIcon {
    fn expected() -> String {
        "a [SEG, COM] pair or an icon's name".to_owned()
    }

    fn from_text(text: &str) -> Result<Self, Found> {
        Ok(Self::Icon(text.to_owned()))
    }

    fn from_list(list: Vec<Node>) -> Result<Self, Found> {
        Pair::from_list(list).map(Self::Pair)
    }
}

impl FromToml for ShapeTarget {
    fn expected() -> String {
        "a [SEG, COM] pair or a segment's name".to_owned()
    }

    fn from_text(text: &str) -> Result<Self, Found> {
        Ok(Self::Name(text.to_owned()))
    }

    fn from_list(list: Vec<Node>) -> Result<Self, Found> {
        Pair::from_list(list).map(|Pair { seg, com }| Self::Pair(seg, com))
    }
}

/// Bits that light together.
#[derive(Debug)]
pub(crate) enum Bits {
    One(PairOrIcon),
    Many(List<PairOrIcon>),
}

impl Bits {
    /// The parts that `read` accepts, each with its place. A lone one is at `span`.
    pub(crate) fn parts<'a>(
        &'a self,
        span: Span,
        mut read: impl FnMut(&'a Value<PairOrIcon>) -> Option<&'a PairOrIcon>,
    ) -> Vec<(&'a PairOrIcon, Span)> {
        match self {
            Self::One(part) => vec![(part, span)],
            Self::Many(parts) => parts.iter().filter_map(|it| Some((read(it)?, it.span))).collect(),
        }
    }
}

impl FromToml for Bits {
    fn expected() -> String {
        "a [SEG, COM] pair, an icon's name or a list of those".to_owned()
    }

    fn from_text(text: &str) -> Result<Self, Found> {
        PairOrIcon::from_text(text).map(Self::One)
    }

    fn from_list(list: Vec<Node>) -> Result<Self, Found> {
        let items: List<Item> = items(list);
        let is_number = |item: &Value<Item>| {
            matches!(item.content, Some(Ok(Item::Number(_)) | Err(Found::Number(_))))
        };
        if items.first().is_some_and(is_number) {
            let number = |item: &Value<Item>| match item.content {
                Some(Ok(Item::Number(number))) => Some(number),
                _ => None,
            };
            let (seg, com) = pair_of(items.iter().map(number).collect())?;
            return Ok(Self::One(PairOrIcon::Pair(Pair { seg, com })));
        }
        let part = |item| match item? {
            Item::Part(part) => Ok(part),
            Item::Number(number) => Err(Found::Number(number.to_string())),
        };
        let parts = items
            .into_iter()
            .map(|Value { span, content }| Value { span, content: content.map(part) });
        Ok(Self::Many(parts.collect()))
    }
}

/// Where a field has a mark.
#[derive(Debug)]
pub(crate) enum MarkPlaces {
    /// Its bits, by the digit that it follows.
    Own(Entries<Bits>),
    /// Wherever the field has this other mark, which stands in for it.
    Of(char),
}

impl FromToml for MarkPlaces {
    fn expected() -> String {
        "a table, or another mark in quotes".to_owned()
    }

    fn from_text(text: &str) -> Result<Self, Found> {
        char::from_text(text).map(Self::Of)
    }

    fn from_table(table: Vec<(Key, Node)>) -> Result<Self, Found> {
        Entries::from_table(table).map(Self::Own)
    }
}

/// The bits of an icon or an option, alone or in a table `T` with more about it.
#[derive(Debug)]
pub(crate) enum BitsOr<T> {
    Bare(Bits),
    Table(Box<Table<T>>),
}

impl<T: Keys> FromToml for BitsOr<T> {
    fn expected() -> String {
        Bits::expected()
    }

    fn from_text(text: &str) -> Result<Self, Found> {
        Bits::from_text(text).map(Self::Bare)
    }

    fn from_list(list: Vec<Node>) -> Result<Self, Found> {
        Bits::from_list(list).map(Self::Bare)
    }

    fn from_table(table: Vec<(Key, Node)>) -> Result<Self, Found> {
        Table::from_table(table).map(Box::new).map(Self::Table)
    }
}
