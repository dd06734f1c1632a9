//! The rules for patterns.

use std::ops::Range;

use ht_layout::model::{Bit, Pattern};
use ht_render::Fit;

use super::laid::Laid;
use super::{Expected, WiredField};

struct Group {
    digits: Range<usize>,
    always: usize,
    joined: bool,
}

pub(super) fn expected(wired: WiredField<'_>, pattern: &Pattern, values: &[i128]) -> Expected {
    let (text, groups) = lay(wired, &pattern.source);
    assert_eq!(values.len(), groups.len());
    let (lit, fit, rule) = match numbers(wired, &groups, values) {
        Ok((bits, rule)) => ([text, bits].concat(), Fit::Shown, rule),
        Err(rule) => (wired.dashes(wired.digits()), Fit::Overflowed, rule),
    };
    Expected { lit: [lit, pattern.icons.clone()].concat(), fit, rule }
}

/// The bits of the fixed text, and the groups.
fn lay(wired: WiredField<'_>, source: &str) -> (Vec<Bit>, Vec<Group>) {
    let blanked = Vec::from_iter(source.replace('|', "").replace(['#', '0'], " ").chars());
    let laid = Laid::right(wired, &blanked, wired.digits());
    let (mut placed, mut groups) = (laid.placed.iter(), Vec::<Group>::new());
    // For each character since the latest group, whether it counts as a mark.
    let mut between = vec![false];
    for character in source.chars() {
        if character == '|' {
            between.push(false);
            continue;
        }
        let place = placed.next().unwrap();
        if !"#0".contains(character) {
            between.push(place.joined || ".:,".contains(character));
            continue;
        }
        if !between.is_empty() {
            let joined = between.iter().all(|&is_mark| is_mark);
            groups.push(Group { digits: place.digit..place.digit, always: 0, joined });
            between.clear();
        }
        let group = groups.last_mut().unwrap();
        group.digits.end += 1;
        group.always += usize::from(character == '0');
    }
    (laid.bits(), groups)
}

fn numbers(
    wired: WiredField<'_>,
    groups: &[Group],
    values: &[i128],
) -> Result<(Vec<Bit>, &'static str), &'static str> {
    let (mut bits, mut rule) = (Vec::new(), "unsigned");
    for (index, group) in groups.iter().enumerate() {
        let text = format!("{:01$}", values[index].abs(), group.always);
        let spare = group.digits.len().checked_sub(text.len()).ok_or("group too small")?;
        let first = group.digits.start + spare;
        bits.extend(wired.write(first, &text).ok_or("lost numeral")?);
        if group.joined {
            continue;
        }

        let followers = groups[index + 1..].iter().take_while(|group| group.joined).count();
        let quantity = &values[index..=index + followers];
        if quantity.iter().skip_while(|&&value| value <= 0).any(|&value| value < 0) {
            return Err("mixed signs");
        }
        if quantity.iter().any(|&value| value < 0) {
            rule = if values[index] == 0 { "sign of a later group" } else { "signed" };
            match (spare > 0).then(|| wired.draw(first - 1, '-')).flatten() {
                Some(sign) => bits.extend(sign),
                None => {
                    rule = "own minus";
                    bits.extend(wired.own('-').filter(|_| index == 0).ok_or("lost sign")?);
                }
            }
        }
    }
    Ok((bits, rule))
}
