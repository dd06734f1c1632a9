//! Shipped layouts, photographed by `camera`, map back to their own wiring.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use ht_layout::Panel;
use ht_layout::model::{Bit, Field};
use ht_sim::Glass;
use resvg::tiny_skia::{Pixmap, Transform};

use crate::camera::{Camera, Look, jpeg, patterns, png, redrawn};
use crate::{RunResult, TestDir};

/// A layout, and a photograph of each pattern on its glass.
pub(crate) struct Series {
    pub(crate) panel: Panel,
    /// Only `format` and `[controller]`.
    pub(crate) bare: String,
    pub(crate) photos: Vec<Pixmap>,
}

impl Series {
    pub(crate) fn new(name: &str, camera: Camera) -> Self {
        Self::altered(name, camera, |_, _| {})
    }

    /// `alter` may change the lit bits of each photograph, which it gets with its index.
    pub(crate) fn altered(
        name: &str,
        mut camera: Camera,
        alter: impl Fn(usize, &mut Vec<(u16, u16)>),
    ) -> Self {
        let path = format!("../layouts/{name}.toml");
        let (glass, layout) =
            (Glass::open(&path).unwrap(), fs::read_to_string(&path).unwrap().replace('\r', ""));
        let controller = layout.split("\n\n").find(|table| table.contains("[controller]")).unwrap();
        let bare = format!("format = 1\n{controller}");
        let lines = TestDir::new().with("bare.toml", &bare).run("map bare.toml --patterns").quiet();
        let shoot = |(index, mut bits)| {
            alter(index, &mut bits);
            camera.shoot(&glass.view_bits(bits))
        };
        let photos = patterns(&lines).into_iter().enumerate().map(shoot).collect();
        Self { panel: glass.panel().clone(), bare, photos }
    }

    /// Maps these files, which are called `01.jpg` and so on, whatever they hold.
    pub(crate) fn map(&self, files: impl IntoIterator<Item = Vec<u8>>) -> (TestDir, RunResult) {
        let (mut dir, mut command) =
            (TestDir::new().with("bare.toml", &self.bare), "map bare.toml".to_owned());
        for (index, file) in files.into_iter().enumerate() {
            dir = dir.with(&format!("{:02}.jpg", index + 1), file);
            command += &format!(" {:02}.jpg", index + 1);
        }
        let outcome = dir.run(&(command + " --artwork glass.svg"));
        (dir.with("mapped.toml", &outcome.out), outcome)
    }

    pub(crate) fn files(&self) -> Vec<Vec<u8>> {
        self.photos.iter().map(png).collect()
    }

    /// The layout has these fields of the true one, with their signs and marks, and every other bit as
    /// an icon. Each is a field's name, and the digits that are found together. It gives the warnings.
    #[track_caller]
    fn assert_maps(
        &self,
        files: Vec<Vec<u8>>,
        rows: &[(&str, std::ops::Range<usize>)],
    ) -> (Panel, String) {
        let (dir, outcome) = self.map(files);
        assert_eq!(outcome.status, 0, "{}", outcome.err);
        let mapped = Panel::parse("mapped.toml", &outcome.out).unwrap();
        let row = |(name, digits): &(&str, std::ops::Range<usize>)| {
            wiring(
                self.panel.fields.iter().find(|field| field.name == *name).unwrap(),
                digits.clone(),
            )
        };
        let found =
            Vec::from_iter(mapped.fields.iter().map(|field| wiring(field, 0..field.digits.len())));
        assert!(found == Vec::from_iter(rows.iter().map(row)), "{}{}", outcome.out, outcome.err);
        assert!(
            mapped.owners().keys().eq(self.panel.owners().keys()),
            "{}{}",
            outcome.out,
            outcome.err
        );
        assert_eq!((mapped.readouts.len(), mapped.settings), (rows.len(), self.panel.settings));

        let checked = dir.run("check mapped.toml");
        assert!(checked.status == 0 && !checked.err.contains("shape"), "{}", checked.err);
        (mapped, outcome.err)
    }
}

/// The bits of some digits and of the marks after them, by place and name.
fn wiring(field: &Field, digits: std::ops::Range<usize>) -> BTreeMap<String, BTreeSet<Bit>> {
    let mut wiring =
        BTreeMap::from([("minus".to_owned(), BTreeSet::from_iter(field.minus.clone()))]);
    for (place, index) in digits.enumerate() {
        for &(stroke, bit) in &field.digits[index].strokes {
            wiring.insert(format!("{place} {stroke:?}"), [bit].into());
        }
        for (mark, _, bits) in field.marks_on_glass().filter(|&(_, after, _)| after == index) {
            wiring.insert(format!("{place} {mark}"), bits.iter().copied().collect());
        }
    }
    wiring
}

