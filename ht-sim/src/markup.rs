//! What schematic pictures and artwork have in common, as SVG.

use std::fmt::{self, Display, Formatter, Write};

use ht_layout::model::Bit;

/// The namespaces, as attributes of the root.
pub(crate) const NAMESPACES: &str = concat!(
    r#"xmlns="http://www.w3.org/2000/svg" "#,
    r#"xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape""#,
);

/// The opacity of an unlit segment.
pub(crate) const FAINT: f32 = 0.08;

/// A picture's `width` and `height`, scaled down if need be so that it can become a bitmap.
pub(crate) fn size(width: f32, height: f32) -> String {
    const LONGEST_SIDE: f32 = 2048.0;
    let scale = (LONGEST_SIDE / width.max(height)).min(1.0);
    let [width, height] =
        [width, height].map(|side| (side * scale).ceil().clamp(1.0, LONGEST_SIDE));
    format!(r#"width="{width}" height="{height}""#)
}

/// The attributes that make an element a segment, each after a space.
pub(crate) fn tag(bits: &[Bit], name: Option<&str>) -> String {
    match (bits, name) {
        ([_, _, ..], Some(name)) => format!(r#" inkscape:label="{}""#, Escaped(name)),
        ([Bit { seg, com }, ..], _) => format!(r#" data-seg="{seg}" data-com="{com}""#),
        ([], _) => String::new(),
    }
}

/// Text as the content of an element or an attribute, without the characters that XML forbids.
pub(crate) struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '&' => f.write_str("&amp;"),
            '"' => f.write_str("&quot;"),
            '\t' | '\n' | '\r' => f.write_char(character),
            ..' ' | '\u{fffe}' | '\u{ffff}' => Ok(()),
            _ => f.write_char(character),
        })
    }
}
