//! `show`.

use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{fs, thread};

use resvg::tiny_skia::Pixmap;

use crate::{RunResult, TestDir, shipped_names};

/// Runs `show` on the four digits of Adafruit's backpack.
fn backpack(arguments: &str) -> RunResult {
    TestDir::shipped("adafruit-7seg").run(&format!("show panel.toml {arguments}"))
}

#[test]
fn each_format_shows_the_same_reading() {
    let picture = "╭──────────────────╮\n│   ╻ ╺━┓ ╺━┓ ╻ ╻  │\n│   ┃ ┏━┛ ╺━┫ ┗━┫  │\n│   ╹ ┗━╸•╺━┛   ╹  │\n╰──────────────────╯\n";
    let ram = "06 00 DB 00 00 00 4F 00 66 00 00 00 00 00 00 00";
    assert_eq!(backpack("value=12.34").quiet(), picture);
    assert_eq!(backpack("value=12.34 --format ram").quiet(), format!("{ram}\n"));
    let wire = format!("70: 21\n70: EF\n70: 00 {ram}\n70: 81\n");
    assert_eq!(backpack("value=12.34 --format wire").quiet(), wire);
    assert_eq!(backpack("main=1 bit=9,7 --format bits").quiet(), "1,0\n2,0\n9,7\n");
}

#[test]
fn a_number_is_exact_unless_it_names_a_float() {
    // The nearest f32 to 2.675 lies below it, and the tie itself goes to the even 2.68.
    for (value, text) in
        [("2.675", "02.68"), ("2.675f32", "02.67"), ("-1e-1", "-0.10"), ("nan", "----")]
    {
        let dir = TestDir::shipped("adafruit-7seg");
        let mut as_text = dir.command("show panel.toml");
        let expected = as_text.arg(format!("main={}", text.replace("02", " 2"))).output().unwrap();
        assert_eq!(backpack(&format!("value={value}")).quiet().as_bytes(), expected.stdout);
    }
    assert_eq!(backpack("time=12:58").quiet(), backpack("main=12:58").quiet());
    assert_eq!(backpack("time=-1,5").quiet(), backpack("main=-1:05").quiet());
}

#[test]
fn what_does_not_fit_is_shown_with_a_warning() {
    let outcome = backpack("value=12345 main=12345");
    assert_eq!(outcome.status, 0);
    assert_eq!(
        outcome.err,
        "warning: `value=12345` does not fit\nwarning: `main=12345` lost characters\n"
    );
}

#[test]
fn a_bad_call_names_its_cause() {
    let dir = TestDir::shipped("sms1706");
    for (arguments, message) in [
        ("kwg=1", "did you mean `kwh`?"),
        ("kwh", "expected a name, `=` and a value"),
        ("kwh=12,34", "`kwh=12,34`: expected a number"),
        ("kwh=", "expected a number"),
        ("signal=full", "expected a count of steps"),
        ("phase=l4", "expected `l1`, `l2` or `l3`"),
        ("icon=alert,batery", "did you mean `battery`?"),
        ("bit=44,0", "expected a SEG,COM that the chip has"),
        ("-o panel.toml", "must end in .svg, .png or .vcd"),
        ("--all kwh=1", "cannot be used with"),
    ] {
        dir.run(&format!("show panel.toml {arguments}")).fails(2, message);
    }
    backpack("time=1:2:3").fails(2, "expected 2 whole numbers");
    dir.run("show panel.toml -o absent/panel.svg").fails(1, "cannot write the file");
}

#[test]
fn a_custom_chip_has_a_glass_but_no_traffic() {
    let layout = "format = 1\nicons.lamp = [1, 1]\n\
        controller = { chip = 'custom', segs = 4, coms = 2, seg_stride = 2, com_stride = 1 }";
    let dir = TestDir::new().with("panel.toml", layout);
    assert_eq!(dir.run("show panel.toml --all --format ram").quiet(), "08\n");
    assert_eq!(dir.run("show panel.toml icon=lamp --format bits").quiet(), "1,1\n");
    dir.run("show panel.toml --format wire").fails(2, "custom chip");
}

#[test]
fn all_lights_what_check_counts() {
    for name in shipped_names() {
        let dir = TestDir::new();
        let layout = dir.run(&format!("new {name}")).quiet();
        let dir = dir.with("panel.toml", layout);
        let lit = dir.run("show panel.toml --all --format bits").quiet().lines().count();
        assert!(dir.run("check panel.toml").quiet().contains(&format!(", {lit} of ")), "{name}");
    }
}

