//! `Decimal` compares and hashes by value.

use std::cmp::Ordering;
use std::hash::{BuildHasher, RandomState};

use fastrand::Rng;
use ht_render::Decimal;

use crate::sample;

/// The magnitude as text of one length, with the point in one place.
fn aligned(units: i64, decimals: u8) -> String {
    let zeros = "0".repeat(usize::from(u8::MAX - decimals));
    format!("{:0>280}", format!("{}{zeros}", units.unsigned_abs()))
}

fn order(a: (i64, u8), b: (i64, u8)) -> Ordering {
    let outward = aligned(a.0, a.1).cmp(&aligned(b.0, b.1));
    a.0.signum().cmp(&b.0.signum()).then(if a.0 < 0 { outward.reverse() } else { outward })
}

fn any(rng: &mut Rng) -> (i64, u8) {
    let units = match rng.u8(..8) {
        0 => rng.choice([0, 1, -1, i64::MIN, i64::MAX]).unwrap(),
        _ => sample::integer(rng) as i64,
    };
    (units, if rng.u8(..4) == 0 { rng.u8(..) } else { rng.u8(..22) })
}

/// The same number with more decimals, or one just beside it, unless that overflows.
fn finer((units, decimals): (i64, u8), rng: &mut Rng) -> Option<(i64, u8)> {
    let more = rng.u8(..19) >> rng.u8(..3);
    let units = units.checked_mul(10_i64.pow(more.into()))?.checked_add(rng.i64(-1..=1))?;
    Some((units, decimals.checked_add(more)?))
}

#[test]
fn order_equality_and_hash_are_those_of_the_value() {
    let (mut rng, hasher, mut alike) = (Rng::with_seed(11), RandomState::new(), 0);
    for _ in 0..5000 {
        let a = any(&mut rng);
        let b = finer(a, &mut rng).filter(|_| rng.bool()).unwrap_or_else(|| any(&mut rng));
        let ([x, y], order) = ([a, b].map(|it| Decimal::new(it.0, it.1)), order(a, b));
        assert_eq!((x.cmp(&y), y.cmp(&x)), (order, order.reverse()), "{a:?} {b:?}");
        assert_eq!((x.partial_cmp(&y), x == y), (Some(order), order.is_eq()), "{a:?} {b:?}");
        if order.is_eq() {
            assert_eq!(hasher.hash_one(x), hasher.hash_one(y), "{a:?} {b:?}");
            alike += usize::from(a != b);
        }
    }
    assert!(alike > 200, "only {alike} pairs are one number written in two ways");
}

#[test]
fn zero_is_one_value() {
    let ([zero, fine], hasher) = ([0, 255].map(|it| Decimal::new(0, it)), RandomState::new());
    assert_eq!((zero, hasher.hash_one(zero)), (fine, hasher.hash_one(fine)));
}
