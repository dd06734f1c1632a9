//! Notices when a layout, one of its bases or its drawing is saved, for `show --watch` and the studio.
//!
//! It compares contents, which also works where an editor replaces a file, and on network drives.

use std::mem;
use std::path::{Path, PathBuf};

use ht_layout::__private::{Warnings, check_with, open_base};
use ht_layout::{Diagnostics, Panel};
use ht_sim::artwork::Drawing;

/// A layout and its drawing, as they were when last read.
#[derive(Debug, Default)]
pub(crate) struct WatchedFiles {
    pub path: PathBuf,
    /// The layout's bytes, if it can be read.
    pub layout: Option<Vec<u8>>,
    /// Each file that the layout extends, with its bytes if it can be read.
    pub bases: Vec<(PathBuf, Option<Vec<u8>>)>,
    /// The layout's mistakes or warnings, once it has been read.
    pub messages: Option<Diagnostics>,
    /// From the last layout that had no mistake.
    pub panel: Option<Panel>,
    /// The path of that panel's drawing, with its bytes or the reason why it cannot be read.
    pub drawing: Option<(PathBuf, Result<Vec<u8>, String>)>,
}

impl WatchedFiles {
    /// Reads nothing yet, so the first refresh counts as a change.
    pub(crate) fn new(path: PathBuf) -> Self {
        Self { path, ..Self::default() }
    }

    /// Returns whether the layout or a base has changed.
    pub(crate) fn refresh_layout(&mut self) -> bool {
        let layout = ht_diagnostics::read_limited(&self.path);
        let is_same = layout.as_ref().ok() == self.layout.as_ref()
            && self.bases.iter().all(|(path, bytes)| open_base(path).ok() == *bytes);
        if self.messages.is_some() && is_same {
            return false;
        }
        self.bases.clear();
        let open = &mut |path: &Path| {
            let bytes = open_base(path);
            self.bases.push((path.to_owned(), bytes.as_ref().ok().cloned()));
            bytes
        };
        let (panel, messages) = match &layout {
            Ok(bytes) => check_with(&self.path, bytes, Warnings::All, open),
            Err(unread) => (None, unread.clone()),
        };
        (self.layout, self.messages) = (layout.ok(), Some(messages));
        self.panel = panel.or(self.panel.take());
        true
    }

    /// Returns whether the drawing or its path has changed.
    pub(crate) fn refresh_drawing(&mut self) -> bool {
        let table = self.panel.as_ref().and_then(|panel| panel.artwork.as_ref());
        let drawing = table.map(|table| {
            (table.path(), Drawing::bytes(&table.path()).map_err(|cause| cause.to_string()))
        });
        mem::replace(&mut self.drawing, drawing) != self.drawing
    }

    pub(crate) fn layout_has_errors(&self) -> bool {
        self.messages.as_ref().is_some_and(Diagnostics::has_errors)
    }
}
