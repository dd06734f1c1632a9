//! A table with a row for each byte of the controller's RAM, and a column for each bit.

use std::collections::BTreeMap;

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::quoted;
use ht_layout::model::Bit;

use crate::controller::ControllerTable;
use crate::options::Options;
use crate::table::{Pin, Table};

const BITS: u16 = 8;

/// Turns its bytes and bits into SEGs and COMs, as the chip's RAM has them. If the chip has eight
/// commons, the rows may as well be pins, and are so unless they are addresses and no option is given.
pub(crate) fn as_segs(table: &mut Table, options: &Options) -> Result<(), Diagnostic> {
    let ram = ControllerTable::new(&options.chip, table.pins.len(), BITS.into());
    let Some(ram) = ram.ok().map(|controller| controller.ram) else { return Ok(()) };
    let is_given = options.segs.is_some() || options.coms.is_some();
    let are_pins = ram.coms() >= BITS && (is_given || !table.has_only_addresses);
    if table.bits.len() != table.commons.len() || are_pins || ram.coms() == 1 {
        return Ok(());
    }
    let bits = ram.segs().flat_map(|seg| (0..ram.coms()).map(move |com| Bit { seg, com }));
    let bits = BTreeMap::from_iter(bits.filter_map(|it| Some((ram.locate(it.seg, it.com)?, it))));
    // Bytes may be counted from 1, or given with the command that writes them, such as 0xC0.
    let lowest = table.pins.first_key_value().map_or(0, |(&byte, _)| byte);
    let first = if lowest == 1 || usize::from(lowest) >= ram.bytes() { lowest } else { 0 };
    let chip = options.chip.name.to_ascii_uppercase();

    let (mut pins, mut examples) = (BTreeMap::<u16, Pin>::new(), Vec::new());
    for (number, pin) in std::mem::take(&mut table.pins) {
        let of_seg = pin.seg.and_then(|seg| ram.locate(seg, 0)).map(|(byte, _)| byte);
        let byte = of_seg.unwrap_or((number - first).into());
        for (common, cell) in pin.labels {
            let bit = table.bits[&common];
            let Some(&Bit { seg, com }) = bits.get(&(byte, 1 << bit)) else {
                let title = format!("{chip} has no bit {bit} in byte {byte} of its RAM");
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
    let swapped = Vec::from_iter(table.pins.keys().map(|seg| format!("{seg}={}", seg ^ 1)));
    let other_way = format!(
        "if the driver sends each byte from its other end, give `--coms 3,2,1,0 --segs {}`",
        swapped.join(",")
    );
    let warning = warning.note(format!("so {}", examples.join(" and ")));
    table.guessed_commons = Some(warning.helps((table.commons.len() == 4).then_some(other_way)));
    Ok(())
}
