//! What the generated setters of fields, words and readouts do, on tables that were built at run time.

use ht_render::__private::{Guarding, NumberField, Numerals, light, paint, turn_off};
use ht_render::{Fit, Integer, Value};

use super::{FieldTables, ReadoutTable, Tables, WordsTable};

impl NumberField for &FieldTables<'_> {
    type Code = u64;
    type Codes = Vec<u64>;

    fn numerals(&self) -> &Numerals<'_, u64> {
        &self.numerals
    }

    fn blank(self) -> Vec<u64> {
        vec![0; self.wiring.wires.len()]
    }

    fn paint(self, ram: &mut [u8], codes: &Vec<u64>) {
        turn_off(ram, self.all);
        for (wires, &code) in self.wiring.wires.iter().zip(codes) {
            paint(ram, wires, code, true);
        }
    }
}

impl Tables<'_> {
    /// A field's `set_*`, or with [`Guarding::Whole`] its `write!`.
    pub fn set_text(&self, ram: &mut [u8], field: usize, text: &str, guarding: Guarding) -> Fit {
        let field = &self.fields[field];
        let mut codes = field.blank();
        let fit = field.text.spell(&mut codes, text, guarding).fit();
        field.paint(ram, &codes);
        fit
    }

    /// The `set_*` of a set of words.
    pub fn set_word(&self, ram: &mut [u8], words: usize, word: usize) {
        let WordsTable { field, codes, icons } = &self.words[words];
        self.fields[*field].paint(ram, &codes[word]);
        light(ram, icons);
    }

    /// The `set_*` of a readout, if it shows one number.
    pub fn set_number(&self, ram: &mut [u8], readout: usize, value: impl Value) -> Option<Fit> {
        let (field, ReadoutTable::Number(table)) = &self.readouts[readout] else { return None };
        turn_off(ram, self.fields[*field].parent_signs);
        let (masks, fit) = table.show(&self.fields[*field], ram, value);
        light(ram, masks);
        Some(fit)
    }

    /// The `set_*` of a readout, if it has a pattern with a group for each value.
    pub fn set_pattern(
        &self,
        ram: &mut [u8],
        readout: usize,
        values: &[impl Integer],
    ) -> Option<Fit> {
        let (field, ReadoutTable::Pattern(table)) = &self.readouts[readout] else { return None };
        if values.len() != table.groups.len() {
            return None;
        }
        turn_off(ram, self.fields[*field].parent_signs);
        let (masks, fit) = table.show(&self.fields[*field], ram, values);
        light(ram, masks);
        Some(fit)
    }
}
