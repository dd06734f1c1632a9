//! Random calls, and what the glass must show after each.

use std::ops;

use fastrand::Rng;
use ht_layout::Panel;
use ht_layout::model::{Bit, Form, Pattern, Range, Readout, Text};
use ht_render::Decimal;

use super::reader::{self, Lit, home, share_a_digit, shows};
use super::subject::Subject;

#[derive(Clone, Copy, Debug)]
pub(super) enum Blink {
    Field(usize),
    Digit(usize, usize),
    Mark(usize, char, usize),
    Icon(usize),
    Bar(usize),
    Choice(usize),
}

/// A number for which a setter returned `Shown`.
struct Standing<'a> {
    readout: &'a Readout,
    digits: ops::Range<usize>,
    reads: String,
}

/// The digits of a number that was shown, and what tells a true reading of it.
type Shown<'a> = (ops::Range<usize>, Box<dyn Fn(&str) -> bool + 'a>);

struct Program<'a> {
    panel: &'a Panel,
    subject: Subject,
    standing: Vec<Standing<'a>>,
    blinking: Vec<Blink>,
    log: Vec<String>,
}

/// Returns how many readings were true, or the last calls before the first fault.
pub(super) fn run(panel: &Panel, calls: usize, rng: &mut Rng) -> Result<usize, String> {
    let subject = Subject::new(panel);
    let mut program = Program { panel, subject, standing: vec![], blinking: vec![], log: vec![] };
    let mut readings = 0;
    for _ in 0..calls {
        readings += program.call(rng).and_then(|()| program.read()).map_err(|fault| {
            let log = &program.log[program.log.len().saturating_sub(4)..];
            format!("{fault} after {}, with {:?} blinking", log.join("; "), program.blinking)
        })?;
    }
    Ok(readings)
}

fn index<T>(all: &[T], rng: &mut Rng) -> Option<usize> {
    rng.choice(0..all.len())
}

fn is_within(inner: &[Bit], outer: &[Bit]) -> bool {
    inner.iter().all(|bit| outer.contains(bit))
}

impl<'a> Program<'a> {
    fn call(&mut self, rng: &mut Rng) -> Result<(), String> {
        let panel = self.panel;
        match rng.u8(..12) {
            0..4 => return index(&panel.readouts, rng).map_or(Ok(()), |it| self.readout(it, rng)),
            4 => index(&panel.fields, rng).into_iter().for_each(|field| {
                let text = rng.choice(["", "Err", "-8.8.8.8.8.8.", "8:8:8:8:8:8", "-1"]).unwrap();
                self.log.push(format!("{} = {text:?}", panel.fields[field].name));
                self.subject.set_text(field, text);
                self.standing.retain(|it| !share_a_digit(panel, field, it.readout.field));
            }),
            5 => index(&panel.bars, rng).into_iter().for_each(|bar| {
                self.log.push(format!("set {}", panel.bars[bar].name));
                self.subject.set_bar(bar, rng.usize(..=panel.bars[bar].steps.len()));
            }),
            6 => index(&panel.choices, rng).into_iter().for_each(|choice| {
                self.log.push(format!("set {}", panel.choices[choice].name));
                let option = rng.usize(..=panel.choices[choice].options.len()).checked_sub(1);
                self.subject.set_choice(choice, option);
            }),
            7 => self.blink(rng),
            8 => return self.exchange_icons(rng),
            9 => {
                let large = (0..panel.icons.len()).filter(|&it| panel.icons[it].bits.len() > 1);
                return rng.choice(Vec::from_iter(large)).map_or(Ok(()), |it| self.icon(it, false));
            }
            _ => return index(&panel.icons, rng).map_or(Ok(()), |it| self.icon(it, rng.bool())),
        }
        Ok(())
    }

    fn readout(&mut self, index: usize, rng: &mut Rng) -> Result<(), String> {
        let (panel, readout) = (self.panel, &self.panel.readouts[index]);
        self.standing.retain(|it| !share_a_digit(panel, readout.field, it.readout.field));
        let shown = match &readout.form {
            Form::Number(ranges) => self.number(index, ranges, rng),
            Form::Pattern(pattern) => self.pattern(index, pattern, rng),
            other => panic!("the reader does not know {other:?}"),
        };
        let Some((digits, is_true)) = shown else { return Ok(()) };
        let [lit, _] = self.subject.phases();
        let reads = reader::number(panel, readout.field, digits.clone(), &lit);
        if !is_true(&reads) {
            return Err(format!("{} reads {reads}", readout.name));
        }
        self.standing.push(Standing { readout, digits, reads });
        Ok(())
    }

