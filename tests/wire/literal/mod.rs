//! Each command's bytes, worked out from the data sheets.

use ht_sim::VirtualChip;

/// The transfers since the last call, separated by commas.
#[track_caller]
pub(crate) fn sent(chip: &VirtualChip) -> String {
    assert_eq!((chip.violations(), chip.leniencies()), (vec![], vec![]));
    Vec::from_iter(chip.take_transfers().iter().map(ToString::to_string)).join(", ")
}

/// Each line is something done, then a flush, and all the traffic of both.
macro_rules! traffic {
    ($display:ident, $chip:ident: $($action:expr => $expected:expr;)*) => {$(
        let _ = $action;
        $display.flush().unwrap();
        assert_eq!(sent(&$chip), $expected, stringify!($action));
    )*};
}

fn zeros(count: usize) -> String {
    " 00".repeat(count)
}

pub(crate) mod holtek;
pub(crate) mod leds;
mod nxp;
mod rohm;
