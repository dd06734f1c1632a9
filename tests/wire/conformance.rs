//! What every chip, mode and bus must do.

use fastrand::Rng;
use ht_sim::Model::{Ch455, Pcf8562, Pcf8576, Pcf85134, Tm1650};
use ht_sim::VirtualChip;
use ht_sim::chip::{BusError, Settings};

use crate::rig::Call::*;
use crate::rig::{Bus, Call, Case, Rig, Start};

#[track_caller]
pub(crate) fn assert_in_line(case: &Case, rig: &dyn Rig, chip: &VirtualChip) {
    assert_eq!((chip.violations(), chip.leniencies()), (vec![], vec![]));
    assert_eq!(case.ram(chip), rig.ram());
    assert!(!chip.showed_random_ram());
}

#[track_caller]
pub(crate) fn assert_each_chip(case: &Case, chain: &VirtualChip, is_right: fn(Settings) -> bool) {
    for index in 0..case.chips {
        let settings = chain.settings_of(index);
        assert!(is_right(settings), "chip {index} has {settings:?}");
    }
}

pub(crate) fn starts_up_clean(case: &Case) {
    for (first, just_powered) in
        [(Flush, false), (ShowLevel(0), false), (Wake, false), (Init, true)]
    {
        let (mut rig, chip) = case.connect();
        if just_powered {
            chip.power_cycle();
        }
        assert!(!chip.bits().is_empty(), "the RAM starts random");
        rig.run(&[first]);
        assert_in_line(case, &*rig, &chip);
        assert_eq!(chip.bits(), [].into());
        assert_each_chip(case, &chip, case.is_set_up);
    }
}

pub(crate) fn every_bit_lands(case: &Case) {
    let (mut rig, chip) = case.connect();
    for (seg, com) in case.bits() {
        rig.run(&[LightOnly(seg, com)]);
        assert_eq!(chip.bits(), [(seg, com)].into());
    }
    assert_in_line(case, &*rig, &chip);
    let (first, end) = (case.segs.start, case.segs.end);
    let gaps = case.missing_segs.iter().map(|&seg| (seg, 0));
    for (seg, com) in gaps.chain([(first.wrapping_sub(1), 0), (end, 0), (first, case.coms)]) {
        assert_eq!(rig.call(SetBit(seg, com, true)), Some(Ok(false)));
    }
}

pub(crate) fn blocking_and_async_agree(case: &Case) {
    let traffic = [case.blocking, case.awaited].map(|connect| {
        let (chip, mut rng) = (case.chip(), Rng::with_seed(1));
        let bits = case.bits();
        let mut rig = connect(&chip, Start::New);
        let mut asleep = false;
        for _ in 0..300 {
            let call = match rng.u8(..24) {
                0 => rng.choice([Init, Refresh, SetExtras]).unwrap(),
                1 => Sleep,
                2 | 3 => Wake,
                4..=6 => Flush,
                7..=9 => ShowLevel(rng.u8(..4)),
                _ => {
                    let &(seg, com) = rng.choice(&bits).unwrap();
                    SetBit(seg, com, rng.bool())
                }
            };
            let (needs_flush, sent) = (rig.needs_flush(), chip.transfers().len());
            rig.run(&[call]);
            if matches!(call, Flush) {
                assert_eq!(needs_flush, chip.transfers().len() > sent);
            }
            assert!(matches!(call, SetBit(..) | SetExtras) || !rig.needs_flush(), "{call:?}");
            asleep = matches!(call, Sleep) || asleep && !matches!(call, Wake);
            if !asleep && !matches!(call, SetBit(..) | SetExtras) {
                assert_in_line(case, &*rig, &chip);
                rig.run(&Vec::from_iter((case.reads && rng.u8(..8) == 0).then_some(Verify)));
            }
        }
        chip.transfers()
    });
    assert_eq!(traffic[0], traffic[1]);
}

