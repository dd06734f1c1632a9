//! Icons and marks that share bits, through the generated code. `whole_glass` tries random ones.

use fastrand::Rng;
use ht_layout::tables::{Arena, Tables};
use ht_sim::View;

use crate::random;
use crate::shipped::*;

#[test]
fn two_units_on_one_stem_change_places_in_either_order() {
    use lywsd03mmc::Icon::{DegC, DegF};

    for steps in 0..64 {
        let mut frame = lywsd03mmc::Frame::new();
        for step in [steps, steps >> 2, steps >> 4] {
            let (celsius, reversed) = (step & 1 != 0, step & 2 != 0);
            let mut calls = [(DegC, celsius), (DegF, !celsius)];
            calls.rotate_left(reversed.into());
            calls.into_iter().for_each(|(icon, on)| _ = frame.set_icon(icon, on));
            let bar = if celsius { (13, 3) } else { (13, 2) };
            assert_eq!(*View::of(&frame).bits(), [(13, 1), bar].into());
            assert_eq!([frame.icon(DegC), frame.icon(DegF)], [celsius, !celsius]);
        }
    }
}

#[test]
fn turning_off_a_w_that_is_not_lit_leaves_the_v() {
    let mut frame = sms1706::Frame::new();
    frame.set_volts(230);
    frame.set_icon(sms1706::Icon::UnitW, false);
    assert_eq!(View::of(&frame).icons(), ["unit_v"]);

    frame.set_watts(5);
    frame.set_icon(sms1706::Icon::UnitW, false);
    assert_eq!(View::of(&frame).icons(), [""; 0]);
}

#[test]
fn turning_off_every_icon_in_any_order_leaves_nothing_lit() {
    let mut rng = Rng::with_seed(1);
    let pieces = String::from_iter((0..5).map(|com| format!("p{com} = [0, {com}]\n")));
    for _ in 0..200 {
        let icons = (0..5).map(|index| {
            let set = rng.u8(1..32);
            format!(
                "i{index} = {:?}\n",
                Vec::from_iter((0..5).filter(|it| set >> it & 1 != 0).map(|it| [0, it]))
            )
        });
        let icons = String::from_iter(icons) + if rng.bool() { &pieces } else { "" };
        let shared = Vec::from_iter((0..5).map(|com| [0, com]));
        let source = format!(
            "format = 1\nshared = {shared:?}\ncontroller.chip = 'ht16220'\n[icons]\n{icons}"
        );
        let (panel, arena) = (random::parse(&source), Arena::new());
        let tables = Tables::new(&panel, &arena);
        for _ in 0..10 {
            let (mut ram, mut icons) = (tables.blank.clone(), tables.icons.clone());
            icons.iter().filter(|_| rng.bool()).for_each(|icon| icon.switch(&mut ram, true));
            rng.shuffle(&mut icons);
            icons.iter().for_each(|icon| icon.switch(&mut ram, false));
            assert_eq!(ram, tables.blank, "{source}");
        }
    }
}

/// What `lcd4deg` reads while some parts are hidden.
fn hidden(show: fn(&mut lcd4deg::Frame) -> ht_render::Fit, parts: &[ht_render::Part]) -> String {
    let (display, bench) = lcd4deg::connect();
    let mut display = display.with_blink(1, 1);
    parts.iter().for_each(|&part| display.start_blink(part).unwrap());
    display.update(show).unwrap();
    display.tick().unwrap();
    bench.view().text("main")
}

#[test]
fn a_blinking_colon_leaves_the_point_that_is_its_lower_dot() {
    use lcd4deg::part::MAIN;

    let (colon, point) = (MAIN.mark(':', 1), MAIN.mark('.', 1));
    assert_eq!(hidden(|frame| frame.set_value(21.55), &[colon]), "21.55");
    assert_eq!(hidden(|frame| frame.set_time([12, 30]), &[colon]), "1230");
    assert_eq!(hidden(|frame| frame.set_value(21.55), &[colon, point]), "2155");
    assert_eq!(hidden(|frame| frame.set_time([12, 30]), &[point]), "12:30");
    assert_eq!(hidden(|frame| frame.set_value(21.55), &[MAIN.into()]), "    ");
    assert_eq!(hidden(|frame| frame.set_time([12, 30]), &[MAIN.into()]), "    ");
}

#[test]
fn a_colon_can_stay_while_the_rest_of_its_field_blinks() {
    let (display, bench) = lcd4deg::connect();
    let mut display = display.with_blink(1, 1);
    display.show_time([12, 30]).unwrap();
    display.start_blink(lcd4deg::part::MAIN).unwrap();
    display.stop_blink(lcd4deg::part::MAIN.mark(':', 1)).unwrap();
    display.tick().unwrap();
    assert_eq!(bench.view().text("main"), "  :  ");
}

#[test]
fn turning_off_a_colon_that_is_not_lit_leaves_the_point() {
    let mut frame = lcd4deg::Frame::new();
    frame.set_value(21.55);
    frame.main_mut().set_mark(':', 1, false);
    assert_eq!(View::of(&frame).text("main"), "21.55");
}
