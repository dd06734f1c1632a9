//! What each product's glass is to show after update `n`, worked out with `format!`.

use anyhow::Result;
use ht_sim::View;

use crate::{
    replay::{DASHBOARD, F91W, METER, TEXT10, expect},
    text::{left, right, scrolled},
    trace::Update,
};

pub(crate) fn meter(updates: &[Update]) -> Result<()> {
    const W: [&str; 3] = ["unit_v", "unit_w_rest", "unit_w"];
    METER.replay(updates, |n, view| {
        let watts = n as i32 * 97 - 2_000;
        let (main, code, mut icons) = match n % 4 {
            0 => {
                let total = format!("{:09.2}", ((12_345_678 + n) / 10) as f64 / 100.0);
                (total, "1.8.0", [&W[..], &["unit_k", "unit_h"]].concat())
            }
            1 => {
                let volts = f32::from_bits(0x4145_70A4 + n as u32 * 10_486);
                (format!("{volts:.1}"), "32.7.0", vec!["unit_v"])
            }
            2 if watts.abs() < 1_000 => (watts.to_string(), "16.7.0", W.to_vec()),
            2 => (thousandths(watts), "16.7.0", [&W[..], &["unit_k"]].concat()),
            _ => (left("Err 5", 8), "F.F", vec![]),
        };
        icons.extend((n % 2 == 0).then_some("battery"));
        icons.extend((n % 4 < 2).then_some("l1"));
        expect("main", view.text("main"), right(&main, 8))?;
        expect("code", view.text("code"), left(code, 5))?;
        for unused in ["gr", "pr", "tariff"] {
            expect(unused, view.text(unused).trim(), "")?;
        }
        expect_bar(view, "signal", (n % 8).min(5))?;
        expect_icons(view, icons)
    })
}

pub(crate) fn radio(updates: &[Update]) -> Result<()> {
    let mut ticks = 0;
    TEXT10.replay(updates, |n, view| {
        let page = n / 4 % 4;
        let main = match page {
            0 => right(&format!("{:.2}", 87.5 + 0.05 * n as f64), 10),
            1 => left(["FADER", "TREBLE", "BALANCE", "ALARM 6.45"][n % 4], 10),
            2 => right(&format!("{}.00", n as i32 - 50), 10),
            _ => scrolled("FM 98.7 THE LATE NIGHT MIX", 10, ticks),
        };
        ticks += usize::from(page == 3);
        let mut icons = vec![if page == 3 { "play" } else { "pause" }];
        icons.extend((n % 64 >= 32).then_some("bell"));
        expect("main", view.text("main"), main)?;
        expect_bar(view, "battery", steps_for(100 - n, 4))?;
        expect_icons(view, icons)
    })
}

/// The watch is measured on the F-91W's glass, which has no moon and no field for seconds.
pub(crate) fn watch(updates: &[Update]) -> Result<()> {
    F91W.replay(updates, |n, view| {
        let (day, time) = match n % 4 {
            0 | 1 => ((n / 4).to_string(), format!("12:{:02}38", n / 2)),
            2 => (String::new(), format!(" 6:30{:02}", n / 2)),
            _ => (String::new(), format!(" t{n:4}")),
        };
        expect("day", view.text("day"), right(&day, 2))?;
        expect("time", view.text("time"), time)?;
        expect_icons(view, Vec::from_iter((n % 2 == 0).then_some("bell")))
    })
}

pub(crate) fn bike(updates: &[Update]) -> Result<()> {
    let mut ticks = 0;
    DASHBOARD.replay(updates, |n, view| {
        let (main, caption, mut icons) = match n % 16 {
            0..8 => {
                let speed = f32::from_bits(0x4180_0000 + n as u32 * 68_157);
                let directions = scrolled("TURN LEFT AT THE MILL", 4, ticks);
                ticks += 1;
                (right(&format!("{speed:.1}"), 6), directions, vec!["km_h"])
            }
            8..12 => (right(&thousandths(41_995 + 7 * n as i32), 6), "TRIP".into(), vec![]),
            _ => {
                // The field has a minus of its own, before its digits.
                let sign = if n < 30 { "-" } else { "" };
                let degrees = right(&format!("{}.0", n.abs_diff(30)), 6);
                (format!("{sign}{degrees}"), "TEMP".into(), vec!["deg_c"])
            }
        };
        icons.extend((n % 4 < 2).then_some("rising"));
        let mode: &[&str] = [&[][..], &["eco"], &["normal"], &["sport"]][n / 8 % 4];
        expect("main", view.text("main"), main)?;
        expect("caption", view.text("caption"), caption)?;
        expect("clock", view.text("clock"), format!("{:2}:{:02}", 9 + n / 32, n % 32))?;
        expect("mode", view.options("mode"), mode)?;
        expect_bar(view, "level", steps_for(n, 20))?;
        expect_bar(view, "battery", 5 - n / 32)?;
        expect_bar(view, "dial", 0)?;
        expect_bar(view, "signal", 0)?;
        expect_icons(view, icons)
    })
}

/// So many thousandths at two decimals. The first division is exact wherever there is a tie.
fn thousandths(count: i32) -> String {
    format!("{:.2}", (f64::from(count) / 10.0).round_ties_even() / 100.0)
}

/// The nearest step of a bar to a percentage. A half rounds up.
fn steps_for(percent: usize, steps: usize) -> usize {
    (percent * steps + 50) / 100
}

fn expect_bar(view: &View, bar: &str, count: usize) -> Result<()> {
    expect(bar, view.steps(bar), Vec::from_iter(0..count))
}

fn expect_icons(view: &View, mut expected: Vec<&str>) -> Result<()> {
    let mut shown = view.icons();
    shown.sort_unstable();
    expected.sort_unstable();
    expect("icons", shown, expected)
}
