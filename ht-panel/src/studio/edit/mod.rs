//! The studio's edits of the layout, which is the only file that it writes.

mod document;
mod icons;
mod outline;
mod saved;
mod shapes;

use serde::Deserialize;

use self::document::Document;
use self::saved::Form;
use super::inputs::Inputs;
use crate::save::Replacement;

/// Each takes a copy of the layout.
const MOST_UNDONE: usize = 256;

#[derive(Debug, Deserialize)]
pub(super) struct Request {
    /// That of the files which the author was looking at.
    revision: String,
    edit: Edit,
}

#[derive(Debug, Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Edit {
    Bind { shape: usize, segment: String },
    Unbind { shape: usize },
    Icon { icon: String, name: String, label: Option<String> },
    Undo,
}

/// Why nothing was written, in words for the page.
#[derive(Debug)]
pub(super) enum Refusal {
    /// It would have undone, or been based on, what another program has changed.
    Clash(&'static str),
    Other(String),
}

impl From<&str> for Refusal {
    fn from(why: &str) -> Self {
        Self::Other(why.to_owned())
    }
}

const CLASH: Refusal = Refusal::Clash(
    "The layout or its drawing was saved elsewhere just now, so nothing was written. Try again.",
);

/// The layouts that edits have led through, since another program last wrote one.
#[derive(Debug, Default)]
pub(super) struct Editor {
    versions: Vec<Vec<u8>>,
}

impl Editor {
    pub(super) fn can_undo(&self, inputs: &Inputs) -> bool {
        self.versions.len() > 1 && self.versions.last() == inputs.source.as_ref()
    }

    pub(super) fn apply(&mut self, inputs: &mut Inputs, request: &Request) -> Result<(), Refusal> {
        inputs.refresh();
        let old =
            inputs.source.clone().filter(|_| inputs.revision == request.revision).ok_or(CLASH)?;
        if self.versions.last() != Some(&old) {
            self.versions = vec![old.clone()];
        }
        if let Edit::Undo = request.edit {
            let [.., earlier, _] = &self.versions[..] else {
                return Err(Refusal::Clash(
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
fn edited(inputs: &Inputs, source: &[u8], edit: &Edit) -> Result<Vec<u8>, Refusal> {
    let panel =
        inputs.panel.as_ref().filter(|_| !inputs.has_errors()).ok_or("Mend the mistakes first.")?;
    let (form, text) = Form::read(source).ok_or("Save the layout as UTF-8 first.")?;
    let mut document = Document::new(text, form.is_code_page());
    let artwork = inputs.artwork.as_ref().ok_or("The layout has no drawing.");
    match edit {
        Edit::Bind { shape, segment } => {
            shapes::bind(&mut document, panel, artwork?, *shape, segment)?
        }
        Edit::Unbind { shape } => shapes::unbind(&mut document, artwork?, *shape)?,
        Edit::Icon { icon, name, label } => {
            let find = |name: &str| panel.icons.iter().find(|icon| icon.name == name);
            find(icon).ok_or("The layout has no such icon.")?;
            label.iter().for_each(|label| icons::label(&mut document, icon, label));
            if name != icon {
                find(name).map_or(Ok(()), |_| Err("Another icon has that name."))?;
                icons::rename(&mut document, icon, name);
                artwork
                    .into_iter()
                    .for_each(|it| shapes::follow_renaming(&mut document, it, icon, name));
            }
        }
        Edit::Undo => {}
    }
    let bytes = form.write(&document.text);
    match ht_layout::__private::check_file(&inputs.path, &bytes) {
        (Some(_), _) => Ok(bytes),
        (None, errors) => Err(Refusal::Other(format!(
            "Not written: {}.",
            errors.messages().next().map(|first| first.title).unwrap_or_default()
        ))),
    }
}

/// The file is compared last of all, so that only an instant is left in which a save could be lost.
fn replace(inputs: &mut Inputs, old: &[u8], new: &[u8]) -> Result<(), Refusal> {
    let failed =
        |cause: std::io::Error| Refusal::Other(format!("The layout cannot be written: {cause}."));
    let replacement = Replacement::new(&inputs.path, new).map_err(failed)?;
    ht_diagnostics::read_limited(&inputs.path).ok().filter(|now| now == old).ok_or(CLASH)?;
    replacement.commit().map_err(failed)?;
    inputs.refresh();
    Ok(())
}
