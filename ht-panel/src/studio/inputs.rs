//! The files that the studio has open, and the last artwork that they gave without a mistake.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use ht_layout::Diagnostics;
use ht_sim::artwork::{Artwork, Drawing};

use crate::watch::WatchedFiles;

#[derive(Debug, Default)]
pub(super) struct Inputs {
    pub files: WatchedFiles,
    /// A hash of all the files.
    pub revision: String,
    pub artwork: Option<Artwork>,
    artwork_messages: Vec<Diagnostics>,
    /// Kept while only the layout changes, since a large drawing is slow to parse.
    drawing: Option<Arc<Drawing>>,
}

impl Inputs {
    pub(super) fn open(path: PathBuf) -> Self {
        let mut inputs = Self { files: WatchedFiles::new(path), ..Self::default() };
        inputs.refresh();
        inputs
    }

    pub(super) fn refresh(&mut self) {
        let layout_changed = self.files.refresh_layout();
        if self.files.refresh_drawing() {
            self.drawing = None;
        } else if !layout_changed {
            return;
        }
        let WatchedFiles { path, layout, bases, drawing, .. } = &self.files;
        let hash =
            BuildHasherDefault::<DefaultHasher>::new().hash_one((path, layout, bases, drawing));
        self.revision = format!("{hash:016x}");
        match self.read_artwork().transpose() {
            Ok(artwork) => {
                self.artwork_messages = artwork.iter().flat_map(|it| it.warnings.clone()).collect();
                self.artwork = artwork;
            }
            Err(errors) => self.artwork_messages = vec![errors],
        }
    }

    /// Returns `None` if the panel has no drawing.
    fn read_artwork(&mut self) -> Option<Result<Artwork, Diagnostics>> {
        let panel = self.files.panel.as_ref()?;
        let (table, (_, bytes)) = panel.artwork.as_ref().zip(self.files.drawing.as_ref())?;
        let bytes = bytes.as_deref().map_err(|cause| io::Error::other(cause.as_str()));
        let parse = || Artwork::drawing(table, bytes.as_ref().copied()).map(Arc::new);
        let drawing = self.drawing.take().map_or_else(parse, Ok);
        self.drawing = drawing.clone().ok();
        Some(drawing.and_then(|drawing| Artwork::new(panel, table, drawing)))
    }

    /// Those about the drawing are left out while they refer to an earlier layout.
    pub(super) fn messages(&self) -> impl Iterator<Item = &Diagnostics> {
        let about_drawing = self.artwork_messages.iter();
        self.files.messages.iter().chain(about_drawing.filter(|_| !self.files.layout_has_errors()))
    }

    /// Whether the panel or the artwork is left over from before a mistake.
    pub(super) fn has_errors(&self) -> bool {
        self.messages().any(Diagnostics::has_errors)
    }
}
