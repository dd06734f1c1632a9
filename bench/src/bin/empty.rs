//! The baseline: it reads one table of inputs and shows nothing.
//!
//! `measure` builds it once for each table, whose name it passes in `EMPTY_INPUT`.

#![no_std]
#![no_main]

use firmware::{input, run};

const NAME: &str = match option_env!("EMPTY_INPUT") {
    Some(name) => name,
    None => "F32",
};

#[cortex_m_rt::entry]
fn main() -> ! {
    // As bytes, the choice is made at compile time in every profile, and leaves no code.
    match const { NAME.as_bytes() } {
        b"F32" => run(&input::F32, |_| {}),
        b"F64" => run(&input::F64, |_| {}),
        b"I16" => run(&input::I16, |_| {}),
        b"I64" => run(&input::I64, |_| {}),
        b"COUNT" => run(&input::COUNT, |_| {}),
        b"TEXT" => run(&input::TEXT, |_| {}),
        b"LINE" => run(&input::LINE, |_| {}),
        b"WINDOW" => run(&input::WINDOW, |_| {}),
        _ => panic!("EMPTY_INPUT names no table"),
    }
}
