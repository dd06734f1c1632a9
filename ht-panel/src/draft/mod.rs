//! The TOML of a new layout, as `import` and `map` both write it.

mod field;
mod value;

use std::collections::{BTreeMap, BTreeSet};

use ht_diagnostics::Diagnostic;
use ht_layout::Panel;
use ht_layout::model::Bit;

pub(crate) use self::field::{Digit, Field, is_half};
pub(crate) use self::value::{pair, pairs, string};

const MOST_DECIMALS: usize = 9;

/// The whole layout, with a readout for each field. `head` runs to the end of `[controller]`, and
/// `icons` are the lines of that table. The error is for a glass past the limits of a layout.
pub(crate) fn layout(head: &str, fields: &[Field], icons: &str) -> Result<String, Diagnostic> {
    let (mut sections, mut readouts) = (vec![head.to_owned()], Vec::new());
    for (number, field) in (1..).zip(fields) {
        let names = match number {
            1 => ["main", "value"].map(String::from),
            _ => [format!("row{number}"), format!("value{number}")],
        };
        let text = field.write(&names[0]);
        readouts.extend(readout(&names, field, &format!("{head}{text}")));
        sections.push(text);
    }
    sections.extend((!icons.is_empty()).then(|| format!("[icons]\n{icons}")));
    let layout = [sections, readouts].concat().join("\n");
    Panel::parse("", &layout).map(|_| layout).map_err(|mistakes| {
        Diagnostic::error("the glass is more than one layout can hold").note(format!(
            "in its layout, {}",
            mistakes.messages().next().map(|first| first.title).unwrap_or_default()
        ))
    })
}

/// It has the fewest decimals that a point allows. The layout reader knows what odd digits and
/// shared points can show, so each choice is put to it, after the `layout` of that field alone.
fn readout([field_name, name]: &[String; 2], field: &Field, layout: &str) -> Option<String> {
    if field.digits.iter().all(|digit| is_half(&digit.strokes)) {
        return None;
    }
    let decimals = field.points.keys().rev().map(|index| field.digits.len() - 1 - index);
    let decimals = decimals.filter(|count| (1..=MOST_DECIMALS).contains(count));
    let keys = decimals.map(|count| format!("decimals = {count}\n")).chain([String::new()]);
    keys.map(|keys| format!("[readouts.{name}]\nfield = \"{field_name}\"\n{keys}"))
        .find(|readout| Panel::parse("", format!("{layout}{readout}")).is_ok())
}

/// The line for `shared`, if any bit has several owners. A digit's tied strokes count as one.
pub(crate) fn shared(fields: &[Field], icons: impl Iterator<Item = Bit>) -> Option<String> {
    let of_fields = fields.iter().flat_map(|field| {
        let strokes =
            field.digits.iter().flat_map(|digit| BTreeSet::from_iter(digit.strokes.values()));
        strokes
            .chain(field.points.values())
            .chain(field.colons.values().flatten())
            .chain(&field.minus)
    });
    let mut uses: BTreeMap<Bit, usize> = BTreeMap::new();
    for bit in of_fields.copied().chain(icons) {
        *uses.entry(bit).or_default() += 1;
    }
    uses.retain(|_, count| *count > 1);
    (!uses.is_empty())
        .then(|| format!("shared = {} # Each lights several segments.\n", pairs(uses.into_keys())))
}
