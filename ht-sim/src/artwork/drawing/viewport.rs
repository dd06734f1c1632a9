//! The view box and the size of a drawing.

use std::str::FromStr;

use svgtypes::{AspectRatio, Length, LengthUnit, ViewBox};

use super::tree::Element;
use crate::markup::{self, Escaped};

/// A picture whose longer side has fewer pixels than this, as a glass at its own size has, is enlarged.
const TOO_SMALL: f32 = 400.0;
/// The longer side that it then has.
const ENLARGED: f32 = 512.0;

#[derive(Clone, Debug)]
pub(in crate::artwork) struct Viewport {
    /// The left, the top, the width and the height.
    pub view_box: [f32; 4],
    /// In pixels.
    size: [f32; 2],
    aspect_ratio: Option<String>,
}

impl Viewport {
    /// Nothing if the root gives neither a view box nor a whole size.
    pub(super) fn of(root: &Element) -> Option<Self> {
        let [width, height] = ["width", "height"].map(|side| pixels(root.get(side)?));
        let view_box = root.get("viewBox").and_then(|text| ViewBox::from_str(text).ok());
        let view_box = view_box.map(|it| [it.x, it.y, it.w, it.h].map(|number| number as f32));
        let view_box = view_box.filter(|numbers| numbers.iter().all(|number| number.is_finite()));
        let Some(view_box @ [.., across, down]) = view_box else {
            return Some(Self::sized(width?, height?));
        };
        let size = match (width, height) {
            (Some(width), Some(height)) => [width, height],
            (Some(width), None) => [width, width * down / across],
            (None, Some(height)) => [height * across / down, height],
            (None, None) => [across, down],
        };
        let aspect_ratio =
            root.get("preserveAspectRatio").filter(|it| AspectRatio::from_str(it).is_ok());
        let words = |text: &str| Vec::from_iter(text.split_whitespace().take(2)).join(" ");
        Some(Self { view_box, size, aspect_ratio: aspect_ratio.map(words) })
    }

    pub(super) fn sized(width: f32, height: f32) -> Self {
        Self { view_box: [0.0, 0.0, width, height], size: [width, height], aspect_ratio: None }
    }

    /// A part of it, at the same scale.
    pub(in crate::artwork) fn cropped(&self, view_box @ [.., width, height]: [f32; 4]) -> Self {
        let scale = (self.size[0] / self.view_box[2]).min(self.size[1] / self.view_box[3]);
        Self { view_box, size: [width * scale, height * scale], aspect_ratio: None }
    }

    /// For a picture's root.
    pub(in crate::artwork) fn attributes(&self) -> String {
        let longer = self.size[0].max(self.size[1]);
        let scale = if longer < TOO_SMALL { ENLARGED / longer } else { 1.0 };
        let size = markup::size(scale * self.size[0], scale * self.size[1]);
        let [x, y, width, height] = self.view_box;
        let ratio =
            self.aspect_ratio.iter().map(|it| format!(r#" preserveAspectRatio="{}""#, Escaped(it)));
        format!(r#"{size} viewBox="{x} {y} {width} {height}"{}"#, String::from_iter(ratio))
    }
}

/// A length that does not depend on the viewer's window.
fn pixels(text: &str) -> Option<f32> {
    const INCH: f64 = 96.0;
    let Length { number, unit } = Length::from_str(text).ok()?;
    let scale = match unit {
        LengthUnit::None | LengthUnit::Px => 1.0,
        LengthUnit::In => INCH,
        LengthUnit::Cm => INCH / 2.54,
        LengthUnit::Mm => INCH / 25.4,
        LengthUnit::Pt => INCH / 72.0,
        LengthUnit::Pc => INCH / 6.0,
        _ => return None,
    };
    Some((number * scale) as f32).filter(|&pixels| pixels.is_normal() && pixels > 0.0)
}
