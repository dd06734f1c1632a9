//! A layout's drawing, with its segments found. This is for ht-panel, and is no public interface.

mod coverage;
mod drawing;
pub mod fonts;
mod keys;
mod losses;
mod picture;
mod roles;
mod vocabulary;

use std::collections::BTreeSet;
use std::io;
use std::ops::Range;
use std::sync::Arc;

use ht_diagnostics::wording::{nearest, quoted};
use ht_diagnostics::{Diagnostic, Report};
use ht_layout::__private::Artwork as Table;
use ht_layout::__private::Segment;
use ht_layout::{Diagnostics, Panel};

pub use self::drawing::{Drawing, Names, Shape};
use self::keys::ShapeKeys;
pub use self::picture::Numbering;
pub use self::roles::{By, Claim, Role};
pub use self::vocabulary::Tag;
use self::vocabulary::Vocabulary;

/// A drawing, as one layout sees it.
#[derive(Debug)]
pub struct Artwork {
    pub drawing: Arc<Drawing>,
    /// One for each of its shapes.
    pub roles: Vec<Role>,
    /// The shapes in the layout's `group`.
    scope: Range<usize>,
    /// The segments that the drawing itself names, also those that `group` hides.
    named: Vec<(usize, String)>,
    /// Those with a place in the layout, and those with a place in the drawing.
    pub warnings: [Diagnostics; 2],
}

impl Artwork {
    /// Reads the panel's drawing, if it has one.
    pub fn open(panel: &Panel) -> Result<Option<Self>, Diagnostics> {
        let Some(table) = &panel.artwork else { return Ok(None) };
        let drawing = Self::drawing(table, Drawing::bytes(&table.path()).as_deref())?;
        Self::new(panel, table, Arc::new(drawing)).map(Some)
    }

    /// The drawing of `table`, from what reading its file gave.
    pub fn drawing(
        table: &Table,
        bytes: Result<&[u8], &io::Error>,
    ) -> Result<Drawing, Diagnostics> {
        let path = table.path().display().to_string();
        let bytes = bytes.map_err(|cause| {
            let error = Diagnostic::error(format!("cannot read the drawing: {cause}"));
            in_layout(table, error.at(table.file.span, "").note(format!("its path is {path}")))
        })?;
        Drawing::parse(&path, bytes)
    }

    /// Finds the segments of `panel`, whose `[artwork]` is `table`.
    pub fn new(panel: &Panel, table: &Table, drawing: Arc<Drawing>) -> Result<Self, Diagnostics> {
        let (shapes, vocabulary) = (&drawing.shapes, Vocabulary::new(panel));
        let scope = scope(table, shapes).map_err(|error| in_layout(table, error))?;
        let (mut layout, mut own) = (Report::default(), drawing.report.clone());

        let mut claims = listed_claims(table, &drawing, &scope, &vocabulary, &mut layout);
        let mut mismatches = Vec::new();
        for (index, claim) in claims.iter_mut().enumerate().filter(|(_, claim)| claim.is_none()) {
            let names = &shapes[index].names;
            let by_data = vocabulary.data(names, table.file.span).map(|lookup| (lookup, By::Data));
            if let Some(((tag, mismatch), by)) =
                by_data.or_else(|| Some((vocabulary.words(names, table.file.span)?, By::Name)))
            {
                *claim = Some(Claim { tag, by });
                mismatches.extend(mismatch.map(|mismatch| (index, mismatch)));
            }
        }
        let by_name = claims.iter().enumerate().filter_map(|(index, claim)| {
            Some((index, claim.as_ref().filter(|claim| claim.by == By::Name)?.tag.name.clone()?))
        });
        let mut named = Vec::from_iter(by_name);
        let roles = roles::assign(shapes, claims, &scope);

        for (index, mismatch) in
            mismatches.iter().filter(|(index, _)| matches!(roles[*index], Role::Segment(_)))
        {
            own.add_warning(|| vocabulary.warning(mismatch, shapes[*index].span));
        }
        losses::report(shapes, &roles, &mut own);
        coverage::report(panel, &tags(shapes, &roles), shapes, &mut layout);

        named.retain(|(index, _)| {
            matches!(roles[*index], Role::Segment(_)) || !scope.contains(index)
        });
        let warnings = [table.files.finish(layout), own.finish(&drawing.origin, &drawing.text)];
        Ok(Self { drawing, roles, scope, named, warnings })
    }

