//! The time and the memory of `ht-panel map` on fourteen 12-megapixel photographs:
//! `cargo bench -p ht-panel --bench map`. The photographs stay in `target/tmp/map`.

#[path = "../tests/cli/camera.rs"]
#[expect(dead_code, reason = "the tests use the rest")]
mod camera;
mod process;

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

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
        let layout = fs::File::create(folder.join("mapped.toml"))?;
        let mut command = map();
        command.args(&names).args(["--artwork", "glass.svg"]).stdout(layout).stderr(Stdio::null());
        let cost = process::measure(&mut command)?;
        let found = Glass::open(folder.join("mapped.toml"))?;
        assert_eq!(found.view_all().bits(), glass.view_all().bits());
        println!("{} photographs of 4,032 by 3,024: {cost}", names.len());
    }
    Ok(())
}
