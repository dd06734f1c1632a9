//! The view box and the size of a drawing.

use std::str::FromStr;

use svgtypes::{AspectRatio, Length, LengthUnit, ViewBox};

use super::tree::Element;
use crate::markup::{self, Escaped};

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
            // Such units are no pixels.
            (None, None) if across.max(down) < 16.0 => {
                [across, down].map(|it| 512.0 * it / across.max(down))
            }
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

    /// For a picture's root.
    pub(in crate::artwork) fn attributes(&self) -> String {
        let (size, [x, y, width, height]) =
            (markup::size(self.size[0], self.size[1]), self.view_box);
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
