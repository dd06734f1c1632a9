//! The tables of one set of words.

use ht_render::__private::{Guarding, Mask};

use super::{FieldTables, Masks};
use crate::model::Words;

/// Words that are spelled already, so that firmware only paints them.
#[derive(Debug)]
pub struct WordsTable<'a> {
    /// The index of their field.
    pub field: usize,
    /// The segment codes of each word.
    pub codes: Vec<Vec<u64>>,
    pub icons: &'a [Mask],
}

impl<'a> WordsTable<'a> {
    pub(super) fn new(words: &Words, field: &FieldTables<'a>, masks: &Masks<'a>) -> Self {
        let codes = words.options.iter().map(|(_, text)| {
            let mut codes = vec![0; field.wiring.wires.len()];
            field.text.spell(&mut codes, &text.source, Guarding::Numerals);
            codes
        });
        Self { field: words.field, codes: codes.collect(), icons: masks.exact(&words.icons) }
    }
}
