//! Random layouts whose elements share bits.

use std::collections::BTreeSet;

use fastrand::Rng;
use ht_layout::Panel;

const ICONS: usize = 4;

/// Hands out bits, and now and then one that is in use.
struct Bits<'a> {
    rng: &'a mut Rng,
    count: usize,
    /// Those that are not strokes, which real glass shares most.
    small: Vec<String>,
    shared: BTreeSet<String>,
    percent: u8,
}

impl Bits<'_> {
    fn fresh(&mut self) -> String {
        self.count += 1;
        format!("[{}, {}]", self.count / 8, self.count % 8)
    }

    fn again(&mut self, bit: &str) -> String {
        self.shared.insert(bit.into());
        bit.into()
    }

    fn any(&mut self) -> String {
        if self.rng.u8(..100) < self.percent && self.count > 0 {
            let earlier = self.rng.usize(1..=self.count);
            let small = self.rng.choice(&self.small).filter(|_| self.rng.u8(..5) > 0).cloned();
            return self.again(&small.unwrap_or(format!("[{}, {}]", earlier / 8, earlier % 8)));
        }
        let bit = self.fresh();
        self.small.push(bit.clone());
        bit
    }

    fn field(&mut self, name: &str, digits: usize) -> String {
        let mut keys = vec![format!("[fields.{name}]\nkind = '7seg'\ndigits = [")];
        for _ in 0..digits {
            let strokes =
                Vec::from_iter("abcdefg".chars().map(|it| format!("{it} = {}", self.fresh())));
            keys.push(format!("  {{ {} }},", strokes.join(", ")));
        }
        keys.push("]".into());
        for after in 0..digits {
            let point = (self.rng.u8(..3) > 0).then(|| self.any());
            keys.extend(point.as_ref().map(|bit| format!("marks.'.'.{after} = {bit}")));
            if self.rng.u8(..3) == 0 {
                let mut dots = vec![self.any()];
                let lower = point.filter(|_| self.rng.bool());
                dots.extend(lower.map(|point| self.again(&point)));
                keys.push(format!("marks.':'.{after} = [{}]", dots.join(", ")));
            }
        }
        if self.rng.u8(..3) > 0 {
            let minus = self.any();
            keys.extend(self.rng.bool().then(|| format!("plus = [{minus}, {}]", self.fresh())));
            keys.push(format!("minus = {minus}"));
        }
        keys.join("\n") + "\n"
    }
}

/// Two fields, views of the first, icons, a bar, a choice, and such readouts as the reader accepts.
pub(super) fn any(rng: &mut Rng) -> String {
    let (digits, percent) = (rng.usize(3..7), rng.choice([0, 2, 4, 10]).unwrap());
    let mut bits = Bits { rng, count: 0, small: Vec::new(), shared: BTreeSet::new(), percent };
    let mut body = bits.field("a", digits) + &bits.field("b", 3);

    let stem = bits.any();
    body += "[icons]\n";
    for index in 0..ICONS {
        let mut own = vec![bits.any()];
        own.extend(bits.rng.bool().then(|| bits.again(&stem)));
        body += &format!("i{index} = [{}]\n", own.join(", "));
    }
    let [first, second, one, two] = [(); 4].map(|()| bits.any());
    body += &format!("[bars.level]\nsteps = [{first}, {second}]\n");
    body += &format!("[choices.mode]\noptions = {{ one = {one}, two = {two} }}\n");

    let shared = Vec::from_iter(bits.shared).join(", ");
    let mut layout =
        format!("format = 1\nshared = [{shared}]\ncontroller.chip = 'ht16220'\n{body}");
    let mut fields = vec![("a".to_owned(), digits), ("b".to_owned(), 3)];
    for index in 0..rng.usize(..4) {
        let first = rng.usize(..digits);
        let (last, turned) = (rng.usize(first..digits), rng.u8(..4) == 0);
        layout +=
            &format!("[fields.v{index}]\nof = 'a'\nspan = [{first}, {last}]\nturned = {turned}\n");
        fields.push((format!("v{index}"), last + 1 - first));
    }
    for index in 0..12 {
        let (field, digits) = rng.choice(&fields).unwrap();
        let more =
            format!("{layout}[readouts.r{index}]\nfield = '{field}'\n{}\n", readout(*digits, rng));
        if Panel::parse("layout", &more).is_ok() {
            layout = more;
        }
    }
    layout
}

fn readout(digits: usize, rng: &mut Rng) -> String {
    let mut keys =
        Vec::from_iter(rng.bool().then(|| format!("icons = ['i{}']", rng.usize(..ICONS))));
    if digits > 1 && rng.u8(..5) == 0 {
        let left = rng.usize(1..digits);
        keys.push(format!("pattern = '{}:{}'", "0".repeat(left), "0".repeat(digits - left)));
        return keys.join("\n");
    }
    keys.push(format!("decimals = {}", rng.usize(..digits.min(3))));
    keys.extend((rng.u8(..5) == 0).then(|| "sign = 'always'".into()));
    let text = if rng.u8(..12) == 0 { "S" } else { rng.choice(["h", "°", "t"]).unwrap() };
    let side = rng.choice(["prefix", "suffix"]).filter(|_| rng.u8(..4) == 0);
    keys.extend(side.map(|side| format!("{side} = '{text}'")));
    keys.join("\n")
}
