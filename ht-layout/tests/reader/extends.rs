//! `extends` and `[rewire]`, on real files. Their messages are in `tests/bad`.

use std::fs;
use std::path::{Path, PathBuf};

use ht_layout::model::Bit;
use ht_layout::{Diagnostics, Panel};

use crate::{ROOMY, field, panel};

/// Writes files into a folder of the test's own, and returns the path of the first.
fn write(test: &str, files: &[(&str, impl AsRef<[u8]>)]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("extends").join(test);
    for (name, bytes) in files {
        fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
        fs::write(folder.join(name), bytes).unwrap();
    }
    folder.join(files[0].0)
}

fn extended(test: &str, base: &str, layout: &str) -> Result<Panel, Diagnostics> {
    let layout = format!("format = 1\nextends = 'base.toml'\n{layout}");
    Panel::read(write(test, &[("board.toml", &*layout), ("base.toml", base)]))
}

#[track_caller]
fn assert_gives(test: &str, base: &str, layout: &str, whole: &str) {
    assert_eq!(extended(test, &format!("{ROOMY}{base}"), layout).unwrap(), panel(whole));
}

#[test]
fn an_element_keeps_the_keys_that_are_not_given_and_lists_are_replaced() {
    let (main, icons) = (field("main", 0, 4), "[icons]\na = [9, 0]\nb = [9, 1]\n");
    let volts = "[readouts.volts]\nfield = 'main'\ndecimals = 2\n";
    let amps = "[readouts.amps]\nfield = 'main'\n";
    assert_gives(
        "elements",
        &format!("{main}{icons}{volts}icons = ['a']"),
        &format!("{amps}[readouts.volts]\nicons = ['b']\nrounding = 'half-up'"),
        &format!("{main}{icons}{volts}icons = ['b']\nrounding = 'half-up'\n{amps}"),
    );
}

#[test]
fn marks_glyphs_and_options_merge_by_key() {
    let main = field("main", 0, 4);
    assert_gives(
        "keys",
        &format!(
            "choices.c.options = {{ x = [9, 0], y = [9, 1] }}\n{main}\
             marks.':' = {{ 0 = [8, 0], 1 = [8, 1] }}\nglyphs = {{ 7 = 'a b c f', 9 = 'a b c f g' }}"
        ),
        "choices.c.options = { z = [9, 2], x = [9, 3] }\n[fields.main]\n\
         marks = { ':' = { 1 = [8, 2] }, '°' = { 3 = [8, 3] } }\nglyphs.7 = 'b c'",
        &format!(
            "choices.c.options = {{ x = [9, 3], y = [9, 1], z = [9, 2] }}\n{main}\
             marks = {{ ':' = {{ 0 = [8, 0], 1 = [8, 2] }}, '°' = {{ 3 = [8, 3] }} }}\n\
             glyphs = {{ 7 = 'b c', 9 = 'a b c f g' }}"
        ),
    );
}

#[test]
fn bare_bits_are_the_key_bits() {
    let both = |a: &str, b: &str| format!("icons = {{ a = {a}, b = {b} }}\n");
    let option = |it: &str| format!("choices.c.options.x = {it}");
    assert_gives(
        "bare",
        &(both("[1, 0]", "{ bits = [2, 0], label = 'B' }") + &option("[4, 0]")),
        &(both("{ label = 'A' }", "[3, 0]") + &option("{ label = 'X' }")),
        &(both("{ bits = [1, 0], label = 'A' }", "{ bits = [3, 0], label = 'B' }")
            + &option("{ bits = [4, 0], label = 'X' }")),
    );
}

#[test]
fn a_chip_replaces_the_whole_controller() {
    let base = "format = 1\ncontroller = { chip = 'ht16c22', bias = '1/2', frame_hz = 160 }";
    let settings = |keys: &str| extended("controller", base, keys).unwrap().settings;
    let [changed, replaced] =
        ["controller.bias = '1/3'", "controller.chip = 'ht16c22'"].map(settings);
    assert_eq!(
        [(changed.bias, changed.frame_hz), (replaced.bias, replaced.frame_hz)],
        [(3, 160), (3, 80)]
    );
}

