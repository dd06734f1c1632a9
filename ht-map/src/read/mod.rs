//! From shapes to digits, rows and icons.

mod digits;
mod drawn;
mod fit;
mod marks;
mod piece;
mod recognition;
mod rows;
mod skeleton;
mod straighten;
mod unread;
mod warnings;

use std::f32::consts::FRAC_PI_2;

use ht_diagnostics::{Diagnostic, Report};

pub use self::drawn::{DrawnDigit, MOST_STROKES, Shapes, drawn_rows};
pub(crate) use self::recognition::{LocatedField, Recognition};
pub(crate) use self::unread::Unread;
use crate::decode::Found;

const WHICH_WAY: &str = "digits read as other digits upside down, so check the drawing, and turn the photographs if it is wrong";

pub(crate) fn recognise(found: &Found, report: &mut Report) -> Recognition {
    let turned = |quarters: u8| Recognition::new(found, f32::from(quarters) * FRAC_PI_2);
    let (glass, guess) = right_way_up(turned);
    let guess = guess.map(|title| Diagnostic::warning(title).help(WHICH_WAY));
    guess.into_iter().chain(warnings::of(&glass, &found.shapes)).for_each(|it| report.add(it));
    glass
}

/// The photographs are believed, unless the digits lie on their sides or all the points are at the
/// top. The text says what was guessed.
fn right_way_up(turned: impl Fn(u8) -> Recognition) -> (Recognition, Option<&'static str>) {
    let upright = turned(0);
    let sideways = upright.rows.is_empty().then(|| turned(1)).filter(|it| !it.rows.is_empty());
    if let Some(sideways) = sideways {
        let guess = "the glass lies on its side in the photographs, and which way is up is a guess";
        return (std::cmp::max_by_key(turned(3), sideways, Recognition::points), Some(guess));
    }
    let inverted = (!upright.rows.is_empty() && upright.points() == 0).then(|| turned(2));
    match inverted.filter(|it| it.points() > 0) {
        Some(inverted) if inverted.points() > 1 => {
            let guess = "the glass is taken to be upside down in the photographs, since its points are at the top";
            (inverted, Some(guess))
        }
        Some(_) => {
            let guess = "the glass is taken to be upright in the photographs, though it has a dot at the top";
            (upright, Some(guess))
        }
        None => (upright, None),
    }
}
