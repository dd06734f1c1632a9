//! A display that is made on a chip which is already running, on every chip, mode and bus.

use ht_sim::VirtualChip;

use crate::conformance::{assert_each_chip, assert_in_line};
use crate::rig::Call::*;
use crate::rig::{Bus, Case, Rig, Start};

/// A display that has shown something at each end of the RAM.
fn running(case: &Case) -> (Box<dyn Rig>, VirtualChip) {
    let (mut rig, chip) = case.connect();
    rig.run(&[SetBit(case.segs.end - 1, 0, true), ShowLevel(1)]);
    chip.take_transfers();
    (rig, chip)
}

/// A reset would count as a blackout, since it turns the glass off.
pub(crate) fn resumes_unseen(case: &Case) {
    for connect in [case.blocking, case.awaited] {
        let (_, chip) = running(case);
        let mut rig = connect(&chip, Start::Resume);
        assert!(rig.needs_flush() && chip.transfers().is_empty());
        rig.run(&[ShowLevel(2)]);
        assert_in_line(case, &*rig, &chip);
        assert_eq!(chip.lit(), [(case.bar_seg(), 0), (case.bar_seg() + 1, 0)].into());
        assert_each_chip(case, &chip, case.is_set_up);
        assert_eq!(chip.blackouts(), 0);

        rig.run(&[Sleep]);
        connect(&chip, Start::Resume).run(&[ShowLevel(1)]);
        assert_eq!((chip.lit(), chip.violations()), ([(case.bar_seg(), 0)].into(), vec![]));
    }
}

/// The processor has lost its RAM after a flush that failed or was dropped.
pub(crate) fn resumes_after_a_cut(case: &Case) {
    let mut cuts = vec![(case.blocking, false)];
    cuts.extend(case.bus.awaits().then_some((case.awaited, true)));
    for (connect, stall) in cuts {
        for (nth, after_bytes) in (0..3).flat_map(|nth| (0..4).map(move |bytes| (nth, bytes))) {
            let (_, chip) = running(case);
            let cut = if stall { VirtualChip::stall_transfer } else { VirtualChip::fail_transfer };
            cut(&chip, nth, after_bytes);
            connect(&chip, Start::Resume).call(ShowLevel(3));
            chip.cancel_faults();

            let mut rig = connect(&chip, Start::Resume);
            rig.run(&[ShowLevel(2)]);
            assert_eq!(case.ram(&chip), rig.ram(), "cut in {nth} after {after_bytes}");
            assert_each_chip(case, &chip, case.is_set_up);
        }
    }
}

/// It sends what a display sends that has never stopped.
pub(crate) fn resumes_with_only_the_changes(case: &Case) {
    for connect in [case.blocking, case.awaited] {
        let ((mut steady, expected), (mut rig, chip)) = (running(case), running(case));
        let steps: [&[_]; 4] = [&[Flush], &[ShowLevel(3)], &[SetExtras, ShowLevel(2)], &[Sleep]];
        for calls in steps {
            assert_eq!(chip.blackouts(), 0);
            rig = connect(&chip, Start::ResumeWith(rig.ram()));
            let holds_picture = case.bus == Bus::Registers;
            assert_eq!(rig.needs_flush(), holds_picture);
            rig.run(calls);
            steady.run(calls);
            let [sent, needed] = [&chip, &expected].map(VirtualChip::take_transfers);
            assert!(sent == needed || holds_picture && sent.len() == 1, "{calls:?}: {sent:?}");
            assert_eq!((chip.lit(), chip.settings()), (expected.lit(), expected.settings()));
            assert_eq!((chip.ram(), chip.violations()), (expected.ram(), vec![]));
            assert_eq!(chip.leniencies(), []);
        }
    }
}

/// Bytes that were not kept as they should have been may have bits that the chip lacks.
pub(crate) fn takes_any_bytes_for_a_frame(case: &Case) {
    let (rig, chip) = running(case);
    let mut rig = (case.blocking)(&chip, Start::ResumeWith(&vec![0xFF; rig.ram().len()]));
    rig.run(&[Refresh]);
    assert!(chip.bits().is_superset(&case.bits().into_iter().collect()));
    // A processor's own driver is given the image as it is, with those bits.
    assert!(chip.violations().is_empty() || case.bus == Bus::Registers);
    assert_eq!(chip.leniencies(), []);
    assert!(!rig.needs_flush());
}

pub(crate) fn lights_after_a_release_asleep(case: &Case) {
    for connect in [case.blocking, case.awaited] {
        let frame = running(case).0.ram().to_vec();
        for start in [Start::New, Start::Resume, Start::ResumeWith(&frame)] {
            let chip = case.chip();
            let mut rig = connect(&chip, Start::New);
            rig.run(&[ShowLevel(3), Sleep]);
            rig = rig.remake(start);
            assert!(chip.lit().is_empty());
            rig.run(&[ShowLevel(1)]);
            assert!(chip.lit().contains(&(case.bar_seg(), 0)), "{start:?}");
            assert_in_line(case, &*rig, &chip);
            assert_each_chip(case, &chip, case.is_set_up);
        }
    }
}
