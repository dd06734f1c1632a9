//! A table with a row for each byte of the controller's RAM, and a column for each bit.

use std::collections::BTreeMap;

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::quoted;
use ht_layout::model::Bit;

use crate::controller::ControllerTable;
use crate::options::Options;
use crate::table::{Pin, Table};

const BITS: u16 = 8;

/// Turns its bytes and bits into SEGs and COMs, as the chip's RAM has them. With `--segs` or `--coms`
/// for a chip that has eight commons, the bytes are pins like any others.
pub(crate) fn as_segs(table: &mut Table, options: &Options) -> Result<(), Diagnostic> {
    if !table.is_of_bytes {
        return Ok(());
    }
    let ram = ControllerTable::new(&options.chip, table.pins.len(), BITS.into());
    let Some(ram) = ram.ok().map(|controller| controller.ram) else { return Ok(()) };
    let is_given = options.segs.is_some() || options.coms.is_some();
    if ram.coms() >= BITS && is_given || ram.coms() == 1 {
        return Ok(());
    }
    let bits = ram.segs().flat_map(|seg| (0..ram.coms()).map(move |com| Bit { seg, com }));
    let bits = BTreeMap::from_iter(bits.filter_map(|it| Some((ram.locate(it.seg, it.com)?, it))));
    // Bytes may be counted from 1, or given with the command that writes them, such as 0xC0.
    let lowest = table.pins.first_key_value().map_or(0, |(&byte, _)| byte);
    let first = if lowest == 1 || usize::from(lowest) >= ram.bytes() { lowest } else { 0 };
    let chip = options.chip.name.to_ascii_uppercase();

    let (mut pins, mut examples) = (BTreeMap::<u16, Pin>::new(), Vec::new());
    for (byte, pin) in std::mem::take(&mut table.pins) {
        for (bit, cell) in pin.labels {
            let Some(&Bit { seg, com }) = bits.get(&((byte - first).into(), 1 << bit)) else {
                let title = format!("{chip} has no bit {bit} in byte {} of its RAM", byte - first);
                return Err(Diagnostic::error(title).at(cell.span, "this would be there"));
            };
            examples.push(format!("{} is [{seg}, {com}]", quoted(&cell.text)));
            pins.entry(seg)
                .or_insert_with(|| Pin { seg: Some(seg), ..Pin::default() })
                .labels
                .insert(com, cell);
        }
    }
    let last_com = pins.values().flat_map(|pin| pin.labels.keys()).max().copied().unwrap_or(0);
    (table.pins, table.commons) = (pins, (0..=last_com).collect());
    let warning = Diagnostic::warning(format!("the table is taken for bytes of {chip}'s RAM"));
    examples.truncate(2);
    table.guessed_commons = Some(warning.note(format!("so {}", examples.join(" and "))));
    Ok(())
}
