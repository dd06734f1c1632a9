//! The files with transfers.

use crate::{Played, on, play, refuses};

/// On an HT16C22, a write of 0x21 to address 1 lights these, and 0x8C turns the display on.
const LIT: &str = "2,0 3,1";

#[track_caller]
fn on_ht16c22(capture: &str) -> Played {
    let played = play(&on("ht16c22"), capture);
    assert_eq!((played.lit().as_str(), played.report.transfers()), (LIT, 2));
    assert_eq!(played.report.violations(), []);
    played
}

#[test]
fn logic_1s_list_of_i2c_with_a_sensor_and_notes() {
    let list = "Time [s], Analyzer Name, Decoded Protocol Result
        -0.0002,I2C,0x77 + ACK
        -0.0001,I2C,Setup Read to [0x81] + ACK
        0.0000,I2C,0x66 + NAK
        a pause, of 1 ms
        0.0010,I2C,Setup Write to [0x7E] + ACK
        0.0011,I2C,0x01 + ACK  1
        0.0011,Async Serial,0x55
        0.0012,I2C,0x21 + ACK

        0.0013,I2C,Setup Write to [0x7E] + ACK
        0.0014,I2C,0x8C + ACK";
    let played = on_ht16c22(list);
    played
        .says(&["skipped 2 lines", "line 5"])
        .says(&["begins in the middle"])
        .never_says("direction bit");

    // Nothing above 0x7F is left to prove that the addresses have eight bits.
    on_ht16c22(&list.replace("0x81", "0x41")).says(&["include the direction bit", "0x7E is 0x3F"]);
    on_ht16c22(&list.replace("0x7E", "0x3F").replace("0x81", "0x40")).never_says("direction bit");
    for number in ["33", "0b  0010  0001", "! (0x21)", "0x0000000000000021"] {
        on_ht16c22(&list.replace("0x21", number));
    }
    assert_eq!(play(&on("ht16c22"), list.replace("0x21", "\" (0x22)")).lit(), "2,1 3,1");
    refuses(&on("ht16c22"), list.replace("0x21", "!"), &["capture:9", "show hexadecimal"]);
}

#[test]
fn the_i2c_analysers_own_table() {
    let table = |ids: [&str; 3]| {
        let [first, second, third] = ids;
        format!(
            "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK
            0.0000,{first},0x40,,Write,NAK
            0.0002,{second},0x3F,0x01,Write,ACK
            0.0003,{second},0x3F,0x21,Write,ACK
            0.0005,{third},0x3F,0x8C,Write,ACK"
        )
    };
    on_ht16c22(&table(["0", "1", ""])).never_says("guessed");
    for id in ["", "0"] {
        on_ht16c22(&table([id; 3])).says(&["guessed", "at each pause"]);
    }
    let played = play(&on("ht16c22"), table(["0", "1", "2"]).replace("0x40", "0x3F"));
    played.says(&["did not answer at 0x3F", "in 1 of 3 transfers"]);
}

#[test]
fn logic_2s_table_of_both_buses() {
    let table = r#"name,type,start_time,duration,"ack","address","read","data","mosi","miso"
        "Async Serial","data",0.01,1e-5,,,,0x55,,
        "SPI","result",0.05,1e-5,,,,,0x03,
        "SPI","disable",0.06,1e-8,,,,,,
        "I2C","start",0.1,1e-8,,,,,,
        "I2C","address",0.1001,1e-5,true,0x3F,false,,,
        "SPI","enable",0.1001,1e-8,,,,,,
        "I2C","data",0.1002,1e-5,true,,,0x01,,
        "SPI","result",0.1002,1e-5,,,,,0x02,
        "I2C","data",0.1003,1e-5,true,,,0x21,,
        "SPI","result",0.1003,1e-5,,,,,0x41,
        "SPI","disable",0.1004,1e-8,,,,,,
        "I2C","start",0.1004,1e-8,,,,,,
        "I2C","address",0.1005,1e-5,true,0x3F,false,,,
        "I2C","data",0.1006,1e-5,true,,,0x8C,,
        "I2C","stop",0.1007,1e-8,,,,,,
        "SPI","enable",0.2,1e-8,,,,,,
        "SPI","result",0.2001,1e-5,,,,,0x02,"#;
    assert_eq!(on_ht16c22(table).places(), ["0.1000 s"]);
    let played = play(&on("max7219"), table);
    assert_eq!((played.lit().as_str(), played.report.transfers()), ("0,1 6,1", 1));
    played.says(&["begins in the middle"]).says(&["ends in the middle"]);
}

