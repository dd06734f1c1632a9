//! Which shapes are segments, which are background, and which are not shown.

use std::iter;

use super::drawing::Shape;
use super::scope::Scope;
use super::vocabulary::Tag;

/// What a picture does with a shape or a group.
#[derive(Clone, Debug)]
pub enum Role {
    /// It is painted as the file has it. A group may still have segments in it.
    Background,
    /// All of it is lit or faint together.
    Segment(Claim),
    /// It is left out, with all that is in it.
    Hidden,
}

/// That a shape is a segment, and who says so.
#[derive(Clone, Debug)]
pub struct Claim {
    pub tag: Tag,
    pub by: By,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum By {
    /// The entry of `shapes` with this key.
    Layout(String),
    /// `data-seg` and `data-com`.
    Data,
    /// A label, an id or a title, which may be a segment's name by chance.
    Name,
}

/// `claims` has one place for each shape.
pub(super) fn assign(shapes: &[Shape], mut claims: Vec<Option<Claim>>, scope: &Scope) -> Vec<Role> {
    drop_borrowed(shapes, &mut claims);
    let others = other_glass(shapes, &claims);
    leave_to_innermost(shapes, &mut claims);

    let mut roles: Vec<Role> = Vec::new();
    for (index, (shape, claim)) in shapes.iter().zip(claims).enumerate() {
        let is_in_hidden = shape.parent.is_some_and(|parent| matches!(roles[parent], Role::Hidden));
        let holds_scope = (index..shape.end).contains(&scope.group.start);
        roles.push(match claim {
            _ if is_in_hidden => Role::Hidden,
            Some(claim) if scope.has(index) => Role::Segment(claim),
            _ if holds_scope => Role::Background,
            _ if shape.is_hidden || scope.is_cut_off(shape) => Role::Hidden,
            _ if !scope.group.contains(&index) && others[index] => Role::Hidden,
            _ => Role::Background,
        });
    }
    roles
}

/// What lights a shape: its own tag, or that of the segment which it is in.
pub(super) fn tag<'a>(shapes: &[Shape], roles: &'a [Role], index: usize) -> Option<&'a Tag> {
    iter::successors(Some(index), |&it| shapes[it].parent).find_map(|index| match &roles[index] {
        Role::Segment(claim) => Some(&claim.tag),
        _ => None,
    })
}

/// A copy has the names of its original only if nothing around it says what it is.
fn drop_borrowed(shapes: &[Shape], claims: &mut [Option<Claim>]) {
    let mut is_claimed: Vec<bool> = Vec::new();
    for (shape, claim) in shapes.iter().zip(claims) {
        let is_in_claimed = shape.parent.is_some_and(|parent| is_claimed[parent]);
        claim.take_if(|claim| is_in_claimed && shape.is_copy && !matches!(claim.by, By::Layout(_)));
        is_claimed.push(is_in_claimed || claim.is_some());
    }
}

/// A group with segments in it is none itself. Its other children get its tag, unless that came
/// from a name.
fn leave_to_innermost(shapes: &[Shape], claims: &mut [Option<Claim>]) {
    let mut has_inner = vec![false; shapes.len()];
    for (index, shape) in shapes.iter().enumerate().rev() {
        if let Some(parent) = shape.parent {
            has_inner[parent] |= has_inner[index] || claims[index].is_some();
        }
    }
    let mut handed_down: Vec<Option<Claim>> = Vec::new();
    for ((shape, claim), has_inner) in shapes.iter().zip(claims).zip(has_inner) {
        let own = claim.take().filter(|claim| !has_inner || claim.by != By::Name);
        let whole = own.or_else(|| handed_down[shape.parent?].clone());
        let (kept, handed) = if has_inner { (None, whole) } else { (whole, None) };
        *claim = kept;
        handed_down.push(handed);
    }
}

/// Whether each shape is a segment, or a group that is mostly segments. The rest of such a group
/// belongs to its glass, as a patch for the hole in a letter does.
fn other_glass(shapes: &[Shape], claims: &[Option<Claim>]) -> Vec<bool> {
    let mut leaves = Vec::from_iter(
        shapes
            .iter()
            .enumerate()
            .map(|(index, it)| usize::from(it.end == index + 1 || shapes[index + 1].is_part())),
    );
    let mut segments = vec![0; shapes.len()];
    for (index, shape) in shapes.iter().enumerate().rev().filter(|(_, shape)| !shape.is_part()) {
        if claims[index].is_some() {
            segments[index] = leaves[index];
        }
        if let Some(parent) = shape.parent {
            leaves[parent] += leaves[index];
            segments[parent] += segments[index];
        }
    }
    leaves.into_iter().zip(segments).map(|(leaves, segments)| 2 * segments > leaves).collect()
}
