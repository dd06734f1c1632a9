//! `ht-panel new`: the layouts that are built into the program.

mod whole;

use std::io::{self, IsTerminal};
use std::path::Path;

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::{listed, quoted, suggestion};
use ht_gallery::{DRAWINGS, GROUPS, Layout, layouts};

use crate::console::{Failure, output_has_colour, print};
use crate::destination::Destination;

/// A layout that named a drawing which is not beside it would not pass `check`.
fn without_artwork(text: &str) -> &str {
    text.split_once("[artwork]").map_or(text, |(rest, _)| rest).trim_end()
}

fn drawing(layout: &Layout) -> Result<&'static str, Failure> {
    let Some((_, drawing)) = DRAWINGS.iter().find(|(name, _)| *name == layout.name()) else {
        let others = listed(DRAWINGS.iter().map(|(name, _)| quoted(name)), "and");
        let error = Diagnostic::error(format!("{} comes with no drawing", quoted(layout.name())));
        return Err(Failure::bad_call(error.note(format!("{others} do"))));
    };
    Ok(drawing)
}

pub(crate) fn run(
    panel: Option<&str>,
    artwork: Option<&Path>,
    to: &Destination,
) -> Result<(), Failure> {
    let Some(panel) = panel else { return list() };
    let wanted = panel.strip_suffix(".toml").unwrap_or(panel);
    let is_wanted = |name: &str| name.eq_ignore_ascii_case(wanted);
    match layouts().find(|layout| is_wanted(layout.name()) || is_wanted(layout.path)) {
        Some(layout) => {
            let drawing = artwork.map(|_| drawing(layout)).transpose()?;
            to.write(format!("{}\n", without_artwork(&whole::text(layout)?)), artwork.zip(drawing))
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
            let panel = whole::panel(layout)?;
            let (chip, title) = (panel.chip.name(), panel.name.unwrap_or_default());
            lines += &format!("{indent}{name:width$}  {chip:8}  {title}\n");
        }
        paragraphs.push(lines);
    }
    print(paragraphs.join(if has_headings { "\n" } else { "" }))
}
