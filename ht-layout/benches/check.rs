//! How long `check` takes, messages included: `cargo bench -p ht-layout`.

use std::hint::black_box;
use std::time::{Duration, Instant};

const HEAD: &str = r#"format = 1
controller = { chip = "custom", segs = 512, coms = 8, seg_stride = 8, com_stride = 1 }
"#;

/// Fields of four digits that are written out stroke by stroke, each with a ranging readout.
fn layout(segments: usize) -> String {
    let mut layout = HEAD.to_owned();
    for field in 0..segments / 32 {
        layout += &format!("[fields.f{field}]\nkind = \"7seg\"\ndigits = [\n");
        for seg in 4 * field..4 * field + 4 {
            let strokes = ["a", "b", "c", "d", "e", "f", "g", "dp"].iter().enumerate();
            let strokes = strokes.map(|(com, name)| format!("{name} = [{seg}, {com}]"));
            layout += &format!("  {{ {} }},\n", Vec::from_iter(strokes).join(", "));
        }
        layout += &format!("]\n[readouts.r{field}]\nfield = \"f{field}\"\ndecimals = 2\n");
        layout += "ranges = [{ from = 1000, exponent = 3 }]\n";
    }
    layout
}

fn measure(case: &str, source: &str) {
    let run = |_| {
        let start = Instant::now();
        let (panel, diagnostics) = ht_layout::check("bench.toml", black_box(source));
        black_box((panel, diagnostics.to_string()));
        start.elapsed()
    };
    let mut times: Vec<Duration> = (0..21).map(run).collect();
    times.sort();
    let median = times[times.len() / 2].as_secs_f64() * 1e3;
    println!("{case:<32} {:>9} B {median:>9.2} ms", source.len());
}

fn main() {
    for segments in [480, 1024, 2048, 4096] {
        let layout = layout(segments);
        ht_layout::Panel::parse("bench.toml", &layout).unwrap();
        measure(&format!("{segments} segments"), &layout);
    }
    measure("32,768 segments, refused", &layout(32_768));
    for kibibytes in [256, 512, 1024] {
        let room = (kibibytes << 10) - HEAD.len();
        let keys: String = (0..room / 12).map(|index| format!("k{index:06} = 0\n")).collect();
        measure(&format!("{kibibytes} KiB of unknown keys"), &format!("{HEAD}{keys}"));
    }
    measure("2 MiB, refused", &"#".repeat(2 << 20));
}
