//! What each of the studio's edits makes of the layout, which is the only file that it writes.

mod icons;
mod shapes;

use std::fmt;

use ht_layout::__private::check_file;
use ht_layout::Panel;

use super::inputs::Inputs;
use super::protocol::Edit;
use crate::bind::Found;
use crate::document::{Document, FileEncoding, Outline};

/// Why nothing was written, in words for the page.
#[derive(Debug)]
pub(super) enum EditError {
    /// It would have undone, or been based on, what another program has changed.
    Conflict(&'static str),
    Other(String),
}

impl From<&str> for EditError {
    fn from(why: &str) -> Self {
        Self::Other(why.to_owned())
    }
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Conflict(why) => why,
            Self::Other(why) => why,
        })
    }
}

/// What the edit does, such as `rename lamp to bell`.
pub(super) fn describe(edit: &Edit) -> String {
    match edit {
        Edit::Bind { shape, segment } => format!("bind {shape} to {segment}"),
        Edit::Unbind { shape } => format!("unbind {shape}"),
        Edit::BindDigits => "bind the digits".to_owned(),
        Edit::Crop { area: Some(_) } => "crop the drawing".to_owned(),
        Edit::Crop { area: None } => "show the whole drawing".to_owned(),
        Edit::Icon { icon, name, label: None } => format!("rename {icon} to {name}"),
        Edit::Icon { icon, name, label: Some(label) } if icon == name => {
            format!("label {icon} “{label}”")
        }
        Edit::Icon { icon, name, label: Some(label) } => {
            format!("rename {icon} to {name} and label it “{label}”")
        }
    }
}

/// The layout's bytes after the edit. They have no mistake.
pub(super) fn edited(inputs: &Inputs, source: &[u8], edit: &Edit) -> Result<Vec<u8>, EditError> {
    let panel = inputs.files.panel.as_ref().filter(|_| !inputs.has_errors());
    let panel = panel.ok_or("Mend the mistakes first.")?;
    let (encoding, text) = FileEncoding::read(source).ok_or("Save the layout as UTF-8 first.")?;
    let mut document = Document::new(text, encoding.is_code_page());
    let artwork = inputs.artwork.as_ref().ok_or("The layout has no drawing.");
    match edit {
        Edit::Bind { shape, segment } => {
            shapes::bind(&mut document, panel, artwork?, shape, segment)?
        }
        Edit::Unbind { shape } => {
            let path = shapes::entry_of(panel, shape)?;
            if document.outline.entry(&path).is_none() {
                check_is_own(panel, &path)?;
            }
            document.remove(&path);
        }
        Edit::BindDigits => {
            let found = Found::new(panel, artwork?);
            if found.is_empty() {
                let why = found.warnings.first().map_or("no digit lacks a shape", |it| it.title());
                return Err(EditError::Other(format!("Nothing was bound: {why}.")));
            }
            found.write(&mut document);
        }
        Edit::Crop { area: Some(area) } => shapes::crop(&mut document, artwork?, *area)?,
        Edit::Crop { area: None } => {
            check_is_own(panel, &["artwork", "crop"])?;
            document.remove(&["artwork", "crop"]);
        }
        Edit::Icon { icon, name, label } => {
            let find = |name: &str| panel.icons.iter().find(|icon| icon.name == name);
            find(icon).ok_or("The layout has no such icon.")?;
            if let Some(label) = label {
                if label.is_empty() {
                    check_is_own(panel, &["icons", icon, "label"])?;
                }
                icons::label(&mut document, icon, label);
            }
            if name != icon {
                check_is_own(panel, &["icons", icon])?;
                find(name).map_or(Ok(()), |_| Err("Another icon has that name."))?;
                icons::rename(&mut document, icon, name);
                if let Ok(artwork) = artwork {
                    shapes::follow_renaming(&mut document, artwork, icon, name);
                }
            }
        }
    }
    let bytes = encoding.write(&document.text);
    let (panel, messages) = check_file(&inputs.files.path, &bytes);
    match messages.messages().next().filter(|_| panel.is_none()) {
        Some(mistake) => Err(EditError::Other(format!("Not written: {}.", mistake.title))),
        None => Ok(bytes),
    }
}

/// Refuses to take away a key that a base has, since a layout cannot do that.
fn check_is_own(panel: &Panel, key: &[&str]) -> Result<(), EditError> {
    let has_key = |text: &str| Outline::of(text).keys.iter().any(|(path, _)| path == key);
    panel.files.chain[1..].iter().find(|base| has_key(&base.text)).map_or(Ok(()), |base| {
        let base = base.path.display();
        Err(EditError::Other(format!(
            "That is in the base {base}, which the studio does not write."
        )))
    })
}
