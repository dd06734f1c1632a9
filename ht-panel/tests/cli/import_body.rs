//! What a table's body means: which side has the commons, rows of bytes, and lines of icons.

use crate::TestDir;
use crate::imported::Imported;

#[test]
fn with_no_heading_the_short_side_has_the_commons() {
    for table in [
        "1F,1A,2F,2A,LO\n1G,1B,2G,2B,HI\n1E,1C,2E,2C,AC\n1D,--,2D,--,DC",
        "1F 1G 1E 1D\n1A 1B 1C --\n2F 2G 2E 2D\n2A 2B 2C --\nLO HI AC DC",
    ] {
        let imported = Imported::new(table, "").unwrap();
        assert_eq!(imported.pin(2), ["1 f", "1 g", "1 e", "1 d"], "{table}");
        assert_eq!(imported.pin(4), ["icon lo", "icon hi", "icon ac", "icon dc"], "{table}");
    }
}

#[test]
fn commas_between_labels_separate_the_commons() {
    let imported = Imported::new("1  1F,1G,1E,1D\n2  1A,1B,1C,DP1\n3  COM1\n4  COM2", "").unwrap();
    assert_eq!(imported.pin(1), ["0 a", "0 b", "0 c", "0 dp"]);
}

#[test]
fn a_row_for_each_byte_follows_the_ram_of_the_chip() {
    let rows = "0x00,1A,1B,1C,LO,1F,1G,1E,1D\n0x01,2A,2B,2C,HI,2F,2G,2E,2D";
    for bits in [
        "bit7,bit6,bit5,bit4,bit3,bit2,bit1,bit0",
        "D7,D6,D5,D4,D3,D2,D1,D0",
        "0x80,0x40,0x20,0x10,0x08,0x04,0x02,0x01",
    ] {
        // In the data sheets, HT16C22 has SEG0 in the low half of a byte with COM0 in bit 0, and
        // TM1637 has a byte for each grid with SEG1 in bit 0.
        for (chip, a, d) in [("ht16c22", "[3, 3]", "[2, 0]"), ("tm1637", "[7, 1]", "[0, 1]")] {
            let dir = TestDir::new().with("pins", format!("Byte,{bits}\n{rows}"));
            let run = dir.run(&format!("import pins --chip {chip}"));
            let digit = run.out.lines().find(|line| line.ends_with("# digit 2")).expect(&run.err);
            assert!(
                digit.contains(&format!("a = {a}")) && digit.contains(&format!("d = {d}")),
                "{digit}"
            );
            assert!(run.err.contains("the table is taken for bytes of"), "{}", run.err);
        }
    }
}

#[test]
fn a_row_with_the_commons_twice_is_two_pins() {
    let table = "RAM,COM0,COM1,COM2,COM3,COM0,COM1,COM2,COM3\n0,1F,1G,1E,1D,1A,1B,1C,LO\n1,2F,2G,2E,2D,2A,2B,2C,HI";
    let imported = Imported::new(table, "").unwrap();
    assert_eq!(
        [imported.pin(1), imported.pin(2)],
        [["0 a", "0 b", "0 c", "icon lo"], ["1 f", "1 g", "1 e", "1 d"]]
    );
    imported.says("the pins are counted from 1");
}

#[test]
fn bytes_with_no_heading_are_written_from_bit_7_down() {
    let table = "
0: 1F 1G 1E 1D 1A 1B 1C LO       A
1: 2F 2G 2E 2D 2A 2B 2C HI     F   B
2: 3F 3G 3E 3D 3A 3B 3C --       G
3: 4F 4G 4E 4D 4A 4B 4C --     E   C
4: 5F 5G 5E 5D 5A 5B 5C --       D";
    let run = TestDir::new().with("pins", table).run("import pins --chip ht16c22");
    assert!(run.out.contains("{ a = [2, 3], b = [2, 2], c = [2, 1], d = [3, 0],"), "{run:?}");
    assert_eq!(run.out.matches("label = ").count(), 2);
}

/// Each has the same digit, and a pin or a common with only icons.
#[test]
fn no_row_or_column_of_icons_is_lost() {
    for table in [
        "COM0: BAT, 1F, 1A, 1D\nCOM1: LO, 1G, 1B, AC\nCOM2: HI, 1E, 1C, DC\nCOM3: KG, LB, OZ, ML",
        "SEG0: BAT, LO, HI, KG\nSEG1: 1F, 1G, 1E, LB\nSEG2: 1A, 1B, 1C, OZ\nSEG3: 1D, AC, DC, ML",
        "COM0 = BAT 1F 1A 1D\nCOM1 = LO 1G 1B AC\nCOM2 = HI 1E 1C DC\nCOM3 = KG LB OZ ML",
        "PIN   1\nCOM1  BAT\nCOM2  LO\nCOM3  HI\nCOM4  KG\n\nPIN   2   3   4\nCOM1  1F  1A  1D\nCOM2  1G  1B  AC\nCOM3  1E  1C  DC\nCOM4  LB  OZ  ML",
        "PIN   1    2   3\nCOM1  BAT  1F  1A\nCOM2  LO   1G  1B\nCOM3  HI   1E  1C\nCOM4  KG   1D  OZ\n\nPIN   4\nCOM1  LB\nCOM2  AC\nCOM3  DC\nCOM4  ML",
        "PIN,1,2,3,4\nCOM1,25,1F,1A,1D\nCOM2,50,1G,1B,AC\nCOM3,75,1E,1C,DC\nCOM4,100,LB,OZ,ML",
        "11   12   13   14\nBAT  1F   1A   1D\nLO   1G   1B   AC\nHI   1E   1C   DC\nKG   LB   OZ   ML",
        "     COM0 COM1 COM2 COM3\nSEG0 BAT  LO   HI   KG\n-- the digit --\nSEG1 1F   1G   1E   LB\nSEG2 1A   1B   1C   OZ\nSEG3 1D   AC   DC   ML",
        "脚位，COM1，COM2，COM3，COM4\n第1脚，BAT，LO，HI，KG\n第2脚，1F，1G，1E，LB\n第3脚，1A，1B，1C，OZ\n第4脚，1D，AC，DC，ML",
        ",S0,S1,S2,S3\nC0,T1,F1,A1,D1\nC1,T2,G1,B1,AC\nC2,T3,E1,C1,DC\nC3,T4,LB,OZ,ML",
        "     D3  D2  D1  D0\nSEG0 KG  HI  LO  BAT\nSEG1 LB  E1  G1  F1\nSEG2 OZ  C1  B1  A1\nSEG3 ML  DC  AC  D1",
    ] {
        let imported = Imported::new(table, "").unwrap_or_else(|error| panic!("{table}\n{error}"));
        assert_eq!(imported.pin(2), ["0 a", "0 b", "0 c", "icon oz"], "{table}");
        assert_eq!(imported.panel.owners().len(), 16, "{table}");
    }
}
