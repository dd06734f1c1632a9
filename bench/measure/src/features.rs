//! What the backpack is to show in the rows that measure a key or a way of drawing.

use anyhow::Result;

use crate::{
    replay::{BACKPACK, expect},
    trace::Update,
};

pub(crate) fn fixed(updates: &[Update]) -> Result<()> {
    reads(updates, |n| format!("{:.2}", (1234 + n) as f64 / 16.0))
}

pub(crate) fn celsius(updates: &[Update]) -> Result<()> {
    reads(updates, |n| match 1234 + n {
        1300 => "Err°".to_owned(),
        1321.. => " Hi°".to_owned(),
        // A tie is a whole number and a half here, which a float holds exactly.
        hundredths => format!("{:.1}°", (hundredths as f64 / 10.0).round_ties_even() / 10.0),
    })
}

pub(crate) fn hex(updates: &[Update]) -> Result<()> {
    reads(updates, |n| format!("{:04X}", 1234 + n).replace('B', "b").replace('D', "d"))
}

pub(crate) fn clock(updates: &[Update]) -> Result<()> {
    reads(updates, |n| format!("12:{n:02}"))
}

/// The first tick hides the colon.
pub(crate) fn blink(updates: &[Update]) -> Result<()> {
    reads(updates, |n| format!("12{}{n:02}", if n % 2 == 0 { "" } else { ":" }))
}

fn reads(updates: &[Update], reading: fn(usize) -> String) -> Result<()> {
    BACKPACK.replay(updates, |n, view| expect("main", view.text("main"), reading(n)))
}
