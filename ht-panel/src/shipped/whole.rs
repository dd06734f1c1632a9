//! A shipped layout as one file, which needs no base beside it.

use std::io;
use std::path::Path;

use ht_gallery::{Layout, layouts};
use ht_layout::__private::{Warnings, check_with};
use ht_layout::{Diagnostics, Panel};

use crate::document::{Document, Entry, Outline};

pub(super) fn panel(layout: &Layout) -> Result<Panel, Diagnostics> {
    let file = |layout: &Layout| format!("{}.toml", layout.path);
    let open = &mut |path: &Path| match layouts().find(|it| Path::new(&file(it)) == path) {
        Some(base) => Ok(base.source.into()),
        None => Err(io::ErrorKind::NotFound.into()),
    };
    let (panel, messages) =
        check_with(Path::new(&file(layout)), layout.source.as_bytes(), Warnings::OfRisks, open);
    panel.ok_or(messages)
}

/// The text of the last base with its comments, edited by each layout that extends it in turn.
///
/// That serves the shipped layouts, of which a test compares each with its text. It would not serve
/// one that names another chip, or rewires a repeat, a matrix or `shared`.
pub(super) fn text(layout: &Layout) -> Result<String, Diagnostics> {
    let files = panel(layout)?.files;
    let texts = files.chain.iter().enumerate().rev().map(|(depth, file)| {
        let mut document = Document::new(file.text.clone(), false);
        let pairs = files.bits.iter().filter(|(_, span)| span.depth == depth);
        let moved = pairs.filter(|&&(_, span)| files.is_rewired(span));
        document.replace(moved.map(|&(bit, span)| (span.start..span.end, ht_draft::pair(bit))));
        document
    });
    Ok(texts.reduce(extend).map(|whole| whole.text).unwrap_or_default())
}

fn extend(mut base: Document, layout: Document) -> Document {
    let Document { text, outline, .. } = &layout;
    for Entry { path, value, .. } in &outline.entries {
        let (path, value) = (Vec::from_iter(path.iter().map(String::as_str)), &text[value.clone()]);
        if let [table @ .., key] = &path[..]
            && !["extends", "rewire"].contains(&path[0])
            && !value.starts_with('{')
        {
            base.set(table, key, value);
        }
    }
    let heading = |outline: &Outline| ..outline.entries.first().map_or(0, |first| first.start);
    base.replace([(0..heading(&base.outline).end, text[heading(outline)].to_owned())]);
    base
}
