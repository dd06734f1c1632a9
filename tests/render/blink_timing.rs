//! Blinking with no steady tick, and pages that say what blinks.

use fastrand::Rng;
use ht_render::BlinkGroup;

use crate::shipped::adafruit_7seg::part::MAIN;
use crate::shipped::*;

#[test]
fn the_glass_changes_just_when_it_was_said_to() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..40 {
        let periods = [(); 3].map(|()| (rng.u16(..6), rng.u16(..6)));
        let (display, bench) = adafruit_7seg::connect();
        let groups = periods.map(|(shown, hidden)| BlinkGroup::new(shown, hidden));
        let mut display = display.with_blink_groups(groups);
        // The third group has a digit that is not lit.
        display.show_main("12 4").unwrap();
        for (digit, group) in display.blinks_mut().iter_mut().enumerate() {
            group.add(MAIN.digit(digit));
        }
        let reading = |time: u32| {
            let digit = |index: usize, numeral: char| {
                let [shown, hidden] =
                    <[u16; 2]>::from(periods[index]).map(|it| u32::from(it.max(1)));
                if time % (shown + hidden) < shown { numeral } else { ' ' }
            };
            String::from_iter([digit(0, '1'), digit(1, '2'), ' ', '4'])
        };
        let mut now = 0;
        for _ in 0..20 {
            let due = (1..).find(|&ticks| reading(now + u32::from(ticks)) != reading(now));
            assert_eq!(display.ticks_to_change(), due, "{periods:?} at {now}");
            let ticks = rng.choice([0, 1, due.unwrap(), 17, u16::MAX]).unwrap();
            display.advance(ticks).unwrap();
            now += u32::from(ticks);
            assert_eq!(bench.view().text("main"), reading(now), "{periods:?} at {now}");
        }
    }
}

#[test]
fn nothing_is_due_unless_a_lit_part_blinks() {
    let (display, _) = adafruit_7seg::connect();
    let mut display = display.with_blink(5, 3);
    display.show_main("1").unwrap();
    assert_eq!(display.ticks_to_change(), None);
    display.start_blink(MAIN.digit(1)).unwrap();
    assert_eq!(display.ticks_to_change(), None);
    display.show_main("12").unwrap();
    assert_eq!(display.ticks_to_change(), Some(5));
    display.stop_all_blinks().unwrap();
    assert_eq!(display.ticks_to_change(), None);
}

#[test]
fn advancing_over_whole_periods_sends_nothing() {
    let chip = ht_sim::VirtualChip::new(ht_sim::Model::Ht16c22);
    let backend = ht_render::backend::Ht16c22::new(chip.i2c());
    let mut display = sms1706::AsyncDisplay::new(backend).with_blink(2, 1);
    embassy_futures::block_on(async {
        display.show_signal(1).await.unwrap();
        display.start_blink(sms1706::part::SIGNAL).await.unwrap();
        chip.take_transfers();
        display.advance(30).await.unwrap();
        assert_eq!((chip.transfers().len(), display.ticks_to_change()), (0, Some(2)));
        display.advance(32).await.unwrap();
        assert_eq!((chip.transfers().len(), chip.lit().len()), (1, 0));
    });
}

#[test]
fn a_page_says_what_blinks_at_each_redraw() {
    use adafruit_7seg::{Frame, types::Blinks};

    fn page(frame: &mut Frame, [cursor]: &mut Blinks, digit: usize) {
        frame.set_main("1234");
        cursor.stop_all();
        cursor.add(MAIN.digit(digit));
    }

    let (display, bench) = adafruit_7seg::connect();
    let mut display = display.with_blink(1, 2);
    let readings = [0, 0, 1, 1, 1].map(|digit| {
        display.update_with_blinks(|frame, blinks| page(frame, blinks, digit)).unwrap();
        let reading = bench.view().text("main");
        display.tick().unwrap();
        reading
    });
    assert_eq!(readings, ["1234", " 234", "1 34", "1234", "1 34"]);
}

#[test]
fn one_step_of_a_bar_blinks() {
    let (display, bench) = sms1706::connect();
    let mut display = display.with_blink(1, 1);
    display.show_signal(3).unwrap();
    for (step, left) in [(2, vec![0, 1]), (0, vec![1, 2]), (usize::MAX, vec![0, 1, 2])] {
        display.stop_all_blinks().unwrap();
        display.start_blink(sms1706::part::signal_step(step)).unwrap();
        assert_eq!(bench.view().steps("signal"), [0, 1, 2]);
        display.tick().unwrap();
        assert_eq!(bench.view().steps("signal"), left);
    }
}
