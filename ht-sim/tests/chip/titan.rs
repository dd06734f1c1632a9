//! TM1637, TM1638, TM1640 and TM1628.

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::{Operation, SpiDevice};
use embedded_hal_async::delay::DelayNs;
use ht_sim::chip::{BusError, Interval, Leniency, Violation, poll_and_drop};
use ht_sim::{Model, VirtualChip};

use crate::timing::too_short;
use crate::traffic;

const MODELS: [Model; 3] = [Model::Tm1637, Model::Tm1638, Model::Tm1640];

/// Ends whatever a cut has left open, with DIO free again.
fn resync(chip: &VirtualChip) {
    let mut pins = chip.pins();
    pins.wr.set_low().unwrap();
    pins.data.set_high().unwrap();
    pins.wr.set_high().unwrap();
    pins.cs.set_high().unwrap();
    poll_and_drop(chip.delay().delay_us(2)).unwrap();
}

/// One frame with phases of `ns`. Returns what was on DIO in each byte; send FF to read one.
async fn frame(chip: &VirtualChip, ns: u32, bytes: &[u8]) -> Result<Vec<u8>, BusError> {
    let (mut pins, mut delay, model) = (chip.pins(), chip.delay(), chip.model());
    pins.cs.set_low()?;
    pins.data.set_high()?;
    pins.data.set_low()?;
    delay.delay_ns(ns).await;
    let mut seen = Vec::new();
    for &byte in bytes {
        let mut levels = 0_u16;
        for bit in 0..8 + u8::from(model == Model::Tm1637) {
            pins.wr.set_low()?;
            pins.data.set_state((bit == 8 || byte >> bit & 1 != 0).into())?;
            delay.delay_ns(ns).await;
            pins.wr.set_high()?;
            delay.delay_ns(ns).await;
            levels |= u16::from(pins.data.is_high()?) << bit;
        }
        seen.push(levels.try_into().expect("TM1637 pulls DIO low in the ninth clock"));
    }
    if matches!(model, Model::Tm1637 | Model::Tm1640) {
        pins.wr.set_low()?;
        pins.data.set_low()?;
        delay.delay_ns(ns).await;
        pins.wr.set_high()?;
        delay.delay_ns(ns).await;
    }
    pins.data.set_high()?;
    pins.cs.set_high()?;
    delay.delay_us(1).await;
    Ok(seen)
}

fn try_send(chip: &VirtualChip, bytes: &[u8]) -> Option<Result<Vec<u8>, BusError>> {
    poll_and_drop(frame(chip, 2000, bytes))
}

pub(crate) fn send(chip: &VirtualChip, bytes: &[u8]) -> Vec<u8> {
    try_send(chip, bytes).unwrap().unwrap()
}

fn after(model: Model, frames: &[&[u8]]) -> VirtualChip {
    let chip = VirtualChip::new(model);
    frames.iter().for_each(|bytes| drop(send(&chip, bytes)));
    chip
}

#[test]
fn each_chip_maps_its_ram() {
    for (model, len, last, clocks) in [
        (Model::Tm1637, 6, (1, 5), 9),
        (Model::Tm1638, 16, (9, 7), 8),
        (Model::Tm1640, 16, (1, 15), 8),
    ] {
        let mut ram = vec![0; len];
        (ram[0], ram[len - 1]) = (0x80, 0x02);
        let chip = after(model, &[&[0x40], &[&[0xC0], &ram[..]].concat(), &[0x8D]]);
        assert_eq!((chip.lit(), chip.ram()), ([(7, 0), last].into(), ram));
        assert_eq!((chip.settings().brightness, chip.showed_random_ram()), (5, false));
        let transfers = chip.transfers();
        assert_eq!((transfers[2].bytes(), transfers[2].clocks()), (vec![0x8D], clocks));
        assert!(traffic(&chip)[1].starts_with("C0 80 00"));
        send(&chip, &[0x80]);
        assert_eq!((chip.lit().len(), chip.violations()), (0, vec![]));
    }
}

#[test]
fn a_fixed_address_stays_and_tm1638_lacks_seg11() {
    let chip = after(Model::Tm1638, &[&[0x44], &[0xC1, 0xFF], &[0xC0, 0x11, 0x22]]);
    assert_eq!((&chip.ram()[..2], chip.violations()), (&[0x22, 0x03][..], vec![]));
}

#[test]
fn a_write_with_no_data_command_is_a_leniency_on_tm1638_alone() {
    let chip = after(Model::Tm1638, &[&[0xC0, 0x06, 0x01, 0x5B]]);
    assert_eq!(chip.ram()[..3], [0x06, 0x01, 0x5B]);
    assert_eq!((chip.violations(), chip.leniencies()), (vec![], vec![Leniency::NoDataMode]));

    let chip = after(Model::Tm1628, &[&[0xC0, 0x06]]);
    assert_eq!((chip.violations(), chip.leniencies()), (vec![Violation::NoDataMode], vec![]));
}

#[test]
fn bad_frames_are_reported() {
    use Violation::*;
    let cases: [(Model, &[&[u8]], Violation); 9] = [
        (Model::Tm1637, &[&[0xC0, 0x00]], NoDataMode),
        (Model::Tm1637, &[&[0x40], &[0xC0, 0x00], &[0xC1, 0x00]], NoDataMode),
        (Model::Tm1637, &[&[0x40], &[0x42, 0xFF], &[0xC1, 0x00]], NoDataMode),
        (Model::Tm1637, &[&[0x40, 0xC0]], TrailingBytes(0x40)),
        (Model::Tm1637, &[&[0x40], &[0xC6, 0x00]], AddressOutOfRange(6)),
        (Model::Tm1637, &[&[0x40], &[0xC5, 0x00, 0x00]], PastEndOfRam),
        (Model::Tm1638, &[&[0x48]], TestMode),
        (Model::Tm1638, &[&[0x42, 0xFF]], KeyReadLength),
        (Model::Tm1640, &[&[0x42]], UnknownCommand(0x42)),
    ];
    for (model, frames, violation) in cases {
        assert_eq!(after(model, frames).violations(), [violation]);
    }
    assert_eq!(after(Model::Tm1637, &[&[0x42, 0x00]]).violations(), [Contention]);
}

