//! What the page knows of the layout. Its `types.d.ts` has the same in TypeScript.

use ht_layout::__private::Segment;
use ht_layout::model::{Bit, Form, Readout};
use ht_layout::{Diagnostics, Panel};
use ht_render::Walk;
use ht_sim::artwork::{Artwork, By, Claim, Role};
use serde_json::{Value, json};

use super::inputs::Inputs;

pub(super) fn of(inputs: &Inputs, can_undo: bool) -> Value {
    let artwork = inputs.artwork.as_ref().zip(inputs.panel.as_ref());
    json!({
        "revision": inputs.revision,
        "file": inputs.path.file_name().map(|name| name.to_string_lossy()),
        "messages": Vec::from_iter(inputs.messages().flat_map(Diagnostics::messages).map(|it| it.text)),
        "hasErrors": inputs.has_errors(),
        "canUndo": can_undo,
        "panel": inputs.panel.as_ref().map(panel),
        "artwork": artwork.map(|(it, panel)| self::artwork(it, panel)),
    })
}

fn panel(panel: &Panel) -> Value {
    let readouts = panel.readouts.iter().map(|readout| {
        json!({ "name": readout.name, "field": panel.fields[readout.field].name, "hint": hint(readout) })
    });
    let fields =
        panel.fields.iter().map(|it| json!({ "name": it.name, "digits": it.digits.len() }));
    let bars = panel.bars.iter().map(|bar| json!({ "name": bar.name, "steps": bar.steps.len() }));
    let choices = panel.choices.iter().map(|choice| {
        let options = choice.options.iter();
        let options =
            options.map(|(name, _)| json!({ "name": name, "label": choice.labels.get(name) }));
        json!({ "name": choice.name, "options": Vec::from_iter(options) })
    });
    let icons = panel.icons.iter().map(|icon| json!({ "name": icon.name, "label": icon.label }));
    let segments = |all: Vec<Segment>| {
        Vec::from_iter(
            all.iter()
                .map(|it| json!({ "name": it.name, "owner": it.owner, "bits": bits(&it.bits) })),
        )
    };
    json!({
        "name": panel.name,
        "chip": panel.chip.name(),
        "bits": Vec::from_iter(Walk::new(panel.settings.ram).map(bit)),
        "readouts": Vec::from_iter(readouts),
        "fields": Vec::from_iter(fields),
        "bars": Vec::from_iter(bars),
        "choices": Vec::from_iter(choices),
        "icons": Vec::from_iter(icons),
        "segments": segments(panel.segments()),
        "drawn": segments(panel.drawn_segments()),
    })
}

/// The form of a value for it.
fn hint(readout: &Readout) -> String {
    match &readout.form {
        Form::Pattern(pattern) => vec!["00"; pattern.groups.len()].join(":"),
        Form::Number(ranges) => format!("{:.*}", usize::from(ranges[0].decimals), 0.0),
        _ => String::new(),
    }
}

fn artwork(artwork: &Artwork, panel: &Panel) -> Value {
    let shapes = artwork.drawing.shapes.iter().zip(&artwork.roles).zip(artwork.keys());
    let shapes = shapes.map(|((shape, role), key)| {
        json!({
            "parent": shape.parent,
            "bounds": shape.bounds,
            "key": key,
            "isListed": matches!(role, Role::Segment(Claim { by: By::Layout(_), .. })),
        })
    });
    json!({
        "shapes": Vec::from_iter(shapes),
        "unbound": Vec::from_iter(artwork.unbound(panel).into_iter().map(|segment| segment.name)),
    })
}

/// `"12,3"`, which is a key on the page.
pub(super) fn bit((seg, com): (u16, u16)) -> String {
    format!("{seg},{com}")
}

fn bits(bits: &[Bit]) -> Vec<String> {
    bits.iter().map(|it| bit((it.seg, it.com))).collect()
}
