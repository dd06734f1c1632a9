//! The studio's edits of the layout, which is the only file that it writes.

mod encoding;
mod icons;
mod shapes;

use ht_layout::__private::check_file;
use ht_layout::Panel;

use self::encoding::FileEncoding;
use super::inputs::Inputs;
use super::protocol::{Edit, EditRequest};
use crate::document::{Document, Outline};
use crate::save::Replacement;

/// Each edit that can be undone keeps a copy of the layout.
const MOST_UNDONE: usize = 256;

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

const CONFLICT: EditError = EditError::Conflict(
    "The layout, its base or its drawing was saved elsewhere just now, so nothing was written. Try again.",
);

/// The layouts that edits have led through, since another program last wrote one.
#[derive(Debug, Default)]
pub(super) struct History {
    versions: Vec<Vec<u8>>,
}

impl History {
    pub(super) fn can_undo(&self, inputs: &Inputs) -> bool {
        self.versions.len() > 1 && self.versions.last() == inputs.files.layout.as_ref()
    }

    pub(super) fn apply(
        &mut self,
        inputs: &mut Inputs,
        request: &EditRequest,
    ) -> Result<(), EditError> {
        inputs.refresh();
        let old = inputs
            .files
            .layout
            .clone()
            .filter(|_| inputs.revision == request.revision)
            .ok_or(CONFLICT)?;
        if self.versions.last() != Some(&old) {
            self.versions = vec![old.clone()];
        }
        if let Edit::Undo = request.edit {
            let [.., earlier, _] = &self.versions[..] else {
                return Err(EditError::Conflict(
                    "The studio has made no edit since the layout was last saved elsewhere.",
                ));
            };
            replace(inputs, &old, earlier)?;
            self.versions.pop();
            return Ok(());
        }
        let new = edited(inputs, &old, &request.edit)?;
        if new != old {
            replace(inputs, &old, &new)?;
            self.versions.push(new);
            self.versions.drain(..self.versions.len().saturating_sub(MOST_UNDONE + 1));
        }
        Ok(())
    }
}

/// The layout's bytes after the edit. They have no mistake.
fn edited(inputs: &Inputs, source: &[u8], edit: &Edit) -> Result<Vec<u8>, EditError> {
    let panel = inputs.files.panel.as_ref().filter(|_| !inputs.has_errors());
    let panel = panel.ok_or("Mend the mistakes first.")?;
    let (encoding, text) = FileEncoding::read(source).ok_or("Save the layout as UTF-8 first.")?;
    let mut document = Document::new(text, encoding.is_code_page());
    let artwork = inputs.artwork.as_ref().ok_or("The layout has no drawing.");
    match edit {
        Edit::Bind { shape, segment } => {
            shapes::bind(&mut document, panel, artwork?, *shape, segment)?
        }
        Edit::Unbind { shape } => {
            let path = shapes::entry_of(artwork?, *shape)?;
            if document.outline.entry(&path).is_none() {
                check_is_own(panel, &path)?;
            }
            document.remove(&path);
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
        Edit::Undo => {}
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

/// The file is compared last of all, so that only an instant is left in which a save could be lost.
fn replace(inputs: &mut Inputs, old: &[u8], new: &[u8]) -> Result<(), EditError> {
    let failed =
        |cause: std::io::Error| EditError::Other(format!("The layout cannot be written: {cause}."));
    let replacement = Replacement::new(&inputs.files.path, new).map_err(failed)?;
    ht_diagnostics::read_limited(&inputs.files.path)
        .ok()
        .filter(|now| now == old)
        .ok_or(CONFLICT)?;
    replacement.commit().map_err(failed)?;
    inputs.refresh();
    Ok(())
}
