//! A layout's drawing, with its segments found. This is for ht-panel, and is no public interface.

mod coverage;
mod drawing;
pub mod fonts;
mod keys;
mod losses;
mod picture;
mod roles;
mod scope;
mod vocabulary;

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::sync::Arc;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report};
use ht_layout::__private::Artwork as Table;
use ht_layout::__private::Segment;
use ht_layout::{Diagnostics, Panel};

pub use self::drawing::{Drawing, Names, Shape};
use self::keys::ShapeKeys;
pub use self::picture::Numbering;
pub use self::roles::{By, Claim, Role};
use self::scope::{Scope, similar_name};
pub use self::vocabulary::Tag;
use self::vocabulary::Vocabulary;

/// A drawing, as one layout sees it.
#[derive(Debug)]
pub struct Artwork {
    pub drawing: Arc<Drawing>,
    /// One for each of its shapes.
    pub roles: Vec<Role>,
    scope: Scope,
    fills_outlines: bool,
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
        let scope = Scope::new(table, shapes).map_err(|error| in_layout(table, error))?;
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
        let matched = claim_other_cases(shapes, &scope, &vocabulary, &mut claims);
        mismatches.retain(|(index, _)| !matched.contains(index));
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
        losses::report_outlines(shapes, &roles, table, &mut layout);
        coverage::report(panel, &tags(shapes, &roles), shapes, &mut layout);

        named.retain(|(index, _)| matches!(roles[*index], Role::Segment(_)) || !scope.has(*index));
        let warnings = [table.files.finish(layout), own.finish(&drawing.origin, &drawing.text)];
        let fills_outlines = table.fill_outlines == Some(true);
        Ok(Self { drawing, roles, scope, fills_outlines, named, warnings })
    }

    /// An SVG document with these `(SEG, COM)` bits lit.
    pub fn svg(&self, lit: &BTreeSet<(u16, u16)>, numbering: Numbering) -> String {
        picture::svg(self, lit, numbering)
    }

    /// What lights a shape: its own tag, or that of the segment which it is in.
    pub fn tag(&self, index: usize) -> Option<&Tag> {
        roles::tag(&self.drawing.shapes, &self.roles, index)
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
        let is_free =
            |index: &usize| self.scope.has(*index) && !matches!(self.roles[*index], Role::Hidden);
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

/// What `shapes` says of each shape.
fn listed_claims(
    table: &Table,
    drawing: &Drawing,
    scope: &Scope,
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
                    false => similar_name(&key.value, &drawing.shapes[scope.group.clone()]),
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

/// Lets `BELL` stand for `bell`, if it is the only shape that could, and `bell` has no other.
fn claim_other_cases(
    shapes: &[Shape],
    scope: &Scope,
    vocabulary: &Vocabulary<'_>,
    claims: &mut [Option<Claim>],
) -> Vec<usize> {
    let (mut drawn, mut wanted) = (BTreeSet::new(), BTreeMap::<_, Vec<_>>::new());
    for index in (0..shapes.len()).filter(|&index| scope.has(index)) {
        match &claims[index] {
            Some(Claim { tag, by }) if !tag.bits.is_empty() || *by != By::Name => {
                drawn.extend(tag.bits.clone())
            }
            _ => {
                let tag = shapes[index].names.words().find_map(|word| vocabulary.in_any_case(word));
                tag.into_iter()
                    .for_each(|tag| wanted.entry(tag.name.clone()).or_default().push((index, tag)));
            }
        }
    }
    let alone = wanted.into_values().filter_map(|found| <[_; 1]>::try_from(found).ok());
    let free = alone.filter(|[(_, tag)]| tag.bits.iter().any(|bit| !drawn.contains(bit)));
    let claim = |[(index, tag)]: [(usize, Tag); 1]| {
        claims[index] = Some(Claim { tag, by: By::Name });
        index
    };
    free.map(claim).collect()
}

/// Those of the segments that paint something.
fn tags<'a>(shapes: &[Shape], roles: &'a [Role]) -> Vec<&'a Tag> {
    let tags = shapes.iter().zip(roles).filter_map(|(shape, role)| match role {
        Role::Segment(claim) if shape.bounds.is_some() => Some(&claim.tag),
        _ => None,
    });
    tags.collect()
}
