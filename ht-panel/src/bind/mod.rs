//! `ht-panel bind`: finding the layout's digits in its drawing.

mod entries;
mod placing;
mod report;

use std::path::Path;

use ht_diagnostics::wording::{counted, grouped, listed, quoted};
use ht_diagnostics::{Diagnostic, Diagnostics};
use ht_layout::Panel;
use ht_sim::artwork::Artwork;

use crate::console::{Failure, print, print_messages};
use crate::document::{Document, FileEncoding};
use crate::{check, save};

/// The points of each shape that the recogniser gets.
const SAMPLES: usize = 150;

/// What the drawing shows of the segments that lack a shape.
#[derive(Debug, Default)]
pub(crate) struct Found {
    /// New entries of `shapes`: each key, and its segment.
    entries: Vec<(String, entries::Target)>,
    /// Whether most of those shapes have no fill.
    are_outlines: bool,
    /// What was guessed, and why a field was left.
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Found {
    pub(crate) fn new(panel: &Panel, artwork: &Artwork) -> Self {
        let (shapes, keys) = (&artwork.drawing.shapes, artwork.keys());
        let samples = shapes.iter().enumerate().map(|(index, shape)| {
            let is_free = keys[index].is_some() && shape.end == index + 1;
            if is_free { shape.samples(SAMPLES) } else { Vec::new() }
        });
        let Some(rows) = ht_map::drawn_rows(&Vec::from_iter(samples)) else {
            let most = grouped(ht_map::MOST_STROKES);
            let warning = Diagnostic::warning(format!("more than {most} shapes look like strokes"));
            return Self {
                warnings: vec![warning.help("choose the glass with `crop`")],
                ..Self::default()
            };
        };
        let placed = placing::place(panel, artwork, &rows);
        let bound = entries::shapes_of(panel, artwork, &placed);
        let all = bound.iter().flat_map(|(_, own)| own);
        let outlines = all.clone().filter(|&&index| shapes[index].is_outline()).count();
        Self {
            are_outlines: 2 * outlines > all.count(),
            entries: entries::keyed(bound, artwork, &keys),
            warnings: report::warnings(artwork, &rows, &placed),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub(crate) fn write(&self, document: &mut Document) {
        for (key, target) in &self.entries {
            document.set(&["artwork", "shapes"], key, &target.to_toml(document));
        }
    }
}

pub(crate) fn run(path: &Path) -> Result<(), Failure> {
    let source = ht_diagnostics::read_limited(path)?;
    let panel = check::parse(path, &source)?;
    let in_layout =
        |message: Diagnostic| Diagnostics::one(&path.display().to_string(), "", message);
    let artwork = Artwork::open(&panel)?.ok_or_else(|| {
        let help = "name it at the layout's end:\n[artwork]\nfile = \"glass.svg\"";
        in_layout(Diagnostic::error("the layout has no drawing").help(help))
    })?;
    let found = Found::new(&panel, &artwork);
    let before = artwork.unbound(&panel).len();

    let (panel, artwork) = if found.is_empty() {
        (panel, artwork)
    } else {
        let (encoding, text) = FileEncoding::read(&source).ok_or_else(|| {
            in_layout(
                Diagnostic::error("writing it would change its text").help("save it as UTF-8"),
            )
        })?;
        let mut document = Document::new(text, encoding.is_code_page());
        found.write(&mut document);
        let bytes = encoding.write(&document.text);
        let panel = ht_layout::__private::check_file(path, &bytes);
        let panel = panel.0.ok_or(panel.1)?;
        save::write(path, &bytes)?;
        let bound = Artwork::open(&panel)?.unwrap_or(artwork);
        (panel, bound)
    };
    let has_no_say = panel.artwork.as_ref().is_some_and(|table| table.fill_outlines.is_none());
    let hint = (found.are_outlines && has_no_say).then(|| {
        Diagnostic::warning("the segments are drawn as outlines, with no fill")
            .help("add `fill_outlines = true` under `[artwork]` to fill them when they are lit")
    });
    found.warnings.into_iter().chain(hint).for_each(|it| print_messages(&in_layout(it)));

    let left = artwork.unbound(&panel);
    let bound = counted(before.saturating_sub(left.len()), "segment");
    print(match left.len() {
        0 => format!("Bound {bound}. Every segment has a shape.\n"),
        count => format!(
            "Bound {bound}. Left to click in `ht-panel studio` ({count}): {}.\n",
            listed(left.iter().map(|segment| quoted(&segment.name)), "and")
        ),
    })
}
