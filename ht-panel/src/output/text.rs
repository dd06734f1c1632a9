//! `--format`.

use ht_sim::View;

use crate::console::output_has_colour;

pub(crate) fn glass(view: &View) -> String {
    if output_has_colour() { view.ansi() + "\n" } else { format!("{view}\n") }
}

pub(crate) fn bits(view: &View) -> String {
    view.bits().iter().map(|(seg, com)| format!("{seg},{com}\n")).collect()
}

/// A nibble is `?` if any bit of it is set in `unknown`, which may be shorter than `bytes`.
pub(crate) fn ram(bytes: &[u8], unknown: &[u8]) -> String {
    let byte = |(index, byte): (usize, &u8)| {
        let is_known = |shift: u8| unknown.get(index).is_none_or(|bits| bits >> shift & 0xF == 0);
        let nibble =
            |shift| if is_known(shift) { format!("{:X}", byte >> shift & 0xF) } else { "?".into() };
        nibble(4) + &nibble(0)
    };
    let words = Vec::from_iter(bytes.iter().enumerate().map(byte));
    words.chunks(16).map(|row| row.join(" ") + "\n").collect()
}
