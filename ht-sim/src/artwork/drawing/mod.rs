//! Reads an SVG file into shapes, and into markup that is safe to show. It knows no layout.

mod decode;
mod geometry;
mod limits;
mod marking;
mod outlines;
mod parts;
mod references;
mod reuse;
mod shape;
mod style;
mod tree;
mod unsupported;
mod viewport;
mod xml;

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use ht_diagnostics::{Diagnostic, Report};
use ht_layout::Diagnostics;

pub(super) use self::outlines::{Fragment, PathMarkup};
pub use self::shape::{Names, Shape};
use self::viewport::Viewport;

/// An SVG file that is within the limits.
#[derive(Debug)]
pub struct Drawing {
    pub(super) origin: String,
    pub(super) text: String,
    pub(super) viewport: Viewport,
    /// The first is the root.
    pub shapes: Vec<Shape>,
    pub(super) fragments: Vec<Fragment>,
    /// The warnings about what its pictures leave out.
    pub(super) report: Report,
}

impl Drawing {
    /// A file's bytes, up to one past the limit. A pipe or a device is refused, since it may block.
    pub fn bytes(path: &Path) -> io::Result<Vec<u8>> {
        if !fs::metadata(path)?.is_file() {
            return Err(io::Error::other("it is not a regular file"));
        }
        let mut bytes = Vec::new();
        File::open(path)?.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// Messages call the file `origin`.
    pub fn parse(origin: &str, bytes: &[u8]) -> Result<Self, Diagnostics> {
        let text = decode::text(bytes).map_err(|error| Diagnostics::one(origin, "", error))?;
        Self::from_text(origin, &text).map_err(|error| Diagnostics::one(origin, &text, error))
    }

    fn from_text(origin: &str, text: &str) -> Result<Self, Diagnostic> {
        let (mut tree, mut report) = (xml::parse(text)?, Report::default());
        let viewport = Viewport::of(&tree[0]);
        style::inline(&mut tree)?;
        let used = references::rewrite(&mut tree, &mut report);
        unsupported::report(&tree, &mut report);
        reuse::check(&tree)?;
        let (markup, mut shapes) = marking::mark(&tree, &used, viewport.as_ref());
        let (fragments, around) = outlines::trace(&markup, &mut shapes)
            .map_err(|cause| Diagnostic::error(format!("cannot read the drawing: {cause}")))?;
        let viewport = viewport.unwrap_or(around);
        let (origin, text) = (origin.to_owned(), text.to_owned());
        Ok(Self { origin, text, viewport, shapes, fragments, report })
    }

    /// The left, the top, the width and the height.
    pub fn view_box(&self) -> [f32; 4] {
        self.viewport.view_box
    }
}
