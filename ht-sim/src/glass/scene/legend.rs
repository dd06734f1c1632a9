//! The labels that stand for icons and options.

use std::collections::{BTreeMap, BTreeSet};

use ht_layout::diagnostics::wording::printable;
use ht_layout::model::{Bit, Icon, Position};

use super::Area;
use crate::glass::View;

/// One place for text.
#[derive(Debug)]
pub(in crate::glass) struct Label {
    pub text: String,
    pub lit: bool,
    /// All that it shows in one view or another, so that it can keep its size.
    pub faces: Vec<String>,
}

pub(super) fn legends(view: &View) -> Vec<(Vec<Label>, Option<Area>)> {
    let icons = &view.panel.icons;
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

    let mut labels: Vec<Label> = placed.iter().map(|icon| Label::of(view, icon)).collect();
    // Where one more piece turns °C into °F, the glass shows only °F.
    let largest = view.largest_lit(wholes().map(|(index, icon)| (index, icon.bits.as_slice())));
    wholes().for_each(|(index, _)| labels[index].lit = largest.contains(&index));

    let mut listed = Vec::new();
    for icon in loose.into_iter().filter(|icon| !icon.spelled) {
        let mut own = Label::of(view, icon);
        match icon.bits.iter().map(|bit| whole_of.get(bit)).collect::<Option<Vec<_>>>() {
            Some(wholes) => {
                own.lit &= !icon.bits.iter().all(|bit| spoken_for.contains(bit));
                labels[*wholes[0]].take_piece(own);
            }
            None => listed.push(own),
        }
    }

    let icon_bits: BTreeSet<&Bit> = icons.iter().flat_map(|icon| &icon.bits).collect();
    for choice in &view.panel.choices {
        for (name, bits) in &choice.options {
            if !bits.iter().all(|bit| icon_bits.contains(bit)) {
                listed.push(Label::new(choice.labels.get(name), name, view.shows(bits)));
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
    fn new(label: Option<&String>, name: &str, lit: bool) -> Self {
        let text =
            printable(label.filter(|label| !label.trim().is_empty()).map_or(name, |label| label));
        Self { faces: vec![text.clone()], text, lit }
    }

    fn of(view: &View, icon: &Icon) -> Self {
        Self::new(icon.label.as_ref(), &icon.name, view.shows(&icon.bits))
    }

    fn take_piece(&mut self, piece: Self) {
        self.faces.extend(piece.faces);
        if piece.lit && !self.lit {
            (self.text, self.lit) = (piece.text, true);
        }
    }

    fn is_letter(&self) -> bool {
        self.faces[0].chars().count() == 1
    }
}
