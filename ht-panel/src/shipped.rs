//! `ht-panel new`: the layouts that are built into the program.

use std::fs;
use std::io::{self, IsTerminal};
use std::path::Path;

use ht_layout::Panel;
use ht_layout::diagnostics::Diagnostic;
use ht_layout::diagnostics::wording::{listed, quoted, suggestion};

use crate::console::{Failure, output_has_colour, print};
use crate::{beside, save};

struct Group {
    heading: &'static str,
    layouts: &'static [Layout],
}

struct Layout {
    /// From `layouts/`, without `.toml`.
    path: &'static str,
    source: &'static str,
}

macro_rules! groups {
    ($($heading:literal [$($path:literal)*])*) => {
        &[$(Group {
            heading: $heading,
            layouts: &[$(Layout {
                path: $path,
                source: include_str!(concat!("../layouts/", $path, ".toml")),
            }),*],
        }),*]
    };
}

const GROUPS: &[Group] = groups! {
    "Thermometers and weather stations" [
        "thermometers/lywsd03mmc" "thermometers/mjwsd06mmc" "thermometers/mjwsd05mmc"
        "thermometers/cgdk2" "thermometers/tuya-th05" "thermometers/tuya-zth03"
        "thermometers/tuya-lktmzl02" "cnkd0302" "thermometers/gdc03849" "thermometers/temphum"
        "thermometers/t1t2" "thermometers/cnkd1103"
    ]
    "Development boards and watches" [
        "boards/stm32l152c-disco" "boards/stm32l476g-disco" "boards/launchpad-fr6989"
        "boards/launchpad-fr4133" "boards/frdm-kl46z" "boards/efm32gg-stk3700"
        "boards/lcd-featherwing" "boards/sensorwatch-custom" "casio-f91w"
    ]
    "LED modules" [
        "led/clock4-tm1637" "led/points4-tm1637" "led/six-digit-tm1637" "led/led-and-key-tm1638"
        "led/qyf-tm1638" "led/eight-digit-max7219" "adafruit-7seg" "led/adafruit-7seg-1in2"
        "adafruit-14seg" "led/adafruit-bar24" "led/sparkfun-qwiic-alnum"
    ]
    "LCD modules" [
        "lcd4deg" "modules/tesla-4dr821b" "modules/wifidisp" "pdc6x1" "modules/xygax"
        "modules/etm8809" "dm8ba10"
    ]
    "Meters, gauges and appliances" [
        "sms1706" "sonoff-elite" "instruments/force46" "instruments/pressure6"
        "instruments/transmitter" "instruments/tankgauge" "instruments/lx-vario"
        "instruments/lcm0844" "instruments/lcm88128" "instruments/lcm59011" "instruments/cbs106"
    ]
    "Our own designs" [
        "text10-ht16220" "dashboard-ht1629g"
    ]
};

/// By the name of the layout, in which `[artwork]` is the last table.
const DRAWINGS: [(&str, &str); 2] = [
    ("cnkd0302", include_str!("../layouts/cnkd0302.svg")),
    ("sms1706", include_str!("../layouts/sms1706.svg")),
];

impl Layout {
    /// A layout that named a drawing which is not beside it would not pass `check`.
    fn without_artwork(&self) -> &'static str {
        self.source.split_once("[artwork]").map_or(self.source, |(rest, _)| rest).trim_end()
    }

    fn write_drawing(&self, path: &Path) -> Result<(), Failure> {
        let Some((_, drawing)) = DRAWINGS.iter().find(|(name, _)| *name == self.name()) else {
            let others = listed(DRAWINGS.map(|(name, _)| quoted(name)), "and");
            let error = Diagnostic::error(format!("{} comes with no drawing", quoted(self.name())));
            return Err(Failure::bad_call(error.note(format!("{others} do"))));
        };
        if path.is_file() && fs::read(path).ok().as_deref() != Some(drawing.as_bytes()) {
            return Err(Failure::cannot_write(path.display(), "another file has that name"));
        }
        save::write(path, drawing.as_bytes())
    }

    fn name(&self) -> &'static str {
        self.path.rsplit_once('/').map_or(self.path, |(_, name)| name)
    }
}

fn layouts() -> impl Iterator<Item = &'static Layout> + Clone {
    GROUPS.iter().flat_map(|group| group.layouts)
}

pub(crate) fn run(panel: Option<&str>, artwork: Option<&Path>) -> Result<(), Failure> {
    let Some(panel) = panel else { return list() };
    let wanted = panel.strip_suffix(".toml").unwrap_or(panel);
    let is_wanted = |name: &str| name.eq_ignore_ascii_case(wanted);
    match layouts().find(|layout| is_wanted(layout.name()) || is_wanted(layout.path)) {
        Some(layout) => {
            artwork.map_or(Ok(()), |path| layout.write_drawing(path))?;
            let table = artwork.map(beside::artwork_table).transpose()?.unwrap_or_default();
            print(format!("{}\n{table}", layout.without_artwork()))
        }
        None => Err(Failure::bad_call(
            Diagnostic::error(format!("no shipped layout is called {}", quoted(panel)))
                .helps(suggestion(wanted, layouts().map(Layout::name))),
        )),
    }
}

fn list() -> Result<(), Failure> {
    // A script that reads the list gets a layout on every line.
    let has_headings = io::stdout().is_terminal() || output_has_colour();
    let width = layouts().map(|layout| layout.name().len()).max().unwrap_or(0);
    let mut paragraphs = Vec::new();
    for group in GROUPS {
        let mut lines = if has_headings { format!("{}:\n", group.heading) } else { String::new() };
        let indent = if has_headings { "  " } else { "" };
        for layout in group.layouts {
            let name = layout.name();
            let panel = Panel::parse(name, layout.source)?;
            let (chip, title) = (panel.chip.name(), panel.name.unwrap_or_default());
            lines += &format!("{indent}{name:width$}  {chip:8}  {title}\n");
        }
        paragraphs.push(lines);
    }
    print(paragraphs.join(if has_headings { "\n" } else { "" }))
}