#[test]
fn a_thermometer_has_a_half_digit_two_sizes_and_icons_in_their_places() {
    let series = Series::new("cnkd0302", Camera::new(Look::Reflective, 1));
    let (mapped, warnings) = series.assert_maps(series.files(), &[("top", 0..4), ("bottom", 0..3)]);
    assert!(
        warnings.starts_with("warning: an upright line is taken for a half digit"),
        "{warnings}"
    );
    assert_eq!(warnings.matches("warning").count(), 1, "{warnings}");

    let at = |seg, com| {
        mapped.icons.iter().find(|icon| icon.bits == [Bit { seg, com }]).unwrap().at.unwrap()
    };
    let (bluetooth, battery, sun, percent) = (at(0, 0), at(1, 0), at(15, 3), at(9, 0));
    assert!(
        bluetooth.x < battery.x
            && battery.y < mapped.fields[0].at.y
            && mapped.fields[0].at.y < sun.y
    );
    assert!(sun.x < mapped.fields[1].at.x && mapped.fields[1].at.x < percent.x);
}

#[test]
fn a_meter_has_five_rows() {
    let series = Series::new("sms1706", Camera { width: 900, ..Camera::new(Look::Backlit, 2) });
    series.assert_maps(
        series.files(),
        &[("main", 0..8), ("code", 0..5), ("gr", 0..1), ("pr", 0..2), ("tariff", 0..1)],
    );
}

#[test]
fn an_led_clock_is_read_from_jpegs_that_exif_turns() {
    let series = Series::new("led/clock4-tm1637", Camera::new(Look::Led, 3));
    // Orientation 6 asks for a quarter turn clockwise. The phone has guessed wrong for the fifth.
    let on_side =
        |photo| redrawn(photo, (480, 640), Transform::from_row(0.0, -1.0, 1.0, 0.0, 0.0, 640.0));
    let files = series
        .photos
        .iter()
        .enumerate()
        .map(|(index, photo)| jpeg(&on_side(photo), if index == 4 { 1 } else { 6 }));
    assert_eq!(series.assert_maps(files.collect(), &[("main", 0..4)]).1, "");
}

#[test]
fn fourteen_segments_are_named() {
    let series = Series::new("adafruit-14seg", Camera::new(Look::Led, 4));
    assert_eq!(series.assert_maps(series.files(), &[("main", 0..4)]).1, "");
}

#[test]
fn sixteen_segments_are_named() {
    let series =
        Series::new("dm8ba10", Camera { width: 1000, turn: -8.0, ..Camera::new(Look::Backlit, 5) });
    assert_eq!(series.assert_maps(series.files(), &[("main", 0..10)]).1, "");
}

#[test]
fn tied_and_missing_strokes_are_found() {
    let mut series = Series::new("casio-f91w", Camera::new(Look::Reflective, 6));
    // The extra strokes are pips under their digits in our picture, and become icons.
    for digit in &mut series.panel.fields[0].digits {
        let extras = digit.strokes.split_off(7);
        series.panel.always_on.extend(extras.into_iter().map(|(_, bit)| bit));
    }
    // The day stands right beside the weekday.
    let day = series.panel.fields[1].digits.clone();
    series.panel.fields[0].digits.extend(day);
    let (_, warnings) = series.assert_maps(series.files(), &[("time", 0..6), ("weekday", 0..4)]);
    assert!(warnings.contains("a digit is taken to have no `f`"), "{warnings}");
}

#[test]
fn a_glass_upside_down_is_told_by_its_points() {
    let series = Series::new("pdc6x1", Camera { turn: 175.0, ..Camera::new(Look::Reflective, 7) });
    let (_, warnings) = series.assert_maps(series.files(), &[("main", 0..6)]);
    assert!(warnings.contains("the glass is taken to be upside down"), "{warnings}");
}

#[test]
fn glitter_does_not_outweigh_a_dim_glass() {
    let series = Series::new("pdc6x1", Camera::new(Look::Dim, 8));
    series.assert_maps(series.files(), &[("main", 0..6)]);
}
