//! A drawing as XML.

use std::collections::BTreeMap;
use std::iter;
use std::ops::Index;

use ht_diagnostics::Span;

/// The elements in the order of the file. The first is the root.
#[derive(Debug, Default)]
pub(super) struct Tree {
    pub elements: Vec<Element>,
}

#[derive(Debug, Default)]
pub(super) struct Element {
    pub name: String,
    /// With `xlink:href` as `href`, and no other prefix but `inkscape:` and `xml:`.
    pub attributes: BTreeMap<String, String>,
    pub parent: Option<usize>,
    /// The element before it in its parent.
    pub previous: Option<usize>,
    pub content: Vec<Content>,
    /// Its start tag.
    pub span: Span,
}

#[derive(Debug)]
pub(super) enum Content {
    Element(usize),
    Text(String),
}

impl Tree {
    /// The element at `index`, and then those around it up to the root.
    pub(super) fn lineage(&self, index: usize) -> impl Iterator<Item = &Element> {
        iter::successors(Some(&self[index]), |element| Some(&self[element.parent?]))
    }

    pub(super) fn is_hidden(&self, index: usize) -> bool {
        self.lineage(index).any(|element| element.get("display") == Some("none"))
    }
}

impl Index<usize> for Tree {
    type Output = Element;

    fn index(&self, index: usize) -> &Element {
        &self.elements[index]
    }
}

impl Element {
    pub(super) fn get(&self, attribute: &str) -> Option<&str> {
        self.attributes.get(attribute).map(|value| value.trim())
    }

    pub(super) fn children(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.content.iter().filter_map(|content| match content {
            Content::Element(index) => Some(*index),
            Content::Text(_) => None,
        })
    }

    /// Without that of its children.
    pub(super) fn text(&self) -> String {
        let texts = self.content.iter().filter_map(|content| match content {
            Content::Element(_) => None,
            Content::Text(text) => Some(text.as_str()),
        });
        texts.collect()
    }

    /// Whether it paints something by itself.
    pub(super) fn is_shape(&self) -> bool {
        let shapes =
            ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon", "text", "image"];
        shapes.contains(&self.name.as_str())
    }

    /// Whether its children are painted where it stands.
    pub(super) fn is_group(&self) -> bool {
        ["g", "a", "svg", "switch"].contains(&self.name.as_str())
    }

    /// Whether it is painted where it stands, unlike a gradient or `<defs>`.
    pub(super) fn is_painted(&self) -> bool {
        self.is_shape() || self.is_group() || self.name == "use"
    }
}
