//! Writes a drawing out for usvg with a group around each shape, so that it can be found again.
//!
//! A `<use>` is replaced by a copy, since usvg drops the ids in what it repeats. A shape's opacity
//! and whether it is hidden are set aside, since they hold only if it turns out to be background.

use std::collections::HashSet;
use std::str::FromStr;

use svgtypes::{Length, LengthUnit};

use super::references::{self, is_free_text};
use super::shape::{Names, Shape};
use super::tree::{Content, Element, Tree};
use super::viewport::Viewport;
use crate::markup::Escaped;

const PREFIX: &str = "shape.";

/// The attributes by which a `<switch>` chooses among its children.
const CONDITIONS: [&str; 3] = ["requiredExtensions", "requiredFeatures", "systemLanguage"];

/// The elements that paint nothing, or that would run.
const DROPPED: [&str; 6] = ["script", "style", "title", "desc", "metadata", "foreignObject"];

/// The index of the shape that the group with this id is around.
pub(super) fn marked(id: &str) -> Option<usize> {
    id.strip_prefix(PREFIX)?.parse().ok()
}

/// `used` has the elements that are referred to.
pub(super) fn mark(
    tree: &Tree,
    used: &HashSet<usize>,
    viewport: Option<&Viewport>,
) -> (String, Vec<Shape>) {
    let mut writer = Writer { tree, used, markup: String::new(), shapes: Vec::new(), open: None };
    writer.markup += r#"<svg xmlns="http://www.w3.org/2000/svg""#;
    // With a view box at the origin, usvg leaves the coordinates as they are.
    if let Some(&Viewport { view_box: [.., width, height], .. }) = viewport {
        writer.markup += &format!(r#" viewBox="0 0 {width} {height}""#);
    }
    writer.markup += ">";
    writer.shape(0, None);
    (writer.markup + "</svg>", writer.shapes)
}

struct Writer<'a> {
    tree: &'a Tree,
    used: &'a HashSet<usize>,
    markup: String,
    shapes: Vec<Shape>,
    /// The shape that is being written.
    open: Option<usize>,
}

impl<'a> Writer<'a> {
    /// `user` is the `<use>` that this is a copy for.
    fn shape(&mut self, index: usize, user: Option<usize>) {
        let (element, number) = (&self.tree[index], self.shapes.len());
        let shape = self.describe(index, user.is_some());
        let mut set_aside = vec!["opacity", "display"];
        set_aside.extend(shape.is_hidden.then_some("visibility"));
        self.shapes.push(shape);
        let outer = self.open.replace(number);

        self.start("g", Some(format!("{PREFIX}{number}")), only(element, &CONDITIONS));
        let id = self.id(index).filter(|_| user.is_none());
        let attributes =
            element.attributes.iter().filter(|(name, _)| !set_aside.contains(&name.as_str()));
        match element.name.as_str() {
            _ if element.is_shape() => self.whole(element, id, attributes),
            "use" => self.copy(index, id, attributes),
            "svg" | "symbol" if index > 0 => {
                let direct_user =
                    user.filter(|&user| references::href(&self.tree[user]) == Some(index));
                let size = Vec::from_iter(
                    direct_user.iter().flat_map(|&it| only(&self.tree[it], &["width", "height"])),
                );
                let own = attributes.filter(|(name, _)| size.iter().all(|(side, _)| side != name));
                self.start("svg", id, own.chain(size.iter().copied()));
                self.children(element, user, "svg");
            }
            name => {
                let name = if name == "switch" { name } else { "g" };
                self.start(name, id, attributes);
                self.children(element, user, name);
            }
        }
        self.markup += "</g>";
        self.shapes[number].end = self.shapes.len();
        self.open = outer;
    }

    fn describe(&self, index: usize, is_copy: bool) -> Shape {
        let element = &self.tree[index];
        // A copy of a shape that is on the glass itself is some other segment.
        let has_names =
            index > 0 && !(is_copy && self.tree.lineage(index).all(Element::is_painted));
        let is_invisible =
            element.get("visibility") == Some("hidden") && !self.shows_again(element);
        Shape {
            kind: element.name.clone(),
            parent: self.open,
            end: 0,
            span: element.span,
            names: if has_names { self.names(element) } else { Names::default() },
            is_copy,
            is_hidden: element.get("display") == Some("none") || is_invisible,
            opacity: element.get("opacity").and_then(opacity).unwrap_or(1.0),
            has_content: match element.name.as_str() {
                "text" => self.has_text(element),
                "image" => element.get("href").is_some_and(|href| href.starts_with("data:")),
                _ => false,
            },
            paint: 0.0,
            bounds: None,
            geometry: None,
        }
    }

