//! The glass at one moment.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use ht_diagnostics::Diagnostic;
use ht_layout::model::Bit;
use ht_layout::{Diagnostics, Panel};

use super::{svg, terminal, text};

/// A [`Glass`](super::Glass) at one moment. It does not follow later changes to the chip.
///
/// Its [`Display`](fmt::Display) is a picture in plain text, with no line end after the last line.
///
/// ```
/// let layout = r#"
/// format = 1
/// controller.chip = "ht1621"
/// icons.alarm = [0, 0]
/// icons.mute = [0, 1]
/// bars.battery.steps = [[1, 0], [1, 1], [1, 2]]
/// "#;
/// let glass = ht_sim::Glass::new(ht_layout::Panel::parse("example", layout)?);
///
/// let view = glass.view_bits([(0, 0), (1, 0), (1, 1)]);
/// assert_eq!(view.icons(), ["alarm"]);
/// assert_eq!(view.steps("battery"), [0, 1]);
/// assert!(view.svg().starts_with("<svg"));
/// # Ok::<(), ht_layout::Diagnostics>(())
/// ```
#[derive(Clone)]
pub struct View {
    pub(super) panel: Arc<Panel>,
    #[cfg(feature = "artwork")]
    pub(super) artwork: super::artwork::Cache,
    pub(super) lit: BTreeSet<(u16, u16)>,
}

/// # Questions
impl View {
    /// What a field reads, such as `"  12.34"`: its own sign if that is lit, then a character for
    /// each digit, followed by its lit marks. A blank digit is a space. A field that has `of`
    /// reads as its own viewer sees it, so upside down if it is `turned`.
    ///
    /// Where characters share a shape the numeral wins, so on seven segments `SO` reads `50`.
    /// A letter reads in the case that it looks like, as in `bEEF`, and a stand-in as its capital.
    /// A mark reads as what the glass has, so a colon that stands in for the point is `:`. A shape that is no character,
    /// or part of a mark or of the plus, reads [`char::REPLACEMENT_CHARACTER`].
    ///
    /// # Panics
    ///
    /// If the layout has no such field.
    #[track_caller]
    pub fn text(&self, field: &str) -> String {
        text::read(self, named("field", field, &self.panel.fields, |field| &field.name))
    }

    /// The names of the icons whose bits are all lit, in the layout's order. An icon that is
    /// spelled from others is listed as well as its pieces.
    pub fn icons(&self) -> Vec<&str> {
        let lit = self.panel.icons.iter().filter(|icon| self.shows(&icon.bits));
        lit.map(|icon| icon.name.as_str()).collect()
    }

    /// The lit steps of a bar, counted from 0.
    ///
    /// # Panics
    ///
    /// If the layout has no such bar.
    #[track_caller]
    pub fn steps(&self, bar: &str) -> Vec<usize> {
        let steps = &named("bar", bar, &self.panel.bars, |bar| &bar.name).steps;
        (0..steps.len()).filter(|&step| self.shows(&steps[step])).collect()
    }

    /// The lit options of a choice: one or none, unless the firmware went round the choice.
    /// An option that is lit only as part of a larger one does not count.
    ///
    /// # Panics
    ///
    /// If the layout has no such choice.
    #[track_caller]
    pub fn options(&self, choice: &str) -> Vec<&str> {
        let options = &named("choice", choice, &self.panel.choices, |choice| &choice.name).options;
        self.largest_lit(options.iter().map(|(name, bits)| (name.as_str(), bits.as_slice())))
    }

    /// The `(SEG, COM)` of every lit bit, including any that the layout does not use.
    pub fn bits(&self) -> &BTreeSet<(u16, u16)> {
        &self.lit
    }

    /// Whether there are any `bits`, and all are lit.
    pub(super) fn shows(&self, bits: &[Bit]) -> bool {
        !bits.is_empty() && bits.iter().all(|bit| self.lit.contains(&(bit.seg, bit.com)))
    }

    /// The lit candidates that are not just part of another, as a point can be of a colon.
    pub(super) fn largest_lit<'a, T: Copy>(
        &self,
        candidates: impl Iterator<Item = (T, &'a [Bit])>,
    ) -> Vec<T> {
        let lit: Vec<(T, BTreeSet<&Bit>)> = candidates
            .filter(|(_, bits)| self.shows(bits))
            .map(|(key, bits)| (key, bits.iter().collect()))
            .collect();
        let is_part = |bits: &BTreeSet<&Bit>| {
            lit.iter().any(|(_, other)| other.len() > bits.len() && other.is_superset(bits))
        };
        lit.iter().filter(|(_, bits)| !is_part(bits)).map(|&(key, _)| key).collect()
    }
}

/// # Pictures
impl View {
    /// The terminal picture with ANSI colours, which also shows the unlit segments, faintly.
    pub fn ansi(&self) -> String {
        terminal::draw(self, terminal::Ink::Ansi)
    }

    /// An SVG document that looks like the glass: the layout's artwork if it has any, and else
    /// the [schematic](Self::schematic_svg).
    ///
    /// If the drawing cannot be used, this is the schematic with the reason in its `<desc>`.
    /// [`try_svg`](Self::try_svg) gives an error instead.
    pub fn svg(&self) -> String {
        self.try_svg().unwrap_or_else(|why| {
            let title = why.messages().next().map(|first| first.title);
            svg::Document::new(self, title.as_deref()).to_string()
        })
    }

    /// Like [`svg`](Self::svg), for a picture that must be the artwork if the layout has any.
    ///
    /// # Errors
    ///
    /// If the drawing is missing, broken or past a limit, or the `artwork` feature is off.
    pub fn try_svg(&self) -> Result<String, Diagnostics> {
        #[cfg(feature = "artwork")]
        if let Some(artwork) = self.artwork.get(&self.panel)? {
            return Ok(artwork.svg(&self.lit, crate::artwork::Numbering::None));
        }
        if self.panel.artwork.is_some() {
            let error = Diagnostic::error("ht-sim's `artwork` feature is off");
            return Err(Diagnostics::one("", "", error));
        }
        Ok(self.schematic_svg())
    }

    /// An SVG document made from the layout alone. Its segments are tagged, so it can be the start
    /// of a drawing.
    ///
    /// Labels need no font as long as they keep to ASCII, `°`, `µ`, `Ω` and the four arrows.
    pub fn schematic_svg(&self) -> String {
        svg::Document::new(self, None).to_string()
    }
}

impl fmt::Display for View {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&terminal::draw(self, terminal::Ink::Plain))
    }
}

impl fmt::Debug for View {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("View").field("lit", &self.lit).finish_non_exhaustive()
    }
}

#[track_caller]
fn named<'a, T>(kind: &str, name: &str, all: &'a [T], name_of: fn(&T) -> &String) -> &'a T {
    let Some(element) = all.iter().find(|element| name_of(element) == name) else {
        let known: Vec<_> = all.iter().map(name_of).collect();
        panic!("the layout has no {kind} {name:?}; it has {known:?}");
    };
    element
}
