//! A spinner on seven-segment digits, drawn with embedded-graphics' primitives.

use std::error::Error;
use std::time::Duration;

use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, Polyline, PrimitiveStyle};
use ht_render::backend::Ht16k33;
use ht_sim::{Glass, Model, Screen, VirtualChip};

ht_layout_macros::panel!(mod backpack = "layouts/adafruit-7seg.toml");

fn main() -> Result<(), Box<dyn Error>> {
    let glass = Glass::open(concat!(env!("CARGO_MANIFEST_DIR"), "/layouts/adafruit-7seg.toml"))?;
    let (chip, mut screen) = (VirtualChip::new(Model::Ht16k33 { address: 0x70 }), Screen::new());
    let mut display = backpack::Display::new(Ht16k33::new(chip.i2c()));

    // The corners of the four digits together. A digit is 3 by 5 pixels, and then comes its point.
    let corners = [(0, 0), (14, 0), (14, 4), (0, 4), (0, 0)].map(Point::from);
    let lap: Vec<Point> = Polyline::new(&corners).points().collect();
    let pen = |color| PrimitiveStyle::with_stroke(color, 1);
    for head in (0..3 * lap.len()).step_by(3) {
        let snake: Vec<Point> = lap.iter().cycle().skip(head).take(10).copied().collect();
        let mut canvas = display.canvas();
        canvas.clear(Off)?;
        Polyline::new(&snake).into_styled(pen(On)).draw(&mut canvas)?;
        // The bottom row also runs through the points.
        for x in [3, 7, 11] {
            Line::new(Point::new(x, 0), Point::new(x, 4))
                .into_styled(pen(Off))
                .draw(&mut canvas)?;
        }
        display.flush()?;
        screen.show(&glass.view(&chip), "", Duration::from_millis(90))?;
    }
    Ok(())
}
