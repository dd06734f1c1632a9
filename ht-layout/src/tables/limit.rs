//! A readout's `limits`, in the form that suits each type of value.

use std::cmp::Ordering;

use ht_render::__private::Limit;

use crate::model;

pub(super) fn lowest(limit: model::Limit) -> Limit {
    table(limit, limit.negative)
}

pub(super) fn highest(limit: model::Limit) -> Limit {
    table(limit, !limit.negative)
}

/// `toward_zero` says on which side the allowed values lie.
fn table(model::Limit { negative, digits, tens }: model::Limit, toward_zero: bool) -> Limit {
    let power = |tens: i32| 10_u128.saturating_pow(tens.max(0).unsigned_abs());
    let (scaled, divisor) = (u128::from(digits).saturating_mul(power(tens)), power(-tens));
    let integer = if toward_zero { scaled / divisor } else { scaled.div_ceil(divisor) };
    let integer = i128::try_from(integer).unwrap_or(i128::MAX);

    let text = format!("{digits}e{tens}");
    let single: f32 = text.parse().expect("digits and an exponent make a float");
    let double: f64 = text.parse().expect("digits and an exponent make a float");
    let fixed = match compare(double, digits, tens) {
        Ordering::Greater if toward_zero => double.next_down(),
        Ordering::Less if !toward_zero => double.next_up(),
        _ => double,
    };
    let bits = |magnitude: f64| if negative { -magnitude } else { magnitude }.to_bits();
    Limit {
        negative,
        digits,
        tens,
        integer: if negative { -integer } else { integer },
        single: if negative { -single } else { single }.to_bits(),
        double: bits(double),
        fixed: bits(fixed),
    }
}

/// Compares a float exactly with `digits` × 10^`tens`, by writing both out in full.
fn compare(float: f64, digits: u64, tens: i32) -> Ordering {
    // No `f64` has more than 309 digits before its point, or 1,074 after it.
    const DECIMALS: usize = 1100;
    const WIDTH: usize = DECIMALS + 400;
    let float = format!("{float:.DECIMALS$}").replace('.', "");
    let zeros = "0".repeat(DECIMALS.saturating_add_signed(tens as isize));
    format!("{float:0>WIDTH$}").cmp(&format!("{:0>WIDTH$}", format!("{digits}{zeros}")))
}
