//! The canvas against `MockDisplay`, with each pixel's bits worked out from the manual's grids.

use std::collections::BTreeMap;

use embedded_graphics::image::{GetPixel, Image, ImageRaw};
use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_4X6};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle, Triangle};
use embedded_graphics::text::Text;
use fastrand::Rng;
use ht_layout::Panel;
use ht_layout::model::{Bit, Kind, Position};
use ht_render::Strokes;

use crate::shipped::*;

const SEVEN: [&str; 5] = ["- a - -", "f - b :", "- g - -", "e - c -", "- d - ."];
const STARBURST: [&str; 5] =
    ["- a1 - a2 - -", "f h j k b :", "- g1 - g2 - -", "e l m n c -", "- d1 - d2 - ."];

/// The bits of each pixel that has any.
fn pixels(panel: &Panel) -> BTreeMap<Point, Vec<Bit>> {
    let mut pixels = BTreeMap::new();
    let mut add = |at: Position, x: usize, y: usize, bits: Vec<Bit>| {
        let point = Point::new(i32::from(at.x) + x as i32, i32::from(at.y) + y as i32);
        pixels.extend((!bits.is_empty()).then_some((point, bits)));
    };
    for field in &panel.fields {
        let (grid, width) = if field.kind == Kind::Seven { (SEVEN, 4) } else { (STARBURST, 6) };
        let names =
            (0..5).flat_map(|y| grid[y].split(' ').enumerate().map(move |(x, name)| (x, y, name)));
        for ((x, y, name), index) in
            names.flat_map(|name| (0..field.digits.len()).map(move |index| (name, index)))
        {
            let wired = field.digits[index].strokes.iter();
            let bits = match Strokes::named(name) {
                Some(stroke) => {
                    wired.filter(|(it, _)| it.intersects(stroke)).map(|it| it.1).collect()
                }
                None => {
                    field.marks.get(&(name.parse().unwrap(), index)).cloned().unwrap_or_default()
                }
            };
            add(field.at, index * width + x, y, bits);
        }
    }
    for bar in &panel.bars {
        bar.steps.iter().enumerate().for_each(|(x, bits)| add(bar.at, x, 0, bits.clone()));
    }
    for matrix in &panel.matrices {
        let width = usize::from(matrix.size.0);
        matrix
            .dots
            .iter()
            .enumerate()
            .for_each(|(n, &dot)| add(matrix.at, n % width, n / width, vec![dot]));
    }
    panel
        .icons
        .iter()
        .for_each(|icon| icon.at.into_iter().for_each(|at| add(at, 0, 0, icon.bits.clone())));
    pixels
}

/// The same seed draws the same things.
fn scribble<D: DrawTarget<Color = BinaryColor, Error: std::fmt::Debug>>(
    target: &mut D,
    size: Size,
    seed: u64,
) {
    let rng = &mut Rng::with_seed(seed);
    for _ in 0..rng.u8(1..8) {
        let [a, b, c] = [(); 3].map(|()| {
            Point::new(rng.i32(-4..size.width as i32 + 4), rng.i32(-4..size.height as i32 + 4))
        });
        let color = if rng.u8(..4) == 0 { Off } else { On };
        let stroke = PrimitiveStyle::with_stroke(color, rng.u32(1..4));
        let style = if rng.bool() { stroke } else { PrimitiveStyle::with_fill(color) };
        let data = rng.u64(..).to_le_bytes();
        match rng.u8(..6) {
            0 => Line::new(a, b).into_styled(stroke).draw(target),
            1 => Rectangle::with_corners(a, b).into_styled(style).draw(target),
            2 => Circle::with_center(a, rng.u32(..24)).into_styled(style).draw(target),
            3 => Triangle::new(a, b, c).into_styled(style).draw(target),
            4 => Image::new(&ImageRaw::<BinaryColor>::new(&data, 16), a).draw(target),
            _ => Text::new("Ag8#", a, MonoTextStyle::new(&FONT_4X6, color)).draw(target).map(drop),
        }
        .unwrap();
    }
}

