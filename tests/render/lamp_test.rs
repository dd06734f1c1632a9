//! Lighting and clearing all that the glass has, and looking at a bare frame.

use std::collections::BTreeSet;

use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use fastrand::Rng;
use ht_layout::Panel;
use ht_layout::model::Bit;
use ht_sim::View;

use crate::oracle::replaced;

mod layouts {
    pub(super) use crate::odd;
    pub(super) use crate::shipped::*;
}

fn segments(panel: &Panel) -> Vec<Bit> {
    let mut bits = panel.always_on.clone();
    for field in &panel.fields {
        bits.extend(field.digits.iter().flat_map(|digit| &digit.strokes).map(|(_, bit)| bit));
        bits.extend(field.marks.values().chain([&field.minus, &field.plus]).flatten());
    }
    bits.extend(panel.icons.iter().flat_map(|icon| &icon.bits));
    bits.extend(panel.bars.iter().flat_map(|bar| bar.steps.iter().flatten().chain(&bar.outline)));
    bits.extend(panel.choices.iter().flat_map(|choice| &choice.options).flat_map(|it| &it.1));
    bits.extend(panel.matrices.iter().flat_map(|matrix| &matrix.dots));
    bits
}

macro_rules! on_each {
    ($($panel:ident)*) => {$(
        mod $panel {
            use super::*;
            use layouts::$panel::{connect, noise, panel};

            #[test]
            fn fill_lights_every_segment_and_no_other_bit() {
                let mut frame = noise(&mut Rng::with_seed(12));
                frame.fill();
                let expected = segments(&panel()).into_iter().map(|bit| (bit.seg, bit.com));
                assert_eq!(*View::of(&frame).bits(), BTreeSet::from_iter(expected));
            }

            #[test]
            fn the_canvas_clears_segments_with_no_pixel_too() {
                let (panel, before) = (panel(), noise(&mut Rng::with_seed(13)));
                let (all, mut frame) = (segments(&panel), before.clone());
                for (color, lit) in [(On, &all[..]), (Off, &[])] {
                    let Ok(()) = frame.canvas().clear(color);
                    assert_eq!(frame.as_bytes()[..], replaced(&panel, before.as_bytes(), &all, lit));
                }
            }

            #[test]
            fn a_view_of_a_frame_is_that_of_its_chip() {
                let ((mut display, bench), frame) = (connect(), noise(&mut Rng::with_seed(14)));
                display.update(|shown| *shown = frame.clone()).unwrap();
                let [bare, wired] = [View::of(&frame), bench.view()];
                assert_eq!((bare.bits(), bare.to_string()), (wired.bits(), wired.to_string()));
            }
        }
    )*};
}

on_each!(odd adafruit_7seg casio_f91w cnkd0302 dashboard dm8ba10 lcd4deg sms1706 sonoff_elite text10);
