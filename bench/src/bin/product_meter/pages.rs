//! The meter's four pages. Nothing here is of one processor, so other builds use this file too.

use ht_render::Decimal;

use crate::meter::{Frame, Icon, Phase};

/// Draws update `n`: a page and its register's code, the signal, the battery and the phase.
pub fn draw(frame: &mut Frame, n: u32) {
    match n % 4 {
        0 => {
            frame.set_total(Decimal::new(n.wrapping_add(12_345_678).into(), 3));
            frame.set_code("1.8.0");
        }
        1 => {
            // About 12.34 + 0.01 n, without soft float.
            frame.set_volts(f32::from_bits(n.wrapping_mul(10_486).wrapping_add(0x4145_70A4)));
            frame.set_code("32.7.0");
        }
        2 => {
            frame.set_watts(n.cast_signed().wrapping_mul(97).wrapping_sub(2_000));
            frame.set_code("16.7.0");
        }
        _ => {
            frame.set_main("Err 5");
            frame.set_code("F.F");
        }
    }
    frame.set_signal(n & 7);
    frame.set_icon(Icon::Battery, n & 1 == 0);
    frame.set_phase((n & 2 == 0).then_some(Phase::L1));
}
