//! A text style measures what it draws.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::renderer::TextRenderer;
use embedded_graphics::text::{Alignment, Baseline, Text, TextStyleBuilder};
use fastrand::Rng;
use ht_layout::Panel;
use ht_layout::model::Kind;
use ht_render::canvas::SegmentStyle;
use ht_sim::View;

use crate::odd;
use crate::oracle::Oracle;
use crate::shipped::*;

const BASELINES: [(Baseline, i32); 4] =
    [(Baseline::Top, 0), (Baseline::Middle, 2), (Baseline::Bottom, 4), (Baseline::Alphabetic, 4)];

/// A target of the canvas's size that notes each pixel, lit or not.
struct Recorder {
    size: Size,
    points: Vec<Point>,
}

impl OriginDimensions for Recorder {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Recorder {
    type Color = BinaryColor;
    type Error = std::convert::Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        self.points.extend(pixels.into_iter().map(|Pixel(point, _)| point));
        Ok(())
    }
}

/// The cell of each digit of a field.
fn cells(panel: &Panel, name: &str) -> Vec<Rectangle> {
    let field = panel.fields.iter().find(|field| field.name.eq_ignore_ascii_case(name)).unwrap();
    let mut corner = Point::new(field.at.x.into(), field.at.y.into());
    Vec::from_iter(field.digits.iter().map(|digit| {
        let cell =
            Rectangle::new(corner, Size::new(if digit.kind == Kind::Seven { 4 } else { 6 }, 5));
        corner.x += cell.size.width as i32;
        cell
    }))
}

fn text(rng: &mut Rng, longest: usize) -> String {
    let alphabet = Vec::from_iter("11258...::- H°".chars());
    (0..rng.usize(..=longest)).map(|_| rng.choice(&alphabet).unwrap()).collect()
}

fn check<const N: usize>(panel: &Panel, name: &str, style: SegmentStyle<N>) {
    let (mut rng, cells) = (Rng::with_seed(15), cells(panel, name));
    let (first, last) = (cells[0].top_left, cells[cells.len() - 1].top_left);
    let (size, mut drawn) = (Size::new(panel.canvas.0.into(), panel.canvas.1.into()), 0);
    let name = name.to_lowercase();
    let oracle = Oracle::new(panel, &name);
    for _ in 0..1_200 {
        let (text, (baseline, below)) =
            (text(&mut rng, cells.len() + 2), rng.choice(BASELINES).unwrap());
        let x = if rng.bool() { first.x } else { rng.i32(first.x - 9..last.x + 9) };
        let y = first.y + below + if rng.bool() { 0 } else { rng.i32(-7..8) };
        let (position, mut target) = (Point::new(x, y), Recorder { size, points: Vec::new() });
        let Ok(next) = style.draw_string(&text, position, baseline, &mut target);
        let metrics = style.measure_string(&text, position, baseline);
        let case = format!("{text:?} at {position}, {baseline:?}: {metrics:?}");
        assert_eq!(metrics.next_position, next, "{case}");

        // The box of any other text may be the one that it needs at the right edge.
        let start = cells.iter().filter(|cell| cell.top_left.x + 2 <= x).count();
        let is_whole = x >= first.x - 2 && oracle.joins_from(&text, start);
        let are_alike = cells.iter().all(|cell| cell.size == cells[0].size);
        let is_plain = is_whole && are_alike && position != Point::zero();
        if !is_plain && metrics.bounding_box.top_left.x == x {
            continue;
        }
        let is_taken = |cell: &&Rectangle| target.points.iter().any(|&point| cell.contains(point));
        let taken = Vec::from_iter(cells.iter().filter(is_taken));
        let (Some(left), Some(right)) = (taken.first(), taken.last()) else {
            // Measuring cannot tell whether such a text is for a target cropped to the field.
            let told = style.at(first).measure_string(&text, position, baseline);
            assert!(target.points.is_empty() && told.bounding_box.is_zero_sized(), "{case}");
            continue;
        };
        let expected = Rectangle::with_corners(left.top_left, right.bottom_right().unwrap());
        assert_eq!(metrics.bounding_box, expected, "{case}");
        assert!(target.points.iter().all(|&point| expected.contains(point)), "{case}");
        drawn += 1;
    }
    assert!(drawn > 200, "only {drawn} texts met the field");
}

