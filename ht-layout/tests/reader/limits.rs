//! A layout at each limit is read, and one past it gets one message that names the limit.

use ht_layout::Panel;

use crate::{ROOMY, field};

#[track_caller]
fn assert_limit(most: usize, named: &str, body: impl Fn(usize) -> String) {
    let read = |count| Panel::parse("limit.toml", format!("{ROOMY}{}", body(count)));
    read(most).unwrap();
    let message = read(most + 1).map(drop).unwrap_err().to_string();
    assert!(message.lines().next().unwrap().contains(named), "{message}");
    assert_eq!(message.matches("error: ").count(), 1, "{message}");
}

fn repeated(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

fn hanzi(index: usize) -> char {
    char::from_u32(0x4E00 + index as u32).unwrap()
}

fn matrix(width: usize, height: usize) -> String {
    let steps = "first = [0, 0], x_step = [1, 0], y_step = [0, 1]";
    format!("matrices.dots = {{ size = [{width}, {height}], {steps} }}\n")
}

#[test]
fn file() {
    assert_limit(1 << 20, "1 MiB", |bytes| "#".repeat(bytes - ROOMY.len()));
}

#[cfg(unix)]
#[test]
fn endless_file() {
    assert!(Panel::read("/dev/zero").unwrap_err().to_string().contains("1 MiB"));
}

#[test]
fn segments() {
    assert_limit(512, "segments: the limit is 4,096", |width| matrix(width, 8));
    assert_limit(256, "segments", |digits| field("a", 0, 256) + &field("b", 256, digits));
    assert_limit(0, "segments", |icons| matrix(512, 8) + &"icons.one = [600, 0]".repeat(icons));
}

#[test]
fn canvas() {
    assert_limit(1024, "1,024 by 1,024", |width| matrix(width, 1));
    assert_limit(256, "1,024 by 1,024", |digits| field("main", 0, digits));
    assert_limit(1023, "1,024 by 1,024", |y| {
        format!("icons.a = {{ bits = [0, 0], at = [0, {y}] }}")
    });
    // A wall from top to bottom leaves less and less room for the field that has no place yet.
    assert_limit(1018, "1,024 by 1,024", |height| {
        let wall =
            format!("size = [1, {height}], first = [1000, 0], x_step = [0, 0], y_step = [1, 0]");
        let at = "at = [512, 0]";
        format!("matrices.wall = {{ {wall}, {at} }}\n{}", field("main", 0, 200))
    });
}

#[test]
fn names() {
    assert_limit(64, "characters in a name", |length| {
        format!("icons.{} = [0, 0]", "a".repeat(length))
    });
    assert_limit(1024, "fields, readouts, words, bars", |count| {
        repeated(count, |index| format!("bars.b{index}.steps = [[{index}, 0]]\n"))
    });
    assert_limit(4096, "options in all words", |count| {
        let options = repeated(count, |index| format!("w{index} = '8'\n"));
        field("main", 0, 1) + "[words.all]\nfield = 'main'\n[words.all.options]\n" + &options
    });
    assert_limit(4096, "options", |count| {
        "icons.a = [0, 0]\n".to_owned()
            + &repeated(count, |i| format!("choices.c.options.o{i} = 'a'\n"))
    });
}

#[test]
fn a_chain_of_icons() {
    assert_limit(4096, "icons", |count| {
        let links = repeated(count - 1, |index| format!("icons.i{index} = 'i{}'\n", index + 1));
        format!("{links}icons.i{} = [0, 0]", count - 1)
    });
}

#[test]
fn bits_lit_by_name() {
    let big = format!("icons.big = [{}]\n", repeated(1024, |seg| format!("[{seg}, 0], ")));
    assert_limit(64, "65,536", |count| format!("{big}always_on = [{}]", "'big', ".repeat(count)));
}

#[test]
fn icons_that_double_do_not_grow() {
    let doubling =
        repeated(100, |index| format!("icons.i{} = ['i{index}', 'i{index}']\n", index + 1));
    let panel = crate::panel(&format!("icons.i0 = [0, 0]\n{doubling}"));
    assert_eq!(panel.icons[100].bits.len(), 1);
}

#[test]
fn marks_and_glyphs() {
    assert_limit(32, "kinds of mark", |count| {
        let mark = |index| format!("marks.'{}'.0 = [{}, 0]\n", hanzi(index), index + 1);
        field("main", 0, 1) + &repeated(count - 1, mark)
    });
    let glyphs = |count| repeated(count, |index| format!("glyphs.'{}' = 'a'\n", hanzi(index)));
    assert_limit(1024, "characters given glyphs", |count| field("main", 0, 1) + &glyphs(count));
    assert_limit(64, "added glyphs", |digits| field("main", 0, digits) + &glyphs(1024));
}

#[test]
fn readouts() {
    let readout = |digits| field("main", 0, digits) + "[readouts.value]\nfield = 'main'\n";
    assert_limit(40, "rolls over", |digits| readout(digits) + "overflow = 'rollover'");
    assert_limit(64, "pattern", |length| {
        format!("{}pattern = '{}'", readout(99), "0".repeat(length))
    });
    assert_limit(16, "ranges", |count| {
        format!(
            "{}ranges = [{}]",
            readout(4),
            repeated(count, |from| format!("{{ from = {from} }},"))
        )
    });
}

#[test]
fn fixed_text() {
    let readout =
        |name: usize, keys: String| format!("[readouts.r{name}]\nfield = 'main'\n{keys}\n");
    for key in ["prefix", "suffix", "missing"] {
        assert_limit(64, "characters in a fixed text", |length| {
            field("main", 0, 99) + &readout(0, format!("{key} = '{}'", "8".repeat(length)))
        });
    }
    // Each has 64 digits of two strokes, in its own format and in 15 ranges: 2,048 bits.
    let ranges = repeated(15, |from| format!("{{ from = {from} }},"));
    let keys = format!("suffix = '{}'\nranges = [{ranges}]", "1".repeat(64));
    assert_limit(32, "65,536", |count| {
        field("main", 0, 99) + &repeated(count, |name| readout(name, keys.clone()))
    });
}

#[test]
fn views() {
    let views = |count| repeated(count, |index| format!("fields.v{index}.of = 'main'\n"));
    // 65 views of 63 strokes are 4,095.
    assert_limit(65, "strokes in views", |count| views(count) + &field("main", 0, 9));

    // The 1,024 bits count once where they are named, and once more for each view,
    // which copies the digit's point too.
    let big = format!("icons.big = [{}]\n", repeated(1024, |seg| format!("[{}, 0], ", seg + 1)));
    let main = field("main", 0, 1);
    assert_limit(62, "65,536", |count| format!("{big}{}{main}marks.':'.0 = 'big'", views(count)));
    let readout = "readouts.value = { field = 'main', icons = ['big'] }\n";
    assert_limit(62, "65,536", |count| format!("{big}{readout}{}{main}", views(count)));
}

#[test]
fn deep_nesting_is_an_error_and_no_stack_overflow() {
    let key = ["k"; 70].join(".");
    let tables = format!("{key} = {}0{}", format!("{{ {key} = ").repeat(70), " }".repeat(70));
    let lists = |depth| format!("always_on = {}{}", "[".repeat(depth), "]".repeat(depth));
    for body in [tables, lists(70), lists(100_000), ["k"; 100_000].join(".") + " = 0"] {
        Panel::parse("deep.toml", format!("{ROOMY}{body}")).unwrap_err();
    }
}
