//! A drawing with some bits lit, as an SVG document.

use std::collections::BTreeSet;

use super::drawing::{Drawing, Fragment, Shape};
use super::roles::{Claim, Role};
use crate::markup::{self, FAINT, NAMESPACES};

/// Whether each shape has its index in `data-shape`, for a page that points at them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbering {
    None,
    Shapes,
}

pub(super) fn svg(
    drawing: &Drawing,
    roles: &[Role],
    lit: &BTreeSet<(u16, u16)>,
    numbering: Numbering,
) -> String {
    let xlink = r#"xmlns:xlink="http://www.w3.org/1999/xlink""#;
    let mut svg = format!("<svg {NAMESPACES} {xlink} {}>\n", drawing.viewport.attributes());
    // For each shape that is open, its end tag, or nothing if it is hidden.
    let mut ends: Vec<Option<&str>> = Vec::new();
    for fragment in &drawing.fragments {
        match *fragment {
            Fragment::Markup(_) if ends.last() == Some(&None) => {}
            Fragment::Markup(ref markup) => svg += markup,
            Fragment::Start(index) => {
                let own = attributes(&drawing.shapes[index], &roles[index], lit);
                ends.push(own.map(|mut attributes| {
                    if numbering == Numbering::Shapes {
                        attributes += &format!(r#" data-shape="{index}""#);
                    }
                    if attributes.is_empty() {
                        return "\n";
                    }
                    svg += &format!("<g{attributes}>");
                    "</g>\n"
                }));
            }
            Fragment::End => svg += ends.pop().flatten().unwrap_or_default(),
        }
    }
    svg + "</svg>\n"
}

/// Those of a group around the shape, each after a space, unless it is hidden.
fn attributes(shape: &Shape, role: &Role, lit: &BTreeSet<(u16, u16)>) -> Option<String> {
    match role {
        Role::Hidden => None,
        Role::Background if shape.opacity < 1.0 => Some(format!(r#" opacity="{}""#, shape.opacity)),
        Role::Background => Some(String::new()),
        Role::Segment(Claim { tag, .. }) => {
            let is_lit = !tag.bits.is_empty()
                && tag.bits.iter().all(|bit| lit.contains(&(bit.seg, bit.com)));
            let tag = markup::tag(&tag.bits, tag.name.as_deref());
            Some(match is_lit {
                true => format!(r#"{tag} class="lit""#),
                false => format!(r#"{tag} class="unlit" opacity="{FAINT}""#),
            })
        }
    }
}
