//! Telling the table's body from its headings, and from the text around it.
//!
//! The body starts as the lines that hold [seeds](super::seeds). A heading is a line that counts
//! along them, as `1 2 3` and `COM1 COM2` do, whatever the counts mean. The body then takes in each
//! line that a heading counts too, which is how a row of icons joins it. Rows and columns are
//! treated alike.

use std::collections::{BTreeSet, HashSet};

use ht_diagnostics::Span;

use super::grid::GridLine;
use super::side::{Band, Side};
use crate::heading::{self, Style};
use crate::label;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Body,
    Heading(Style),
    Undecided,
    /// It has no cell where the body crosses it.
    Apart,
}

/// What a line holds where the body crosses it.
#[derive(Clone, Copy, Debug)]
struct Content {
    has_seeds: bool,
    cells: usize,
    /// The style in which it counts.
    series: Option<Style>,
    /// Whether it counts most of the lines that cross it.
    counts_most: bool,
}

impl Content {
    fn is_sure_series(&self) -> bool {
        self.series.is_some_and(Style::is_sure)
    }
}

pub(super) fn find<'a>(lines: &'a [Vec<GridLine<'a>>; 2], seeds: &HashSet<Span>) -> [Side<'a>; 2] {
    // A seed in a title must not make a heading a part of the core, so the core is found in two steps.
    let mut cores = lines.each_ref().map(|lines| {
        let has_seeds = |&at: &usize| lines[at].values().any(|cell| seeds.contains(&cell.span));
        BTreeSet::from_iter((0..lines.len()).filter(has_seeds))
    });
    let contents = |cores: &[BTreeSet<usize>; 2]| {
        [0, 1].map(|side| {
            Vec::from_iter(lines[side].iter().map(|line| content(line, &cores[1 - side], seeds)))
        })
    };
    for (side, contents) in contents(&cores).iter().enumerate() {
        cores[side].retain(|&at| !contents[at].is_sure_series());
    }
    let contents = contents(&cores);

    // `T1 T2 T3` may be icons, so such a line counts only where no surer one does.
    let counters = |side: usize, is_fit: &dyn Fn(usize, Style) -> bool| {
        let series = contents[side].iter().enumerate().filter(|(_, it)| it.counts_most);
        let series = series.filter_map(|(at, it)| Some((at, it.series?)));
        Vec::from_iter(series.filter(|&(at, style)| is_fit(at, style)))
    };
    let sure = [0, 1].map(|side| counters(side, &|_, style| style.is_sure()));
    // Past the first heading, `25 50 75` under a pin's number are icons.
    let sure = [0, 1].map(|side| {
        let first_across = &sure[1 - side][..sure[1 - side].len().min(1)];
        let is_own = |&(rank, &(at, _)): &(usize, &(usize, Style))| {
            rank == 0 || !is_counted(&lines[side][at], None, first_across)
        };
        Vec::from_iter(sure[side].iter().enumerate().filter(is_own).map(|(_, &it)| it))
    });
    let counters = [0, 1].map(|side| match sure[side].is_empty() {
        false => sure[side].clone(),
        true => {
            let is_free = |at: usize| {
                !contents[side][at].has_seeds
                    && !is_counted(&lines[side][at], None, &sure[1 - side])
            };
            counters(side, &|at, _| is_free(at)).into_iter().take(1).collect()
        }
    });
    let bands = [0, 1].map(|side| {
        // A block of icons alone may lie wholly beside the core.
        let across = &lines[1 - side];
        let counted =
            (0..across.len()).filter(|&at| is_counted(&across[at], None, &counters[side]));
        let counted = BTreeSet::from_iter(counted);
        let widened = |(line, own): (&GridLine<'_>, &Content)| match content(line, &counted, seeds)
        {
            wide if own.cells == 0 && wide.is_sure_series() => {
                Content { counts_most: false, ..wide }
            }
            _ => *own,
        };
        let contents = Vec::from_iter(lines[side].iter().zip(&contents[side]).map(widened));
        let width = cores[1 - side].len();
        bands(&roles(&lines[side], &contents, &counters[1 - side], width), &contents)
    });
    let body =
        |side: usize| BTreeSet::from_iter(bands[side].iter().flat_map(|it| it.lines.clone()));
    [0, 1].map(|side| Side {
        are_rows: side == 0,
        lines: &lines[side],
        bands: bands[side].clone(),
        core: &cores[side] & &body(side),
        crossing_body: body(1 - side),
    })
}

fn content(line: &GridLine<'_>, core: &BTreeSet<usize>, seeds: &HashSet<Span>) -> Content {
    let cells = || line.iter().filter(|(at, _)| core.contains(at)).map(|(_, cell)| cell);
    // A lone `COM1` among many lines is that common's own pin.
    let series = heading::series(cells().map(|cell| cell.text.as_str()))
        .filter(|&(style, count)| count > 1 || core.len() == 1 || style != Style::Common);
    // A `=` or a `->` may stand after each heading.
    let texts = BTreeSet::from_iter(cells().map(|cell| cell.text.as_str()));
    let is_mark = |text: &&str| {
        ["-", "=", "->", "=>", "→"].contains(text) || *text == ":" && cells().count() > 1
    };
    let is_separator = texts.len() == 1 && texts.iter().all(is_mark);
    Content {
        has_seeds: cells().any(|cell| seeds.contains(&cell.span)),
        cells: if is_separator { 0 } else { cells().count() },
        series: series.map(|(style, _)| style),
        counts_most: series.is_some_and(|(_, count)| 2 * count > core.len()),
    }
}

/// Whether one of the headings that cross a line counts it. `own` is the style of the line itself:
/// where two headings of one style meet, their corner says nothing.
fn is_counted(line: &GridLine<'_>, own: Option<Style>, counters: &[(usize, Style)]) -> bool {
    counters.iter().any(|&(at, style)| {
        let cell = line.get(&at).and_then(|cell| Style::of(&cell.text));
        cell.is_some_and(|it| it.goes_with(style)) && cell != own
    })
}

/// `counters` are the headings that cross these lines, and `width` the size of the core there.
fn roles(
    lines: &[GridLine<'_>],
    contents: &[Content],
    counters: &[(usize, Style)],
    width: usize,
) -> Vec<Role> {
    let first_seeds = contents.iter().position(|it| it.has_seeds).unwrap_or(0);
    let first_heading = contents.iter().position(|it| it.is_sure_series() && it.counts_most);
    let role = |(at, (line, content)): (usize, (&GridLine<'_>, &Content))| match content.series {
        own if is_counted(line, own.filter(|_| Some(at) == first_heading), counters) => Role::Body,
        Some(style) if style.is_sure() => Role::Heading(style),
        _ if content.has_seeds && counters.is_empty() => Role::Body,
        Some(style) if counters.is_empty() && at < first_seeds && first_heading.is_none() => {
            Role::Heading(style)
        }
        _ if content.cells == 0 => Role::Apart,
        _ => Role::Undecided,
    };
    let mut roles = Vec::from_iter(lines.iter().zip(contents).enumerate().map(role));

    // The body spreads to its neighbours, first downwards and then upwards.
    let steps = (1..lines.len()).map(|at| (at - 1, at));
    for (from, to) in steps.clone().chain(steps.rev().map(|(above, below)| (below, above))) {
        let Content { has_seeds, cells, series, .. } = contents[to];
        let is_between = roles.get((2 * to).wrapping_sub(from)) == Some(&Role::Body);
        let fits = match counters {
            // Lone letters are a figure of the digit.
            [] => 2 * cells > width && series != Some(Style::Letter) || is_between,
            _ => has_seeds || is_mistyped(&lines[to], &lines[from], counters),
        };
        if roles[from] == Role::Body && roles[to] == Role::Undecided && fits {
            roles[to] = Role::Body;
        }
    }
    for at in 0..roles.len() {
        let is_between =
            at > 0 && [at - 1, at + 1].map(|it| roles.get(it)) == [Some(&Role::Body); 2];
        roles[at] = match (roles[at], contents[at].series) {
            (Role::Undecided, Some(style))
                if contents[at].counts_most && !contents[at].has_seeds =>
            {
                Role::Heading(style)
            }
            (Role::Undecided, _) if is_between => Role::Body,
            (role, _) => role,
        };
    }
    roles
}

/// Whether a line's heading looks much like its neighbour's, as `C0M2` does beside `COM1`.
fn is_mistyped(line: &GridLine<'_>, neighbour: &GridLine<'_>, counters: &[(usize, Style)]) -> bool {
    counters.iter().filter_map(|(at, _)| line.get(at).zip(neighbour.get(at))).any(|(own, other)| {
        let is_as_long = own.text.len().abs_diff(other.text.len()) <= 1;
        is_as_long && own.text.contains(|c: char| c.is_ascii_digit()) || label::is_unused(&own.text)
    })
}

/// The headings between two bands are shared out as those before the first and after the last are.
fn bands(roles: &[Role], contents: &[Content]) -> Vec<Band> {
    let (mut bands, mut headings, mut is_open) = (Vec::<Band>::new(), Vec::new(), false);
    for (at, &role) in roles.iter().enumerate() {
        match (role, bands.last_mut()) {
            (Role::Apart, _) => continue,
            (Role::Body, Some(band)) if is_open => band.lines.push(at),
            (Role::Body, _) => {
                bands.push(Band { lines: vec![at], headings: std::mem::take(&mut headings) });
            }
            (Role::Heading(style), _) => headings.push((at, style)),
            (Role::Undecided, _) => {}
        }
        is_open = role == Role::Body;
    }
    let Some(lead) = bands.first().map(|first| first.headings.len()) else { return bands };
    for next in 1..bands.len() {
        let own = bands[next].headings.len();
        let moved = if lead == 0 { own } else { headings.len().min(own.saturating_sub(lead)) };
        let moved = Vec::from_iter(bands[next].headings.drain(..moved));
        bands[next - 1].headings.extend(moved);
    }
    let last = bands.len() - 1;
    bands[last].headings.extend(headings);

    // A block of icons alone is headed as the others are. Any other is some other table.
    let has_seeds = |band: &Band| band.lines.iter().any(|&at| contents[at].has_seeds);
    let usual = bands.iter().filter(|band| has_seeds(band)).flat_map(|band| &band.headings);
    let usual = BTreeSet::from_iter(usual.map(|&(_, style)| style));
    bands.retain(|band| has_seeds(band) || band.headings.iter().any(|it| usual.contains(&it.1)));
    bands
}
