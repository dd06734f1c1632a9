//! From shapes to digits, rows and icons.

mod digits;
mod doubts;
mod fit;
mod marks;
mod model;
mod piece;
mod reading;
mod rows;
mod skeleton;
mod straighten;

use std::f32::consts::FRAC_PI_2;

use ht_diagnostics::{Diagnostic, Report};

pub use self::model::{Digit, Glass, Icon, Row};
use self::reading::Reading;
use crate::decode::Found;
use crate::geometry::Transform;

const WHICH_WAY: &str = "digits read as other digits upside down, so check the drawing, and turn the photographs if it is wrong";

/// With the transform from the shapes' pixels to the glass as seen from in front.
pub(crate) fn glass(found: &Found, report: &mut Report) -> (Glass, Transform) {
    let reading =
        right_way_up(|quarters| Reading::new(&found.shapes, quarters * FRAC_PI_2), report);
    doubts::tell(&reading, &found.shapes, report);
    (reading.glass, reading.pose.level)
}

/// The photographs are believed, unless the digits lie on their sides or all the points are at the top.
fn right_way_up(read: impl Fn(f32) -> Reading, report: &mut Report) -> Reading {
    let mut warn = |title: &str| report.add(Diagnostic::warning(title).help(WHICH_WAY));
    let upright = read(0.0);
    let sideways = (upright.digits() == 0).then(|| read(1.0)).filter(|it| it.digits() > 0);
    if let Some(sideways) = sideways {
        warn("the glass lies on its side in the photographs, and which way is up is a guess");
        return std::cmp::max_by_key(read(3.0), sideways, Reading::points);
    }
    let inverted = (upright.digits() > 0 && upright.points() == 0).then(|| read(2.0));
    match inverted.filter(|it| it.points() > 0) {
        Some(inverted) if inverted.points() > 1 => {
            warn(
                "the glass is taken to be upside down in the photographs, since its points are at the top",
            );
            return inverted;
        }
        Some(_) => warn(
            "the glass is taken to be upright in the photographs, though it has a dot at the top",
        ),
        None => {}
    }
    upright
}
