//! The glass, the traffic and the Rust for the values that the page has set.

use ht_layout::Panel;
use ht_layout::tables::Arena;
use ht_render::Fit;
use ht_sim::artwork::Numbering;

use super::inputs::Inputs;
use super::protocol::{self, Setting, SettingResult, ShowRequest, ShowResponse};
use crate::preview::{Assignment, Call, Mistake, Preview, Renderer, statement};

/// Returns `None` if the layout has never been without mistakes.
pub(super) fn show(inputs: &Inputs, request: &ShowRequest) -> Option<ShowResponse> {
    let (panel, arena) = (inputs.files.panel.as_ref()?, Arena::new());
    let renderer = Renderer::new(panel, &arena);
    let before = Vec::from_iter(request.before.iter().flat_map(|setting| call(setting, panel)));
    let tried = Vec::from_iter(request.settings.iter().map(|setting| call(setting, panel)));
    let calls = Vec::from_iter(tried.iter().flatten().cloned());

    let ((before, _), (frame, fits)) = (renderer.render(&before), renderer.render(&calls));
    let mut made = calls.iter().zip(fits).map(|(call, fit)| match renderer.shows(call, &frame) {
        true => result(fit),
        false => SettingResult::Overwritten,
    });
    let results = (tried.into_iter())
        .filter_map(|call| call.err().map(SettingResult::Error).or_else(|| made.next()))
        .collect();
    let first = Preview::new(panel.clone(), frame.clone());
    let preview = Preview::after(panel.clone(), Some(&before), frame);
    let lit = preview.view.bits();
    Some(ShowResponse {
        svg: match inputs.artwork.as_ref().filter(|_| !request.schematic) {
            Some(artwork) => artwork.svg(lit, Numbering::Shapes),
            None => preview.view.schematic_svg(),
        },
        lit: lit.iter().map(|&bit| bit.into()).collect(),
        results,
        rust: statement(panel, &renderer, &calls),
        change: preview.wire().ok(),
        start_up: first.wire().ok(),
    })
}

/// The error does not quote the setting, since the page puts it under that setting's control.
fn call(setting: &Setting, panel: &Panel) -> Result<Call, String> {
    let (assignment, on) = match setting {
        Setting::Value { name, value } => (Assignment::new(name, value), true),
        Setting::Icon { name, on } => (Assignment::new("icon", name), *on),
        Setting::Bit { name, on } => (Assignment::new("bit", name), *on),
        Setting::Fill => return Ok(Call::Fill),
    };
    let reason = |mistake| match mistake {
        Mistake::Name(diagnostic) => diagnostic.title().to_owned(),
        Mistake::Value(what) => format!("expected {what}"),
    };
    Ok(match assignment.calls(panel).map_err(reason)?.remove(0) {
        Call::Icon(index, _) => Call::Icon(index, on),
        Call::Bit(seg, com, _) => Call::Bit(seg, com, on),
        call => call,
    })
}

fn result(fit: Fit) -> SettingResult {
    SettingResult::Fit(match fit {
        Fit::Shown => protocol::Fit::Shown,
        Fit::Overflowed => protocol::Fit::Overflowed,
        Fit::NotANumber => protocol::Fit::NotANumber,
        _ => protocol::Fit::LostCharacters,
    })
}
