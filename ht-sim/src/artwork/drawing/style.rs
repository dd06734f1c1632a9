//! Turns CSS into attributes, so that an element keeps its looks when it is wrapped or copied.

use std::cell::Cell;

use ht_diagnostics::Diagnostic;
use simplecss::{AttributeOperator, Declaration, DeclarationTokenizer, PseudoClass, StyleSheet};

use super::limits::{REUSED_BYTES, STYLE_STEPS};
use super::tree::{Element, Tree};

/// The properties that have no attribute of the same name and values.
const STYLE_ONLY: [&str; 5] =
    ["font", "font-kerning", "image-rendering", "isolation", "mix-blend-mode"];

/// The attributes that no style may set.
const NOT_PROPERTIES: [&str; 6] = ["id", "class", "style", "href", "data-seg", "data-com"];

pub(super) fn inline(tree: &mut Tree) -> Result<(), Diagnostic> {
    let sheets = tree.elements.iter().filter(|element| element.name == "style");
    let sheets = Vec::from_iter(sheets.map(Element::text)).join("\n");
    let sheet = StyleSheet::parse(&sheets);

    let (steps, mut bytes, mut styles) = (Cell::new(0), 0, Vec::new());
    for (index, element) in tree.elements.iter().enumerate() {
        let subject = Subject { tree, index, steps: &steps };
        let rules =
            sheet.rules.iter().filter(|rule| subject.step(1) && rule.selector.matches(&subject));
        let own = DeclarationTokenizer::from(element.get("style").unwrap_or_default());
        let mut declarations = Vec::new();
        for declaration in rules.flat_map(|rule| rule.declarations.iter().copied()).chain(own) {
            bytes += declaration.name.len() + declaration.value.len();
            REUSED_BYTES.check(bytes, element.span)?;
            declarations.push(declaration);
        }
        STYLE_STEPS.check(steps.get(), element.span)?;
        declarations.sort_by_key(|declaration| declaration.important);
        styles.push(attributes(&declarations));
    }
    for (element, style) in tree.elements.iter_mut().zip(styles) {
        element.attributes.remove("style");
        element.attributes.extend(style);
    }
    Ok(())
}

/// Later ones replace earlier ones.
fn attributes(declarations: &[Declaration<'_>]) -> Vec<(String, String)> {
    let (mut attributes, mut style) = (Vec::new(), String::new());
    // Figma follows a colour with a wider one that usvg cannot read.
    for &Declaration { name, value, .. } in
        declarations.iter().filter(|it| !it.value.starts_with("color("))
    {
        if name == "marker" {
            let places = ["start", "mid", "end"];
            attributes.extend(places.map(|place| (format!("marker-{place}"), value.to_owned())));
        } else if STYLE_ONLY.contains(&name) {
            style += &format!("{name}:{value};");
        } else if !NOT_PROPERTIES.contains(&name) {
            attributes.push((name.to_owned(), value.to_owned()));
        }
    }
    attributes.extend((!style.is_empty()).then(|| ("style".to_owned(), style)));
    attributes
}

/// An element that selectors are tried on. Past the limit on steps it has no relatives, since a
/// long selector can take exponential time.
#[derive(Clone, Copy)]
struct Subject<'a> {
    tree: &'a Tree,
    index: usize,
    steps: &'a Cell<usize>,
}

impl Subject<'_> {
    fn step(self, count: usize) -> bool {
        self.steps.set(self.steps.get() + count);
        self.steps.get() <= STYLE_STEPS.most
    }

    fn relative(self, index: Option<usize>) -> Option<Self> {
        Some(Self { index: index.filter(|_| self.step(1))?, ..self })
    }
}

impl simplecss::Element for Subject<'_> {
    fn parent_element(&self) -> Option<Self> {
        self.relative(self.tree[self.index].parent)
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.relative(self.tree[self.index].previous)
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.tree[self.index].name == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        let value = self.tree[self.index].get(name);
        value.is_some_and(|value| self.step(1 + value.len() / 16) && operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        let is_first = self.tree[self.index].previous.is_none();
        self.step(1) && class == PseudoClass::FirstChild && is_first
    }
}
