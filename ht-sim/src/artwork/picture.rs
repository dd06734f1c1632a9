//! A drawing with some bits lit, as an SVG document.

use std::collections::BTreeSet;

use super::Artwork;
use super::drawing::{Fragment, PathMarkup, Shape};
use super::roles::{Claim, Role};
use super::vocabulary::Tag;
use crate::markup::{self, FAINT, NAMESPACES};

/// Whether each shape has its index in `data-shape`, for a page that points at them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbering {
    None,
    Shapes,
}

pub(super) fn svg(artwork: &Artwork, lit: &BTreeSet<(u16, u16)>, numbering: Numbering) -> String {
    let Artwork { drawing, roles, scope, .. } = artwork;
    let viewport = scope.crop.map_or(drawing.viewport.clone(), |it| drawing.viewport.cropped(it));
    let xlink = r#"xmlns:xlink="http://www.w3.org/1999/xlink""#;
    let mut svg = format!("<svg {NAMESPACES} {xlink} {}>\n", viewport.attributes());
    // For each shape that is open, its end tag, or nothing if it is hidden.
    let mut ends: Vec<Option<&str>> = Vec::new();
    // Whether the last path is painted as its parts. Whole, it looks the same where they overlap too.
    let mut is_apart = false;
    for fragment in &drawing.fragments {
        match *fragment {
            Fragment::Markup(_) | Fragment::Path(..) if ends.last() == Some(&None) => {}
            Fragment::Markup(ref markup) => svg += markup,
            Fragment::Path(index, PathMarkup { ref plain, ref filled }) => {
                let shape = &drawing.shapes[index];
                let differs = |part: usize| {
                    numbering == Numbering::Shapes || matches!(roles[part], Role::Segment(_))
                };
                if !shape.is_part() {
                    is_apart = (index + 1..shape.end).any(differs);
                }
                if is_apart == shape.is_part() {
                    let is_filled = artwork.fills_outlines
                        && artwork.tag(index).is_some_and(|it| is_lit(it, lit));
                    svg += filled.as_ref().filter(|_| is_filled).unwrap_or(plain);
                }
            }
            Fragment::Start(index) => {
                let shape = &drawing.shapes[index];
                let own =
                    attributes(shape, &roles[index], lit).filter(|_| is_apart || !shape.is_part());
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

fn is_lit(tag: &Tag, lit: &BTreeSet<(u16, u16)>) -> bool {
    !tag.bits.is_empty() && tag.bits.iter().all(|bit| lit.contains(&(bit.seg, bit.com)))
}

/// Those of a group around the shape, each after a space, unless it is hidden.
fn attributes(shape: &Shape, role: &Role, lit: &BTreeSet<(u16, u16)>) -> Option<String> {
    match role {
        Role::Hidden => None,
        Role::Background if shape.opacity < 1.0 => Some(format!(r#" opacity="{}""#, shape.opacity)),
        Role::Background => Some(String::new()),
        Role::Segment(Claim { tag, .. }) => {
            let is_lit = is_lit(tag, lit);
            let tag = markup::tag(&tag.bits, tag.name.as_deref());
            Some(match is_lit {
                true => format!(r#"{tag} class="lit""#),
                false => format!(r#"{tag} class="unlit" opacity="{FAINT}""#),
            })
        }
    }
}