#[test]
fn spi_with_no_chip_select_is_cut_by_length_or_at_pauses() {
    let list = |words: &[(u32, &str)]| {
        let rows =
            words.iter().map(|(us, word)| format!("{us}e-6,SPI,MOSI: {word};  MISO: 0xFF\n"));
        format!("Time [s], Analyzer Name, Decoded Protocol Result\n{}", String::from_iter(rows))
    };
    let played =
        play(&on("max7219"), list(&[(0, "0x01"), (8, "0x80"), (16, "0x02"), (30, "0x01")]));
    assert_eq!(played.says(&["guessed", "16 bits"]).lit(), "0,1 7,0");
    assert_eq!(play(&on("max7219"), list(&[(0, "0x0180"), (16, "0x0201")])).lit(), "0,1 7,0");

    let played =
        play(&on("bu9795a"), list(&[(0, "0x00"), (9, "0x80"), (30, "0x04"), (38, "0x10")]));
    assert_eq!(played.says(&["guessed", "at each pause"]).lit(), "0,0 4,3");
    refuses(&on("ht1621"), list(&[(0, "0x180")]), &["capture:2", "how many bits"]);
}

fn packets(all: &[&[&str]]) -> String {
    let rows = (0..)
        .zip(all)
        .flat_map(|(id, words)| words.iter().map(move |word| format!("0.{id},{id},{word},\n")));
    format!("Time [s],Packet ID,MOSI,MISO\n{}", String::from_iter(rows))
}

#[test]
fn a_titan_chip_in_either_order_of_bits() {
    let played = play(&on("tm1638"), packets(&[&["0x40"], &["0xC2", "0x06"], &["0x8F"]]));
    assert_eq!(played.never_says("reverse").lit(), "1,1 2,1");
    let played = play(&on("tm1638"), packets(&[&["0x02"], &["0x43", "0x60"], &["0xF1"]]));
    assert_eq!(played.says(&["in reverse"]).lit(), "1,1 2,1");
}

#[test]
fn tm1637_through_an_i2c_decoder() {
    // 40, and then C1 06, with the bits of each in reverse.
    let annotations = "i2c-1: Address write: 01\ni2c-1: Stop\n\
        i2c-1: Address read: 41\ni2c-1: Data read: 60\ni2c-1: Stop";
    let played = play(&on("tm1637"), annotations);
    assert_eq!((played.lit().as_str(), played.report.violations()), ("1,1 2,1", &[][..]));
    play(&on("tm1640"), annotations).says(&["no transfer", "export the raw levels"]);
}

#[test]
fn three_wires_in_bits_and_in_bytes() {
    let bits = "spi-1: 01 00 01 00 00 00 00 01 01 00 01 01 00";
    assert_eq!(play(&on("ht1621"), bits).never_says("dropped").lit(), "3,1 3,2");
    let words = packets(&[&["0b101", "0b000011", "0b0110"], &["0b100"]]);
    assert_eq!(play(&on("ht1621"), words).lit(), "3,1 3,2");
    assert_eq!(play(&on("ht1621"), "spi-1: A1 B0").says(&["may have dropped"]).lit(), "3,1 3,2");
}

#[test]
fn pulseviews_annotations() {
    let i2c = "10-10 I²C: Address/Data: Start
        20-30 I²C: Bits: 0
        90-100 I²C: Address/Data: Write
        20-90 I²C: Address/Data: Address write: 3F
        100-110 I²C: Address/Data: ACK
        110-190 I²C: Address/Data: Data write: 01
        200-280 I²C: Address/Data: Data write: 21
        300-300 I²C: Address/Data: Start repeat
        310-380 I²C: Address/Data: Address write: 3F
        400-480 I²C: Address/Data: Data write: 8C
        495-495 I²C: Address/Data: Stop";
    assert_eq!(on_ht16c22(i2c).places(), ["sample 20"]);
    on_ht16c22(&i2c.replace('²', "Â²"));
    play(&on("ht16c22"), i2c.replace("Data: ACK", "Data: NACK")).says(&["did not answer"]);

    let spi = "12-20 SPI: MOSI data: 02\n12-20 SPI: MISO data: FF\n20-28 SPI: MOSI data: 41
        10-30 SPI: MISO transfers: FF FF\n10-30 SPI: MOSI transfers: 02 41";
    assert_eq!(play(&on("max7219"), spi).never_says("guessed").lit(), "0,1 6,1");
    assert_eq!(
        play(&on("max7219"), spi.replace("MOSI tr", "MISO tr")).says(&["guessed"]).lit(),
        "0,1 6,1"
    );
}