/// After a cut, a plain flush must leave the chip as the call itself would have.
pub(crate) fn recovers_from_a_cut_at_every_transfer(case: &Case) {
    let last = SetBit(case.segs.end - 1, 0, true);
    let mut script =
        vec![ShowLevel(1), last, SetExtras, ShowLevel(3), Sleep, ShowLevel(2), Wake, Refresh];
    script.extend(case.reads.then_some(Verify));

    let (mut rig, chip) = case.connect();
    let state =
        |chip: &VirtualChip| (chip.lit(), chip.settings().oscillator, chip.settings().tone_hz);
    let states = Vec::from_iter(script.iter().map(|&call| {
        rig.run(&[call]);
        state(&chip)
    }));
    let (transfers, settings) = (chip.transfers().len(), chip.settings());

    let mut cuts = vec![(case.blocking, false), (case.awaited, false)];
    cuts.extend(case.bus.awaits().then_some((case.awaited, true)));
    for (connect, stall) in cuts {
        for (nth, after_bytes) in
            (0..transfers).flat_map(|nth| [0, 1, 2, 999].map(|bytes| (nth, bytes)))
        {
            // A frame on Titan's pins ends with an edge, after which there is nothing to await.
            if stall && after_bytes > 1 && matches!(case.bus, Bus::Titan(_)) {
                continue;
            }
            let chip = case.chip();
            let mut rig = connect(&chip, Start::New);
            let cut = if stall { VirtualChip::stall_transfer } else { VirtualChip::fail_transfer };
            cut(&chip, nth, after_bytes);
            let mut failures = Vec::new();
            for (&call, expected) in script.iter().zip(&states) {
                let outcome = rig.call(call);
                if outcome != Some(Ok(true)) {
                    assert!(rig.needs_flush(), "{call:?}, cut in {nth} after {after_bytes}");
                    failures.push(outcome);
                    rig.run(&[Flush]);
                }
                assert_eq!(state(&chip), *expected, "{call:?}, cut in {nth} after {after_bytes}");
            }
            assert_eq!(failures, [(!stall).then_some(Err(BusError::Injected))]);
            assert_eq!(chip.settings(), settings, "cut in {nth} after {after_bytes}");
            assert_in_line(case, &*rig, &chip);
        }
    }
}

pub(crate) fn refresh_repairs_unseen(case: &Case) {
    let (mut rig, chip) = case.connect();
    rig.run(&[SetExtras]);
    assert_eq!(chip.transfers(), [], "a setting does no I/O");
    rig.run(&[ShowLevel(2)]);
    let settings = chip.settings();
    assert_each_chip(case, &chip, case.has_extras);

    let verify = |rig: &mut dyn Rig, same: bool| {
        assert!(!case.reads || rig.call(Verify) == Some(Ok(same)));
    };
    verify(&mut *rig, true);
    let (seg, com) = case.bits().pop().unwrap();
    chip.flip_bit(seg, com);
    verify(&mut *rig, false);
    rig.run(&[Refresh]);
    verify(&mut *rig, true);
    assert_in_line(case, &*rig, &chip);
    assert_eq!((chip.blackouts(), chip.settings()), (0, settings));

    chip.power_cycle();
    let reset_ms = if matches!(case.model, Tm1650 | Ch455) { 60 } else { 1 };
    embedded_hal::delay::DelayNs::delay_ms(&mut chip.delay(), reset_ms);
    // An NXP chip must have its duty before its RAM, from the command that also lights the glass.
    let lights_early =
        matches!(case.model, Pcf8576 { .. } | Pcf8562 { .. } | Pcf85134 { .. }) && case.coms != 4;
    rig.run(&[Refresh]);
    assert_eq!((chip.violations(), case.ram(&chip)), (vec![], rig.ram().to_vec()));
    assert_eq!(chip.leniencies(), []);
    assert_eq!((chip.settings(), chip.showed_random_ram()), (settings, lights_early));
}

pub(crate) fn sleeps_until_woken(case: &Case) {
    let scripts: [&[Call]; 2] = [&[Flush, SetExtras, Sleep], &[Sleep, SetExtras]];
    for script in scripts {
        let (mut rig, chip) = case.connect();
        rig.run(script);
        let blackouts = chip.blackouts();
        for call in [Flush, ShowLevel(2), Refresh, Init] {
            rig.run(&[call]);
            let settings = chip.settings();
            assert!(
                chip.lit().is_empty() && settings.tone_hz.is_none() && !settings.leds_on,
                "{call:?}"
            );
            assert_eq!(chip.blackouts(), blackouts, "{call:?} lit the glass for a moment");
        }
        rig.run(&[Wake]);
        assert_in_line(case, &*rig, &chip);
        assert_eq!(chip.lit(), [(case.bar_seg(), 0), (case.bar_seg() + 1, 0)].into());
        assert_each_chip(case, &chip, case.has_extras);
    }
}
