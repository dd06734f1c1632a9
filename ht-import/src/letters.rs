//! The letters that makers give to a digit's strokes.

use std::collections::{BTreeMap, BTreeSet};
use std::str::FromStr;

use ht_diagnostics::wording::{listed, quoted, suggestion};
use ht_layout::model::Kind;

use crate::label::plain;

/// Each scheme as `--strokes` would spell it. They all have different sets of letters.
const SCHEMES: [(&str, &str); 5] = [
    ("ht-render", "g1=G1,g2=G2,h=H,j=J,k=K,l=L,m=M,n=N"),
    ("linux", "g1=G1,g2=G2,h=H,j=I,k=J,l=K,m=L,n=M"),
    ("st", "g1=G,g2=M,h=H,j=J,k=K,l=Q,m=P,n=N"),
    ("varitronix", "g1=G,g2=K,h=H,j=I,k=J,l=N,m=M,n=L"),
    ("a-to-u", "a1=A,a2=B,b=C,c=D,d2=E,d1=F,e=G,f=H,h=K,j=M,k=N,g2=P,n=R,m=S,l=T,g1=U"),
];

/// Our name for each of the maker's strokes, parsed from a scheme's name or from `g1=G,g2=M`.
#[derive(Clone, Debug)]
pub struct Letters {
    strokes: BTreeMap<String, &'static str>,
    /// Whether they are for digits of 14 or 16 segments.
    pub(crate) is_starburst: bool,
}

impl Letters {
    /// `A` to `G`.
    pub(crate) fn of_seven() -> Self {
        Self::new(BTreeMap::new())
    }

    /// A stroke that is not `given` keeps our letter, unless another has taken that.
    fn new(given: BTreeMap<String, &'static str>) -> Self {
        let seven = Kind::Seven.stroke_names();
        let is_starburst = given
            .values()
            .any(|&name| Kind::Seven.stroke_names_with_extras().all(|own| own != name));
        let names = if is_starburst { Kind::Sixteen.stroke_names() } else { &[] };
        let mut strokes = given.clone();
        for &name in seven.iter().chain(names) {
            if !given.values().any(|&taken| taken == name) {
                strokes.entry(name.to_ascii_uppercase()).or_insert(name);
            }
        }
        Self { strokes, is_starburst }
    }

    /// The known scheme that has just the `used` letters, with its name.
    pub(crate) fn recognise(used: &BTreeSet<&str>) -> Option<(&'static str, Self)> {
        let inner = |letter: &&str| *letter >= "G";
        let used = BTreeSet::from_iter(used.iter().copied().filter(inner));
        let fits = |spelled: &str| {
            let own = spelled.split(',').filter_map(|pair| Some(pair.split_once('=')?.1));
            let own = BTreeSet::from_iter(own.filter(inner));
            let is_split = used.contains("G1") && used.contains("G2");
            // Beside a whole set of letters, `P` is the point.
            let has_point = used.is_superset(&own) && used.difference(&own).eq(&["P"]);
            // With `G1` and `G2`, digits that lack some strokes are still plain to read.
            let has_fewer = is_split && used.iter().all(|it| own.contains(it) || *it == "G");
            let is_unsplit = own.contains("N")
                && own.contains("G1")
                && used.iter().copied().eq(["G", "H", "J", "K", "L", "M", "N"]);
            used == own || has_point || has_fewer || is_unsplit
        };
        let (name, spelled) = SCHEMES.into_iter().find(|(_, spelled)| fits(spelled))?;
        Some((name, spelled.parse().ok()?))
    }

    pub(crate) fn stroke(&self, letter: &str) -> Option<&'static str> {
        self.strokes.get(letter).copied()
    }

    /// Whether the maker numbers the strokes, and so letters the digits.
    pub(crate) fn are_numbers(&self) -> bool {
        self.strokes.keys().any(|letter| letter.starts_with(|first: char| first.is_ascii_digit()))
    }

    /// A digit with those of the maker's letters that are `used`.
    pub(crate) fn figure(&self, used: &BTreeSet<&str>) -> String {
        figure(|name| {
            let is_here = |ours: &str| name.starts_with(ours);
            let mut found = self
                .strokes
                .iter()
                .filter(|(it, ours)| is_here(ours) && used.contains(it.as_str()));
            found.next().map_or("·", |(letter, _)| letter.as_str())
        })
    }
}

/// A digit of 16 segments, with a text at each stroke.
fn figure<'a>(text: impl Fn(&'static str) -> &'a str) -> String {
    const ROWS: [[&str; 5]; 5] = [
        ["", "a1", "", "a2", ""],
        ["f", "h", "j", "k", "b"],
        ["", "g1", "", "g2", ""],
        ["e", "l", "m", "n", "c"],
        ["", "d1", "", "d2", ""],
    ];
    let row = |names: [&'static str; 5]| {
        let mut texts = names.map(|name| if name.is_empty() { "" } else { text(name) });
        if names[2].is_empty() && texts[1] == texts[3] {
            texts = ["", "", texts[1], "", ""];
        }
        String::from_iter(texts.map(|text| format!("{text:3}"))).trim_end().to_owned()
    };
    ROWS.map(row).join("\n")
}

/// How to give the letters with `--strokes`.
pub(crate) fn manual() -> String {
    let names = listed(SCHEMES.map(|(name, _)| quoted(name)), "or");
    format!(
        "give the drawing's letter for each of our strokes, as in `--strokes g1=G,g2=M,l=Q`,\n\
         or name a scheme: {names}. Our strokes are\n{OUR_STROKES}"
    )
}

/// As in `docs/layout.md`.
const OUR_STROKES: &str = "  a        a        a1 a2
f   b  f h j k b  f h j k b
  g      g1 g2      g1 g2
e   c  e l m n c  e l m n c
  d        d        d1 d2";

impl FromStr for Letters {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if !text.contains('=') {
            let known = SCHEMES.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
            let unknown = || suggestion(text, SCHEMES.map(|(name, _)| name)).unwrap_or_default();
            return known.ok_or_else(unknown)?.1.parse();
        }
        let ours = BTreeSet::from_iter(
            Kind::Seven.stroke_names_with_extras().chain(Kind::Sixteen.stroke_names_with_extras()),
        );
        let mut given = BTreeMap::new();
        for pair in text.split(',') {
            let shape = || format!("expected STROKE=LETTER, found {}", quoted(pair));
            let (name, letter) =
                pair.split_once('=').filter(|it| !it.1.trim().is_empty()).ok_or_else(shape)?;
            let Some(&name) = ours.get(name.trim().to_ascii_lowercase().as_str()) else {
                let name = quoted(name);
                return Err(format!("a layout has no stroke {name}: ours go before the `=`"));
            };
            if given.values().any(|&taken| taken == name) {
                return Err(format!("{} is given twice", quoted(name)));
            }
            if given.insert(plain(letter.trim()), name).is_some() {
                return Err(format!("{} is given twice", quoted(letter)));
            }
        }
        Ok(Self::new(given))
    }
}
