//! The layout and its drawing as they are on disk, and the last good reading of each.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::sync::Arc;

use ht_layout::{Diagnostics, Panel};
use ht_sim::artwork::{Artwork, Drawing};

#[derive(Debug, Default)]
pub(super) struct Inputs {
    pub path: PathBuf,
    /// Stands for the contents of both files.
    pub revision: String,
    /// The layout's bytes, if it can be read.
    pub source: Option<Vec<u8>>,
    pub panel: Option<Panel>,
    pub artwork: Option<Artwork>,
    layout_messages: Option<Diagnostics>,
    /// The path and the bytes of the panel's drawing, if it has one that can be read.
    drawing_source: Option<(PathBuf, Vec<u8>)>,
    /// What those bytes gave, unless it was an error.
    drawing: Option<Arc<Drawing>>,
    artwork_messages: Vec<Diagnostics>,
}

impl Inputs {
    pub(super) fn open(path: PathBuf) -> Self {
        let mut inputs = Self { path, ..Self::default() };
        inputs.refresh();
        inputs
    }

    /// Compares contents, which also works where an editor replaces a file, and on network drives.
    pub(super) fn refresh(&mut self) {
        let layout_changed = self.refresh_layout();
        if self.refresh_artwork(layout_changed) {
            let mut hasher = DefaultHasher::new();
            (&self.path, &self.source, &self.drawing_source).hash(&mut hasher);
            self.revision = format!("{:016x}", hasher.finish());
        }
    }

    /// Tells whether it has changed.
    fn refresh_layout(&mut self) -> bool {
        let source = ht_diagnostics::read_limited(&self.path);
        if self.layout_messages.is_some() && source.as_ref().ok() == self.source.as_ref() {
            return false;
        }
        let (panel, messages) = match &source {
            Ok(source) => ht_layout::__private::check_file(&self.path, source),
            Err(unread) => (None, unread.clone()),
        };
        (self.source, self.layout_messages) = (source.ok(), Some(messages));
        self.panel = panel.or(self.panel.take());
        true
    }

    /// Tells whether either file has changed.
    fn refresh_artwork(&mut self, layout_changed: bool) -> bool {
        let Some((panel, table)) =
            self.panel.as_ref().and_then(|it| Some((it, it.artwork.as_ref()?)))
        else {
            (self.artwork, self.drawing_source, self.drawing) = (None, None, None);
            self.artwork_messages.clear();
            return layout_changed;
        };
        let bytes = Drawing::bytes(&table.path());
        let source = bytes.as_ref().ok().map(|bytes| (table.path(), bytes.clone()));
        let is_same = source == self.drawing_source;
        if is_same && !layout_changed {
            return false;
        }
        let drawing = match self.drawing.take().filter(|_| is_same) {
            Some(drawing) => Ok(drawing),
            None => Artwork::drawing(table, bytes.as_deref()).map(Arc::new),
        };
        (self.drawing_source, self.drawing) = (source, drawing.clone().ok());
        match drawing.and_then(|drawing| Artwork::new(panel, table, drawing)) {
            Ok(artwork) => {
                (self.artwork_messages, self.artwork) = (artwork.warnings.to_vec(), Some(artwork))
            }
            Err(errors) => self.artwork_messages = vec![errors],
        }
        true
    }

    /// Those about the drawing are left out while they are about an earlier layout.
    pub(super) fn messages(&self) -> impl Iterator<Item = &Diagnostics> {
        let is_current = !self.layout_messages.as_ref().is_some_and(Diagnostics::has_errors);
        self.layout_messages.iter().chain(self.artwork_messages.iter().filter(move |_| is_current))
    }

    /// Whether the panel or the artwork is left over from before a mistake.
    pub(super) fn has_errors(&self) -> bool {
        self.messages().any(Diagnostics::has_errors)
    }
}
