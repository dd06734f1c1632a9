//! `check`, `show -o` and `new`, with drawings.

use std::fs::{self, File};

use resvg::tiny_skia::{Color, Pixmap};

use crate::TestDir;

const LAYOUT: &str =
    "format = 1\ncontroller.chip = 'ht1621'\nicons = { left = [0, 0], right = [0, 1] }
[artwork]\nfile = 'glass.svg'\n";

const DRAWING: &str = "<svg viewBox='100 0 30 10'><rect x='100' width='30' height='10' fill='white'/>
<rect id='left' x='100' width='10' height='10'/><rect id='right' x='110' width='10' height='10'/></svg>";

fn layout_and_drawing() -> TestDir {
    TestDir::new().with("panel.toml", LAYOUT).with("glass.svg", DRAWING)
}

/// How much red the middle of each third has.
fn reds(dir: &TestDir) -> [u8; 3] {
    let picture = Pixmap::load_png(dir.path("out.png")).unwrap();
    [1, 3, 5].map(|sixths| {
        picture.pixel(sixths * picture.width() / 6, picture.height() / 2).unwrap().red()
    })
}

#[test]
fn a_png_has_lit_and_faint_segments_and_embedded_pictures() {
    let mut dot = Pixmap::new(1, 1).unwrap();
    dot.fill(Color::from_rgba8(100, 0, 0, 255));
    let data =
        String::from_iter(dot.encode_png().unwrap().iter().map(|byte| format!("%{byte:02X}")));
    let image =
        format!("<image x='120' width='10' height='10' href='data:image/png,{data}'/></svg>");
    let dir = layout_and_drawing().with("glass.svg", DRAWING.replace("</svg>", &image));
    dir.run("show panel.toml icon=right -o out.png").quiet();
    assert!(matches!(reds(&dir), [225..=245, 0, 100]), "{:?}", reds(&dir));
}

#[test]
fn the_drawing_is_found_from_the_layout() {
    let dir = TestDir::new();
    fs::create_dir(dir.path("panels")).unwrap();
    let dir = dir.with("panels/panel.toml", LAYOUT).with("panels/glass.svg", DRAWING);
    assert!(dir.run("check panels/panel.toml").quiet().contains("artwork   glass.svg"));
}

#[test]
fn check_warns_where_they_disagree_and_fails_without_the_drawing() {
    let outcome = layout_and_drawing()
        .with("glass.svg", DRAWING.replace("right", "seg9_com0"))
        .run("check panel.toml");
    assert_eq!(outcome.status, 0);
    for message in [
        "no shape for `right`\n --> panel.toml:3:34",
        "which the layout lacks\n --> glass.svg:2:49",
    ] {
        assert!(outcome.err.contains(message), "{}", outcome.err);
    }

    let dir = TestDir::new().with("panel.toml", LAYOUT);
    dir.run("check panel.toml").fails(1, "cannot read the drawing");
    dir.run("show panel.toml -o out.svg").fails(1, "panel.toml:5:8");
    assert_eq!(dir.run("show panel.toml icon=left --format bits").quiet(), "0,0\n");
    dir.run("show panel.toml --schematic -o glass.svg").quiet();
    dir.run("check panel.toml").quiet();
}

#[test]
fn an_output_never_replaces_an_input() {
    let dir = layout_and_drawing().with("layout.svg", LAYOUT);
    fs::hard_link(dir.path("glass.svg"), dir.path("alias.svg")).unwrap();
    for output in ["glass.svg", "./glass.svg --schematic", "alias.svg"] {
        dir.run(&format!("show panel.toml -o {output}")).fails(2, "is the layout's drawing");
    }
    dir.run("show layout.svg -o layout.svg").fails(2, "is the layout");
    assert_eq!(fs::read_to_string(dir.path("glass.svg")).unwrap(), DRAWING);
}

