//! The glass, the traffic and the Rust for the values that the page has set.

use ht_layout::Panel;
use ht_layout::tables::Arena;
use ht_sim::artwork::Numbering;
use serde::{Deserialize, Serialize};

use super::inputs::Inputs;
use super::model;
use crate::preview::{Assignment, Call, Preview, Renderer, statement};

#[derive(Debug, Deserialize)]
pub(super) struct Request {
    /// In the order in which they are applied.
    settings: Vec<Setting>,
    /// Those of the frame before.
    before: Vec<Setting>,
    schematic: bool,
}

#[derive(Debug, Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Setting {
    /// Of a readout, a field, a bar or a choice, as on the command line.
    Value {
        name: String,
        value: String,
    },
    Icon {
        name: String,
        on: bool,
    },
    Bit {
        name: String,
        on: bool,
    },
    Fill,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Shown {
    svg: String,
    lit: Vec<String>,
    /// One for each setting.
    outcomes: Vec<Outcome>,
    rust: String,
    /// The transfers that lead from the frame before to this one. A custom chip has none to show.
    change: Option<String>,
    /// Those that would bring this frame to a chip that has just been powered.
    start_up: Option<String>,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
enum Outcome {
    Fit(String),
    Error(String),
}

/// Nothing if the layout has never been without mistakes.
pub(super) fn show(inputs: &Inputs, request: &Request) -> Option<Shown> {
    let (panel, arena) = (inputs.panel.as_ref()?, Arena::new());
    let renderer = Renderer::new(panel, &arena);
    let before = Vec::from_iter(request.before.iter().flat_map(|setting| setting.call(panel)));
    let tried = Vec::from_iter(request.settings.iter().map(|setting| setting.call(panel)));
    let calls = Vec::from_iter(tried.iter().flatten().cloned());

    let ((before, _), (frame, fits)) = (renderer.render(&before), renderer.render(&calls));
    let mut fits = fits.into_iter().map(|fit| Outcome::Fit(format!("{fit:?}")));
    let outcomes =
        tried.into_iter().filter_map(|call| call.err().map(Outcome::Error).or_else(|| fits.next()));
    let first = Preview::new(panel.clone(), frame.clone());
    let preview = Preview::after(panel.clone(), Some(&before), frame);
    let lit = preview.view.bits();
    Some(Shown {
        svg: match inputs.artwork.as_ref().filter(|_| !request.schematic) {
            Some(artwork) => artwork.svg(lit, Numbering::Shapes),
            None => preview.view.schematic_svg(),
        },
        lit: lit.iter().copied().map(model::bit).collect(),
        outcomes: outcomes.collect(),
        rust: statement(panel, &renderer, &calls),
        change: preview.wire().ok(),
        start_up: first.wire().ok(),
    })
}

impl Setting {
    fn call(&self, panel: &Panel) -> Result<Call, String> {
        let (assignment, on) = match self {
            Self::Value { name, value } => (Assignment::new(name, value), true),
            Self::Icon { name, on } => (Assignment::new("icon", name), *on),
            Self::Bit { name, on } => (Assignment::new("bit", name), *on),
            Self::Fill => return Ok(Call::Fill),
        };
        Ok(match assignment.calls(panel).map_err(|error| error.title().to_owned())?.remove(0) {
            Call::Icon(index, _) => Call::Icon(index, on),
            Call::Bit(seg, com, _) => Call::Bit(seg, com, on),
            call => call,
        })
    }
}
