//! The manual's pictures.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::{Check, checkout};

pub(crate) const CHECKS: &[Check] = &[("unchanged", unchanged)];

const WEATHER: [&str; 4] = ["celsius=21.5", "humidity=48.2", "battery=4", "icon=bluetooth"];

/// Draws them again, and fails if any has changed. The new ones stay, to be looked at and committed.
fn unchanged(sh: &Shell) -> Result<()> {
    let read_all = || -> Result<Vec<(PathBuf, String)>> {
        let pictures = checkout::files(checkout::root(), "docs/pictures/*.svg")?;
        pictures.into_iter().map(|path| Ok((path.clone(), sh.read_file(path)?))).collect()
    };
    let before = read_all()?;
    draw_all(sh)?;
    let changed = read_all()?.into_iter().filter(|picture| !before.contains(picture));
    let changed = Vec::from_iter(changed.map(|(path, _)| path.display().to_string()));
    ensure!(changed.is_empty(), "look at these, and commit them:\n{}", changed.join("\n"));
    Ok(())
}

fn draw_all(sh: &Shell) -> Result<()> {
    let ht_panel = checkout::build_programs(sh)?;
    let draw = |picture: &str, layout: &Path, values: &[&str]| {
        cmd!(sh, "{ht_panel} show {layout} {values...} -o docs/pictures/{picture}.svg")
            .quiet()
            .run()
    };

    let examples = ["examples/recipes.toml".into(), "examples/thermostat.toml".into()];
    for layout in checkout::layouts(&checkout::root().join("layouts"))?.iter().chain(&examples) {
        let name = layout.file_stem().context("a layout has no name")?;
        draw(&name.to_string_lossy(), layout, &["--all"])?;
    }
    draw("kwh", Path::new("examples/kwh.toml"), &["kwh=12.34"])?;
    for (picture, layout, values) in [
        ("thermometer", "cnkd0302", &WEATHER[..]),
        ("thermometer-schematic", "cnkd0302", &[&WEATHER[..], &["--schematic"]].concat()),
        ("marquee-1", "dm8ba10", &["main=ON 98.5 MHZ"]),
        ("marquee-2", "dm8ba10", &["main=N 98.5 MHZ "]),
        ("blink-shown", "lcd4deg", &["time=12:30"]),
        ("blink-hidden", "lcd4deg", &["main=12:"]),
    ] {
        draw(picture, Path::new(&format!("layouts/{layout}.toml")), values)?;
    }

    let alphabet = String::from_iter('A'..='Z');
    let rows = ["whole", "top_and_bottom", "sides", "bars"].map(|row| format!("{row}={alphabet}"));
    draw("stand-ins", Path::new("docs/stand-ins.toml"), &rows.each_ref().map(String::as_str))?;

    // A survey's pattern is shown without `always_on`, so here that bit is an icon.
    let folder = sh.create_temp_dir()?;
    let (layout, source) =
        (folder.path().join("panel.toml"), sh.read_file("layouts/cnkd0302.toml")?);
    let source = source.replace("\nalways_on", "\n# always_on");
    sh.write_file(&layout, source.replace("\n[icons]", "\n[icons]\nline = [15, 1]"))?;
    sh.copy_file("layouts/cnkd0302.svg", folder.path())?;
    let patterns = cmd!(sh, "{ht_panel} map examples/bare.toml --patterns").read()?;
    for number in [2, 14] {
        let pattern = patterns.split('\n').nth(number - 1).unwrap_or_default();
        let bits = Vec::from_iter(pattern.split_whitespace().map(|bit| format!("bit={bit}")));
        draw(
            &format!("survey-{number}"),
            &layout,
            &Vec::from_iter(bits.iter().map(String::as_str)),
        )?;
    }

    let sparkline = checkout::target().join("debug/examples/sparkline");
    Ok(cmd!(sh, "{sparkline} docs/pictures/sparkline.svg").ignore_stdout().run()?)
}