#[test]
fn a_matrix_is_counted_out_before_it_is_moved() {
    let base =
        "format = 1\n[matrices.m]\nsize = [2, 1]\nfirst = [4, 0]\nx_step = [1, 0]\ny_step = [0, 1]";
    let layout = "controller.chip = 'ht1621'\nmatrices.m.size = [3, 2]\n\
                  [rewire]\nsegs = '4=9,5-6=1-0'\ncoms = [3, 2]";
    let dots = [(9, 3), (1, 3), (0, 3), (9, 2), (1, 2), (0, 2)].map(|(seg, com)| Bit { seg, com });
    assert_eq!(extended("matrix", base, layout).unwrap().matrices[0].dots, dots);
}

#[test]
fn each_path_starts_at_the_file_that_has_it() {
    let utf16 = Vec::from_iter(
        "\u{feff}format = 1\r\nname = '°'\r\nartwork.file = 'art/g.svg'\r\n"
            .encode_utf16()
            .flat_map(u16::to_le_bytes),
    );
    let files: [(&str, &[u8]); 3] = [
        ("boards/b.toml", b"format = 1\nextends = '..\\glass\\g.toml'\ncontroller.chip = 'ht1621'"),
        ("glass/g.toml", b"format = 1\nextends = 'maker/g.toml'"),
        ("glass/maker/g.toml", &utf16),
    ];
    let panel = Panel::read(write("paths", &files)).unwrap();
    assert_eq!(panel.name.as_deref(), Some("°"));
    assert!(panel.artwork.unwrap().path().ends_with("glass/maker/art/g.svg"));
}

#[test]
fn a_layout_has_at_most_eight_bases() {
    let names = Vec::from_iter((0..10).map(|depth| format!("{depth}.toml")));
    let text = |depth: usize| match names.get(depth + 1) {
        Some(base) => format!("format = 1\nextends = '{base}'"),
        None => ROOMY.to_owned(),
    };
    let path = write("deep", &Vec::from_iter((0..10).map(|depth| (&*names[depth], text(depth)))));
    Panel::read(path.with_file_name("1.toml")).unwrap();
    let message = Panel::read(path).unwrap_err().messages().next().unwrap();
    assert_eq!(message.title, "too many bases, each extending the next: the limit is 8");
    assert!(message.origin.ends_with("8.toml"), "{}", message.text);
}

#[test]
fn a_base_that_cannot_be_used_is_named() {
    let large = vec![b'#'; (1 << 20) + 1];
    write(
        "unread",
        &[("large.toml", &large[..]), ("bad.toml", b"format = "), ("new.toml", b"format = 2")],
    );
    for (base, origin, title) in [
        ("absent.toml", "board.toml", "cannot read the base: "),
        (".", "board.toml", "cannot read the base: it is not a file"),
        ("board.toml", "board.toml", "layouts extend each other in a circle"),
        ("large.toml", "large.toml", "the file is larger than the limit"),
        ("bad.toml", "bad.toml", "invalid TOML"),
        ("new.toml", "new.toml", "layout format 2 needs a newer"),
    ] {
        let path = write("unread", &[("board.toml", format!("format = 1\nextends = '{base}'"))]);
        let messages = Vec::from_iter(Panel::read(path).unwrap_err().messages());
        let [message] = &messages[..] else { panic!("{messages:?}") };
        assert!(message.title.starts_with(title), "{}", message.text);
        assert!(
            message.origin.ends_with(origin) && message.text.contains(base),
            "{}",
            message.text
        );
    }
}

#[test]
fn what_only_the_base_needs_gets_no_warning() {
    let base = "format = 1\nshared = [[0, 0]]\naccept_risk.a.b = true\n\
        controller = { chip = 'ht16c22', voltage_step = 3 }\nicons = { a = [0, 0], b = [0, 0] }";
    let layout = "format = 1\nextends = 'base.toml'\ncontroller.vlcd = 'vdd'\nicons.b = [1, 0]";
    let path = write("needless", &[("base.toml", base)]).with_file_name("board.toml");
    let (panel, warnings) = ht_layout::check(path.to_str().unwrap(), layout);
    assert!(panel.is_some() && warnings.is_empty(), "{warnings}");
}
