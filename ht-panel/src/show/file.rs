//! `-o FILE`.

use std::error::Error;
use std::fs;
use std::path::PathBuf;
use std::str::FromStr;

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Tree, fontdb};

use super::Preview;
use crate::console::{Failure, warn};

#[derive(Clone, Debug)]
pub(super) struct OutputFile {
    path: PathBuf,
    kind: Kind,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Svg,
    Png,
    Vcd,
}

impl FromStr for OutputFile {
    type Err = &'static str;

    fn from_str(path: &str) -> Result<Self, Self::Err> {
        let kind = match path.to_ascii_lowercase().rsplit_once('.') {
            Some((_, "svg")) => Kind::Svg,
            Some((_, "png")) => Kind::Png,
            Some((_, "vcd")) => Kind::Vcd,
            _ => return Err("the name must end in .svg, .png or .vcd"),
        };
        Ok(Self { path: path.into(), kind })
    }
}

impl OutputFile {
    pub(super) fn write(&self, preview: &Preview) -> Result<(), Failure> {
        let path = self.path.display();
        let bytes = match self.kind {
            Kind::Svg => preview.view.svg().into_bytes(),
            Kind::Png => {
                png(&preview.view.svg()).map_err(|why| Failure::cannot_write(&path, why))?
            }
            Kind::Vcd => preview.vcd()?.into_bytes(),
        };
        fs::write(&self.path, bytes).map_err(|cause| Failure::cannot_write(&path, cause))
    }
}

fn png(svg: &str) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut options = Options::default();
    // Most labels are drawn as strokes, and finding fonts takes time.
    if svg.contains("<text") {
        load_fonts(options.fontdb_mut());
    }
    let tree = Tree::from_str(svg, &options)?;
    let size = tree.size().to_int_size();
    let mut pixmap = Pixmap::new(size.width(), size.height()).ok_or("the picture is empty")?;
    resvg::render(&tree, Transform::identity(), &mut pixmap.as_mut());
    Ok(pixmap.encode_png()?)
}

/// Text whose family is not installed would be left out, so any font stands in.
fn load_fonts(fonts: &mut fontdb::Database) {
    fonts.load_system_fonts();
    let query = fontdb::Query { families: &[fontdb::Family::SansSerif], ..Default::default() };
    if fonts.query(&query).is_none() {
        let installed = fonts.faces().find_map(|face| face.families.first().cloned());
        match installed {
            Some((family, _)) => fonts.set_sans_serif_family(family),
            None => warn("no font is installed, so the PNG lacks the labels that need one".into()),
        }
    }
}
