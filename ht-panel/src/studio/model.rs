//! Describes the open files to the page.

use std::collections::HashSet;

use ht_diagnostics::{Diagnostics, Message, Severity};
use ht_layout::__private::Segment;
use ht_layout::Panel;
use ht_layout::model::{Bit, Form, Readout};
use ht_render::Walk;
use ht_sim::artwork::{Artwork, By, Claim, Role};

use super::edit::describe;
use super::history::History;
use super::inputs::Inputs;
use super::protocol::{self, Bar, Choice, Field, Labelled, PageModel, Shape};

pub(super) fn of(inputs: &Inputs, history: &History) -> PageModel {
    let files = &inputs.files;
    PageModel {
        revision: inputs.revision.clone(),
        file: files.path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
        messages: inputs.messages().flat_map(Diagnostics::messages).map(message).collect(),
        has_errors: inputs.has_errors(),
        undoable: history.undoable(inputs).map(describe),
        lost: history.lost(inputs).map(describe).collect(),
        panel: files.panel.as_ref().map(panel),
        artwork: inputs.artwork.as_ref().zip(files.panel.as_ref()).map(artwork),
    }
}

fn message(message: Message) -> protocol::Message {
    let severity = match message.severity {
        Severity::Error => protocol::Severity::Error,
        Severity::Warning => protocol::Severity::Warning,
        _ => protocol::Severity::Note,
    };
    protocol::Message { severity, text: message.text }
}

fn panel(panel: &Panel) -> protocol::Panel {
    let labelled =
        |name: &str, label: Option<&String>| Labelled { name: name.into(), label: label.cloned() };
    let readouts = panel.readouts.iter().map(|readout| protocol::Readout {
        name: readout.name.clone(),
        field: panel.fields[readout.field].name.clone(),
        placeholder: placeholder(readout),
    });
    let fields =
        panel.fields.iter().map(|it| Field { name: it.name.clone(), digits: it.digits.len() });
    let bars = panel.bars.iter().map(|bar| Bar { name: bar.name.clone(), steps: bar.steps.len() });
    let choices = panel.choices.iter().map(|it| Choice {
        name: it.name.clone(),
        options: it.options.iter().map(|(name, _)| labelled(name, it.labels.get(name))).collect(),
    });
    let words = panel.words.iter().map(|it| protocol::Words {
        name: it.name.clone(),
        field: panel.fields[it.field].name.clone(),
        options: it.options.iter().map(|(name, text)| labelled(name, Some(&text.source))).collect(),
    });
    let digits = panel.fields.iter().flat_map(|field| &field.digits);
    let strokes = HashSet::<Bit>::from_iter(digits.flat_map(|it| &it.strokes).map(|&(_, bit)| bit));
    let segment = |it: Segment| protocol::Segment {
        is_stroke: it.bits.iter().all(|bit| strokes.contains(bit)),
        bits: bits(&it.bits),
        name: it.name,
        owner: it.owner,
    };
    let ram = panel.settings.ram;
    protocol::Panel {
        name: panel.name.clone(),
        chip: panel.chip.name(),
        chips: ram.chips(),
        segs_per_chip: ram.segs().end / u16::from(ram.chips()),
        bits: Walk::new(ram).map(Into::into).collect(),
        readouts: readouts.collect(),
        fields: fields.collect(),
        words: words.collect(),
        bars: bars.collect(),
        choices: choices.collect(),
        icons: panel.icons.iter().map(|icon| labelled(&icon.name, icon.label.as_ref())).collect(),
        segments: panel.segments().into_iter().map(segment).collect(),
        drawn: panel.drawn_segments().into_iter().map(segment).collect(),
    }
}

fn placeholder(readout: &Readout) -> String {
    match &readout.form {
        Form::Pattern(pattern) => vec!["00"; pattern.groups.len()].join(":"),
        Form::Number(ranges) => format!("{:.*}", usize::from(ranges[0].decimals), 0.0),
        _ => String::new(),
    }
}

fn bits(bits: &[Bit]) -> Vec<protocol::Bit> {
    bits.iter().map(|bit| (bit.seg, bit.com).into()).collect()
}

fn artwork((artwork, panel): (&Artwork, &Panel)) -> protocol::Artwork {
    let shapes = artwork.drawing.shapes.iter().zip(&artwork.roles).zip(artwork.keys());
    let shapes = shapes.map(|((shape, role), key)| {
        let (entry, bits) = match role {
            Role::Segment(Claim { tag, by: By::Layout(key) }) => {
                (Some(key.clone()), bits(&tag.bits))
            }
            Role::Segment(Claim { tag, .. }) => (None, bits(&tag.bits)),
            _ => (None, Vec::new()),
        };
        Shape {
            parent: shape.parent,
            is_part: shape.is_part(),
            bounds: shape.bounds,
            key,
            entry,
            bits,
        }
    });
    let unbound = artwork.unbound(panel).into_iter().map(|segment| segment.name);
    let cropped = panel.artwork.as_ref().is_some_and(|table| table.crop.is_some());
    protocol::Artwork { shapes: shapes.collect(), unbound: unbound.collect(), cropped }
}
