//! A glass's artwork, which is read once and only for a picture.

use std::sync::{Arc, OnceLock};

use ht_layout::{Diagnostics, Panel};

use crate::artwork::Artwork;

/// Clones share it.
#[derive(Clone, Debug, Default)]
pub(super) struct Cache(Arc<OnceLock<Result<Option<Artwork>, Diagnostics>>>);

impl Cache {
    pub(super) fn get(&self, panel: &Panel) -> Result<Option<&Artwork>, Diagnostics> {
        let artwork = self.0.get_or_init(|| Artwork::open(panel));
        artwork.as_ref().map(Option::as_ref).map_err(Clone::clone)
    }
}
