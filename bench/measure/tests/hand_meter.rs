//! The hand-written meter is only a fair yardstick if it does ht-render's job for any value, and
//! not just for the hundred that are measured.

#[path = "../../src/bin/hand_meter/driver.rs"]
mod driver;
mod recorder;

use embedded_hal::i2c::ErrorKind;
use fastrand::Rng;
use ht_render::{Decimal, backend::Ht16c22};
use recorder::Recorder;

ht_layout_macros::panel!(mod meter = "../../layouts/sms1706.toml");

#[derive(Clone, Copy, Debug)]
enum Page {
    Total(u32),
    Volts(f32),
    Watts(i32),
    Text(&'static str),
}

/// Shows the pages in turn on both meters, each with a random code and status.
fn assert_same_bytes(pages: impl IntoIterator<Item = Page>) {
    let (our_bus, hand_bus) = (Recorder::default(), Recorder::default());
    let mut ours = meter::Display::new(Ht16c22::new(&our_bus));
    let mut by_hand = driver::Meter::new(&hand_bus);
    let mut random = Rng::with_seed(1);
    for page in pages {
        let frame = ours.frame_mut();
        let _ = match page {
            Page::Total(wh) => (frame.set_total(Decimal::new(wh.into(), 3)), by_hand.set_total(wh)),
            Page::Volts(volts) => (frame.set_volts(volts), by_hand.set_volts(volts)),
            Page::Watts(watts) => (frame.set_watts(watts), by_hand.set_watts(watts)),
            Page::Text(text) => (frame.set_main(text), by_hand.set_main(text)),
        };
        let code = random.choice(["", "1.8.0", "32.7.0", "F.F", "C.1.0.2.9", "96 -1"]).unwrap();
        let (signal, battery, l1) = (random.u32(..8), random.bool(), random.bool());
        frame.set_code(code);
        frame.set_signal(signal);
        frame.set_icon(meter::Icon::Battery, battery);
        frame.set_phase(l1.then_some(meter::Phase::L1));
        by_hand.set_code(code);
        by_hand.set_status(signal, battery, l1);

        ours.flush().unwrap();
        by_hand.flush().unwrap();
        assert_eq!(hand_bus.transfers.take(), our_bus.transfers.take(), "{page:?}, {code:?}");
    }
}

#[test]
fn edge_cases_send_the_same_bytes() {
    let totals = [0, 9, 10, 999_999_999, 1_000_000_000, u32::MAX];
    let volts = [0.0, 0.04, 0.25, 0.75, 999_999.94, 1e6, 9_999_999.0, 1e7, 99_999_992.0, 1e8];
    let watts = [0, 999, 1_000, 1_005, 1_015, 999_994, 999_995, 1_000_500, 1_000_501, 1_001_500];
    assert_same_bytes(totals.map(Page::Total));
    assert_same_bytes(volts.into_iter().flat_map(|volts| [volts, -volts]).map(Page::Volts));
    assert_same_bytes([f32::NAN, f32::INFINITY, f32::MIN, f32::MIN_POSITIVE].map(Page::Volts));
    assert_same_bytes(watts.into_iter().flat_map(|watts| [watts, -watts]).map(Page::Watts));
    assert_same_bytes([i32::MIN, i32::MAX].map(Page::Watts));
    assert_same_bytes(["", "Err 5", "AbCdEFHL", "noPrtU-", "12345.6.7.8"].map(Page::Text));
}

#[test]
fn random_values_of_every_size_send_the_same_bytes() {
    let mut random = Rng::with_seed(2);
    assert_same_bytes((0..20_000).map(|_| match random.u8(..4) {
        0 => Page::Total(random.u32(..) >> random.u32(..32)),
        1 => Page::Watts(random.i32(..) >> random.u32(..32)),
        2 => Page::Volts(random.i32(..) as f32 / 2_f32.powi(random.i32(0..40))),
        _ => Page::Volts(f32::from_bits(random.u32(..))),
    }));
}

#[test]
fn everything_is_resent_after_any_failed_transfer() {
    let ram = [0; 23];
    let start_up = [&[0x88][..], &[0x70], &[0xC0], &ram, &[0x8C]];
    let start_up = start_up.map(|data| measure::trace::Transfer::I2c([&[0x7E], data].concat()));
    for good_transfers in 0..start_up.len() {
        let bus = Recorder::default();
        bus.fail_after.set(Some(good_transfers));
        let mut meter = driver::Meter::new(&bus);
        assert_eq!(meter.flush(), Err(ErrorKind::Bus));

        bus.transfers.take();
        meter.flush().unwrap();
        assert_eq!(bus.transfers.take(), start_up);
    }
}
