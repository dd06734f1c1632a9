//! What a picture does not show as its author would expect.

use ht_diagnostics::{Diagnostic, Report};
use ht_layout::__private::Artwork as Table;

use super::drawing::Shape;
use super::roles::{self, Role};

/// A lit segment that is less opaque than this may be taken for an unlit one.
const LEAST_OPACITY: f32 = 0.4;

pub(super) fn report(shapes: &[Shape], roles: &[Role], report: &mut Report) {
    // For each shape, its opacity with that of the groups around it, as a lit picture has them.
    let mut opacities: Vec<f32> = Vec::new();
    for (shape, role) in shapes.iter().zip(roles) {
        let own = match role {
            Role::Background => shape.opacity,
            Role::Segment(_) => 1.0,
            Role::Hidden => 0.0,
        };
        opacities.push(own * shape.parent.map_or(1.0, |parent| opacities[parent]));
    }

    for (index, (shape, role)) in shapes.iter().zip(roles).enumerate() {
        let leaves = (index..shape.end).filter(|&inner| shapes[inner].end == inner + 1);
        let is_faint =
            || leaves.clone().all(|leaf| opacities[leaf] * shapes[leaf].paint < LEAST_OPACITY);
        let is_lost = shape.has_content && shape.bounds.is_none();
        let (title, help) = match role {
            Role::Hidden => continue,
            _ if is_lost && shape.kind == "text" => {
                ("text is left out, since no font is installed for it", "turn it into paths")
            }
            _ if is_lost => ("an embedded picture is left out", "embed it as PNG or JPEG"),
            Role::Segment(_) if shape.bounds.is_some() && is_faint() => (
                "a segment is faint even when it is lit",
                "make its colour, its parts and the groups around it opaque",
            ),
            _ => continue,
        };
        report.add(Diagnostic::warning(title).at(shape.span, "").help(help));
    }
}

/// A maker's drawing often has only the outlines of the segments, which hardly show when they are lit.
pub(super) fn report_outlines(
    shapes: &[Shape],
    roles: &[Role],
    table: &Table,
    report: &mut Report,
) {
    let is_lit_leaf = |&index: &usize| {
        shapes[index].end == index + 1 && roles::tag(shapes, roles, index).is_some()
    };
    let (outlines, others): (Vec<_>, Vec<_>) =
        (0..shapes.len()).filter(is_lit_leaf).partition(|&index| shapes[index].is_outline());
    if table.fill_outlines.is_none() && outlines.len() > others.len() {
        let warning = Diagnostic::warning("most segments are drawn as outlines, with no fill");
        let help =
            "add `fill_outlines = true` to fill them when they are lit, or `false` to keep them so";
        report.add(warning.at(table.file.span, "").help(help));
    }
}
