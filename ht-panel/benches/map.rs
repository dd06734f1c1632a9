//! The time and the memory of `ht-panel map` on fourteen 12-megapixel photographs:
//! `cargo bench -p ht-panel`. The photographs stay in `target/tmp/map`.

#[path = "../tests/cli/camera.rs"]
#[expect(dead_code, reason = "the tests use the rest")]
mod camera;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use camera::{Camera, Look, jpeg, patterns};
use ht_sim::Glass;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("map");
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("bare.toml"), "format = 1\ncontroller.chip = 'ht16c22'")?;
    let map = || {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ht-panel"));
        command.args(["map", "bare.toml"]).current_dir(&folder);
        command
    };

    let (glass, mut names) = (Glass::open("../layouts/cnkd0302.toml")?, Vec::new());
    let mut camera = Camera { width: 4032, ..Camera::new(Look::Reflective, 1) };
    for (number, bits) in
        (1..).zip(patterns(str::from_utf8(&map().arg("--patterns").output()?.stdout)?))
    {
        names.push(format!("{number:02}.jpg"));
        fs::write(folder.join(&names[number - 1]), jpeg(&camera.shoot(&glass.view_bits(bits)), 1))?;
    }

    for _ in 0..3 {
        let start = Instant::now();
        let layout = fs::File::create(folder.join("mapped.toml"))?;
        let mut child = map()
            .args(&names)
            .args(["--artwork", "glass.svg"])
            .stdout(layout)
            .stderr(Stdio::null())
            .spawn()?;
        let mut peak = None;
        while child.try_wait()?.is_none() {
            peak = peak_kib(child.id()).or(peak);
            thread::sleep(Duration::from_millis(10));
        }
        let (seconds, found) =
            (start.elapsed().as_secs_f32(), Glass::open(folder.join("mapped.toml"))?);
        assert_eq!(found.view_all().bits(), glass.view_all().bits());
        let memory = peak.map_or("unknown".to_owned(), |kib| format!("{} MiB", kib / 1024));
        println!(
            "{} photographs of 4,032 by 3,024: {seconds:.1} s, peak memory {memory}",
            names.len()
        );
    }
    Ok(())
}

/// Only Linux tells.
fn peak_kib(process: u32) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}
