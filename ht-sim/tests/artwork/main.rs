//! Pictures from drawings. Each expected bit is read from `LAYOUT`.

mod limits;
mod rewired;
mod safety;
mod sheets;
mod shipped;
mod tags;
mod warnings;

use std::sync::Arc;

use ht_layout::Panel;
use ht_sim::artwork::{Artwork, Drawing, Numbering};
use roxmltree::{Document, Node};

const LAYOUT: &str = "\
format = 1
controller.chip = 'ht1621'
fields.main = { kind = '7seg', digits = [{ b = [0, 0], c = [0, 1], dp = [0, 2] }], minus = [0, 3] }
icons = { bell = [1, 0], kw = [[1, 1], [1, 2]] }
bars.level.steps = [[2, 0], [2, 1]]
choices.mode.options.day = [3, 0]
[artwork]
file = 'glass.svg'
";

/// A drawing with this content, in which `SHAPE` stands for the size of a rectangle.
fn svg(content: &str) -> String {
    let content = content.replace("SHAPE", "width='10' height='10'");
    format!("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'>\n{content}</svg>")
}

/// `keys` are added to `[artwork]`.
fn open(keys: &str, drawing: impl AsRef<[u8]>) -> Result<Artwork, String> {
    let panel = Panel::parse("panel.toml", format!("{LAYOUT}{keys}")).unwrap();
    bind(&panel, drawing.as_ref())
}

fn bind(panel: &Panel, drawing: &[u8]) -> Result<Artwork, String> {
    let drawing = Drawing::parse("glass.svg", drawing).map_err(|error| error.to_string())?;
    Artwork::new(panel, panel.artwork.as_ref().unwrap(), Arc::new(drawing))
        .map_err(|error| error.to_string())
}

fn picture(artwork: &Artwork, lit: &[(u16, u16)]) -> String {
    artwork.svg(&lit.iter().copied().collect(), Numbering::None)
}

fn warnings(artwork: &Artwork) -> String {
    format!("{}\n{}", artwork.warnings[0], artwork.warnings[1])
}

/// The paths that a picture paints, in order.
fn paths<'a>(document: &'a Document<'_>) -> impl Iterator<Item = Node<'a, 'a>> {
    let is_painted = |node: &Node| node.ancestors().all(|outer| !outer.has_tag_name("defs"));
    document.descendants().filter(|node| node.has_tag_name("path")).filter(is_painted)
}

fn opacity(path: Node) -> f32 {
    path.ancestors()
        .filter_map(|node| node.attribute("opacity"))
        .map(|it| it.parse::<f32>().unwrap())
        .product()
}

/// For each path, `#` if it is opaque, `.` if it is faint, and `~` if it is in between.
#[track_caller]
fn looks(keys: &str, content: &str, lit: &[(u16, u16)]) -> String {
    let picture = picture(&open(keys, svg(content)).unwrap(), lit);
    let sign = |path| match opacity(path) {
        1.0 => '#',
        ..0.15 => '.',
        _ => '~',
    };
    paths(&Document::parse(&picture).unwrap()).map(sign).collect()
}
