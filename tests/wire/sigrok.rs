//! An outside decoder reads each bus's waveform, and finds the data sheet's bytes.

use std::path::Path;
use std::process::Command;

use ht_render::backend::{Ht16c22, Ht1629g, Ht16220, Max7219, Tm1638};
use ht_sim::{Model, VirtualChip};

use crate::buses::{padded, pins};
use crate::literal::holtek::{HT1629G, HT16220, c22, g_static, w220};
use crate::literal::leds::{max, tm38};

const THREE_WIRE: &str = "spi:cs=CS:clk=WR:mosi=DATA:cpol=1:cpha=1";
const SPI_BYTES: &str = "spi=mosi-transfer";

/// Starts a display, and decodes the traffic of showing three steps and going to sleep.
macro_rules! decode {
    ($name:literal, $panel:ident, $model:expr, |$chip:ident| $backend:expr, $decoder:expr, $rows:expr) => {{
        let $chip = VirtualChip::new($model);
        let mut display = $panel::Display::new($backend);
        display.flush().unwrap();
        $chip.take_transfers();
        display.show_level(3).unwrap();
        display.sleep().unwrap();
        sigrok($name, &$chip.vcd(), $decoder, $rows)
    }};
}

fn sigrok(name: &str, vcd: &str, decoder: &str, rows: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("backend-{name}.vcd"));
    std::fs::write(&path, vcd).unwrap();
    let mut command = Command::new("sigrok-cli");
    let output = command.arg("-i").arg(path).args(["-P", decoder, "-A", rows]).output().unwrap();
    let lines = str::from_utf8(&output.stdout).unwrap().lines();
    Vec::from_iter(lines.filter_map(|line| line.rsplit(": ").next())).join(", ")
}

#[test]
#[ignore = "needs sigrok-cli"]
fn i2c() {
    let (decoder, rows) = ("i2c:scl=SCL:sda=SDA", "i2c=address-write:data-write");
    let bytes = decode!("i2c", c22, Model::Ht16c22, |chip| Ht16c22::new(chip.i2c()), decoder, rows);
    assert_eq!(bytes, "Write, 3F, 06, 11, 01, Write, 3F, 80");
}

#[test]
#[ignore = "needs sigrok-cli"]
fn spi() {
    let decoder = "spi:cs=CSB:clk=CLK:mosi=DIO:cpol=1:cpha=1";
    let bytes = decode!(
        "spi",
        g_static,
        HT1629G,
        |chip| Ht1629g::new(chip.spi(1_000_000)),
        decoder,
        SPI_BYTES
    );
    assert_eq!(bytes, "01 0E, 80");
}

#[test]
#[ignore = "needs sigrok-cli"]
fn three_wires_on_spi() {
    let bytes =
        decode!("padded", w220, HT16220, |chip| Ht16220::new(padded(&chip)), THREE_WIRE, SPI_BYTES);
    assert_eq!(bytes, "AC 40 40 40, 81 00 20 00");
}

#[test]
#[ignore = "needs sigrok-cli"]
fn three_wires_on_pins() {
    let decoder = format!("{THREE_WIRE}:wordsize=1");
    let bits =
        decode!("pins", w220, HT16220, |chip| Ht16220::new(pins(&chip)), &decoder, SPI_BYTES);
    // Each bit comes as a word of two hexadecimal digits.
    let bits: String = bits.split(' ').map(|word| &word[1..]).collect();
    let expected = "101 011000 1000 0000 1000 0000 1000, 100 000010000 000000100 000000000";
    assert_eq!(bits, expected.replace(' ', ""));
}

#[test]
#[ignore = "needs sigrok-cli"]
fn tm1638_low_bit_first() {
    let decoder = "spi:cs=STB:clk=CLK:mosi=DIO:cpol=1:cpha=1:bitorder=lsb-first";
    let backend = |chip: &VirtualChip| {
        let pins = chip.pins();
        Tm1638::new(pins.cs, pins.wr, pins.data, chip.delay()).with_phase_us(1)
    };
    let bytes = decode!("tm1638", tm38, Model::Tm1638, |chip| backend(&chip), decoder, SPI_BYTES);
    assert_eq!(bytes, "40, C0 1C, 80");
}

#[test]
#[ignore = "needs sigrok-cli"]
fn max7221_words() {
    let backend = |chip: &VirtualChip| Max7219::new(chip.spi(1_000_000));
    let decoder = "spi:cs=CS:clk=CLK:mosi=DIN";
    let bytes = decode!("max", max, Model::Max7221, |chip| backend(&chip), decoder, SPI_BYTES);
    assert_eq!(bytes, "01 1C, 0C 00");
}
