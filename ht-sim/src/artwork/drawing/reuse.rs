//! Measures a drawing with every reference followed, before anything is made of that size.

use ht_diagnostics::Diagnostic;

use super::limits::{DEPTH, REUSED_BYTES, REUSED_ELEMENTS, TEXT_CHARACTERS};
use super::references::targets;
use super::tree::{Element, Tree};

/// The references that a group passes on to each of its shapes.
const INHERITED: [&str; 5] = ["fill", "stroke", "marker-start", "marker-mid", "marker-end"];

type Inherited = [Option<usize>; INHERITED.len()];

pub(super) fn check(tree: &Tree) -> Result<(), Diagnostic> {
    Walk { tree, open: Vec::new(), elements: 0, bytes: 0, characters: 0 }
        .visit(0, Inherited::default())
}

/// It stops at the first limit, so those bound its own time too.
struct Walk<'a> {
    tree: &'a Tree,
    open: Vec<usize>,
    elements: usize,
    bytes: usize,
    characters: usize,
}

impl Walk<'_> {
    fn visit(&mut self, index: usize, inherited: Inherited) -> Result<(), Diagnostic> {
        let element = &self.tree[index];
        self.count(index)?;
        self.open.push(index);
        let inherited = inherit(inherited, element);

        let own = element.attributes.iter().filter(|(name, _)| !INHERITED.contains(&name.as_str()));
        for target in own.flat_map(|(name, value)| targets(name, value)) {
            match element.name.as_str() {
                "use" => self.visit(target, inherited)?,
                _ => self.visit_in_place(target)?,
            }
        }
        if element.is_shape() || element.name == "tspan" {
            for (name, target) in INHERITED.into_iter().zip(inherited) {
                let times = if name == "marker-mid" { most_corners(element) } else { 1 };
                target
                    .iter()
                    .try_for_each(|&it| (0..times).try_for_each(|_| self.visit_in_place(it)))?;
            }
        }
        for child in element.children() {
            self.visit(child, inherited)?;
        }
        self.open.pop();
        Ok(())
    }

    /// A gradient, a pattern or a marker inherits from where it stands, and not from its user.
    fn visit_in_place(&mut self, index: usize) -> Result<(), Diagnostic> {
        let lineage = Vec::from_iter(self.tree.lineage(index));
        self.visit(index, lineage.into_iter().rfold(Inherited::default(), inherit))
    }

    fn count(&mut self, index: usize) -> Result<(), Diagnostic> {
        let element = &self.tree[index];
        // Past a limit, the place to mend is the one that is repeating things.
        let span = self.tree[self.open.last().copied().unwrap_or(index)].span;
        if self.open.contains(&index) {
            let error = Diagnostic::error("an element of the drawing contains itself");
            return Err(error.at(span, "this refers to it").at(element.span, "from inside this"));
        }
        let text = element.text();
        self.elements += 1;
        self.bytes += text.len() + element.name.len();
        self.bytes +=
            element.attributes.iter().map(|(name, value)| name.len() + value.len()).sum::<usize>();
        if ["text", "tspan", "textPath"].contains(&element.name.as_str()) {
            self.characters += text.trim().chars().count();
        }
        DEPTH.check(self.open.len() + 1, span)?;
        REUSED_ELEMENTS.check(self.elements, span)?;
        REUSED_BYTES.check(self.bytes, span)?;
        TEXT_CHARACTERS.check(self.characters, span)
    }
}

fn inherit(mut inherited: Inherited, element: &Element) -> Inherited {
    for (name, target) in INHERITED.into_iter().zip(&mut inherited) {
        if let Some(value) = element.get(name).filter(|&value| value != "inherit") {
            *target = targets(name, value).next();
        }
    }
    inherited
}

/// A corner takes at least two characters, and a rounded rectangle has eight.
fn most_corners(shape: &Element) -> usize {
    shape.get("d").or(shape.get("points")).map_or(8, |data| data.len() / 2)
}
