//! Deciding which labels are strokes and points. `4G` or `A1` may as well be an icon, so the whole
//! table has a say.

use std::collections::{BTreeMap, BTreeSet};

use ht_layout::diagnostics::Diagnostic;
use ht_layout::diagnostics::wording::quoted;
use ht_layout::limits::{self, Limit};
use ht_layout::model::{Bit, Kind};
use ht_render::Strokes;

use super::label::{self, Claim};
use super::wiring::Segment;

/// A layout's limit, without its note on repeats and matrices.
const SEGMENTS: Limit = Limit::new(limits::SEGMENTS.most, "segments");
/// With this many strokes, labels make a digit whatever else the table holds.
const SURELY_A_DIGIT: usize = 5;
/// With this many strokes that seven segments lack, a digit is not of seven segments.
const SURELY_A_STARBURST: usize = 4;

/// The labels, sorted.
#[derive(Debug, Default)]
pub(super) struct Glass<'a> {
    pub(super) digits: BTreeMap<Key, Digit<'a>>,
    pub(super) others: Vec<Other<'a>>,
}

/// Whether a digit is in a second series, as where one row is `1A` and another `A1`; its number.
type Key = (bool, u16);

#[derive(Debug)]
pub(super) struct Digit<'a> {
    pub(super) kind: Kind,
    /// By their names in a layout.
    pub(super) strokes: BTreeMap<&'static str, Segment<'a>>,
    pub(super) point: Option<Bit>,
}

/// A label that becomes an icon.
#[derive(Debug)]
pub(super) struct Other<'a> {
    pub(super) text: String,
    pub(super) segment: Segment<'a>,
    /// Why it is not the stroke that it looks like.
    pub(super) doubt: Option<&'static str>,
}

struct Candidate<'a> {
    text: String,
    claim: Claim,
    segment: Segment<'a>,
}

/// The strokes that are claimed in one style for one number.
#[derive(Default)]
struct Tally(BTreeMap<(bool, u16), Vec<Strokes>>);

impl Tally {
    fn new(candidates: &[Candidate<'_>]) -> Self {
        let mut tally = Self::default();
        for Candidate { claim, .. } in candidates {
            tally.0.entry((claim.digit_first, claim.digit)).or_default().extend(&claim.strokes);
        }
        tally
    }

    fn of(&self, digit_first: bool, digit: u16) -> &[Strokes] {
        self.0.get(&(digit_first, digit)).map_or(&[], Vec::as_slice)
    }

    fn in_style(&self, digit_first: bool) -> usize {
        let styled = self.0.iter().filter(|((style, _), _)| *style == digit_first);
        styled.map(|(_, strokes)| outer(strokes)).sum()
    }
}

fn is_of(kind: Kind, stroke: Strokes) -> bool {
    kind.stroke_names().iter().any(|&name| Strokes::named(name) == Some(stroke))
}

/// How many are among the seven that every digit has.
fn outer(strokes: &[Strokes]) -> usize {
    strokes.iter().filter(|&&stroke| is_of(Kind::Seven, stroke)).count()
}

fn kind(strokes: &[Strokes]) -> Kind {
    let is_split =
        |&stroke: &Strokes| !is_of(Kind::Seven, stroke) && !is_of(Kind::Fourteen, stroke);
    match strokes.len() - outer(strokes) {
        ..SURELY_A_STARBURST => Kind::Seven,
        _ if strokes.iter().any(is_split) => Kind::Sixteen,
        _ => Kind::Fourteen,
    }
}

pub(super) fn sort<'a>(segments: &[Segment<'a>]) -> Result<Glass<'a>, Diagnostic> {
    let (mut glass, mut candidates) = (Glass::default(), Vec::new());
    for &segment in segments {
        for label::Part { text, claim } in label::parts(&segment.cell.text) {
            match claim {
                Some(claim) => candidates.push(Candidate { text, claim, segment }),
                None => glass.others.push(Other { text, segment, doubt: None }),
            }
        }
        SEGMENTS.admit(candidates.len() + glass.others.len(), segment.cell.span)?;
    }
    let (points, mut strokes): (Vec<_>, Vec<_>) =
        candidates.into_iter().partition(|it| it.claim.strokes.is_empty());
    let tally = Tally::new(&strokes);
    let style = tally.in_style(true) >= tally.in_style(false);
    let has_whole_digit = tally.0.values().any(|strokes| outer(strokes) >= SURELY_A_DIGIT);

    // The surest labels choose first.
    strokes
        .sort_by_key(|Candidate { claim, .. }| (claim.digit_first != style, claim.strokes.len()));
    for candidate in strokes {
        let Claim { digit, digit_first, .. } = candidate.claim;
        let (usual, other) = (tally.of(style, digit), tally.of(!style, digit));
        let two_series = outer(other) >= SURELY_A_DIGIT && outer(usual) + outer(other) > 9;
        let key = (two_series && digit_first != style, digit);
        let fellows = if two_series {
            tally.of(digit_first, digit).to_vec()
        } else {
            [usual, other].concat()
        };
        let kind = kind(tally.of(style != (key.0 || outer(usual) == 0), digit));
        let few = if digit_first == style { 2 } else { SURELY_A_DIGIT };
        let doubt = if kind == Kind::Seven && outer(&candidate.claim.strokes) == 0
            || outer(&fellows) == 0
        {
            None
        } else if has_whole_digit && outer(&fellows) < few && !is_half_digit(&fellows) {
            Some("Looks like a stroke, but too few others have its number")
        } else if glass.add_strokes(key, kind, &candidate, digit_first == style || key.0)? {
            continue;
        } else {
            Some("Looks like a stroke, but another cell has that")
        };
        glass.others.push(Other { text: candidate.text, segment: candidate.segment, doubt });
    }
    glass.add_points(points);
    Ok(glass)
}