#[test]
fn what_sigrok_cli_prints_of_spi_must_be_one_row() {
    let mixed = ["spi-1: 1\nspi-1: 02", "2-9 spi-1: 02\n9-17 spi-1: 41\n1-18 spi-1: 02 41"];
    for capture in mixed {
        refuses(&on("max7219"), capture, &["-A spi=mosi-transfer"]);
    }
    refuses(&on("bu9795a"), "spi-1: 00\nspi-1: 80", &["capture:2", "where a transfer ends"]);
}

#[test]
fn the_wire_format_and_a_bus_pirates() {
    on_ht16c22("# by hand\n3F: 01 21  # two segments\n40: E3 -> 66 7C\n3f: 0x8c");
    on_ht16c22("[ 0x7e 0x01 0x21 ] -> a remark\n[0x80 0xE3 [0x81 r r]\n[0x7E,0x8C]");
    let played = play(&on("ht16c22"), "3F: (failed)\n3F: 00 -> 00 <- 01 21 (failed)\n3F: 8C");
    assert_eq!(played.says(&["did not answer", "line 1"]).lit(), LIT);
    let played = play(&on("ht1621"), "101 000011 -> 0000 <- 0110\n(empty)\n110 000011 -> 0110");
    assert_eq!((played.lit().as_str(), played.report.violations()), ("3,1 3,2", &[][..]));

    refuses(&on("ht16c22"), "3F: 01\n3F: 1", &["capture:2", "`1` is not a byte"]);
    refuses(&on("ht16c22"), "3F: 01\nE0: 01", &["capture:2", "7-bit I²C address"]);
    refuses(&on("ht16c22"), "01 21", &["capture:1", "no I²C address"]);
    refuses(&on("max7219"), "3F: 01 21", &["capture:1", "this is I²C"]);
    refuses(&on("ht1621"), "A1 B0", &["capture:1", "`A1` is not a row of bits"]);
    refuses(&on("tm1637"), "chip 1: 40", &["capture:1", "no chip 1"]);
}

#[test]
fn words_of_16_bits_need_not_be_padded() {
    assert_eq!(play(&on("max7219; count = 2"), "spi-1: 180 00\nspi-1: 00 201").lit(), "0,1 15,0");
}

#[test]
fn of_two_analysers_for_one_kind_of_bus_the_user_names_one() {
    let table =
        "name,type,start_time,duration,mosi\nFlash,result,0,0,0x01FF\nDisplay,result,1,0,0x0101";
    refuses(&on("max7219"), table, &["`Flash` and `Display`", "--channels mosi=NAME"]);
    assert_eq!(
        play(&on("max7219").with_channel("mosi", "display"), table).says(&["`display`"]).lit(),
        "0,0"
    );
    let annotations = "i2c-1: Address write: 3F\ni2c-2: Address write: 3F";
    refuses(&on("ht16c22"), annotations, &["`i2c-1` and `i2c-2`", "--channels sda=NAME"]);
}

#[test]
fn data_outside_a_transfer_is_not_dropped_in_silence() {
    refuses(&on("ht16c22"), "i2c-1: Data write: 01", &["export the addresses too"]);
    let after_stop = "i2c-1: Address write: 3F\ni2c-1: Stop\ni2c-1: Data write: 01";
    refuses(&on("ht16c22"), after_stop, &["capture:3", "in no transfer"]);
    let table = "name,type,start_time,duration,ack,data\nI2C,start,0,0,,\nI2C,data,1,0,true,0x01";
    refuses(&on("ht16c22"), table, &["capture:3", "no I²C address"]);
}