    /// A reading is true if it is within one of its last place, in the unit of some range.
    fn number(&mut self, index: usize, ranges: &'a [Range], rng: &mut Rng) -> Option<Shown<'a>> {
        let (readout, first) = (&self.panel.readouts[index], &ranges[0]);
        let most = 10_i64.pow(rng.u32(1..=first.digits.len().min(9) as u32));
        let units = rng.i64(1 - most..most);
        let value = units as f64 / 10_f64.powi(first.decimals.into());
        self.log.push(format!("{} = {value}", readout.name));
        let fit = self.subject.set_number(index, Decimal::new(units, first.decimals));

        // The reader knows only plain decimal numbers that stay in their digits.
        let has_numeral = |text: &Text| text.source.contains(char::is_numeric);
        let is_plain = |it: &Range| {
            it.digits == first.digits && !has_numeral(&it.prefix) && !has_numeral(&it.suffix)
        };
        let is_plain = ranges.iter().all(is_plain) && readout.notation.group.is_none();
        let is_true = move |reads: &str| {
            let decimals = reads.split_once('.').map_or(0, |(_, it)| it.len() as i32);
            let is_near = |read: f64, range: &Range| {
                let value = value / 10_f64.powi(range.exponent.into());
                (read - value).abs() * 10_f64.powi(decimals) < 0.999_999_9
            };
            reads.parse().is_ok_and(|read| ranges.iter().any(|range| is_near(read, range)))
        };
        (fit.is_shown() && is_plain && readout.notation.radix == 10)
            .then(|| (first.digits.clone(), Box::new(is_true) as _))
    }

    /// The reader knows only two groups with a colon between them.
    fn pattern(&mut self, index: usize, pattern: &Pattern, rng: &mut Rng) -> Option<Shown<'a>> {
        let lowest = pattern.groups.iter().map(|it| 10_i64.pow(it.digits.len() as u32 - 1));
        let values = Vec::from_iter(lowest.map(|lowest| rng.i64(lowest..10 * lowest)));
        self.log.push(format!("{} = {values:?}", self.panel.readouts[index].name));
        let fit = self.subject.set_pattern(index, &values);

        let [first, second] = &pattern.groups[..] else { return None };
        let is_time = pattern.source.matches(|it| !"#0".contains(it)).eq([":"]);
        let time = format!("{}:{}", values[0], values[1]);
        // A colon that stands in for the point reads as that.
        let is_true = move |reads: &str| reads.replace('.', ":") == time;
        (fit.is_shown() && is_time && first.digits.end == second.digits.start)
            .then(|| (first.digits.clone(), Box::new(is_true) as _))
    }

    /// An icon that is not lit goes off without harm to any that is.
    fn icon(&mut self, index: usize, on: bool) -> Result<(), String> {
        let (panel, icon) = (self.panel, &self.panel.icons[index]);
        self.log.push(format!("{} = {on}", icon.name));
        let [before, _] = self.subject.phases();
        self.subject.set_icon(index, on);
        self.standing.retain(|it| !is_sign_or_mark(panel, it.readout, &icon.bits));

        let [after, _] = self.subject.phases();
        let is_damaged = |bits: &[Bit]| shows(&before, bits) && !shows(&after, bits);
        match panel.icons.iter().find(|other| is_damaged(&other.bits)) {
            Some(other) if !shows(&before, &icon.bits) => Err(format!("{} is damaged", other.name)),
            _ if shows(&after, &icon.bits) != on && !is_within(&icon.bits, &panel.always_on) => {
                Err(format!("{} has not switched", icon.name))
            }
            _ => Ok(()),
        }
    }