macro_rules! agree {
    ($($panel:ident)*) => {$(
        /// On a frame full of noise, so that a bit without a pixel is seen to stay as it is.
        #[test]
        fn $panel() {
            let panel = $panel::panel();
            let (pixels, mut rng) = (pixels(&panel), Rng::with_seed(7));
            let mut uses: BTreeMap<Bit, usize> = panel.always_on.iter().map(|&bit| (bit, 2)).collect();
            pixels.values().flatten().for_each(|&bit| *uses.entry(bit).or_default() += 1);
            for seed in 0..60 {
                let before = $panel::noise(&mut rng);
                let (mut frame, mut mock) = (before.clone(), MockDisplay::new());
                mock.set_allow_overdraw(true);
                mock.set_allow_out_of_bounds_drawing(true);
                let size = frame.canvas().size();
                assert!(size.width <= 64 && size.height <= 64, "MockDisplay is too small");
                scribble(&mut frame.canvas(), size, seed);
                scribble(&mut mock, size, seed);

                for (&point, bits) in pixels.iter().filter(|(_, bits)| bits.iter().all(|bit| uses[bit] == 1)) {
                    let drawn = mock.get_pixel(point);
                    for &Bit { seg, com } in bits {
                        assert_eq!(frame.bit(seg, com), drawn.map(BinaryColor::is_on).or(before.bit(seg, com)), "{point}");
                    }
                    assert!(drawn.is_none() || frame.canvas().pixel(point) == drawn, "{point}");
                }
                for (seg, com) in $panel::Frame::walk().filter(|&(seg, com)| !uses.contains_key(&Bit { seg, com })) {
                    assert_eq!(frame.bit(seg, com), before.bit(seg, com));
                }
            }
        }
    )*};
}

agree!(adafruit_14seg adafruit_7seg casio_f91w cnkd0302 dashboard dm8ba10 lcd4deg pdc6x1 sms1706 sonoff_elite text10);

#[test]
fn a_rectangle_is_a_zero_and_a_line_is_dashes() {
    let (mut display, bench) = adafruit_7seg::connect();
    let pen = PrimitiveStyle::with_stroke(On, 1);
    let Ok(()) =
        Rectangle::new(Point::zero(), Size::new(3, 5)).into_styled(pen).draw(&mut display.canvas());
    let Ok(()) =
        Line::new(Point::new(4, 2), Point::new(99, 2)).into_styled(pen).draw(&mut display.canvas());
    display.flush().unwrap();
    assert_eq!(bench.view().text("main"), "0---");
}

#[test]
fn the_ends_of_the_plane_are_clipped() {
    let (mut frame, blank) = (dashboard::Frame::new(), dashboard::Frame::new());
    // 65,537 would be 1 if it were cut to 16 bits.
    let far = [i32::MIN, -65_535, -1, 65_537, i32::MAX];
    let points = far
        .into_iter()
        .flat_map(|far| [Point::new(far, 1), Point::new(1, far), Point::new(far, far)]);
    for point in points {
        let Ok(()) = Pixel(point, On).draw(&mut frame.canvas());
        let Ok(()) = Pixel(point, On).draw(&mut frame.raw_canvas());
        assert_eq!((frame.canvas().pixel(point), frame.raw_canvas().pixel(point)), (None, None));
    }
    assert_eq!(frame, blank);

    let plane = Rectangle::new(Point::new_equal(i32::MIN), Size::new_equal(u32::MAX));
    let Ok(()) = frame.raw_canvas().fill_solid(&plane, On);
    assert_eq!(*frame.as_bytes(), [0xFF; 60]);
}

#[test]
fn the_raw_canvas_is_seg_by_com() {
    let mut frame = sms1706::Frame::new();
    let mut canvas = frame.raw_canvas();
    let Ok(()) = Pixel(Point::new(43, 2), On).draw(&mut canvas);
    assert_eq!((canvas.size(), canvas.pixel(Point::new(43, 2))), (Size::new(44, 4), Some(On)));
    assert_eq!(frame.as_bytes()[21], 0x40);
}

#[test]
fn drawing_and_setters_mix_in_either_order() {
    let draw = |frame: &mut dashboard::Frame, seed: u64| {
        let area = dashboard::area::GRAPH;
        scribble(&mut frame.canvas().clipped(&area).cropped(&area), area.size, seed);
    };
    let set = |frame: &mut dashboard::Frame| {
        [frame.set_speed(-88.8), frame.set_caption("WXYZ"), frame.set_level(9)]
    };
    for seed in 0..40 {
        let [mut drawn, mut only_set, mut first, mut last] =
            [(); 4].map(|()| dashboard::Frame::new());
        [&mut drawn, &mut first].into_iter().for_each(|frame| draw(frame, seed));
        [&mut only_set, &mut first, &mut last].into_iter().for_each(|frame| _ = set(frame));
        draw(&mut last, seed);
        let both: Vec<u8> =
            drawn.as_bytes().iter().zip(only_set.as_bytes()).map(|(a, b)| a | b).collect();
        assert_eq!([first.as_bytes(), last.as_bytes()], [&both[..]; 2]);
    }
}

#[test]
fn an_async_display_has_the_same_canvas() {
    let chip = ht_sim::VirtualChip::new(ht_sim::Model::Ht16c22);
    let mut display = sms1706::AsyncDisplay::new(ht_render::backend::Ht16c22::new(chip.i2c()));
    embassy_futures::block_on(display.flush()).unwrap();
    let Ok(()) = Pixel(sms1706::area::SIGNAL.top_left, On).draw(&mut display.canvas());
    embassy_futures::block_on(display.flush()).unwrap();
    assert_eq!(chip.lit(), [(1, 0)].into());
}
