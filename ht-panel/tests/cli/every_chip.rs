//! Every chip has a preview, in each of its modes, alone and with others, and its traffic replays.

use std::process::Command;

use ht_layout::Panel;
use ht_layout::model::Chip;
use ht_render::Walk;

use crate::TestDir;

/// The layouts of one chip that differ in their RAM.
fn layouts(chip: Chip) -> Vec<(String, Panel)> {
    let duties = ["static", "1/2", "1/3", "1/4", "1/8", "1/16"].map(|it| format!("duty = {it:?}"));
    let coms = (4..7).map(|coms| format!("coms = {coms}"));
    let pins = ["segs = 9\ncoms = 1", "segs = 32\ncoms = 3\ncount = 2", "segs = 128\ncoms = 4"];
    let pins = pins.into_iter().chain(["segs = 17\ncoms = 32\nsegs_on = 'low'\ncoms_on = 'high'"]);
    let others = ["count = 2", "count = 9", ""].into_iter().chain(pins).map(String::from);
    let keys = duties.into_iter().chain(coms).chain(others);
    let sources =
        keys.map(|key| format!("format = 1\n[controller]\nchip = {:?}\n{key}", chip.name()));
    sources
        .filter_map(|source| Panel::parse("", &source).ok().map(|panel| (source, panel)))
        .collect()
}

/// A folder with the layout and the waveform of some bits, and those bits as they are printed.
fn shown(source: &str, panel: &Panel) -> (TestDir, String) {
    // The step shares no factor with the number of commons, so these fall on all of them.
    let step = if panel.settings.ram.coms() == 5 { 3 } else { 5 };
    let bits = Walk::new(panel.settings.ram).step_by(step);
    let bits = Vec::from_iter(bits.map(|(seg, com)| format!("{seg},{com}")));
    let dir = TestDir::new().with("panel.toml", source);
    let call = format!("show panel.toml bit={}", bits.join(" bit="));
    let printed = bits.join("\n") + "\n";
    assert_eq!(dir.run(&format!("{call} --format bits -o bus.vcd")).quiet(), printed, "{source}");
    let wire = dir.run(&format!("{call} --format wire")).out;
    (dir.with("bus.txt", wire), printed)
}

fn has_bus(chip: &Chip) -> bool {
    !matches!(chip, Chip::Custom | Chip::Stm32 | Chip::LedPins | Chip::LcdPins)
}

#[test]
fn the_bits_that_are_set_reach_a_virtual_chip_and_come_back_from_its_traffic() {
    for chip in Chip::ALL.into_iter().filter(|&chip| chip != Chip::Custom) {
        let layouts = layouts(chip);
        assert!(!layouts.is_empty(), "{chip:?}");
        for (source, panel) in layouts {
            let (dir, bits) = shown(&source, &panel);
            let waveform = std::fs::read_to_string(dir.path("bus.vcd")).unwrap();
            assert!(waveform.lines().filter(|line| line.starts_with('#')).count() > 1, "{source}");
            for capture in ["bus.vcd", "bus.txt"].iter().filter(|_| has_bus(&chip)) {
                let result = dir.run(&format!("replay panel.toml {capture} --last --format bits"));
                assert_eq!(result.out, bits, "{source}");
                // With no times, one chip's picture may count as settled before the next is written.
                let is_one_by_one = *capture == "bus.txt" && panel.settings.ram.chips > 1;
                assert!(is_one_by_one || result.err.is_empty(), "{source}\n{}", result.err);
            }
        }
    }
}

#[test]
#[ignore = "needs sigrok-cli"]
fn sigrok_converts_the_waveform_of_every_chip_to_files_that_replay() {
    for chip in Chip::ALL.into_iter().filter(has_bus) {
        let (source, panel) = layouts(chip)
            .into_iter()
            .find(|(it, _)| it.contains("count = 2"))
            .unwrap_or_else(|| layouts(chip).remove(0));
        let (dir, bits) = shown(&source, &panel);
        let conversions = [
            "-i bus.vcd -o out.sr",
            "-i bus.vcd -O vcd -o out.vcd",
            "-i bus.vcd -O csv -o out.csv",
            "-i bus.vcd -O csv:time=true:dedup=true:label=channel -o untimed.csv",
            "-i out.sr -O csv:time=true:dedup=true:label=channel -o changes.csv",
        ];
        for arguments in conversions {
            let mut sigrok = Command::new("sigrok-cli");
            assert!(
                sigrok
                    .args(arguments.split(' '))
                    .current_dir(dir.path(""))
                    .status()
                    .unwrap()
                    .success()
            );
            let capture = arguments.rsplit(' ').next().unwrap();
            let result = dir.run(&format!("replay panel.toml {capture} --last --format bits"));
            assert_eq!(result.out, bits, "{source}\n{arguments}\n{}", result.err);
            assert!(!result.err.contains("warning"), "{source}\n{arguments}\n{}", result.err);
        }
    }
}

#[test]
fn the_traffic_of_chips_with_a_bus_each_is_numbered() {
    let dir = TestDir::new()
        .with("panel.toml", "format = 1\ncontroller = { chip = 'tm1637', count = 2 }");
    let wire = dir.run("show panel.toml bit=9,0 --format wire").quiet();
    let chip = |index, first| {
        ["80", "40", &format!("C0 {first} 00 00 00 00 00"), "8F"]
            .map(|it| format!("chip {index}: {it}\n"))
            .concat()
    };
    assert_eq!(wire, chip(0, "00") + &chip(1, "02"));
}
