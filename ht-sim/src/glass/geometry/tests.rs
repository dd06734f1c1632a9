//! Nothing overlaps, on the shipped layouts and on random ones.

use std::fmt::Write;

use fastrand::Rng;
use ht_layout::Panel;
use unicode_width::UnicodeWidthStr;

use super::{MARGIN, Point, Shape, Sketch, font};
use crate::{Glass, View};

/// Convex polygons that cover a shape.
fn hulls(shape: &Shape) -> Vec<Vec<Point>> {
    let around = |shape: &Shape| {
        let ((left, top), (right, bottom)) = shape.bounds();
        vec![(left, top), (right, top), (right, bottom), (left, bottom)]
    };
    match *shape {
        Shape::Polygon(ref points) => vec![points.clone()],
        Shape::Line { ref points, width } => points
            .windows(2)
            .map(|ends| around(&Shape::Line { points: ends.into(), width }))
            .collect(),
        Shape::Text { .. } => vec![around(shape)],
    }
}

/// Two convex polygons are apart if they are so across one of their edges.
fn are_apart(first: &[Point], second: &[Point]) -> bool {
    let edges = [first, second].into_iter().flat_map(|p| p.iter().zip(p.iter().cycle().skip(1)));
    edges.map(|(a, b)| (a.1 - b.1, b.0 - a.0)).any(|(x, y)| {
        let span = |points: &[Point]| {
            let along = points.iter().map(|point| point.0 * x + point.1 * y);
            (along.clone().fold(f32::MAX, f32::min), along.fold(f32::MIN, f32::max))
        };
        let (first, second) = (span(first), span(second));
        first.1 < second.0 || second.1 < first.0
    })
}

#[track_caller]
fn assert_tidy(view: &View, layout: &str) {
    let sketch = Sketch::of(view);
    let mut parts = Vec::new();
    for (index, segment) in sketch.segments.iter().enumerate() {
        for hull in segment.shapes.iter().flat_map(hulls) {
            let (near, far) = Shape::Polygon(hull.clone()).bounds();
            let clearance = near.0.min(near.1).min(sketch.width - far.0).min(sketch.height - far.1);
            assert!(clearance > MARGIN as f32 - 0.1, "{segment:?} is off the glass of\n{layout}");
            parts.push((near, far, index, hull));
        }
    }
    parts.sort_by(|a, b| a.0.0.total_cmp(&b.0.0));
    for (at, (near, far, index, hull)) in parts.iter().enumerate() {
        let within_reach = parts[at..].iter().take_while(|other| other.0.0 <= far.0);
        for (.., other, other_hull) in within_reach.filter(|o| o.0.1 <= far.1 && o.1.1 >= near.1) {
            assert!(
                index == other || are_apart(hull, other_hull),
                "{:?} touches {:?} on\n{layout}",
                sketch.segments[*index],
                sketch.segments[*other],
            );
        }
    }

    // Text that ran into other text would push out the frame.
    let text = view.to_string();
    let width = text.lines().next().unwrap().width();
    assert!(text.lines().all(|line| line.width() == width), "{text}\n{layout}");
    assert_eq!(view.ansi().lines().count(), text.lines().count());
}

fn assert_tidy_in_any_state(panel: Panel, layout: &str, rng: &mut Rng) {
    let glass = Glass::new(panel);
    let all = glass.view_all();
    let some = glass.view_bits(all.bits().iter().copied().filter(|_| rng.bool()));
    let size = |view| {
        let Sketch { width, height, .. } = Sketch::of(view);
        (width, height)
    };
    assert_eq!(size(&all), size(&some), "{layout}");
    assert_tidy(&all, layout);
    assert_tidy(&some, layout);
}

/// Writes a layout with every kind of element, crowded together.
struct Inventor<'a> {
    rng: &'a mut Rng,
    segs: u32,
    /// Places on the canvas that are still free, each large enough for any element.
    plots: Vec<(u32, u32)>,
}

