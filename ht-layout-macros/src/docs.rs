//! The parts of the generated documentation that come from the layout.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use ht_diagnostics::wording::{counted, listed};
use ht_layout::Panel;
use ht_layout::model::{Bit, Form, Icon, Limit, Range, Readout, Words};

pub(crate) const SET_ICON: &str = "Turns an icon on or off.

Turning one off leaves the bits that another lit icon needs, as °C leaves the stem of °F. That cannot \
hold for an icon that lies within another, as V does in W: use a choice to change between those.";

/// A user's text as a code span, where it can be neither markup nor a doc test.
pub(crate) fn code(text: &str) -> String {
    format!("`{}`", format!("{text:?}").replace('`', "\\u{60}"))
}

/// An icon, or an option of a choice.
pub(crate) fn variant(name: &str, label: Option<&String>) -> String {
    let label = label.map(|label| format!(", labelled {}", code(label)));
    format!("{}{}.", code(name), label.unwrap_or_default())
}

/// The doc of each icon, which names one that it lies within or that lies within it.
pub(crate) fn icons(icons: &[Icon]) -> Vec<String> {
    let mut owners: HashMap<Bit, Vec<usize>> = HashMap::new();
    for (index, icon) in icons.iter().enumerate() {
        icon.bits.iter().for_each(|&bit| owners.entry(bit).or_default().push(index));
    }
    let mut nested = vec![None; icons.len()];
    for (index, icon) in icons.iter().enumerate() {
        let contains = |outer: &&usize| {
            icons[**outer].bits.len() > icon.bits.len()
                && icon.bits.iter().all(|bit| owners[bit].binary_search(outer).is_ok())
        };
        for &outer in owners[&icon.bits[0]].iter().filter(contains) {
            nested[index].get_or_insert(("lies within", outer));
            nested[outer].get_or_insert(("contains", index));
        }
    }
    let doc = |(icon, nested): (&Icon, Option<(&str, usize)>)| {
        let advice = nested.map(|(relation, other)| {
            let other = code(&icons[other].name);
            format!("\n\nIt {relation} {other}, so use a choice to change between the two.")
        });
        variant(&icon.name, icon.label.as_ref()) + &advice.unwrap_or_default()
    };
    icons.iter().zip(nested).map(doc).collect()
}

pub(crate) fn words(words: &Words, panel: &Panel) -> String {
    let (name, field) = (code(&words.name), code(&panel.fields[words.field].name));
    let lights = and_lights(&words.icons, panel);
    format!("Shows one of the words {name} on the field {field}{lights}.")
}

/// A sentence, and for a number a list with a line for each range and for the limits.
pub(crate) fn readout(readout: &Readout, panel: &Panel) -> String {
    let (name, field) = (code(&readout.name), code(&panel.fields[readout.field].name));
    if let Form::Pattern(pattern) = &readout.form {
        let (source, lights) = (code(&pattern.source), and_lights(&pattern.icons, panel));
        return format!(
            "Shows one integer in each group of {source} on the field {field}{lights}."
        );
    }
    let mut doc = format!("Shows a number as the readout {name} on the field {field}.\n");
    let Form::Number(ranges) = &readout.form else { return doc };
    for (index, range) in ranges.iter().enumerate() {
        let from = decimal(range.from.0, range.from.1);
        let title = if index == 0 { "Format".into() } else { format!("From {from}") };
        doc += &format!("\n- {title}: {}.", format(range, readout.notation.radix, &panel.icons));
    }
    let limit = |Limit { negative, digits, tens, .. }| {
        format!("{}{}", if negative { "-" } else { "" }, decimal(digits, tens))
    };
    match readout.limits.map(|it| it.map(limit)) {
        [Some(lowest), Some(highest)] => format!("{doc}\n- Limits: {lowest} to {highest}."),
        [Some(lowest), None] => format!("{doc}\n- Limits: {lowest} or more."),
        [None, Some(highest)] => format!("{doc}\n- Limits: {highest} or less."),
        [None, None] => doc,
    }
}

fn format(range: &Range, radix: u8, icons: &[Icon]) -> String {
    let scale = if range.exponent > 0 { "divided" } else { "multiplied" };
    let factor = decimal(1, range.exponent.abs().into());
    let decimals = counted(range.decimals.into(), "decimal");
    let text = |key, text: &str| (!text.is_empty()).then(|| format!("{key} {}", code(text)));
    let clauses = [
        (range.exponent != 0).then(|| format!("{scale} by {factor}")),
        Some(match range.min_decimals {
            _ if radix != 10 => format!("base {radix}"),
            fewest if fewest < range.decimals => {
                format!("{decimals}, or as few as {fewest} to fit")
            }
            _ => decimals,
        }),
        text("prefix", &range.prefix.source),
        text("suffix", &range.suffix.source),
        lights(&range.icons, icons),
    ];
    Vec::from_iter(clauses.into_iter().flatten()).join("; ")
}

/// The end of a sentence about something that may light icons too.
fn and_lights(bits: &[Bit], panel: &Panel) -> String {
    lights(bits, &panel.icons).map(|lights| format!(", and {lights}")).unwrap_or_default()
}

/// Names the icons that make up `bits`, by their labels where they have them.
///
/// The largest are taken first, so that a W is not also called a V whose bits it includes.
fn lights(bits: &[Bit], icons: &[Icon]) -> Option<String> {
    let mut unnamed = BTreeSet::from_iter(bits);
    let mut lit = Vec::from_iter(icons.iter().enumerate());
    lit.retain(|(_, icon)| icon.bits.iter().all(|bit| unnamed.contains(bit)));
    lit.sort_by_key(|(_, icon)| Reverse(icon.bits.len()));
    lit.retain(|(_, icon)| icon.bits.iter().filter(|bit| unnamed.remove(bit)).count() > 0);
    lit.sort_by_key(|&(place_in_layout, _)| place_in_layout);
    let labels = lit.iter().map(|(_, icon)| code(icon.label.as_ref().unwrap_or(&icon.name)));
    (!lit.is_empty()).then(|| format!("lights {}", listed(labels, "and")))
}

/// `digits` × 10^`tens`, exactly. A float could round it.
fn decimal(digits: u64, tens: i32) -> String {
    let places = tens.unsigned_abs() as usize;
    let unit = 10_u128.pow(places.min(18) as u32);
    match (u128::from(digits), tens) {
        (digits, 0..=18) => (digits * unit).to_string(),
        (digits, -18..0) => format!("{}.{:0places$}", digits / unit, digits % unit),
        _ => format!("{digits}e{tens}"),
    }
}