fn is_half_digit(strokes: &[Strokes]) -> bool {
    outer(strokes) == 2 && strokes.contains(&Strokes::B) && strokes.contains(&Strokes::C)
}

impl<'a> Glass<'a> {
    /// Returns whether the strokes were free. If not, a label that can be nothing else is an error.
    fn add_strokes(
        &mut self,
        key: Key,
        kind: Kind,
        candidate: &Candidate<'a>,
        in_style: bool,
    ) -> Result<bool, Diagnostic> {
        let Candidate { text, claim, segment } = candidate;
        let digit =
            self.digits.entry(key).or_insert(Digit { kind, strokes: BTreeMap::new(), point: None });
        let claimed = claim.strokes.iter().fold(Strokes::NONE, |all, &stroke| all | stroke);
        let is_claimed =
            |name: &&str| Strokes::named(name).is_some_and(|it| it.intersects(claimed));
        let names: Vec<&str> =
            digit.kind.stroke_names().iter().copied().filter(is_claimed).collect();
        match names
            .iter()
            .find_map(|name| digit.strokes.get(name).filter(|first| first.bit != segment.bit))
        {
            None => {
                digit.strokes.extend(names.into_iter().map(|name| (name, *segment)));
                Ok(true)
            }
            Some(first) if in_style && claim.strokes.len() == 1 => {
                Err(Diagnostic::error(format!("the table has the stroke {} twice", quoted(text)))
                    .at(segment.cell.span, "again here")
                    .at(first.cell.span, "first here")
                    .help("correct one; if it is an icon, give it another label"))
            }
            Some(_) => Ok(false),
        }
    }

    /// Makers often count points apart from digits, and a misplaced point is a wrong number. So
    /// `DP2` is certain only on a pin of digit 2, or on no digit's pin where the numbers run alike.
    fn add_points(&mut self, points: Vec<Candidate<'a>>) {
        let mut claims: BTreeMap<u16, usize> = BTreeMap::new();
        points.iter().for_each(|point| *claims.entry(point.claim.digit).or_default() += 1);
        let unclaimed = self.digits.keys().filter(|(_, number)| !claims.contains_key(number));
        let run_alike = unclaimed.count() <= 1;
        let on_seg = self.digits_by_seg();
        for Candidate { text, claim, segment } in points {
            let fellows = on_seg.get(&segment.bit.seg);
            let certain = claims[&claim.digit] == 1
                && !self.digits.contains_key(&(true, claim.digit))
                && (claim.digit_first || fellows.map_or(run_alike, |on| on.contains(&claim.digit)));
            match self.digits.get_mut(&(false, claim.digit)).filter(|_| certain) {
                Some(digit) => digit.point = Some(segment.bit),
                None => self.others.push(Other { text, segment, doubt: None }),
            }
        }
    }

    /// The numbers of the digits that have a stroke on each SEG.
    pub(super) fn digits_by_seg(&self) -> BTreeMap<u16, BTreeSet<u16>> {
        let mut on_seg: BTreeMap<u16, BTreeSet<u16>> = BTreeMap::new();
        for (&(_, number), digit) in &self.digits {
            for stroke in digit.strokes.values() {
                on_seg.entry(stroke.bit.seg).or_default().insert(number);
            }
        }
        on_seg
    }
}