    /// An SVG document with these `(SEG, COM)` bits lit.
    pub fn svg(&self, lit: &BTreeSet<(u16, u16)>, numbering: Numbering) -> String {
        picture::svg(&self.drawing, &self.roles, lit, numbering)
    }

    /// The segments of `panel` that an author has yet to point out.
    pub fn unbound(&self, panel: &Panel) -> Vec<Segment> {
        coverage::unbound(panel, &tags(&self.drawing.shapes, &self.roles))
    }

    /// The keys of the shapes that the drawing itself calls `name`.
    pub fn keys_called(&self, name: &str) -> Vec<String> {
        let keys = ShapeKeys::new(&self.drawing);
        let called = self.named.iter().filter(|(_, own)| own == name);
        called.filter_map(|&(index, _)| keys.of(index, &self.scope)).collect()
    }

    /// For each shape that could be a segment, the key that `shapes` would have for it.
    pub fn keys(&self) -> Vec<Option<String>> {
        let keys = ShapeKeys::new(&self.drawing);
        let is_free = |index: &usize| {
            self.scope.contains(index) && !matches!(self.roles[*index], Role::Hidden)
        };
        (0..self.roles.len())
            .map(|index| keys.of(Some(index).filter(is_free)?, &self.scope))
            .collect()
    }
}

fn in_layout(table: &Table, error: Diagnostic) -> Diagnostics {
    let mut report = Report::default();
    report.add(error);
    table.files.finish(report)
}

/// The indices of the layout's `group`, or else of all shapes.
fn scope(table: &Table, shapes: &[Shape]) -> Result<Range<usize>, Diagnostic> {
    let Some(group) = &table.group else { return Ok(0..shapes.len()) };
    let name = Some(&group.value);
    let by_id = shapes.iter().position(|shape| shape.names.id.as_ref() == name);
    let found =
        by_id.or_else(|| shapes.iter().position(|shape| shape.names.label.as_ref() == name));
    found.map(|index| index..shapes[index].end).ok_or_else(|| {
        Diagnostic::error(format!("the drawing has no group {}", quoted(&group.value)))
            .at(group.span, "")
            .helps(similar_id(&group.value, shapes))
    })
}

/// What `shapes` says of each shape.
fn listed_claims(
    table: &Table,
    drawing: &Drawing,
    scope: &Range<usize>,
    vocabulary: &Vocabulary<'_>,
    report: &mut Report,
) -> Vec<Option<Claim>> {
    let (keys, mut claims) = (ShapeKeys::new(drawing), vec![None; drawing.shapes.len()]);
    for (key, target) in &table.shapes {
        let (found, (tag, mismatch)) =
            (keys.find(&key.value), vocabulary.target(&target.value, target.span));
        if let Some(mismatch) = mismatch {
            report.add_warning(|| vocabulary.warning(&mismatch, target.span));
        }
        if found.is_empty() {
            report.add_warning(|| {
                let help = match key.value.contains('@') {
                    true => Some(
                        "if it has moved, remove this entry and bind the shape again".to_owned(),
                    ),
                    false => similar_id(&key.value, &drawing.shapes[scope.clone()]),
                };
                let title = format!("the drawing has no shape {}", quoted(&key.value));
                Diagnostic::warning(title).at(key.span, "").helps(help)
            });
        }
        for index in found {
            claims[index] = Some(Claim { tag: tag.clone(), by: By::Layout(key.value.clone()) });
        }
    }
    claims
}

fn similar_id(id: &str, shapes: &[Shape]) -> Option<String> {
    let near = nearest(id, shapes.iter().filter_map(|shape| shape.names.id.as_deref()))?;
    Some(format!("did you mean {}?", quoted(near)))
}

/// Those of the segments that paint something.
fn tags<'a>(shapes: &[Shape], roles: &'a [Role]) -> Vec<&'a Tag> {
    let tags = shapes.iter().zip(roles).filter_map(|(shape, role)| match role {
        Role::Segment(claim) if shape.bounds.is_some() => Some(&claim.tag),
        _ => None,
    });
    tags.collect()
}
