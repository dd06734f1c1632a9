//! Random calls on whole panels. After each, every number that was shown must still read true, unless
//! the layout has a warning that it may not.

mod layout;
mod program;
mod reader;
mod subject;

use fastrand::Rng;

/// The titles of a layout's warnings, and what first went wrong under some random calls.
fn run(
    path: &str,
    source: &str,
    calls: usize,
    rng: &mut Rng,
) -> (Vec<String>, Result<usize, String>) {
    let (panel, warnings) = ht_layout::check(path, source);
    let panel = panel.unwrap_or_else(|| panic!("{source}\n{warnings}"));
    let titles = warnings.messages().map(|message| message.title);
    let is_risk = |title: &String| title.contains("a number on") || title.contains("a numeral of");
    (titles.filter(is_risk).collect(), program::run(&panel, calls, rng))
}

#[test]
fn on_random_layouts() {
    let mut rng = Rng::with_seed(1);
    let (mut readings, mut silent_and_shared, mut warned, mut rightly) = (0, 0, 0, 0);
    for _ in 0..160 {
        let source = layout::any(&mut rng);
        let (warnings, outcome) = run("layout", &source, 400, &mut rng);
        if warnings.is_empty() {
            readings += outcome.unwrap_or_else(|fault| panic!("{source}\n{fault}"));
            silent_and_shared += usize::from(!source.contains("shared = []"));
        } else {
            warned += 1;
            rightly += usize::from(outcome.is_err());
        }
    }
    println!(
        "{readings} readings, {silent_and_shared} silent, {rightly} of {warned} rightly warned"
    );
    assert!(readings > 20_000 && silent_and_shared > 60, "too few layouts are silent");
    assert!(warned > 40 && rightly * 10 > warned * 7, "too many warnings come to nothing");
}

#[test]
fn on_the_shipped_layouts() {
    let (mut rng, mut readings) = (Rng::with_seed(2), 0);
    for path in glob::glob("layouts/**/[a-z]*.toml").unwrap().map(Result::unwrap) {
        let (warnings, outcome) =
            run(&path.to_string_lossy(), &std::fs::read_to_string(&path).unwrap(), 400, &mut rng);
        assert_eq!(warnings, [""; 0], "{}", path.display());
        readings += outcome.unwrap_or_else(|fault| panic!("{}: {fault}", path.display()));
    }
    assert!(readings > 5_000, "{readings}");
}

#[test]
fn where_the_colon_of_a_view_is_tied_to_a_stroke_outside_it() {
    let source = "format = 1\nshared = [[0, 1]]\ncontroller.chip = 'ht16220'
        fields.last = { of = 'main', span = [1, 1] }
        readouts.count.field = 'main'
        [fields.main]
        kind = '7seg'
        marks.':'.1 = [0, 1]
        digits = [{ repeat = 2, seg_step = 1, a = [0, 0], b = [0, 1], c = [0, 2], d = [0, 3], e = [0, 4], f = [0, 5], g = [0, 6] }]";
    let (warnings, outcome) = run("layout", source, 1_000, &mut Rng::with_seed(4));
    assert!(warnings.is_empty() && outcome.unwrap() > 100);
}

/// These also show that the reader can fail.
#[test]
fn each_layout_with_a_checked_in_warning_does_show_a_wrong_number() {
    let paths = glob::glob("ht-layout/tests/bad/warning-risk-*.toml").unwrap().map(Result::unwrap);
    let paths = Vec::from_iter(paths);
    assert!(paths.len() >= 5);
    for path in paths {
        let source = std::fs::read_to_string(&path).unwrap();
        let (warnings, outcome) = run("layout", &source, 1_000, &mut Rng::with_seed(3));
        assert!(!warnings.is_empty() && outcome.is_err(), "{}", path.display());
    }
}
