//! What a layout's names and numbers mean on a drawing.

use std::collections::{BTreeSet, HashMap, HashSet};

use ht_diagnostics::wording::{nearest, quoted};
use ht_diagnostics::{Diagnostic, Span};
use ht_layout::__private::Segment;
use ht_layout::__private::ShapeTarget;
use ht_layout::Panel;
use ht_layout::model::{Bit, Kind};

use super::drawing::Names;

/// What lights a shape.
#[derive(Clone, Debug, Default)]
pub struct Tag {
    /// None if the shape is meant as a segment, but the layout has no such thing.
    pub bits: Vec<Bit>,
    /// The name by which it has them, unless it has a SEG and a COM.
    pub name: Option<String>,
}

/// Why a tag matches nothing in the layout.
#[derive(Clone, Debug)]
pub(super) enum Mismatch {
    Bit(i64, i64),
    Name(String),
    /// `data-seg` and `data-com` are not two numbers.
    Data,
}

/// What a name or a pair of numbers turns out to mean.
pub(super) type Lookup = (Tag, Option<Mismatch>);

/// Its lookups take the place in the layout that has the words, or that names their drawing. That says
/// whether a `[rewire]` moves their numbers.
#[derive(Debug)]
pub(super) struct Vocabulary<'a> {
    panel: &'a Panel,
    segments: Vec<Segment>,
    by_name: HashMap<String, usize>,
    /// By their names in small letters. Nothing where two have the same.
    by_small_name: HashMap<String, Option<usize>>,
    /// What comes before the first dot in those names.
    elements: HashSet<String>,
    bits: BTreeSet<Bit>,
}

impl<'a> Vocabulary<'a> {
    pub(super) fn new(panel: &'a Panel) -> Self {
        let segments = panel.segments();
        let names = || segments.iter().map(|segment| &segment.name);
        let by_name = HashMap::<_, _>::from_iter(names().cloned().zip(0..segments.len()).rev());
        let mut by_small_name = HashMap::new();
        for (name, &index) in &by_name {
            by_small_name
                .entry(name.to_lowercase())
                .and_modify(|it| *it = None)
                .or_insert(Some(index));
        }
        Self {
            panel,
            by_name,
            by_small_name,
            elements: names().filter_map(|name| Some(name.split_once('.')?.0.to_owned())).collect(),
            bits: segments.iter().flat_map(|segment| &segment.bits).copied().collect(),
            segments,
        }
    }

    /// An entry of `shapes`.
    pub(super) fn target(&self, target: &ShapeTarget, place: Span) -> Lookup {
        match target {
            ShapeTarget::Pair(seg, com) => self.pair([*seg, *com], place),
            ShapeTarget::Name(name) => {
                self.name(name, place).unwrap_or_else(|| unlit(Mismatch::Name(name.clone())))
            }
        }
    }

    /// A shape's `data-seg` and `data-com`, if it has either.
    pub(super) fn data(&self, names: &Names, place: Span) -> Option<Lookup> {
        match [&names.seg, &names.com].map(|text| text.as_ref().map(|text| text.parse().ok())) {
            [None, None] => None,
            [Some(Some(seg)), Some(Some(com))] => Some(self.pair([seg, com], place)),
            _ => Some(unlit(Mismatch::Data)),
        }
    }

    /// A shape's label, id or title, if one is a segment's name or looks meant to be.
    pub(super) fn words(&self, names: &Names, place: Span) -> Option<Lookup> {
        names.words().find_map(|word| self.name(word, place)).or_else(|| {
            let word = names.words().find(|word| self.looks_like_a_name(word))?;
            Some(unlit(Mismatch::Name(word.to_owned())))
        })
    }

    /// The only segment that has this name in some letter case.
    pub(super) fn in_any_case(&self, name: &str) -> Option<Tag> {
        let Segment { name, bits, .. } =
            &self.segments[(*self.by_small_name.get(&name.to_lowercase())?)?];
        Some(Tag { bits: bits.clone(), name: Some(name.clone()) })
    }

    fn name(&self, name: &str, place: Span) -> Option<Lookup> {
        let pair = Segment::numbers_in(name).map(|(seg, com)| [seg.into(), com.into()]);
        let moved = pair.filter(|&pair| self.panel.files.on_board(pair, place) != pair);
        // A segment with no name of its own goes by the board's numbers, and this name has the base's.
        let is_another = |segment: &Segment| match segment.bits[..] {
            [Bit { seg, com }] => moved == Some([seg.into(), com.into()]),
            _ => false,
        };
        match self.by_name.get(name).map(|&index| &self.segments[index]) {
            Some(segment @ Segment { name, bits, .. }) if !is_another(segment) => {
                Some((Tag { bits: bits.clone(), name: Some(name.clone()) }, None))
            }
            _ => pair.map(|pair| self.pair(pair, place)),
        }
    }

    /// A bit that only the chip has still lights its shape.
    fn pair(&self, pair: [i64; 2], place: Span) -> Lookup {
        let [seg, com] = self.panel.files.on_board(pair, place);
        let bit = seg.try_into().and_then(|seg| Ok(Bit { seg, com: com.try_into()? })).ok();
        let is_known = bit.is_some_and(|bit| self.bits.contains(&bit));
        let mismatch = (!is_known).then_some(Mismatch::Bit(seg, com));
        (Tag { bits: Vec::from_iter(bit), name: None }, mismatch)
    }

    fn looks_like_a_name(&self, word: &str) -> bool {
        let is_stroke = |name: &str| {
            let mut strokes = Kind::Seven
                .stroke_names_with_extras()
                .chain(Kind::Sixteen.stroke_names_with_extras())
                .chain(["dp", "colon"]);
            strokes.any(|stroke| stroke.eq_ignore_ascii_case(name))
        };
        match Vec::from_iter(word.split('.'))[..] {
            [_, digit, stroke] if digit.parse::<u16>().is_ok() && is_stroke(stroke) => true,
            [element, _, ..] => self.elements.contains(element) && !word.contains(' '),
            _ => false,
        }
    }

    pub(super) fn warning(&self, mismatch: &Mismatch, span: Span) -> Diagnostic {
        let warning = match mismatch {
            Mismatch::Bit(seg, com) => {
                Diagnostic::warning(format!("a shape is on [{seg}, {com}], which the layout lacks"))
            }
            Mismatch::Name(name) => {
                let near = nearest(name, self.segments.iter().map(|segment| segment.name.as_str()));
                Diagnostic::warning(format!("the layout has no segment {}", quoted(name)))
                    .helps(near.map(|near| format!("did you mean {}?", quoted(near))))
            }
            Mismatch::Data => Diagnostic::warning(
                "a shape needs both `data-seg` and `data-com`, as whole numbers",
            ),
        };
        warning.at(span, "")
    }
}

/// A shape that nothing lights.
fn unlit(mismatch: Mismatch) -> Lookup {
    (Tag::default(), Some(mismatch))
}