#[test]
fn files_hold_the_picture_and_the_waveform() {
    let dir = TestDir::shipped("adafruit-7seg");
    let dark_pixels = |text: &str| {
        assert_eq!(dir.run(&format!("show panel.toml main={text} -o glass.PNG")).quiet(), "");
        let picture = Pixmap::load_png(dir.path("glass.PNG")).unwrap();
        picture.pixels().iter().filter(|pixel| pixel.green() < 80).count()
    };
    assert!(dark_pixels("") < dark_pixels("1") && dark_pixels("1") < dark_pixels("8"));

    dir.run("show panel.toml -o bus.vcd").quiet();
    assert!(fs::read_to_string(dir.path("bus.vcd")).unwrap().contains(" SCL $end"));
}

#[test]
fn markup_in_a_label_stays_text_in_svg() {
    let text = "</title><script>&amp;\"'";
    let layout = format!(
        "format = 1\nname = '''{text} '''\ncontroller.chip = 'ht1621'\n\
         icons.a = {{ bits = [0, 0], label = '''{text}度''' }}"
    );
    let dir = TestDir::new().with("panel.toml", layout);
    dir.run("show panel.toml --all -o glass.svg").quiet();
    let svg = fs::read_to_string(dir.path("glass.svg")).unwrap();
    let svg = roxmltree::Document::parse(&svg).unwrap();
    assert!(!svg.descendants().any(|node| node.has_tag_name("script")));
    assert!(svg.descendants().any(|node| node.text() == Some(&format!("{text}度"))));
    assert_eq!(dir.run("show panel.toml --all -o glass.png").status, 0);
}

/// A running `show --watch`.
struct Watcher(Child);

impl Watcher {
    fn start(dir: &TestDir, arguments: &str) -> Self {
        let mut command = dir.command(&format!("show panel.toml {arguments} --watch"));
        Self(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).unwrap();
    }
}

fn lines(stream: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    let mut lines = BufReader::new(stream).lines().map_while(Result::ok);
    thread::spawn(move || lines.try_for_each(|line| sender.send(line)));
    receiver
}

/// The limit only keeps a failure from hanging.
fn wait_for(lines: &Receiver<String>, text: &str) {
    while !lines.recv_timeout(Duration::from_secs(60)).expect(text).contains(text) {}
}

#[cfg(unix)]
#[test]
fn watching_ends_when_nobody_reads() {
    let dir = TestDir::shipped("pdc6x1");
    let mut watcher = Watcher::start(&dir, "--format ram");
    let err = lines(watcher.0.stderr.take().unwrap());
    BufReader::new(watcher.0.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();

    assert_eq!(
        err.recv_timeout(Duration::from_secs(60)),
        Err(mpsc::RecvTimeoutError::Disconnected)
    );
    assert!(watcher.0.wait().unwrap().success());
}

#[test]
fn watching_survives_a_broken_file_and_a_missing_one() {
    let layout = |seg: u16| format!("format = 1\ncontroller.chip = 'ht1621'\nicons.a = [{seg}, 0]");
    let dir = TestDir::new().with("panel.toml", layout(1));
    let mut watcher = Watcher::start(&dir, "icon=a --format bits");
    let (out, err) =
        (lines(watcher.0.stdout.take().unwrap()), lines(watcher.0.stderr.take().unwrap()));

    wait_for(&out, "1,0");
    fs::write(dir.path("panel.toml"), layout(99)).unwrap();
    wait_for(&err, "HT1621 has no SEG99");
    fs::remove_file(dir.path("panel.toml")).unwrap();
    wait_for(&err, "cannot read the file");
    fs::write(dir.path("panel.toml"), layout(2)).unwrap();
    wait_for(&out, "2,0");
}

#[test]
fn watching_follows_the_base() {
    let base = |seg: u16| format!("format = 1\ncontroller.chip = 'ht1621'\nicons.a = [{seg}, 0]");
    let layout = "format = 1\nextends = 'base.toml'\nrewire.coms = [3]";
    let dir = TestDir::new().with("panel.toml", layout).with("base.toml", base(1));
    let mut watcher = Watcher::start(&dir, "icon=a --format bits");
    let out = lines(watcher.0.stdout.take().unwrap());

    wait_for(&out, "1,3");
    fs::write(dir.path("base.toml"), base(2)).unwrap();
    wait_for(&out, "2,3");
}

#[test]
fn watching_follows_the_drawing_of_a_picture() {
    let layout = "format = 1\ncontroller.chip = 'ht1621'\nicons.a = [1, 0]\nartwork.file = 'g.svg'";
    let drawing = |id: &str| format!("<svg viewBox='0 0 9 9'><circle id='{id}' r='1'/></svg>");
    let dir = TestDir::new().with("panel.toml", layout).with("g.svg", drawing("a"));
    let mut watcher = Watcher::start(&dir, "icon=a --format bits -o out.svg");
    let (out, err) =
        (lines(watcher.0.stdout.take().unwrap()), lines(watcher.0.stderr.take().unwrap()));

    wait_for(&out, "1,0");
    fs::write(dir.path("g.svg"), drawing("other")).unwrap();
    wait_for(&err, "no shape for `a`");
}