impl Inventor<'_> {
    fn bit(&mut self) -> String {
        self.segs += 1;
        format!("[{}, 0]", self.segs)
    }

    /// Some of `keys`, and always the first, each with a bit.
    fn wiring(&mut self, keys: &str) -> String {
        let mut keys = keys.split(' ').collect::<Vec<_>>();
        let first = keys.remove(0);
        keys.retain(|_| self.rng.u8(..4) > 0);
        let wired = keys.into_iter().chain([first]).map(|key| format!("{key} = {}", self.bit()));
        wired.collect::<Vec<_>>().join(", ")
    }

    fn maybe(&mut self, key: &str, value: impl FnOnce(&mut Self) -> String) -> String {
        if self.rng.u8(..3) > 0 { format!("{key} = {}\n", value(self)) } else { String::new() }
    }

    fn at(&mut self) -> String {
        self.maybe("at", |inventor| {
            let (x, y) = inventor.plots.pop().unwrap();
            format!("[{}, {}]", x + inventor.rng.u32(..2), y + inventor.rng.u32(..2))
        })
    }

    fn label(&mut self) -> String {
        const PIECES: [&str; 10] = ["W", "i", "jQ|", " ", "温度", "é", "\\n", "\\u001b", "<&", "Ω"];
        let length = self.rng.choice([1, 1, 1, 3, 30]).unwrap();
        let text: String = (0..length).map(|_| self.rng.choice(PIECES).unwrap()).collect();
        format!("\"{text}\"")
    }

    fn field(&mut self, name: &str) -> String {
        let kinds = [
            ("7seg", "b a c d e f g x8"),
            ("14seg", "b a c d e f g1 g2 h j k l m n"),
            ("16seg", "b a1 a2 c d1 d2 e f g1 g2 h j k l m n x2 x3 x4 x5 x6 x7 x8 x9"),
        ];
        let kind = self.rng.choice(kinds).unwrap().0;
        let digits = [(); 2].map(|()| {
            let (own, strokes) = self.rng.choice(kinds).unwrap();
            let (wiring, corner) = (self.wiring(strokes), self.bit());
            let leaders =
                self.rng.choice(["a f", "a b", "e f g", "b c", "d e", "c d", "g"]).unwrap();
            format!("{{ kind = '{own}', {wiring}, x1 = {corner}, follows.x1 = '{leaders}' }}")
        });
        let digits = digits.join(", ");
        let mut table = format!("[fields.{name}]\nkind = '{kind}'\ndigits = [{digits}]\n");
        let minus = self.bit();
        table += &(self.at() + &self.maybe("minus", |_| minus.clone()));
        table += &self.maybe("plus", |inventor| match inventor.rng.bool() {
            true => format!("[{minus}, {}]", inventor.bit()),
            false => inventor.bit(),
        });
        for mark in [".", ":", ",", "°", "年"] {
            table +=
                &self.maybe(&format!("marks.'{mark}'"), |i| format!("{{ {} }}", i.wiring("0 1")));
        }
        table
    }

    fn layout(&mut self) -> String {
        let mut layout = self.maybe("always_on", Self::bit);
        layout += "format = 1\n[controller]\nchip = 'custom'\n";
        layout += "segs = 512\ncoms = 4\nseg_stride = 4\ncom_stride = 1\nmsb_first = false\n";
        for name in ["one", "two", "three"] {
            layout += &self.field(name);
        }
        for name in ["short", "long"] {
            let steps = (0..self.rng.u8(1..12)).map(|_| self.bit()).collect::<Vec<_>>().join(", ");
            let (at, outline) = (self.at(), self.maybe("outline", Self::bit));
            write!(layout, "[bars.{name}]\nsteps = [{steps}]\n{at}{outline}").unwrap();
        }
        let (size, at) = ([self.rng.u8(1..12), self.rng.u8(1..4)], self.at());
        layout += "[matrices.dots]\nfirst = [0, 1]\nx_step = [1, 0]\ny_step = [0, 1]\n";
        write!(layout, "size = {size:?}\n{at}").unwrap();
        writeln!(layout, "[choices.mode]\noptions = {{ {} }}", self.wiring("on off a_long_name"))
            .unwrap();

        let (left, top) = self.plots.pop().unwrap();
        for n in 0..12 {
            let bits =
                if n % 4 == 3 { format!("['i{}', 'i{}']", n - 1, n - 2) } else { self.bit() };
            let at = self.maybe("at", |_| format!("[{}, {}]", left + n % 6, top + n / 6));
            write!(layout, "[icons.i{n}]\nbits = {bits}\n{at}{}", self.maybe("label", Self::label))
                .unwrap();
        }
        layout
    }
}

#[test]
fn nothing_overlaps_on_the_shipped_layouts() {
    let mut rng = Rng::with_seed(0);
    let paths =
        Vec::from_iter(glob::glob("../layouts/**/[a-z]*.toml").unwrap().map(Result::unwrap));
    assert!(!paths.is_empty());
    for path in paths {
        assert_tidy_in_any_state(Panel::read(&path).unwrap(), &path.to_string_lossy(), &mut rng);
    }
}

#[test]
fn nothing_overlaps_on_random_layouts() {
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let mut plots: Vec<_> = (0..9).map(|n| (n % 3 * 13, n / 3 * 6)).collect();
        rng.shuffle(&mut plots);
        let layout = Inventor { rng: &mut rng, segs: 0, plots }.layout();
        let panel = Panel::parse("random.toml", &layout).unwrap_or_else(|error| panic!("{error}"));
        assert_tidy_in_any_state(panel, &layout, &mut rng);
    }
}

#[test]
fn the_font_has_all_of_ascii_on_its_grid() {
    for character in ' '..='~' {
        for line in font::glyph(character).unwrap().lines {
            assert!(line.len() >= 2, "{character}");
            assert!(line.iter().all(|&(_, row)| row <= font::DEPTH), "{character}");
        }
    }
}
