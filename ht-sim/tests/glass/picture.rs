//! The glass on a pixel target.

use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::pixelcolor::{BinaryColor, Rgb888};
use embedded_graphics::prelude::*;

use crate::{shipped, show};

fn display<C: PixelColor>() -> MockDisplay<C> {
    let mut display = MockDisplay::new();
    display.set_allow_overdraw(true);
    display
}

#[test]
fn lit_and_unlit_segments_take_their_colours() {
    let view = show(&shipped("adafruit-7seg"), &[("main", "12.34")], &[]);
    let picture = view.picture(BinaryColor::On).with_unlit(BinaryColor::Off).with_scale(0.2);
    let mut display = display();
    picture.draw(&mut display).unwrap();
    display.assert_pattern(&[
        "                                                    ",
        "                                                    ",
        "                                                    ",
        "                                                    ",
        "       ......      ######      ######      ......   ",
        "      ...... #    .##### #    .##### #    #..... #  ",
        "     ..     ##   ..     ##   ..     ##   ##     ##  ",
        "     ..     ##   ..     ##   ..     ##   ##     ##  ",
        "     ..     ##   ..     ## . ..     ##   ##     ##  ",
        "     ..     ##   ..     ##.. ..     ##   ##     ##  ",
        "     ..     ##   ..     ##   ..     ##   ##     ##  ",
        "     ..     ##   ..     ##   ..     ##   ##     ##  ",
        "     .......#    .#######    .#######    ########   ",
        "     .......#    #######.    .#######    .#######   ",
        "     ..    ##    ##    ..    ..    ##    ..    ##   ",
        "     .     ##    #     ..    .     ##    .     ##   ",
        "    ..     ##   ##     .. ....     ##   ..     ##   ",
        "    ..     ##   ##     ..   ..     ##   ..     ##   ",
        "    ..     ##   ##     ..   ..     ##   ..     ##   ",
        "    ..     ##   ##     ..   ..     ##   ..     ##   ",
        "      .....   .   #####   #   #####   .   .....   . ",
        "      .....   .   #####   #   #####   .   .....   . ",
    ]);
}

#[test]
fn a_blank_glass_draws_only_its_background() {
    let picture = shipped("cnkd0302").view_bits([]).picture(Rgb888::BLACK).with_scale(0.1);
    let mut display = display();
    picture.draw(&mut display).unwrap();
    assert!(display.affected_area().is_zero_sized());

    let picture = picture.with_background(Rgb888::WHITE);
    picture.draw(&mut display).unwrap();
    assert_eq!(display.affected_area(), picture.bounding_box());
}

#[test]
fn drawing_stays_on_the_target_at_any_scale() {
    for scale in [f32::MIN_POSITIVE, 0.01, 1.0, 1e6, f32::MAX] {
        let view = shipped("sms1706").view_all();
        let picture = view.picture(Rgb888::BLACK).with_background(Rgb888::WHITE).with_scale(scale);
        for offset in [Point::zero(), Point::new(-100, -100), Point::new(1000, 1000)] {
            picture.draw(&mut display().translated(offset)).unwrap();
        }
    }
}
