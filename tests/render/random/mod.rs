//! Seeded random layouts: odd glass, scattered wiring, and readouts with any keys.

mod field;
mod readout;
mod wiring;

use fastrand::Rng;
use ht_layout::Panel;
use wiring::Wiring;

const ICONS: usize = 6;

/// What a layout is made of. The chances are in percent.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Recipe {
    pub(crate) kind: &'static str,
    pub(crate) digits: usize,
    /// The chance of each oddity of the glass.
    pub(crate) oddities: u8,
    /// The chance of each key of a readout.
    pub(crate) keys: u8,
    /// The marks, beside the point, that the field may have.
    pub(crate) marks: &'static str,
    pub(crate) numbers: usize,
    pub(crate) patterns: usize,
}

impl Recipe {
    /// With no readouts. Some are plain, since a layout's code leaves out what it does not use.
    pub(crate) fn any(rng: &mut Rng, digits: usize) -> Self {
        Self {
            kind: rng.choice(["7seg", "7seg", "7seg", "14seg", "16seg"]).unwrap(),
            digits,
            oddities: rng.choice([0, 15, 50, 50, 70]).unwrap(),
            keys: rng.choice([4, 15, 40, 40, 60]).unwrap(),
            marks: ":,°",
            numbers: 0,
            patterns: 0,
        }
    }

    /// A layout that has the field `main` and perhaps views of it, a bar and a choice.
    pub(crate) fn layout(&self, rng: &mut Rng) -> String {
        let mut wiring = Wiring::new(rng, self.digits * (20 + self.marks.chars().count()) + 20);
        let fields = field::with_views(self, &mut wiring, rng);
        let icons = String::from_iter((0..ICONS).map(|n| format!("i{n} = {}\n", wiring.bit())));
        let [always_on, outline, a, b, c, d, e, f, g] = [(); 9].map(|()| wiring.bit());
        let mut layout = format!(
            "format = 1\nalways_on = {always_on}\n{}{fields}[icons]\n{icons}\
             [bars.level]\nsteps = [{a}, [{b}, {c}], {d}]\noutline = {outline}\nneedle = {}\n\
             [choices.mode]\noptions = {{ one = {e}, two = [{f}, {g}] }}\n",
            wiring.head(),
            rng.bool(),
        );

        // Random keys often ask what the glass cannot do. The reader picks out those that work.
        let glass = parse(&layout);
        for index in 0..self.numbers + self.patterns {
            for _ in 0..20 {
                let field = rng.choice(&glass.fields).unwrap();
                let keys = match index < self.numbers {
                    true => readout::number(field, self.keys, rng),
                    false => readout::pattern(field, rng),
                };
                let more =
                    format!("{layout}[readouts.r{index}]\nfield = '{}'\n{keys}\n", field.name);
                if Panel::parse("random", &more).is_ok() {
                    layout = more;
                    break;
                }
            }
        }
        layout
    }
}

pub(crate) fn parse(layout: &str) -> Panel {
    Panel::parse("random", layout).unwrap_or_else(|mistakes| panic!("{layout}\n{mistakes}"))
}

fn chance(rng: &mut Rng, percent: u8) -> bool {
    rng.u8(..100) < percent
}