    fn names(&self, element: &Element) -> Names {
        let get = |attribute: &str| element.get(attribute).map(String::from);
        let title = element.children().map(|child| &self.tree[child]).find(|it| it.name == "title");
        Names {
            id: get("id"),
            label: get("inkscape:label"),
            title: title.map(|title| title.text().trim().to_owned()),
            seg: get("data-seg"),
            com: get("data-com"),
        }
    }

    fn has_text(&self, element: &Element) -> bool {
        let mut spans =
            element.children().map(|child| &self.tree[child]).filter(|it| it.name == "tspan");
        !element.text().trim().is_empty() || spans.any(|span| self.has_text(span))
    }

    /// Whether something in it is visible whatever it says itself.
    fn shows_again(&self, element: &Element) -> bool {
        let mut children = element.children().map(|child| &self.tree[child]);
        children.any(|child| child.get("visibility") == Some("visible") || self.shows_again(child))
    }

    /// A `<use>` is transformed first, then moved to its `x` and `y`, and only then clipped.
    fn copy(&mut self, index: usize, id: Option<String>, attributes: impl Attributes<'a>) {
        const TRANSFORM: [&str; 2] = ["transform", "transform-origin"];
        let element = &self.tree[index];
        self.start("g", id, only(element, &TRANSFORM));
        let offset = Vec::from_iter(only(element, &["x", "y"]));
        let viewport = if offset.is_empty() { "g" } else { "svg" };
        let overflow = ("overflow".to_owned(), "visible".to_owned());
        self.start(viewport, None, offset.into_iter().chain([(&overflow.0, &overflow.1)]));
        let rest =
            attributes.filter(|(name, _)| !TRANSFORM.contains(&name.as_str()) && *name != "href");
        self.start("g", None, rest);
        let is_painted = |&it: &usize| self.tree[it].is_painted() || self.tree[it].name == "symbol";
        if let Some(original) = references::href(element).filter(is_painted) {
            self.shape(original, Some(index));
        }
        self.markup += &format!("</g></{viewport}></g>");
    }

    /// And the end tag `name`.
    fn children(&mut self, element: &Element, user: Option<usize>, name: &str) {
        for child in element.children() {
            if self.tree[child].is_painted() {
                self.shape(child, user);
            } else if user.is_none() {
                self.unmarked(child);
            }
        }
        self.markup += &format!("</{name}>");
    }

    fn unmarked(&mut self, index: usize) {
        let element = &self.tree[index];
        let is_word = element.name.chars().all(|letter| letter.is_ascii_alphabetic());
        if is_word && !element.name.is_empty() && !DROPPED.contains(&element.name.as_str()) {
            self.whole(element, self.id(index), element.attributes.iter());
        }
    }

    fn whole<'b>(
        &mut self,
        element: &Element,
        id: Option<String>,
        attributes: impl Attributes<'b>,
    ) {
        self.start(&element.name, id, attributes);
        for content in &element.content {
            match content {
                Content::Element(child) => self.unmarked(*child),
                Content::Text(text) => self.markup += &Escaped(text).to_string(),
            }
        }
        self.markup += &format!("</{}>", element.name);
    }

    fn start<'b>(&mut self, name: &str, id: Option<String>, attributes: impl Attributes<'b>) {
        self.markup += &format!("<{name}");
        self.markup.extend(id.map(|id| format!(r#" id="{id}""#)));
        for (name, value) in attributes.filter(|(name, _)| !is_free_text(name)) {
            self.markup += &format!(r#" {name}="{}""#, Escaped(value));
        }
        self.markup += ">";
    }

    fn id(&self, index: usize) -> Option<String> {
        self.used.contains(&index).then(|| references::id(index))
    }
}

trait Attributes<'a>: Iterator<Item = (&'a String, &'a String)> {}

impl<'a, T: Iterator<Item = (&'a String, &'a String)>> Attributes<'a> for T {}

fn only<'a>(element: &'a Element, names: &'a [&str]) -> impl Attributes<'a> {
    names.iter().filter_map(|&name| element.attributes.get_key_value(name))
}

fn opacity(text: &str) -> Option<f32> {
    let Length { number, unit } = Length::from_str(text).ok()?;
    let fraction = if unit == LengthUnit::Percent { number / 100.0 } else { number };
    Some(fraction.clamp(0.0, 1.0) as f32)
}
