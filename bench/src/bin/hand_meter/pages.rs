//! The meter's four pages.

use firmware::bus::I2c;

use crate::driver::Meter;

/// Draws update `n`.
#[inline(always)]
pub fn draw(meter: &mut Meter<I2c>, n: u32) {
    let code = match n % 4 {
        0 => {
            meter.set_total(n.wrapping_add(12_345_678));
            "1.8.0"
        }
        1 => {
            meter.set_volts(f32::from_bits(n.wrapping_mul(10_486).wrapping_add(0x4145_70A4)));
            "32.7.0"
        }
        2 => {
            meter.set_watts(n.cast_signed().wrapping_mul(97).wrapping_sub(2_000));
            "16.7.0"
        }
        _ => {
            meter.set_main("Err 5");
            "F.F"
        }
    };
    meter.set_code(code);
    meter.set_status(n & 7, n & 1 == 0, n & 2 == 0);
}
