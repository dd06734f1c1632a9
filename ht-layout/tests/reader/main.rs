//! The reader, through its public functions.

mod canvas;
mod diagnostics;
mod digits;
mod encodings;
mod extends;
mod limits;
mod manual;
mod meaning;
mod mutation;
mod names;
mod readouts;
mod released;
#[cfg(feature = "schema")]
mod schema;
mod views;

use std::path::{Path, PathBuf};

use ht_layout::Panel;
use ht_layout::model::Bit;

/// The head of a layout whose chip has room for anything.
const ROOMY: &str = r#"
format = 1
controller = { chip = "custom", segs = 4096, coms = 8, seg_stride = 8, com_stride = 1 }
"#;

/// What each COM lights in a digit of [`field`].
const COMS: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "dp"];

/// A field of whole 7-segment digits with points, one a SEG from `first` on.
fn field(name: &str, first: usize, digits: usize) -> String {
    let strokes = COMS.iter().enumerate();
    let strokes: String =
        strokes.map(|(com, name)| format!(", {name} = [{first}, {com}]")).collect();
    let digits = format!("[{{ repeat = {digits}, seg_step = 1{strokes} }}]");
    format!("[fields.{name}]\nkind = \"7seg\"\ndigits = {digits}\n")
}

/// The bits of some strokes, in the digit of a [`field`] that is on `seg`.
fn strokes(seg: u16, names: &str) -> Vec<Bit> {
    let com = |name| COMS.iter().position(|&known| known == name).unwrap() as u16;
    names.split(' ').map(|name| Bit { seg, com: com(name) }).collect()
}

#[track_caller]
fn panel(body: &str) -> Panel {
    Panel::parse("test.toml", format!("{ROOMY}{body}")).unwrap()
}

/// A path, given from the crate's folder.
fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// The layouts in a folder and in those below it, in order.
fn layouts_in(folder: &str) -> Vec<PathBuf> {
    let paths = glob::glob(&format!("{folder}/**/[a-z]*.toml")).unwrap();
    let layouts = Vec::from_iter(paths.map(Result::unwrap));
    assert!(!layouts.is_empty());
    layouts
}
