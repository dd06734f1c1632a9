//! `ht-panel check`: a layout's mistakes, or else its summary and the owner of each bit.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use ht_diagnostics::wording::{counted, grouped, printable};
use ht_layout::Panel;
use ht_layout::model::Bit;
use ht_sim::artwork::Artwork;

use crate::console::{Failure, print, print_messages};
use crate::wildcard;

/// An entry of the map that is wider than this sticks out of its column.
const WIDEST_COLUMN: usize = 36;

type Owners = BTreeMap<Bit, Vec<String>>;

pub(crate) fn run(layouts: &[PathBuf]) -> Result<(), Failure> {
    let (mut status, mut output, mut gap) = (Ok(()), Ok(()), "");
    let paths = layouts.iter().flat_map(|argument| match wildcard::expand(argument, &["toml"]) {
        Ok(paths) => Vec::from_iter(paths.into_iter().map(Ok)),
        Err(error) => vec![Err(error.into())],
    });
    for path in paths {
        match path.and_then(|path| check(&path)) {
            // The other files still decide the exit status if the output is closed.
            Ok(report) => {
                output = output.and_then(|()| print(gap.to_owned() + &report));
                gap = "\n";
            }
            Err(failure) => {
                failure.report();
                status = Err(Failure::Reported);
            }
        }
    }
    status.and(output)
}

fn check(path: &Path) -> Result<String, Failure> {
    let panel = read(path)?;
    artwork(&panel).map(|_| report(path, &panel))
}

/// Reads a layout, and prints its warnings.
pub(crate) fn read(path: &Path) -> Result<Panel, Failure> {
    parse(path, &ht_diagnostics::read_limited(path)?)
}

/// [`read`], for a caller that has the file's bytes.
pub(crate) fn parse(path: &Path, source: &[u8]) -> Result<Panel, Failure> {
    let (panel, messages) = ht_layout::__private::check_file(path, source);
    let Some(panel) = panel else { return Err(messages.into()) };
    print_messages(&messages);
    Ok(panel)
}

/// Reads a layout's drawing if it has one, and prints where the two disagree.
pub(crate) fn artwork(panel: &Panel) -> Result<Option<Artwork>, Failure> {
    let artwork = Artwork::open(panel)?;
    artwork.iter().flat_map(|artwork| &artwork.warnings).for_each(print_messages);
    Ok(artwork)
}

fn report(path: &Path, panel: &Panel) -> String {
    let name = panel.name.as_ref().map(|name| format!(": {name}")).unwrap_or_default();
    let title = printable(&format!("{}{name}", path.display()));
    let owners = panel.owners();
    format!("{title}\n{}\n{}", summary(panel, &owners), map(panel, &owners))
}

fn summary(panel: &Panel, owners: &Owners) -> String {
    let (ram, name, used) = (panel.settings.ram, panel.chip.name(), grouped(owners.len()));
    let bits = grouped(ht_render::Walk::new(ram).count());
    let chip = match ram.chips {
        1 => format!("{name}, {used} of its {bits} bits in use"),
        chips => format!("{chips} × {name}, {used} of their {bits} bits in use"),
    };
    let sized = |name: &str, count: usize, noun: &str| format!("{name} ({})", counted(count, noun));
    let choices = panel.choices.iter().map(|it| sized(&it.name, it.options.len(), "option"));
    let lines: [(&str, Vec<String>); 9] = [
        ("chip", vec![chip]),
        ("fields", panel.fields.iter().map(|f| sized(&f.name, f.digits.len(), "digit")).collect()),
        ("readouts", panel.readouts.iter().map(|readout| readout.name.clone()).collect()),
        ("words", panel.words.iter().map(|it| sized(&it.name, it.options.len(), "word")).collect()),
        ("bars", panel.bars.iter().map(|bar| sized(&bar.name, bar.steps.len(), "step")).collect()),
        ("choices", choices.collect()),
        ("matrices", panel.matrices.iter().map(|m| sized(&m.name, m.dots.len(), "dot")).collect()),
        ("icons", panel.icons.iter().map(|icon| icon.name.clone()).collect()),
        ("artwork", panel.artwork.iter().map(|artwork| printable(&artwork.file.value)).collect()),
    ];
    let lines = lines.iter().filter(|(_, items)| !items.is_empty());
    lines.map(|(kind, items)| format!("  {kind:9} {}\n", items.join(", "))).collect()
}

/// A row for each SEG, but only one for a run of unused SEGs.
fn map(panel: &Panel, owners: &Owners) -> String {
    let (segs, coms) = (Vec::from_iter(panel.settings.ram.segs()), 0..panel.settings.ram.coms());
    let is_unused = |&seg: &u16| coms.clone().all(|com| !owners.contains_key(&Bit { seg, com }));
    let heads = coms.clone().map(|com| format!("COM{com}"));
    let mut rows: Vec<Vec<String>> = vec![[String::new()].into_iter().chain(heads).collect()];
    for run in segs.chunk_by(|above, below| is_unused(above) && is_unused(below)) {
        let (seg, last) = (run[0], run[run.len() - 1]);
        let head = if seg == last { format!("SEG{seg}") } else { format!("SEG{seg}-{last}") };
        let owner = |com: u16| owners.get(&Bit { seg, com }).map_or("-".into(), |o| o.join(" + "));
        rows.push([head].into_iter().chain(coms.clone().map(owner)).collect());
    }

    let width = |column: usize| {
        let widths = rows.iter().map(|row| row[column].chars().count());
        widths.max().unwrap_or(0).min(WIDEST_COLUMN)
    };
    let widths: Vec<usize> = (0..=coms.len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let entries = row.iter().zip(&widths).map(|(entry, &width)| format!("  {entry:width$}"));
        format!("{}\n", entries.collect::<String>().trim_end())
    };
    rows.iter().map(line).collect()
}
