//! The exported waveforms, as text and through an outside decoder.

use std::path::Path;
use std::process::Command;

use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;
use ht_sim::chip::DutyPin;
use ht_sim::{Model, VirtualChip};

use crate::bit_bang::HOST;
use crate::three_wire::HT16220;
use crate::{ht1629g, titan};

#[test]
fn a_dump_holds_the_transfers_not_yet_taken() {
    let chip = VirtualChip::new(HT16220);
    HOST.command(&chip, &[0x01]);
    chip.take_transfers();
    HOST.send(&chip, "1");
    let header = "$timescale 10 ns $end\n$scope module bus $end\n\
        $var wire 1 a CS $end\n$var wire 1 b WR $end\n\
        $var wire 1 c DATA $end\n$var wire 1 d RD $end\n\
        $upscope $end\n$enddefinitions $end\n";
    let changes = "#0 1a 1b 0c 1d #1000 0a #1050 0b #1378 1c #1384 1b #1454 1a #2454 ";
    assert_eq!(chip.vcd(), header.to_owned() + &changes.replace(' ', "\n"));
}

#[test]
fn chips_with_a_bus_each_share_a_dump() {
    let chips = [Model::Tm1637, Model::Tm1640].map(VirtualChip::new);
    titan::send(&chips[1], &[]);
    let header = "$timescale 1 us $end\n$scope module bus $end\n\
        $var wire 1 b0 CLK0 $end\n$var wire 1 c0 DIO0 $end\n\
        $var wire 1 b1 CLK1 $end\n$var wire 1 c1 DIN1 $end\n\
        $upscope $end\n$enddefinitions $end\n";
    let changes = "#0 1b0 1c0 1b1 1c1 #10 0c1 #12 0b1 #14 1b1 #16 1c1 #26 ";
    assert_eq!(VirtualChip::vcd_of(&chips), header.to_owned() + &changes.replace(' ', "\n"));
}

/// The annotations that sigrok-cli finds in the chip's dump, without the decoder's name.
fn sigrok(chip: &VirtualChip, name: &str, decoder: &str, annotations: &str) -> Vec<String> {
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.vcd"));
    std::fs::write(&file, chip.vcd()).unwrap();
    let output = Command::new("sigrok-cli")
        .args(["-P", decoder, "-A", annotations, "-i"])
        .arg(file)
        .output()
        .expect("sigrok-cli is installed");
    assert!(output.status.success(), "{output:?}");
    let text = String::from_utf8(output.stdout).unwrap();
    text.lines().filter_map(|line| Some(line.split_once(": ")?.1.to_owned())).collect()
}

#[test]
#[ignore = "needs sigrok-cli"]
fn sigrok_reads_i2c() {
    let chip = VirtualChip::new(Model::Ht16c22);
    chip.i2c().write(0x3F, &[0x03, 0xA5]).unwrap();
    chip.i2c().write_read(0x3F, &[0x03], &mut [0]).unwrap();
    assert_eq!(
        sigrok(&chip, "i2c", "i2c:scl=SCL:sda=SDA", "i2c=addr-data").join(", "),
        "Start, Write, Address write: 3F, ACK, Data write: 03, ACK, Data write: A5, ACK, Stop, \
         Start, Write, Address write: 3F, ACK, Data write: 03, ACK, \
         Start repeat, Read, Address read: 3F, ACK, Data read: A5, NACK, Stop"
    );
}

#[test]
#[ignore = "needs sigrok-cli"]
fn sigrok_reads_ht1629g() {
    let chip = ht1629g::chip(DutyPin::Half);
    ht1629g::write(&chip, &[0x05, 0xA5, 0x3C]);
    chip.spi(250_000).write(&[0x45, 0x00, 0x00]).unwrap();
    let decoder = "spi:cs=CSB:clk=CLK:mosi=DIO:cpol=1:cpha=1";
    assert_eq!(sigrok(&chip, "ht1629g", decoder, "spi=mosi-transfer"), ["05 A5 3C", "45 00 A5"]);
}

#[test]
#[ignore = "needs sigrok-cli"]
fn sigrok_reads_three_wires_from_spi_and_from_pins() {
    let decoder = "spi:cs=CS:clk=WR:mosi=DATA:cpol=1:cpha=1";
    let chip = VirtualChip::new(HT16220);
    chip.spi(150_000).write(&[0x80, 0x20]).unwrap();
    assert_eq!(sigrok(&chip, "three-wire-spi", decoder, "spi=mosi-transfer"), ["80 20"]);

    chip.take_transfers();
    HOST.send(&chip, "101 000011 0110");
    let bits =
        sigrok(&chip, "three-wire-pins", &format!("{decoder}:wordsize=1"), "spi=mosi-transfer");
    assert_eq!(bits, ["01 00 01 00 00 00 00 01 01 00 01 01 00"]);
}

#[test]
#[ignore = "needs sigrok-cli"]
fn sigrok_reads_bu9795a_tm1638_and_max7219() {
    let chip = VirtualChip::new(Model::Bu9795a);
    chip.spi(1_000_000).write(&[0xEA, 0x00, 0x5B]).unwrap();
    let decoder = "spi:cs=CSB:clk=SCL:mosi=SD";
    assert_eq!(sigrok(&chip, "bu9795a", decoder, "spi=mosi-transfer"), ["EA 00 5B"]);

    let chip = VirtualChip::new(Model::Tm1638);
    titan::send(&chip, &[0xC1, 0x5B]);
    let decoder = "spi:cs=STB:clk=CLK:mosi=DIO:cpol=1:cpha=1:bitorder=lsb-first";
    assert_eq!(sigrok(&chip, "tm1638", decoder, "spi=mosi-transfer"), ["C1 5B"]);

    let chip = VirtualChip::new(Model::Max7219);
    chip.spi(1_000_000).write(&[0x03, 0x5B]).unwrap();
    let decoder = "spi:cs=LOAD:clk=CLK:mosi=DIN,max7219";
    assert_eq!(sigrok(&chip, "max7219", decoder, "max7219"), ["Digit 3: 5B"]);
}
