//! `ht-panel new`: the layouts that are built into the program.

use ht_layout::Panel;
use ht_layout::diagnostics::Diagnostic;
use ht_layout::diagnostics::wording::{quoted, suggestion};

use crate::console::{Failure, print};

macro_rules! layouts {
    ($($name:literal)*) => {
        &[$(($name, include_str!(concat!("../layouts/", $name, ".toml")))),*]
    };
}

const LAYOUTS: &[(&str, &str)] = layouts! {
    "adafruit-14seg" "adafruit-7seg" "casio-f91w" "cnkd0302" "dashboard-ht1629g" "dm8ba10"
    "lcd4deg" "pdc6x1" "sms1706" "sonoff-elite" "text10-ht16220"
};

pub(crate) fn run(panel: Option<&str>) -> Result<(), Failure> {
    let Some(panel) = panel else { return list() };
    let wanted = panel.strip_suffix(".toml").unwrap_or(panel);
    match LAYOUTS.iter().find(|(name, _)| name.eq_ignore_ascii_case(wanted)) {
        Some((_, source)) => print(source),
        None => Err(Failure::bad_call(
            Diagnostic::error(format!("no shipped layout is called {}", quoted(panel)))
                .helps(suggestion(wanted, LAYOUTS.iter().map(|&(name, _)| name))),
        )),
    }
}

fn list() -> Result<(), Failure> {
    let width = LAYOUTS.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    LAYOUTS.iter().try_for_each(|(name, source)| {
        let panel = Panel::parse(name, source)?;
        let (chip, title) = (panel.chip.name(), panel.name.unwrap_or_default());
        print(format!("{name:width$}  {chip:7}  {title}\n"))
    })
}
