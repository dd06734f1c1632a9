//! The schematic glass as an SVG document.

use std::collections::HashMap;
use std::fmt::{self, Display, Formatter};

use ht_layout::model::Bit;

use super::View;
use super::geometry::{Point, Segment, Shape, Sketch};
use super::scene::shortened;
use crate::markup::{self, Escaped, FAINT, NAMESPACES};

const BACKGROUND: &str = r##"<linearGradient id="glass.tint" x2="0.3" y2="1">
<stop stop-color="#c9d2bb"/><stop offset="1" stop-color="#b0bca1"/>
</linearGradient>"##;

const INK: &str =
    r##"color="#19201b" fill="currentColor" stroke-linecap="round" stroke-linejoin="round""##;

const TITLE_CHARACTERS: usize = 256;

#[derive(Debug)]
pub(super) struct Document {
    title: Option<String>,
    /// Why the picture is not the layout's artwork.
    reason: Option<String>,
    sketch: Sketch,
    /// The first segment that each set of bits lights.
    names: HashMap<Vec<Bit>, String>,
}

impl Document {
    pub(super) fn new(view: &View, reason: Option<&str>) -> Self {
        let short = |text: &str| shortened(text, TITLE_CHARACTERS);
        let segments = view.panel.segments().into_iter().rev();
        Self {
            title: view.panel.name.as_deref().map(short),
            reason: reason.map(short),
            sketch: Sketch::of(view),
            names: segments.map(|segment| (segment.bits, segment.name)).collect(),
        }
    }

    /// Opacity is set on the segment itself, where it is ignored if this is read as a drawing.
    fn write_segment(&self, f: &mut Formatter<'_>, segment: &Segment) -> fmt::Result {
        let bits = &segment.light.bits;
        let tag = markup::tag(bits, self.names.get(bits).map(String::as_str));
        let start =
            format!(r#"<g{tag} opacity="{}">"#, if segment.light.on { 0.94 } else { FAINT });
        match &segment.label {
            Some(label) => write_group(f, &start, Some(label), &segment.shapes),
            None => {
                segment.shapes.chunks(1).try_for_each(|shape| write_group(f, &start, None, shape))
            }
        }
    }
}

impl Display for Document {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Sketch { width, height, ref segments } = self.sketch;
        let size = markup::size(width, height);
        writeln!(f, r#"<svg {NAMESPACES} {size} viewBox="0 0 {width} {height}">"#)?;
        if let Some(title) = &self.title {
            writeln!(f, "<title>{}</title>", Escaped(title))?;
        }
        if let Some(reason) = &self.reason {
            writeln!(f, "<desc>Schematic, in place of the artwork: {}</desc>", Escaped(reason))?;
        }
        writeln!(f, "{BACKGROUND}")?;
        writeln!(
            f,
            r##"<rect x="3" y="3" width="{}" height="{}" rx="9" fill="url(#glass.tint)" stroke="#343a38" stroke-width="6"/>"##,
            width - 6.0,
            height - 6.0,
        )?;
        let (captions, segments): (Vec<_>, Vec<_>) =
            segments.iter().partition(|it| it.is_caption());
        for Segment { shapes, label, .. } in captions {
            let title = label.as_ref().map(|name| format!("bar {name}"));
            let start = format!(r#"<g class="caption" opacity="0.55" {INK}>"#);
            write_group(f, &start, title.as_ref(), shapes)?;
        }
        for (class, on) in [("unlit", false), ("lit", true)] {
            writeln!(f, r#"<g class="{class}" {INK}>"#)?;
            let mut layer = segments.iter().filter(|segment| segment.light.on == on);
            layer.try_for_each(|segment| self.write_segment(f, segment))?;
            writeln!(f, "</g>")?;
        }
        writeln!(f, "</svg>")
    }
}

fn write_group(
    f: &mut Formatter<'_>,
    start: &str,
    title: Option<&String>,
    shapes: &[Shape],
) -> fmt::Result {
    f.write_str(start)?;
    title.map_or(Ok(()), |title| write!(f, "<title>{}</title>", Escaped(title)))?;
    write_shapes(f, shapes)?;
    writeln!(f, "</g>")
}

/// All the lines of a segment are as wide, so one path holds them.
fn write_shapes(f: &mut Formatter<'_>, shapes: &[Shape]) -> fmt::Result {
    let (mut lines, mut pen) = (String::new(), None);
    for shape in shapes {
        match shape {
            Shape::Polygon(points) => write!(f, r#"<path d="{}Z"/>"#, path(points))?,
            Shape::Line { points, width } => (lines, pen) = (lines + &path(points), Some(width)),
            // The viewer's font has widths that we cannot know, so a viewport of its own clips it.
            Shape::Text { text, corners: [(x, y), (right, bottom)] } => write!(
                f,
                concat!(
                    r#"<svg x="{:.1}" y="{:.1}" width="{width:.1}" height="{:.1}">"#,
                    r#"<text y="12.6" font-family="sans-serif" font-size="14" font-weight="bold" "#,
                    r#"textLength="{width:.1}" lengthAdjust="spacingAndGlyphs">{}</text></svg>"#,
                ),
                x,
                y,
                bottom - y,
                Escaped(text),
                width = right - x,
            )?,
        }
    }
    pen.map_or(Ok(()), |width| {
        write!(f, r#"<path d="{lines}" fill="none" stroke="currentColor" stroke-width="{width}"/>"#)
    })
}

fn path(points: &[Point]) -> String {
    let commands = std::iter::once('M').chain(std::iter::repeat('L'));
    commands.zip(points).map(|(command, (x, y))| format!("{command}{x:.1} {y:.1}")).collect()
}
