//! A model of Adafruit's four-digit HT16K33 backpack, which reads the glass from I²C traffic.
//!
//! It shares nothing with any contender: its font is spelled in strokes, and theirs in bytes.

use anyhow::{Context, Result, bail, ensure};

use crate::trace::{self, Transfer, Update};

const WRITE_ADDRESS: u8 = 0x70 << 1;

/// The COM of each digit, from the left. Strokes `a` to `g` are on ROW 0 to 6, the point on 7.
const DIGIT_COMS: [usize; 4] = [0, 1, 3, 4];

const FONT: [(&str, char); 12] = [
    ("abcdef", '0'),
    ("bc", '1'),
    ("abdeg", '2'),
    ("abcdg", '3'),
    ("bcfg", '4'),
    ("acdfg", '5'),
    ("acdefg", '6'),
    ("abc", '7'),
    ("abcdefg", '8'),
    ("abcdfg", '9'),
    ("g", '-'),
    ("", ' '),
];

/// Checks that the glass reads 12.34 after the first update, and 0.01 more after each other.
pub fn check(updates: &[Update]) -> Result<()> {
    reads(updates, trace::reading)
}

/// Checks that the glass reads 1234 after the first update, and 1 more after each other.
pub fn whole(updates: &[Update]) -> Result<()> {
    reads(updates, |n| (1234 + n).to_string())
}

fn reads(updates: &[Update], reading: fn(usize) -> String) -> Result<()> {
    let mut backpack = Backpack::default();
    for (expected, update) in (0..).map(reading).zip(updates) {
        let shown = backpack.replay(update).with_context(|| format!("while showing {expected}"))?;
        ensure!(shown == expected, "the glass reads {shown:?}, not {expected:?}");
    }
    Ok(())
}

/// The chip and its glass, by default as they are at power-on.
#[derive(Debug, Default)]
pub struct Backpack {
    /// `None` where RAM has not been written, and so could hold anything.
    ram: [Option<u8>; 16],
    oscillating: bool,
    on: bool,
}

impl Backpack {
    /// Takes some traffic and returns what the glass then reads, such as `" -1.5"`.
    pub fn replay(&mut self, transfers: &[Transfer]) -> Result<String> {
        for transfer in transfers {
            let Transfer::I2c(bytes) = transfer else {
                bail!("{transfer:02x?} is not I²C");
            };
            self.write(bytes)?;
        }
        self.read_glass()
    }

    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        match *bytes {
            [WRITE_ADDRESS, pointer @ 0x00..=0x0F, ref data @ ..] => {
                for (address, &byte) in (usize::from(pointer)..).zip(data) {
                    self.ram[address % 16] = Some(byte);
                }
            }
            [WRITE_ADDRESS, command @ (0x20 | 0x21)] => self.oscillating = command == 0x21,
            [WRITE_ADDRESS, command @ (0x80 | 0x81)] => self.on = command == 0x81,
            [WRITE_ADDRESS, 0xE0..=0xEF] => {}
            _ => bail!("{bytes:02x?} is not a write that a steady display needs"),
        }
        ensure!(!self.on || !self.ram.contains(&None), "the display came on over unwritten RAM");
        Ok(())
    }

    fn read_glass(&self) -> Result<String> {
        ensure!(self.oscillating, "the oscillator is off");
        ensure!(self.on, "the display is off");
        let mut ram = self.ram.map(Option::unwrap_or_default);
        let mut text = String::new();
        for com in DIGIT_COMS {
            let rows = std::mem::take(&mut ram[2 * com]);
            let lit = |row: u8| rows >> row & 1 == 1;
            let strokes: String =
                (0..7).filter(|&row| lit(row)).map(|row| char::from(b'a' + row)).collect();
            let Some(&(_, character)) = FONT.iter().find(|(known, _)| *known == strokes) else {
                bail!("the strokes {strokes} on COM{com} are not a character");
            };
            text.push(character);
            text.extend(lit(7).then_some('.'));
        }
        ensure!(ram == [0; 16], "RAM is lit outside the digits: {ram:02x?}");
        Ok(text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const OSCILLATOR: &[u8] = &[0x21];
    const ON: &[u8] = &[0x81];
    const RAM_12_34: &[u8] = &[0, 0x06, 0, 0xDB, 0, 0, 0, 0x4F, 0, 0x66, 0, 0, 0, 0, 0, 0, 0];

    fn update(writes: &[&[u8]]) -> Update {
        writes.iter().map(|data| Transfer::I2c([&[0xE0], *data].concat())).collect()
    }

    fn error(updates: &[Update]) -> String {
        check(updates).unwrap_err().root_cause().to_string()
    }

    #[test]
    fn right_traffic_passes() {
        check(&[update(&[OSCILLATOR, RAM_12_34, ON]), update(&[&[8, 0x6D]])]).unwrap();
    }

    #[test]
    fn a_skipped_update_is_caught() {
        let updates = [update(&[OSCILLATOR, RAM_12_34, ON]), update(&[])];
        assert_eq!(error(&updates), r#"the glass reads "12.34", not "12.35""#);
    }

    #[test]
    fn a_skimped_start_up_is_caught() {
        let error = |writes| error(&[update(writes)]);
        assert_eq!(error(&[RAM_12_34, ON]), "the oscillator is off");
        assert_eq!(error(&[OSCILLATOR, RAM_12_34]), "the display is off");
        let unwritten = "the display came on over unwritten RAM";
        assert_eq!(error(&[OSCILLATOR, ON, RAM_12_34]), unwritten);
        assert_eq!(error(&[OSCILLATOR, &RAM_12_34[..16], ON]), unwritten);
    }

    #[test]
    fn a_stray_segment_is_caught() {
        let colon = update(&[OSCILLATOR, RAM_12_34, ON, &[4, 0x02]]);
        assert!(error(&[colon]).starts_with("RAM is lit outside the digits"));
    }
}
