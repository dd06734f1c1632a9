//! Calls as the Rust that makes them.

use ht_layout::__private::names::{camel, snake};
use ht_layout::Panel;

use super::call::{Call, Renderer};
use super::number::Argument;

/// One statement that makes all the calls on `display`, with one flush.
pub(crate) fn statement(panel: &Panel, renderer: &Renderer<'_>, calls: &[Call]) -> String {
    let methods =
        Vec::from_iter(calls.iter().map(|call| method(panel, &prefer_float(renderer, call))));
    match (calls, &methods[..]) {
        ([], _) => String::new(),
        ([call], [method]) if !matches!(call, Call::Fraction(..) | Call::Fill) => {
            format!("display.{}?;", method.replacen("set_", "show_", 1))
        }
        _ => {
            let lines =
                String::from_iter(methods.iter().map(|method| format!("    frame.{method};\n")));
            format!("display.update(|frame| {{\n{lines}}})?;")
        }
    }
}

/// A float in place of a `Decimal`, unless that would round another way.
fn prefer_float(renderer: &Renderer<'_>, call: &Call) -> Call {
    let &Call::Number(index, Argument::Decimal(units, decimals)) = call else {
        return call.clone();
    };
    let float =
        format!("{units}e-{decimals}").parse().map(|it| Call::Number(index, Argument::Double(it)));
    let is_alike = |float: &Call| renderer.render([float]) == renderer.render([call]);
    float.ok().filter(is_alike).unwrap_or_else(|| call.clone())
}

fn method(panel: &Panel, call: &Call) -> String {
    let set = |name: &str, arguments: String| format!("set_{}({arguments})", snake(name));
    match *call {
        Call::Number(index, value) => set(&panel.readouts[index].name, number(value)),
        Call::Pattern(index, ref values) => {
            let values = Vec::from_iter(values.iter().map(|&value| integer(value.into())));
            set(&panel.readouts[index].name, format!("[{}]", values.join(", ")))
        }
        Call::Text(index, ref text) => set(&panel.fields[index].name, format!("{text:?}")),
        Call::Word(index, word) => {
            let words = &panel.words[index];
            set(&words.name, format!("{}::{}", camel(&words.name), camel(&words.options[word].0)))
        }
        Call::Steps(index, count) => set(&panel.bars[index].name, integer(count.into())),
        Call::Fraction(index, part, whole) => {
            format!("{}_mut().set_fraction({part}, {whole})", snake(&panel.bars[index].name))
        }
        Call::Choice(index, option) => {
            let choice = &panel.choices[index];
            let some = |it: usize| {
                format!("Some({}::{})", camel(&choice.name), camel(&choice.options[it].0))
            };
            set(&choice.name, option.map_or("None".to_owned(), some))
        }
        Call::Icon(index, on) => {
            set("icon", format!("Icon::{}, {on}", camel(&panel.icons[index].name)))
        }
        Call::Bit(seg, com, on) => set("bit", format!("{seg}, {com}, {on}")),
        Call::Fill => "fill()".to_owned(),
    }
}

fn number(number: Argument) -> String {
    match number {
        Argument::Missing => "None::<i32>".to_owned(),
        Argument::Integer(value) => integer(value),
        Argument::Decimal(units, decimals) => format!("Decimal::new({units}, {decimals})"),
        Argument::Single(value) => {
            constant(value.into(), "f32").unwrap_or(format!("{value:?}_f32"))
        }
        Argument::Double(value) => constant(value, "f64").unwrap_or(format!("{value:?}")),
    }
}

/// With its type, where Rust's default of `i32` would not hold it.
fn integer(value: i128) -> String {
    match (i32::try_from(value), i64::try_from(value)) {
        (Ok(_), _) => value.to_string(),
        (_, Ok(_)) => format!("{value}_i64"),
        _ => format!("{value}_u64"),
    }
}

/// For a float that has no literal.
fn constant(value: f64, kind: &str) -> Option<String> {
    let name = match value {
        f64::INFINITY => "INFINITY",
        f64::NEG_INFINITY => "NEG_INFINITY",
        _ if value.is_nan() => "NAN",
        _ => return None,
    };
    Some(format!("{kind}::{name}"))
}
