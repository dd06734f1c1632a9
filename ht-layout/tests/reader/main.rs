//! The reader, through its public functions.

mod canvas;
mod diagnostics;
mod encodings;
mod limits;
mod manual;
mod meaning;
mod mutation;
#[cfg(feature = "schema")]
mod schema;

use std::fs;
use std::path::{Path, PathBuf};

use ht_layout::Panel;

/// The head of a layout whose chip has room for anything.
const ROOMY: &str = r#"
format = 1
controller = { chip = "custom", segs = 4096, coms = 8, seg_stride = 8, com_stride = 1 }
"#;

/// A field of whole 7-segment digits with points, one a SEG from `first` on.
fn field(name: &str, first: usize, digits: usize) -> String {
    let strokes = ["a", "b", "c", "d", "e", "f", "g", "dp"].iter().enumerate();
    let strokes: String =
        strokes.map(|(com, name)| format!(", {name} = [{first}, {com}]")).collect();
    let digits = format!("[{{ repeat = {digits}, seg_step = 1{strokes} }}]");
    format!("[fields.{name}]\nkind = \"7seg\"\ndigits = {digits}\n")
}

#[track_caller]
fn panel(body: &str) -> Panel {
    Panel::parse("test.toml", format!("{ROOMY}{body}")).unwrap()
}

/// A path, given from the crate's folder.
fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

fn layouts_in(folder: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(path(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut layouts: Vec<_> =
        paths.filter(|p| p.extension().is_some_and(|e| e == "toml")).collect();
    layouts.sort();
    assert!(!layouts.is_empty());
    layouts
}
