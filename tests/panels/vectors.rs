//! How a vector is written and checked.

use std::collections::BTreeSet;

use ht_render::Fit;

/// A panel's layout, the function of `chips` that connects it, and its vectors. A vector is
///
/// ```text
/// [calls on a cleared frame] + [icons to light] => "lit bits", "RAM";
/// ```
///
/// - A call has to return `Fit::Shown` or nothing, unless `== Overflowed` or the like follows it.
/// - The lit bits are each SEG with its COMs: `7:013` is SEG7 on COM0, COM1 and COM3.
/// - The RAM is given where the driver's was recorded, in bytes or 32-bit words from address 0.
///   The rest of it is zero.
///
/// Each type that a readout is given costs compile time, so a panel keeps to one for each.
macro_rules! vectors {
    (
        $panel:ident = $path:literal, $chip:ident $settings:tt;
        $(
            [$($($method:ident $arguments:tt).+ $(== $fit:ident)?),*] $(+ [$($icon:ident),*])?
                => $lit:literal $(, $ram:literal)?;
        )*
    ) => {
        ht_layout_macros::panel!(mod $panel = $path);

        #[test]
        fn $panel() {
            use ht_render::Fit;
            use $panel::*;

            use crate::vectors::{Outcome, check};

            let (backend, chip) = crate::chips::$chip $settings;
            let mut display = Display::new(backend);
            $(
                let frame = display.frame_mut();
                frame.clear();
                $(frame$(.$method $arguments)+.expect(vectors!(@or Fit::Shown $(, Fit::$fit)?));)*
                $($(frame.set_icon(Icon::$icon, true);)*)?
                display.flush().unwrap();
                let calls = stringify!($($($method $arguments).+)* $($($icon)*)?);
                check(&chip, calls, $lit, vectors!(@or None $(, Some($ram))?));
            )*
        }
    };
    (@or $default:expr) => { $default };
    (@or $default:expr, $given:expr) => { $given };
}

/// What a backend has written to.
pub(crate) trait Chip {
    /// The `(SEG, COM)` of each segment that shows.
    fn lit(&self) -> BTreeSet<(u16, u16)>;

    /// Its memory, as the panel's driver writes it.
    fn ram(&self) -> Vec<u8>;
}

/// What a call on a frame returns.
pub(crate) trait Outcome {
    fn expect(self, expected: Fit);
}

impl Outcome for Fit {
    #[track_caller]
    fn expect(self, expected: Fit) {
        assert_eq!(self, expected);
    }
}

impl Outcome for () {
    fn expect(self, _: Fit) {}
}

pub(crate) fn check(chip: &dyn Chip, calls: &str, lit: &str, ram: Option<&str>) {
    let (shown, expected) = (chip.lit(), bits(lit));
    let missing = Vec::from_iter(expected.difference(&shown));
    let extra = Vec::from_iter(shown.difference(&expected));
    assert!(shown == expected, "{calls}: {missing:?} should be lit, and {extra:?} should not");

    if let Some(ram) = ram {
        let (held, mut expected) = (chip.ram(), bytes(ram));
        expected.resize(expected.len().max(held.len()), 0);
        assert!(held == expected, "{calls}: the RAM is\n{held:02x?} instead of\n{expected:02x?}");
    }
}

fn bits(list: &str) -> BTreeSet<(u16, u16)> {
    let mut bits = BTreeSet::new();
    for word in list.split_whitespace() {
        let (seg, coms) = word.split_once(':').unwrap();
        bits.extend(coms.bytes().map(|com| (seg.parse().unwrap(), u16::from(com - b'0'))));
    }
    bits
}

/// A word gives its lowest byte first.
fn bytes(list: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for word in list.split_whitespace() {
        bytes.extend(&u32::from_str_radix(word, 16).unwrap().to_le_bytes()[..word.len() / 2]);
    }
    bytes
}