#[cfg(unix)]
#[test]
fn a_failed_write_leaves_the_old_picture() {
    let dir = TestDir::shipped("sms1706").with("out.svg", "old");
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" show panel.toml -o out.svg";
    let mut shell = std::process::Command::new("sh");
    let output = shell
        .args(["-c", script, env!("CARGO_BIN_EXE_ht-panel")])
        .current_dir(dir.path(""))
        .output()
        .unwrap();
    assert!(
        String::from_utf8_lossy(&output.stderr).contains("cannot write the file"),
        "{output:?}"
    );
    assert_eq!(fs::read_to_string(dir.path("out.svg")).unwrap(), "old");
    assert_eq!(fs::read_dir(dir.path("")).unwrap().count(), 3);
}

#[test]
fn a_pattern_that_needs_gigabytes_is_refused() {
    let pattern = "<pattern id='p' width='25000' height='25000' patternUnits='userSpaceOnUse'>
        <rect width='1' height='1'/></pattern><rect x='100' width='9' height='9' fill='url(#p)'/></svg>";
    let dir = layout_and_drawing().with("glass.svg", DRAWING.replace("</svg>", pattern));
    dir.run("show panel.toml -o out.png").fails(1, "limit of 1024 MiB");
}

#[test]
fn long_labels_are_shortened() {
    let layout =
        |icons: String| format!("format = 1\n{icons}\n[controller]\nchip = 'ht16k33'\ncount = 32");
    let one = format!("icons.a = {{ bits = [0, 0], label = '{}' }}", "\u{9b}".repeat(520_000));
    let dir = TestDir::new().with("panel.toml", layout(one));
    dir.run("show panel.toml --all -o out.png").quiet();
    dir.run("show panel.toml --all -o out.svg").quiet();
    let title = format!(r"<title>{}\...</title>", r"\u{9b}".repeat(10));
    assert!(fs::read_to_string(dir.path("out.svg")).unwrap().contains(&title));

    let icon = |n| {
        format!("icons.i{n} = {{ bits = [{}, {}], label = '{}' }}\n", n / 8, n % 8, "W".repeat(200))
    };
    let dir = dir.with("panel.toml", layout((0..4096).map(icon).collect()));
    dir.run("show panel.toml --all -o out.svg").quiet();
    let svg = fs::read_to_string(dir.path("out.svg")).unwrap();
    assert_eq!(svg.matches("<title>WWWWW...</title>").count(), 4096);
}

#[test]
fn new_writes_a_drawing_that_its_layout_finds() {
    let dir = TestDir::new();
    fs::create_dir(dir.path("sub")).unwrap();
    for layout in ["panel.toml", "sub/panel.toml"] {
        let mut command = dir.command("new cnkd0302 --artwork sub/glass.svg");
        assert!(
            command.stdout(File::create(dir.path(layout)).unwrap()).status().unwrap().success()
        );
        assert!(dir.run(&format!("check {layout}")).quiet().contains("glass.svg"));
    }
    dir.run("new sms1706 --artwork sub/glass.svg").fails(1, "another file has that name");
    dir.run("new pdc6x1 --artwork other.svg").fails(2, "`pdc6x1` comes with no drawing");
}

#[test]
fn a_small_drawing_is_enlarged_and_any_picture_takes_a_width() {
    let dir = layout_and_drawing();
    let size = |options: &str| {
        dir.run(&format!("show panel.toml -o out.png{options}")).quiet();
        let picture = Pixmap::load_png(dir.path("out.png")).unwrap();
        (picture.width(), picture.height())
    };
    assert_eq!([size(""), size(" --width 3000")], [(512, 171), (3000, 1002)]);
    assert_eq!(size(" --schematic --width 90").0, 90);
    dir.run("show panel.toml -o out.svg --width 60").quiet();
    assert!(fs::read_to_string(dir.path("out.svg")).unwrap().contains(r#"width="60" height="20""#));
    dir.run("show panel.toml -o out.vcd --width 60").fails(2, "is for a .svg or .png picture");
    dir.run("show panel.toml -o out.png --width 9000").fails(2, "1..=8192");
}
