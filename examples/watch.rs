//! A watch with three faces, written once, on the Casio F-91W's glass and on Sensor Watch's own.

use std::error::Error;

use ht_render::backend::{Ht1621, OnChip};
use ht_render::{Decimal, Fit, bus::ThreeWire};
use ht_sim::{Model, View, VirtualChip, chip::Supply};
use watch::{AnyFrame, Icon, classic, custom};

ht_layout_macros::panel!(mod watch {
    classic = "layouts/casio-f91w.toml",
    custom = "layouts/boards/sensorwatch-custom.toml",
});

type Face = fn(&mut AnyFrame<'_>);

const FACES: [(&str, Face); 3] = [("time", time), ("alarm", alarm), ("temperature", temperature)];

fn time(frame: &mut AnyFrame<'_>) {
    // One glass has three letters for the day, and the other two.
    let mut weekday = frame.weekday_mut();
    weekday.set(if weekday.digits() >= 3 { "WED" } else { "WE" });
    frame.set_date(29);
    frame.set_clock([10, 58, 50]);
    frame.set_icon(Icon::Pm, true);
}

fn alarm(frame: &mut AnyFrame<'_>) {
    frame.set_weekday("AL");
    frame.set_clock([6, 30, 0]);
    frame.set_icon(Icon::Bell, true);
    // The F-91W has no moon, and shows nothing for it.
    frame.set_icon(Icon::Sleep, true);
}

fn temperature(frame: &mut AnyFrame<'_>) {
    frame.set_weekday("TE");
    // Each layout has its own decimals for this, since only one glass has a point.
    frame.set_value(Decimal::new(2_137, 2));
    if frame.set_seconds("°C") == Fit::Absent {
        frame.set_day("C");
    }
}

/// The glass that the watch finds at boot.
enum Fitted<A, B> {
    Classic(classic::Display<A>),
    Custom(custom::Display<B>),
}

impl<A: classic::types::Backend, B: custom::types::Backend> Fitted<A, B> {
    /// Returns whether the face has reached the glass.
    fn show(&mut self, face: Face) -> bool {
        let draw = |mut frame: AnyFrame<'_>| {
            frame.clear();
            face(&mut frame);
        };
        match self {
            Self::Classic(display) => display.update(|frame| draw(frame.into())).is_ok(),
            Self::Custom(display) => display.update(|frame| draw(frame.into())).is_ok(),
        }
    }

    fn view(&self) -> View {
        match self {
            Self::Classic(display) => View::of(display.frame()),
            Self::Custom(display) => View::of(display.frame()),
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    for (glass, is_classic) in [("F-91W", true), ("Sensor Watch", false)] {
        let mut fitted = if is_classic {
            let chip = VirtualChip::new(Model::Ht1621 { supply: Supply::V3 });
            let pins = chip.pins();
            let bus = ThreeWire::new(pins.cs, pins.wr, pins.data, chip.delay());
            Fitted::Classic(classic::Display::new(Ht1621::new(bus)))
        } else {
            // In firmware, this copies the image to the processor's own LCD driver.
            Fitted::Custom(custom::Display::new(OnChip::from_fn(|_image| ())))
        };
        for (name, face) in FACES {
            if !fitted.show(face) {
                return Err("the bus has failed".into());
            }
            println!("{glass}, {name}:\n{}", fitted.view());
        }
    }
    Ok(())
}
