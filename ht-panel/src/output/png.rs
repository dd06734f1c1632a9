//! From SVG to PNG.

use std::process::ExitCode;

use ht_sim::artwork::fonts;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Tree};

use crate::confined::{Job, Stop};
use crate::console::warn;

/// The hidden command that runs [`serve`].
pub(crate) const JOB: Job = Job { command: "paint", most_mib: 1024, most_seconds: 60 };

/// A small drawing can ask for a filter or a pattern that takes hours or gigabytes.
pub(super) fn of_artwork(svg: &str) -> Result<Vec<u8>, Stop> {
    JOB.run(None, svg.as_bytes())
}

pub(super) fn of_schematic(svg: &str) -> Result<Vec<u8>, Stop> {
    if svg.contains("<text") && fonts::for_svg(svg).is_empty() {
        warn("no font is installed, so the PNG lacks the labels that need one".into());
    }
    paint(svg)
}

pub(crate) fn serve() -> ExitCode {
    JOB.serve(|svg| paint(str::from_utf8(svg)?))
}

fn paint(svg: &str) -> Result<Vec<u8>, Stop> {
    let tree = Tree::from_str(svg, &Options { fontdb: fonts::for_svg(svg), ..Options::default() })?;
    let size = tree.size().to_int_size();
    let pixmap = Pixmap::new(size.width(), size.height());
    let mut pixmap = pixmap.ok_or_else(|| Stop::BadFile("the picture is empty".into()))?;
    resvg::render(&tree, Transform::identity(), &mut pixmap.as_mut());
    Ok(pixmap.encode_png()?)
}
