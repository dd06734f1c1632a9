//! `MonoFont` text and a sparkline on a dot matrix, beside digits that are set as usual.
//!
//! With a file name as its argument, it also saves the last picture as SVG.

use std::error::Error;
use std::time::Duration;
use std::{array, env, fs};

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_4X6};
use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Polyline, PrimitiveStyle};
use embedded_graphics::text::Text;
use ht_render::backend::Ht1629g;
use ht_sim::chip::{DutyPin::Half, Supply::V5};
use ht_sim::{Glass, Model, Screen, VirtualChip};

ht_layout_macros::panel!(mod dashboard = "layouts/dashboard-ht1629g.toml");

const LAYOUT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/layouts/dashboard-ht1629g.toml");

fn celsius(minute: i32) -> f32 {
    21.5 + 3.4 * (minute as f32 / 2.5).sin()
}

fn draw(frame: &mut dashboard::Frame, now: i32) {
    frame.set_celsius(celsius(now));
    frame.set_caption("ROOM");

    let mut canvas = frame.canvas();
    let mut clipped = canvas.clipped(&dashboard::area::GRAPH);
    let mut graph = clipped.cropped(&dashboard::area::GRAPH);
    let history: [Point; 20] = array::from_fn(|x| {
        Point::new(10 + x as i32, 25 - celsius(now - 19 + x as i32).round() as i32)
    });
    let Ok(()) = graph.clear(Off);
    let Ok(_) =
        Text::new("1h", Point::new(0, 5), MonoTextStyle::new(&FONT_4X6, On)).draw(&mut graph);
    let Ok(()) =
        Polyline::new(&history).into_styled(PrimitiveStyle::with_stroke(On, 1)).draw(&mut graph);
}

fn main() -> Result<(), Box<dyn Error>> {
    let chip = VirtualChip::new(Model::Ht1629g { duty: Half, supply: V5 });
    let mut display = dashboard::Display::new(Ht1629g::new(chip.spi(4_000_000)));
    let (glass, mut screen) = (Glass::open(LAYOUT)?, Screen::new());
    for minute in 0..36 {
        display.update(|frame| draw(frame, minute))?;
        screen.show(&glass.view(&chip), "", Duration::from_millis(120))?;
    }
    if let Some(path) = env::args_os().nth(1) {
        fs::write(path, glass.view(&chip).svg())?;
    }
    Ok(())
}