    /// Of two icons that cross, one is turned on and the other off, in either order.
    fn exchange_icons(&mut self, rng: &mut Rng) -> Result<(), String> {
        let icons = &self.panel.icons;
        let crosses = |one: usize, other: usize| {
            let (one, other) = (&icons[one].bits, &icons[other].bits);
            one.iter().any(|it| other.contains(it))
                && !is_within(one, other)
                && !is_within(other, one)
        };
        let pairs = (0..icons.len()).flat_map(|on| (0..icons.len()).map(move |off| (on, off)));
        let Some((on, off)) = rng.choice(Vec::from_iter(pairs.filter(|it| crosses(it.0, it.1))))
        else {
            return Ok(());
        };
        let [before, _] = self.subject.phases();
        let mut calls = [(on, true), (off, false)];
        rng.shuffle(&mut calls);
        self.icon(calls[0].0, calls[0].1)?;
        self.icon(calls[1].0, calls[1].1)?;

        // A third icon on the same bits may need some of them.
        let was_lit = |bit: &Bit| {
            before.contains(bit) || icons[on].bits.contains(bit) || icons[off].bits.contains(bit)
        };
        let is_third =
            |it: usize| it != on && crosses(it, off) && icons[it].bits.iter().all(was_lit);
        let [lit, _] = self.subject.phases();
        let is_stray = |bit: &Bit| lit.contains(bit) && !icons[on].bits.contains(bit);
        let is_right = shows(&lit, &icons[on].bits)
            && !(shows(&before, &icons[off].bits) && icons[off].bits.iter().any(is_stray));
        if is_right || (0..icons.len()).any(is_third) {
            Ok(())
        } else {
            Err(format!("{} does not show alone", icons[on].name))
        }
    }

    fn blink(&mut self, rng: &mut Rng) {
        let panel = self.panel;
        let mut any = || {
            let field = index(&panel.fields, rng)?;
            Some(match rng.u8(..9) {
                0 => Blink::Field(field),
                1 => Blink::Digit(field, index(&panel.fields[field].digits, rng)?),
                2 => Blink::Icon(index(&panel.icons, rng)?),
                3 => Blink::Bar(index(&panel.bars, rng)?),
                4 => Blink::Choice(index(&panel.choices, rng)?),
                _ => {
                    let &(mark, after) = rng.choice(panel.fields[field].marks.keys())?;
                    Blink::Mark(field, mark, after)
                }
            })
        };
        self.blinking = [any(), any()].into_iter().flatten().collect();
        self.subject.set_blinking(&self.blinking);
    }

    /// Returns how many numbers it has read.
    fn read(&mut self) -> Result<usize, String> {
        let [shown, hidden]: [Lit; 2] = self.subject.phases();
        for Standing { readout, digits, reads } in &self.standing {
            let may_hide = self.blinking.iter().any(|&part| self.is_part_of(part, readout));
            for lit in [&shown, if may_hide { &shown } else { &hidden }] {
                let read = reader::number(self.panel, readout.field, digits.clone(), lit);
                if read != *reads {
                    return Err(format!("{} reads {read} for {reads}", readout.name));
                }
            }
        }
        Ok(self.standing.len())
    }

    /// Whether a program that blinks a part has asked for some of a readout's number to blink.
    fn is_part_of(&self, part: Blink, readout: &Readout) -> bool {
        let panel = self.panel;
        match part {
            Blink::Field(field) | Blink::Digit(field, _) => {
                share_a_digit(panel, field, readout.field)
            }
            Blink::Mark(field, mark, after) => {
                is_sign_or_mark(panel, readout, &panel.fields[field].marks[&(mark, after)])
            }
            Blink::Icon(icon) => is_sign_or_mark(panel, readout, &panel.icons[icon].bits),
            Blink::Bar(_) | Blink::Choice(_) => false,
        }
    }
}

/// Whether some bits are just a sign or a point of a readout's field, or a mark of its pattern.
fn is_sign_or_mark(panel: &Panel, readout: &Readout, bits: &[Bit]) -> bool {
    let field = &panel.fields[home(panel, readout.field).0];
    let points = field.marks.iter().filter(|((mark, _), _)| *mark == '.').map(|(_, bits)| bits);
    let pattern =
        if let Form::Pattern(pattern) = &readout.form { Some(&pattern.text) } else { None };
    points.chain([&field.minus, &field.plus]).chain(pattern).any(|whole| is_within(bits, whole))
}