macro_rules! properties {
    ($($test:ident on $panel:ident: $field:ident;)*) => {$(
        mod $test {
            use super::*;

            #[test]
            fn the_box_is_the_digits_that_are_drawn() {
                check(&$panel::panel(), stringify!($field), $panel::style::$field);
            }

            /// That is what embedded-layout's `align_to` does.
            #[test]
            fn a_text_whose_box_is_moved_to_the_right_edge_lands_as_if_aligned_right() {
                let (mut rng, area) = (Rng::with_seed(17), $panel::area::$field);
                let corner = area.bottom_right().unwrap();
                let draw = |text: Text<'_, _>| {
                    let mut frame = $panel::Frame::new();
                    let Ok(_) = text.draw(&mut frame.canvas());
                    View::of(&frame).text(&stringify!($field).to_lowercase())
                };
                for text in ["1", "18", "1.5", "1.25", "12.5", "1:25", "1:2", "-1.5", ".5", "1.", "5°", "1 8"] {
                    for _ in 0..8 {
                        let (baseline, below) = rng.choice(BASELINES).unwrap();
                        let position = rng.choice([Point::zero(), area.top_left + Point::new(0, below)]).unwrap();
                        let drawing = Text::with_baseline(text, position, $panel::style::$field, baseline);
                        let moved = drawing.translate(corner - drawing.bounding_box().bottom_right().unwrap());
                        let aligned = Text::with_alignment(text, corner, $panel::style::$field, Alignment::Right);
                        assert_eq!(draw(moved), draw(aligned), "{text:?} from {position}, {baseline:?}");
                    }
                }
            }

            #[test]
            fn at_the_right_edge_it_shows_what_right_aligned_set_would() {
                let (panel, mut rng, mut compared) = ($panel::panel(), Rng::with_seed(16), 0);
                let (name, area) = (stringify!($field).to_lowercase(), $panel::area::$field);
                let oracle = Oracle::new(&panel, &name);
                for _ in 0..600 {
                    let text = text(&mut rng, 6).replace('°', "");
                    let Some(expected) = oracle.flush_right(&text) else { continue };
                    let (baseline, below) = rng.choice(BASELINES).unwrap();
                    let layout = TextStyleBuilder::new().alignment(Alignment::Right).baseline(baseline);
                    let edge = area.top_left + Point::new(area.size.width as i32 - 1, below);
                    let drawing = Text::with_text_style(&text, edge, $panel::style::$field, layout.build());
                    let mut frame = $panel::Frame::new();
                    let Ok(_) = drawing.draw(&mut frame.canvas());
                    let reads = || View::of(&frame).text(&name);
                    assert_eq!(frame.as_bytes()[..], expected, "{text:?}, {baseline:?} reads {:?}", reads());
                    compared += 1;
                }
                assert!(compared > 50, "only {compared} texts fit");
            }
        }
    )*};
}

properties! {
    backpack on adafruit_7seg: MAIN;
    point_within_a_colon on lcd4deg: MAIN;
    few_points on pdc6x1: MAIN;
    half_digit on cnkd0302: TOP;
    away_from_the_corner on cnkd0302: BOTTOM;
    one_point on lywsd03mmc: TOP;
    beside_the_corner on sms1706: MAIN;
    far_from_the_corner on plain_f91w: DAY;
    watch on plain_f91w: TIME;
    fourteen_segments on dashboard: CAPTION;
    mixed_kinds on odd: WIDE;
    span on odd: SETTING;
}

#[test]
fn a_colon_that_joins_takes_no_room() {
    let text = Text::new("12:", Point::new(0, 4), adafruit_7seg::style::MAIN);
    assert_eq!(text.bounding_box(), Rectangle::new(Point::zero(), Size::new(8, 5)));
    assert_eq!(text.draw(&mut adafruit_7seg::Frame::new().canvas()), Ok(Point::new(8, 4)));
}

#[test]
fn the_box_snaps_to_the_digit_as_the_text_does() {
    let text = Text::new("8", Point::new(2, 4), adafruit_7seg::style::MAIN);
    let mut frame = adafruit_7seg::Frame::new();
    let Ok(_) = text.draw(&mut frame.canvas());
    assert_eq!(View::of(&frame).text("main"), " 8  ");
    assert_eq!(text.bounding_box(), Rectangle::new(Point::new(4, 0), Size::new(4, 5)));
}
