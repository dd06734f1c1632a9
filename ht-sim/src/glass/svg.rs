//! The glass as an SVG document.

use std::fmt::{self, Display, Formatter};

use ht_layout::diagnostics::wording::printable;

use super::View;
use super::geometry::{Drawing, Point, Segment, Shape};

/// A larger drawing is scaled down to this, so that it can be turned into a bitmap.
const LONGEST_SIDE: f32 = 2048.0;

const BACKGROUND: &str = r##"<linearGradient id="glass" x2="0.3" y2="1">
<stop stop-color="#c9d2bb"/><stop offset="1" stop-color="#b0bca1"/>
</linearGradient>"##;

const INK: &str = r##"color="#19201b" fill="currentColor""##;

#[derive(Debug)]
pub(super) struct Document {
    title: Option<String>,
    drawing: Drawing,
}

impl Document {
    pub(super) fn new(view: &View) -> Self {
        Self { title: view.panel.name.as_deref().map(printable), drawing: Drawing::of(view) }
    }
}

impl Display for Document {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Drawing { width, height, ref segments } = self.drawing;
        let scale = (LONGEST_SIDE / width.max(height)).min(1.0);
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" viewBox="0 0 {width} {height}">"#,
            (width * scale).ceil(),
            (height * scale).ceil(),
        )?;
        if let Some(title) = &self.title {
            writeln!(f, "<title>{}</title>", Escaped(title))?;
        }
        writeln!(f, "{BACKGROUND}")?;
        writeln!(
            f,
            r##"<rect x="3" y="3" width="{}" height="{}" rx="9" fill="url(#glass)" stroke="#343a38" stroke-width="6"/>"##,
            width - 6.0,
            height - 6.0,
        )?;
        for (class, opacity, lit) in [("unlit", 0.08, false), ("lit", 0.94, true)] {
            writeln!(
                f,
                r#"<g class="{class}" opacity="{opacity}" {INK} stroke-linecap="round" stroke-linejoin="round">"#
            )?;
            let mut layer = segments.iter().filter(|segment| segment.lit == lit);
            layer.try_for_each(|segment| write_segment(f, segment))?;
            writeln!(f, "</g>")?;
        }
        writeln!(f, "</svg>")
    }
}

fn write_segment(f: &mut Formatter<'_>, segment: &Segment) -> fmt::Result {
    if let Some(label) = &segment.label {
        write!(f, "<g><title>{}</title>", Escaped(label))?;
    }
    segment.shapes.iter().try_for_each(|shape| write_shape(f, shape))?;
    writeln!(f, "{}", if segment.label.is_some() { "</g>" } else { "" })
}

fn write_shape(f: &mut Formatter<'_>, shape: &Shape) -> fmt::Result {
    match shape {
        Shape::Polygon(points) => write!(f, r#"<path d="{}Z"/>"#, Path(points)),
        Shape::Line { points, width } => write!(
            f,
            r#"<path d="{}" fill="none" stroke="currentColor" stroke-width="{width}"/>"#,
            Path(points),
        ),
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
        ),
    }
}

struct Path<'a>(&'a [Point]);

impl Display for Path<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.iter().enumerate().try_for_each(|(index, (x, y))| {
            write!(f, "{}{x:.1} {y:.1}", if index == 0 { 'M' } else { 'L' })
        })
    }
}

/// Text that is already [`printable`], as the content of an element.
struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '&' => f.write_str("&amp;"),
            other => write!(f, "{other}"),
        })
    }
}
