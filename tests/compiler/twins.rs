//! A module of the program that `like_the_tables.rs` writes. It makes each call both on a generated
//! frame and on run-time tables, and prints a line for each setter on which they agree.

use std::fmt::{Debug, Write};

use fastrand::Rng;
use ht_layout::tables::{Arena, Tables};
use ht_layout::Panel;
use ht_render::__private::Guarding;
use ht_render::{BarMut, Decimal, Field, FieldMut, Fit, Fixed, PanelFrame, Value, Walk};

use crate::sample;

const CALLS: usize = 400;

pub struct Twins<'a, F> {
    file: &'a str,
    panel: &'a Panel,
    tables: &'a Tables<'a>,
    noise: Vec<F>,
}

pub fn compare<F: PanelFrame + Default>(
    file: &str,
    set_bit: fn(&mut F, u16, u16, bool) -> Fit,
    calls: fn(&Twins<'_, F>),
) {
    let (panel, arena, mut rng) = (Panel::read(file).unwrap(), Arena::new(), Rng::with_seed(1));
    let tables = Tables::new(&panel, &arena);
    assert_eq!(F::default().ram(), tables.blank, "{file}");
    let noise = (0..8).map(|_| {
        let mut frame = F::default();
        for (seg, com) in Walk::new(panel.settings.ram) {
            set_bit(&mut frame, seg, com, rng.bool());
        }
        frame
    });
    calls(&Twins { file, panel: &panel, tables: &tables, noise: noise.collect() });
}

/// Writes a text a character at a time.
pub fn write<F: Field, const N: usize>(mut field: FieldMut<'_, F, N>, text: &str) -> Fit {
    field.clear();
    text.chars().for_each(|character| field.write_char(character).unwrap());
    field.fit()
}

impl<F: PanelFrame + Clone> Twins<'_, F> {
    pub fn number<V: Value + Any>(&self, index: usize, set: fn(&mut F, V) -> Fit) {
        let run = |ram: &mut [u8], value| self.tables.set_number(ram, index, value).unwrap();
        self.agree(&self.panel.readouts[index].name, V::any, set, run);
    }

    pub fn pattern<const N: usize>(&self, index: usize, set: fn(&mut F, [i32; N]) -> Fit) {
        let any = |rng: &mut Rng| [(); N].map(|()| rng.i32(-30..130) / rng.i32(1..40));
        let run =
            |ram: &mut [u8], all: [i32; N]| self.tables.set_pattern(ram, index, &all).unwrap();
        self.agree(&self.panel.readouts[index].name, any, set, run);
    }

    pub fn text(&self, index: usize, set: fn(&mut F, &str) -> Fit) {
        self.any_text(index, set, Guarding::Numerals);
    }

    pub fn written(&self, index: usize, set: fn(&mut F, &str) -> Fit) {
        self.any_text(index, set, Guarding::Whole);
    }

    pub fn bar(&self, index: usize, set: fn(&mut F, i32) -> Fit) {
        let bar = &self.panel.bars[index];
        let any = |rng: &mut Rng| rng.i32(-1..bar.steps.len() as i32 + 2);
        let run = |ram: &mut [u8], count| BarMut::new(ram, &self.tables.bars[index]).set(count);
        self.agree(&bar.name, any, set, run);
    }

    pub fn choice<C: Copy>(&self, index: usize, all: &[C], set: fn(&mut F, Option<C>) -> Fit) {
        let any = |rng: &mut Rng| rng.usize(..=all.len()).checked_sub(1);
        let set = |frame: &mut F, option: Option<usize>| set(frame, option.map(|at| all[at]));
        self.agree(&self.panel.choices[index].name, any, set, |ram, option| {
            self.tables.choices[index].choose(ram, option);
            Fit::Shown
        });
    }

    fn any_text(&self, index: usize, set: fn(&mut F, &str) -> Fit, guarding: Guarding) {
        let field = &self.panel.fields[index];
        let marks = Vec::from_iter(field.marks.keys().map(|&(mark, _)| mark).chain(['8']));
        let any = |rng: &mut Rng| match rng.u8(..4) {
            0 => sample::text(rng),
            1 => (0..rng.usize(..40)).map(|_| rng.choice(&marks).unwrap()).collect(),
            _ => sample::numeric_text(rng, field.digits.len()),
        };
        let run = |ram: &mut [u8], text: String| self.tables.set_text(ram, index, &text, guarding);
        self.agree(&field.name, any, |frame, text| set(frame, &text), run);
    }

    fn agree<V: Clone + Debug>(
        &self,
        name: &str,
        any: impl Fn(&mut Rng) -> V,
        set: impl Fn(&mut F, V) -> Fit,
        run: impl Fn(&mut [u8], V) -> Fit,
    ) {
        let mut rng = Rng::with_seed(2);
        for noise in self.noise.iter().cycle().take(CALLS) {
            let (value, mut frame, mut ram) = (any(&mut rng), noise.clone(), noise.ram().to_vec());
            let (generated, read) = (set(&mut frame, value.clone()), run(&mut ram, value.clone()));
            assert_eq!(
                (generated, frame.ram()),
                (read, &ram[..]),
                "{}: {name}({value:?})",
                self.file
            );
        }
        println!("{}: {name}", self.file);
    }
}

pub trait Any: Clone + Debug {
    fn any(rng: &mut Rng) -> Self;
}

macro_rules! any {
    ($($kind:ty: |$rng:ident| $value:expr;)*) => {$(
        impl Any for $kind {
            fn any($rng: &mut Rng) -> Self {
                $value
            }
        }
    )*};
}

any! {
    u8: |rng| rng.u8(..);
    i16: |rng| sample::integer(rng) as i16;
    u32: |rng| sample::integer(rng) as u32;
    i64: |rng| sample::integer(rng) as i64;
    u64: |rng| sample::integer(rng) as u64;
    f32: |rng| sample::single(rng);
    f64: |rng| sample::double(rng);
    Decimal: |rng| Decimal::new(i64::any(rng), rng.u8(..12));
    Fixed: |rng| Fixed::new(sample::integer(rng) as i32, rng.u8(..36));
    Option<i32>: |rng| (rng.u8(..16) > 0).then(|| sample::integer(rng) as i32);
    Option<f32>: |rng| (rng.u8(..16) > 0).then(|| sample::single(rng));
}
