//! What `show` puts on its virtual chip is what the generated code puts in its frame.

use fastrand::Rng;
use ht_layout::Panel;
use ht_layout_macros::panel;
use ht_panel::preview::{Assignment, Preview, render};
use ht_render::Decimal;

/// Makes one random call on a frame, and gives the same as an assignment, with the call's `Fit`.
macro_rules! call {
    (number $frame:ident $rng:ident $set:ident) => {{
        let (units, decimals) = ($rng.i64(..) >> $rng.u8(20..64), $rng.u8(1..6));
        let (double, scale) = (units as f64 / 977.0, 10_u64.pow(decimals.into()));
        let (sign, size) = (if units < 0 { "-" } else { "" }, units.unsigned_abs());
        match $rng.u8(..4) {
            0 => (format!("{units}"), $frame.$set(units)),
            1 => (format!("{:?}f32", double as f32), $frame.$set(double as f32)),
            2 => (format!("{double:?}f64"), $frame.$set(double)),
            _ => (
                format!("{sign}{}.{:02$}", size / scale, size % scale, decimals.into()),
                $frame.$set(Decimal::new(units, decimals)),
            ),
        }
    }};
    (pattern $frame:ident $rng:ident $set:ident) => {{
        let values = std::array::from_fn(|_| $rng.i32(-12..104));
        let fit = $frame.$set(values);
        (values.map(|value| value.to_string()).join(":"), fit)
    }};
    (text $frame:ident $rng:ident $set:ident) => {{
        let characters = (0..$rng.usize(..12)).map(|_| $rng.choice(Vec::from_iter("0178..:- =AbMx°度".chars())));
        let text: String = characters.flatten().collect();
        let fit = $frame.$set(&text);
        (text, fit)
    }};
    (bar $frame:ident $rng:ident $set:ident) => {{
        let steps = $rng.i32(-1..22);
        (steps.to_string(), $frame.$set(steps))
    }};
    ([$($text:literal = $arguments:tt),*] $frame:ident $rng:ident $set:ident) => {{
        let text = $rng.choice([$($text),*]).unwrap();
        (text.to_owned(), match text { $($text => $frame.$set $arguments,)* _ => unreachable!() })
    }};
}

macro_rules! compare {
    ($($test:ident = $path:literal: $($kind:tt $set:ident),*;)*) => {$(
        #[test]
        fn $test() {
            panel!(mod generated = $path);
            use generated::*;

            let (panel, mut rng) = (Panel::read($path).unwrap(), Rng::with_seed(1));
            for _ in 0..40 {
                let (mut frame, mut calls, mut fits) = (Frame::new(), Vec::new(), Vec::new());
                $(if rng.bool() {
                    let (value, fit) = call!($kind frame rng $set);
                    calls.push(format!("{}={value}", &stringify!($set)[4..]));
                    fits.push(fit);
                })*
                let assignments: Vec<Assignment> = calls.iter().map(|call| call.parse().unwrap()).collect();
                let (ram, shown_fits) = render(&panel, &assignments).unwrap();
                let preview = Preview::new(panel.clone(), ram);
                assert_eq!((&preview.ram[..], shown_fits), (&frame.as_bytes()[..], fits), "{calls:?}");
                assert_eq!(preview.chips().unwrap()[0].violations(), []);
            }
        }
    )*};
}

compare! {
    meter = "../layouts/sms1706.toml": text set_main, number set_kwh, number set_total, number set_watts,
        text set_code, bar set_signal, ["l2" = (Some(Phase::L2)), "none" = (None)] set_phase,
        ["battery" = (Icon::Battery, true), "unit_w" = (Icon::UnitW, true)] set_icon;
    thermometer = "../layouts/cnkd0302.toml": text set_top, number set_celsius, number set_humidity,
        bar set_battery, ["40,2" = (40, 2, true)] set_bit;
    watch = "../layouts/casio-f91w.toml": text set_time, number set_value, pattern set_clock, text set_day;
    backpack = "../layouts/adafruit-7seg.toml": text set_main, number set_value, pattern set_time;
    sixteen_segments = "../layouts/dm8ba10.toml": text set_main, number set_value;
    text_panel = "../layouts/text10-ht16220.toml": text set_main, number set_value, bar set_battery;
    dashboard = "../layouts/dashboard-ht1629g.toml": number set_speed, pattern set_time, text set_caption,
        bar set_level;
}
