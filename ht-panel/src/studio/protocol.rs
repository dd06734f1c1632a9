//! The JSON that the page and the server exchange.
//!
//! The page's types come from this file. A test keeps `studio/protocol.schema.json` equal to these
//! types' schema, and rewrites it under `BLESS=1`; `npm run check` turns that into TypeScript. The
//! test compiles this file alone, so it imports nothing of this crate.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// What the page knows of the files: the answer to `GET /api/model`, and to all that writes.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub(super) struct PageModel {
    /// Changes whenever the layout or its drawing does.
    pub revision: String,
    pub file: String,
    pub messages: Vec<Message>,
    pub has_errors: bool,
    /// The edit that can be undone, in words.
    pub undoable: Option<String>,
    /// The edits that another program's save has taken back, in words.
    pub lost: Vec<String>,
    /// From the last layout that had no mistake.
    pub panel: Option<Panel>,
    pub artwork: Option<Artwork>,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct Message {
    pub severity: Severity,
    /// As `ht-panel check` prints it.
    pub text: String,
}

/// A note counts the messages that were too many to show.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub(super) enum Severity {
    Error,
    Warning,
    Note,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub(super) struct Panel {
    pub name: Option<String>,
    pub chip: &'static str,
    pub chips: u8,
    /// How far the SEG numbers run on from one chip to the next.
    pub segs_per_chip: u16,
    /// All that the chips have.
    pub bits: Vec<Bit>,
    pub readouts: Vec<Readout>,
    pub fields: Vec<Field>,
    pub words: Vec<Words>,
    pub bars: Vec<Bar>,
    pub choices: Vec<Choice>,
    pub icons: Vec<Labelled>,
    pub segments: Vec<Segment>,
    /// The segments that have shapes of their own.
    pub drawn: Vec<Segment>,
}

/// A SEG and a COM, as in `"12,3"`. It is text so that the page can use it as a key.
#[derive(Serialize, JsonSchema)]
pub(super) struct Bit(String);

impl From<(u16, u16)> for Bit {
    fn from((seg, com): (u16, u16)) -> Self {
        Self(format!("{seg},{com}"))
    }
}

#[derive(Serialize, JsonSchema)]
pub(super) struct Readout {
    pub name: String,
    pub field: String,
    /// What a value for it looks like, such as `0.00` or `00:00`.
    pub placeholder: String,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct Field {
    pub name: String,
    pub digits: usize,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct Words {
    pub name: String,
    pub field: String,
    /// The `label` of each is its text.
    pub options: Vec<Labelled>,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct Bar {
    pub name: String,
    pub steps: usize,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct Choice {
    pub name: String,
    pub options: Vec<Labelled>,
}

/// An icon, a word, or an option of a choice.
#[derive(Serialize, JsonSchema)]
pub(super) struct Labelled {
    pub name: String,
    pub label: Option<String>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub(super) struct Segment {
    /// What a drawing calls it.
    pub name: String,
    /// What messages call it.
    pub owner: String,
    pub bits: Vec<Bit>,
    pub is_stroke: bool,
}

#[derive(Serialize, JsonSchema)]
pub(super) struct Artwork {
    pub shapes: Vec<Shape>,
    /// The names of the segments that lack a shape.
    pub unbound: Vec<String>,
    pub cropped: bool,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub(super) struct Shape {
    pub parent: Option<usize>,
    /// Whether it is one of the separate outlines of a path.
    pub is_part: bool,
    /// The left, the top, the width and the height.
    pub bounds: Option<[f32; 4]>,
    /// What the layout's `shapes` would call it, if it can be bound.
    pub key: Option<String>,
    /// The key of the entry of `shapes` that binds it.
    pub entry: Option<String>,
    /// Those of its segment, if it is one.
    pub bits: Vec<Bit>,
}

/// The body of `POST /api/show`.
#[derive(Deserialize, JsonSchema)]
pub(super) struct ShowRequest {
    /// In the order in which they are applied.
    pub settings: Vec<Setting>,
    /// Those of the frame before.
    pub before: Vec<Setting>,
    pub schematic: bool,
}

/// A `value` is for a readout, a field, words, a bar or a choice, and is written as on the command line.
#[derive(Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(super) enum Setting {
    Value { name: String, value: String },
    Icon { name: String, on: bool },
    Bit { name: String, on: bool },
    Fill,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub(super) struct ShowResponse {
    pub svg: String,
    pub lit: Vec<Bit>,
    /// One for each setting.
    pub results: Vec<SettingResult>,
    pub rust: String,
    /// The transfers that lead from the frame before to this one. A custom chip has none to show.
    pub change: Option<String>,
    /// The transfers that would bring this frame to a chip that has just been powered.
    pub start_up: Option<String>,
}

/// What a setting's call returned, or why no call could be made of it. It is `overwritten` if later
/// settings have changed what it showed.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub(super) enum SettingResult {
    Fit(Fit),
    Overwritten,
    Error(String),
}

/// `ht_render::Fit`.
#[derive(Serialize, JsonSchema)]
pub(super) enum Fit {
    Shown,
    Overflowed,
    NotANumber,
    LostCharacters,
}

/// The body of `POST /api/edit`.
#[derive(Deserialize, JsonSchema)]
pub(super) struct EditRequest {
    /// That of the files which the author was looking at.
    pub revision: String,
    pub edit: Edit,
}

/// An edit names what it changes, and has no index, so that it can be applied to a later layout too.
/// A `shape` is a key of `shapes`. An `icon` edit with no `label` keeps the label that the icon has.
/// An `area` has the left, the top, the width and the height, and none removes the crop.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(super) enum Edit {
    Bind { shape: String, segment: String },
    Unbind { shape: String },
    BindDigits,
    Crop { area: Option<[f32; 4]> },
    Icon { icon: String, name: String, label: Option<String> },
}

/// The body of `POST /api/history`.
#[derive(Deserialize, JsonSchema)]
pub(super) struct HistoryRequest {
    /// That of the files which the author was looking at.
    pub revision: String,
    pub action: HistoryAction,
}

/// `restore` applies the lost edits again, and `dismiss` forgets them.
#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub(super) enum HistoryAction {
    Undo,
    Restore,
    Dismiss,
}
