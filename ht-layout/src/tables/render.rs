//! What the generated setters of fields and readouts do, on tables that were built at run time.

use ht_render::__private::{Mask, Tail, light, paint, put_out};
use ht_render::{Fit, Integer, Value};

use super::{ReadoutTable, Tables};

impl Tables<'_> {
    /// A field's `set_*`, or with [`Tail::Dashed`] its `write!`.
    pub fn set_text(&self, ram: &mut [u8], field: usize, text: &str, tail: Tail) -> Fit {
        let table = self.fields[field].text;
        self.replace(ram, field, |cells| (&[], table.spell(self.uses, cells, text, tail).fit()))
    }

    /// The `set_*` of a readout, if it shows one number.
    pub fn set_number(&self, ram: &mut [u8], readout: usize, value: impl Value) -> Option<Fit> {
        let (field, ReadoutTable::Number(table)) = &self.readouts[readout] else { return None };
        Some(self.replace(ram, *field, |cells| table.spell(self.uses, cells, value)))
    }

    /// The `set_*` of a readout, if it has a pattern with a group for each value.
    pub fn set_pattern(
        &self,
        ram: &mut [u8],
        readout: usize,
        values: &[impl Integer],
    ) -> Option<Fit> {
        let (field, ReadoutTable::Pattern(table)) = &self.readouts[readout] else { return None };
        (values.len() == table.groups.len())
            .then(|| self.replace(ram, *field, |cells| table.spell(self.uses, cells, values)))
    }

    fn replace<'m>(
        &self,
        ram: &mut [u8],
        field: usize,
        spell: impl FnOnce(&mut [u64]) -> (&'m [Mask], Fit),
    ) -> Fit {
        let field = &self.fields[field];
        let mut cells = vec![0; field.digits.wires.len()];
        let (masks, fit) = spell(&mut cells);
        put_out(ram, field.all);
        for (wires, cell) in field.digits.wires.iter().zip(cells) {
            paint(ram, wires, cell, true);
        }
        light(ram, masks);
        fit
    }
}