#[test]
fn timing() {
    use Interval::*;
    let cases: [(Model, u32, &[u8], Option<Violation>); 6] = [
        (Model::Tm1637, 1000, &[0x40], None),
        (Model::Tm1637, 999, &[0x40], Some(too_short(WriteCycle, 1998, 2000))),
        (Model::Tm1637, 1999, &[0x42, 0xFF], Some(too_short(ReadCycle, 3998, 4000))),
        (Model::Tm1640, 500, &[0x40], None),
        (Model::Tm1640, 399, &[0x40], Some(too_short(WritePulse, 399, 400))),
        (Model::Tm1638, 1999, &[0x42, 0xFF], Some(too_short(ReadWait, 1999, 2000))),
    ];
    for (model, ns, bytes, violation) in cases {
        let chip = VirtualChip::new(model);
        poll_and_drop(frame(&chip, ns, bytes)).unwrap().unwrap();
        assert_eq!(chip.violations().first().copied(), violation);
    }
}

#[test]
fn tm1637_tells_one_key_and_only_once_in_a_row() {
    let chip = VirtualChip::new(Model::Tm1637);
    let read = || send(&chip, &[0x42, 0xFF])[1];
    chip.press(0, 0);
    assert_eq!([read(), read()], [0xF7, 0xFF]);
    chip.release(0, 0);
    chip.press(7, 1);
    send(&chip, &[0x40]);
    assert_eq!(read(), 0xE8);
    assert_eq!((&*traffic(&chip)[0], chip.violations()), ("42 -> F7", vec![]));
}

#[test]
fn tm1638_tells_all_keys_on_pins_and_on_spi() {
    let chip = VirtualChip::new(Model::Tm1638);
    chip.press(0, 2);
    chip.press(7, 0);
    assert_eq!(send(&chip, &[0x42, 0xFF, 0xFF, 0xFF, 0xFF])[1..], [0x01, 0, 0, 0x40]);

    let mut keys = [0xFF; 4];
    // 42 is the same from either end.
    let read = &mut [
        Operation::Write(&[0x42]),
        Operation::DelayNs(1500),
        Operation::TransferInPlace(&mut keys),
    ];
    chip.spi(1_000_000).transaction(read).unwrap();
    assert_eq!((keys.map(u8::reverse_bits), chip.violations()), ([0x01, 0, 0, 0x40], vec![]));
}

#[test]
fn a_cut_keeps_the_whole_bytes_before_it() {
    for model in MODELS {
        for stall in [false, true] {
            for (after_bytes, ram, cut) in [
                (0, [0, 0], "(failed)"),
                (2, [0x11, 0], "C0 11 (failed)"),
                (9, [0x11, 0x22], "C0 11 22 (failed)"),
            ] {
                let chip = after(model, &[&[0x44], &[0xC0, 0], &[0xC1, 0]]);
                chip.take_transfers();
                let inject =
                    if stall { VirtualChip::stall_transfer } else { VirtualChip::fail_transfer };
                inject(&chip, 1, after_bytes);
                send(&chip, &[0x40]);
                let outcome = try_send(&chip, &[0xC0, 0x11, 0x22]);
                assert_eq!(outcome, (!stall).then_some(Err(BusError::Injected)));
                resync(&chip);
                send(&chip, &[0x88]);
                assert_eq!(traffic(&chip), ["40", cut, "88"], "{model:?}");
                assert_eq!((chip.ram()[0], chip.ram()[1] & 3), (ram[0], ram[1] & 3));
                assert_eq!((chip.settings().display, chip.violations()), (true, vec![]));
            }
        }
    }
}

#[test]
fn a_start_goes_unseen_while_tm1637_acknowledges() {
    let chip = after(Model::Tm1637, &[&[0x40]]);
    chip.stall_transfer(0, 1);
    assert_eq!(try_send(&chip, &[0xC0, 0x11]), None);
    send(&chip, &[0x88]);
    assert_eq!((chip.ram()[0], chip.violations()), (0x88, vec![Violation::StillSelected]));
}

#[test]
fn a_new_mode_turns_a_tm1628_off_and_gives_it_more_segs() {
    let chip = VirtualChip::new(Model::Tm1628);
    let send = |bytes: &[u8]| try_send(&chip, bytes).unwrap().unwrap();
    // It ignores the last two bytes.
    let ram = [[0xC0, 0x00, 0xFF].as_slice(), &[0x00; 12], &[0xFF; 2]].concat();
    for bytes in [&[0x40][..], &ram, &[0x8F], &[0x03]] {
        send(bytes);
    }
    assert_eq!(chip.lit(), [(8, 0), (9, 0)].into());
    for (mode, shared) in [(0x02, 11..12), (0x01, 11..13), (0x00, 11..14)] {
        send(&[mode]);
        assert_eq!(chip.lit(), [].into());
        send(&[0x8F]);
        assert_eq!(chip.lit(), (8..10).chain(shared).map(|seg| (seg, 0)).collect());
    }
    assert_eq!(chip.violations(), []);

    chip.press(1, 1);
    assert_eq!(send(&[0x42, 0xFF]), [0x42, 0x10]);
    send(&[0x42, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF]);
    assert_eq!(chip.violations(), [Violation::KeyReadLength]);
}
