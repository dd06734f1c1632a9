//! The code that `panel!` generates and the tables that ht-panel runs show the same, bit for bit.

use std::collections::BTreeSet;
use std::fs;

use fastrand::Rng;
use ht_layout::__private::names;
use ht_layout::Panel;
use ht_layout::model::Form;
use ht_layout::tables::{Arena, Tables};

use crate::cargo::{Crate, ROOT};
use crate::random::{self, Recipe};

const INTEGERS: [&str; 6] = ["i16", "u32", "i64", "u8", "Option<i32>", "u64"];
const OTHERS: [&str; 5] = ["f32", "Decimal", "f64", "Option<f32>", "Fixed"];

/// From plain to rich, so that the macro picks each width of cell and leaves out each feature.
fn recipes() -> [Recipe; 12] {
    let recipe = |kind, digits, oddities, keys, marks, numbers| Recipe {
        kind,
        digits,
        oddities,
        keys,
        marks,
        numbers,
        patterns: numbers / 2,
    };
    [
        recipe("7seg", 1, 0, 0, "", 1),
        recipe("7seg", 4, 0, 0, "", 1),
        recipe("7seg", 4, 0, 30, "", 2),
        recipe("7seg", 4, 70, 0, ":", 2),
        recipe("7seg", 5, 70, 50, ":,°", 6),
        recipe("7seg", 9, 40, 15, ",", 3),
        recipe("7seg", 20, 40, 50, ",", 3),
        recipe("14seg", 6, 0, 15, "", 2),
        recipe("14seg", 7, 70, 50, ":,°", 6),
        recipe("16seg", 3, 0, 30, ":", 2),
        recipe("16seg", 10, 70, 50, ":,", 4),
        recipe("16seg", 5, 100, 50, ":,°!#$%&*/;<=>?@^_~µΩ", 4),
    ]
}

/// A line of `twins.rs` for each setter of a panel.
fn calls(panel: &Panel, rng: &mut Rng) -> Vec<String> {
    let mut calls = Vec::new();
    for (index, readout) in panel.readouts.iter().enumerate() {
        let set =
            format!("{index}, |frame, value| frame.set_{}(value)", names::snake(&readout.name));
        let integer = rng.choice(INTEGERS).unwrap();
        if let Form::Pattern(pattern) = &readout.form {
            calls.push(format!("pattern::<{}>({set})", pattern.groups.len()));
            continue;
        }
        let other = rng.choice(if readout.notation.radix == 10 { &OTHERS[..] } else { &INTEGERS });
        calls.extend([integer, other.unwrap()].map(|kind| format!("number::<{kind}>({set})")));
    }
    for (index, field) in panel.fields.iter().enumerate() {
        let name = names::snake(&field.name);
        calls.push(format!("text({index}, Frame::set_{name})"));
        calls.push(format!("written({index}, |frame, text| write(frame.{name}_mut(), text))"));
    }
    for (index, bar) in panel.bars.iter().enumerate() {
        calls.push(format!("bar({index}, Frame::set_{})", names::snake(&bar.name)));
    }
    for (index, choice) in panel.choices.iter().enumerate() {
        let (kind, name) = (names::camel(&choice.name), names::snake(&choice.name));
        calls.push(format!("choice({index}, &{kind}::ALL, Frame::set_{name})"));
    }
    calls
}

fn compare(name: &str, layouts: &[String]) {
    let more = format!(
        "ht-layout.path = '{ROOT}/ht-layout'\n\
         fastrand = {{ version = '2', default-features = false, features = ['alloc'] }}\n"
    );
    let (mut program, mut rng) = (Crate::empty(name, &more), Rng::with_seed(1));
    let (mut blocks, mut count) = (String::new(), 0);
    for (index, layout) in layouts.iter().enumerate() {
        program = program.with(&format!("{index}.toml"), layout);
        let calls = calls(&random::parse(layout), &mut rng);
        count += calls.len();
        blocks += &format!(
            "{{ ht_layout_macros::panel!(mod panel = \"{index}.toml\"); use panel::*;\n\
             compare(\"{index}.toml\", Frame::set_bit, |twins| {{\n{}}}); }}\n",
            String::from_iter(calls.iter().map(|call| format!("twins.{call};\n"))),
        );
    }
    let main = format!(
        "#![allow(dead_code, unused_imports, unused_macros)]\n\
         mod sample;\nmod twins;\nuse ht_render::{{Decimal, Fixed}};\nuse twins::{{compare, write}};\n\
         fn main() {{\n{blocks}}}"
    );
    let program = program
        .with("src/main.rs", &main)
        .with("src/sample.rs", include_str!("../render/sample.rs"))
        .with("src/twins.rs", include_str!("twins.rs"));
    assert_eq!(program.output().lines().count(), count);
}

/// Those in folders have too many readouts to compile here, and `tests/panels` runs their generated code.
#[test]
fn on_the_shipped_layouts_that_are_in_no_folder() {
    let paths = glob::glob("layouts/[a-z]*.toml").unwrap();
    let layouts = Vec::from_iter(paths.map(|path| fs::read_to_string(path.unwrap()).unwrap()));
    assert!(!layouts.is_empty());
    compare("shipped-twins", &layouts);
}

#[test]
fn on_random_layouts() {
    let mut rng = Rng::with_seed(1);
    let layouts = recipes().map(|recipe| recipe.layout(&mut rng));
    let keys = "prefix,suffix,exponent,sign,radix,group,limits,too_high,too_low,missing,ranges,\
        pattern,minus,plus,follows,of";
    let lines = keys.split(',').map(|key| format!("{key} = "));
    for line in lines.chain(["align = 'left'", "turned = true", "needle = true"].map(String::from))
    {
        assert!(layouts.iter().any(|layout| layout.contains(&line)), "no layout has {line}");
    }
    let widths = |layout: &String| {
        let arena = Arena::new();
        let fields = Tables::new(&random::parse(layout), &arena).fields;
        Vec::from_iter(fields.iter().map(|field| field.widths.text))
    };
    assert_eq!(BTreeSet::from_iter(layouts.iter().flat_map(widths)), [8, 16, 32, 64].into());
    compare("random-twins", &layouts);
}
