//! The labels that stand for icons and options.

use std::collections::{BTreeMap, BTreeSet};

use ht_diagnostics::wording::printable;
use ht_layout::model::{Bit, Icon, Position};

use super::{Area, Light};
use crate::glass::View;

/// A label is cut after this many characters, and sooner if that would make more than
/// [`ALL_CHARACTERS`] in one picture.
const LABEL_CHARACTERS: usize = 64;
const ALL_CHARACTERS: usize = 32_768;

/// A user's text as [`printable`] text of at most `most` characters, of which dots end a longer one.
pub(in crate::glass) fn shortened(text: &str, most: usize) -> String {
    let text = printable(&String::from_iter(text.chars().take(most + 1)));
    match text.chars().nth(most) {
        Some(_) => String::from_iter(text.chars().take(most.saturating_sub(3))) + "...",
        None => text,
    }
}

/// One place for text.
#[derive(Debug)]
pub(in crate::glass) struct Label {
    pub text: String,
    pub light: Light,
    /// All that it shows in one view or another, so that it can keep its size.
    pub faces: Vec<String>,
}

pub(super) fn legends(view: &View) -> Vec<(Vec<Label>, Option<Area>)> {
    let (icons, choices) = (&view.panel.icons, &view.panel.choices);
    let count = icons.len() + choices.iter().map(|choice| choice.options.len()).sum::<usize>();
    let most = (ALL_CHARACTERS / count.max(1)).min(LABEL_CHARACTERS);
    let label = |label: Option<&String>, name: &str, bits: &[Bit]| {
        let text = label.filter(|label| !label.trim().is_empty()).map_or(name, |label| label);
        Label::new(shortened(text, most), Light::of(view, bits))
    };
    let label_of = |icon: &Icon| label(icon.label.as_ref(), &icon.name, &icon.bits);

    let (mut placed, loose): (Vec<&Icon>, Vec<&Icon>) =
        icons.iter().partition(|icon| position(icon).is_some());
    placed.sort_by_key(|icon| position(icon).map(|at| (at.y, at.x)));

    let wholes = || placed.iter().enumerate().filter(|(_, icon)| icon.spelled);
    let spoken_for: BTreeSet<&Bit> = wholes()
        .filter(|(_, icon)| view.shows(&icon.bits))
        .flat_map(|(_, icon)| &icon.bits)
        .collect();
    let whole_of: BTreeMap<&Bit, usize> = wholes()
        .rev()
        .flat_map(|(index, icon)| icon.bits.iter().map(move |bit| (bit, index)))
        .collect();

    let mut labels: Vec<Label> = placed.iter().map(|icon| label_of(icon)).collect();
    // Where one more piece turns °C into °F, the glass shows only °F.
    let largest = view.largest_lit(wholes().map(|(index, icon)| (index, icon.bits.as_slice())));
    wholes().for_each(|(index, _)| labels[index].light.on = largest.contains(&index));

    let mut listed = Vec::new();
    for icon in loose.into_iter().filter(|icon| !icon.spelled) {
        let mut own = label_of(icon);
        match icon.bits.iter().map(|bit| whole_of.get(bit)).collect::<Option<Vec<_>>>() {
            Some(wholes) => {
                own.light.on &= !icon.bits.iter().all(|bit| spoken_for.contains(bit));
                labels[*wholes[0]].take_piece(own);
            }
            None => listed.push(own),
        }
    }

    let icon_bits: BTreeSet<&Bit> = icons.iter().flat_map(|icon| &icon.bits).collect();
    for choice in choices {
        for (name, bits) in &choice.options {
            if !bits.iter().all(|bit| icon_bits.contains(bit)) {
                listed.push(label(choice.labels.get(name), name, bits));
            }
        }
    }

    let words = words(labels.into_iter().zip(placed.into_iter().filter_map(position)));
    let words = words.into_iter().map(|(word, area)| (word, Some(area)));
    words.chain(listed.into_iter().map(|label| (vec![label], None))).collect()
}

/// Automatic positions are a pixel apart, which says nothing about the glass and fits no label.
fn position(icon: &Icon) -> Option<Position> {
    icon.at.filter(|at| at.explicit)
}

/// Joins the letters on neighbouring pixels, given in reading order.
fn words(labels: impl Iterator<Item = (Label, Position)>) -> Vec<(Vec<Label>, Area)> {
    let mut words: Vec<(Vec<Label>, Area)> = Vec::new();
    for (label, at) in labels {
        let pixel = Area::new(at, 1, 1);
        match words.last_mut() {
            Some((word, area))
                if (area.x + area.size.width, area.y) == (pixel.x, pixel.y)
                    && word[0].is_letter()
                    && label.is_letter() =>
            {
                word.push(label);
                area.size.width += 1;
            }
            _ => words.push((vec![label], pixel)),
        }
    }
    words
}

impl Label {
    fn new(text: String, light: Light) -> Self {
        Self { faces: vec![text.clone()], text, light }
    }

    fn take_piece(&mut self, piece: Self) {
        self.faces.extend(piece.faces);
        if piece.light.on && !self.light.on {
            (self.text, self.light) = (piece.text, piece.light);
        }
    }

    fn is_letter(&self) -> bool {
        self.faces[0].chars().count() == 1
    }
}
