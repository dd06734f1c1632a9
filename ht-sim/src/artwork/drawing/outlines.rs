//! Has usvg reduce a marked drawing to paths, paints and embedded bitmaps.
//!
//! Pictures are made of what usvg writes, and of nothing from the file itself.

use std::sync::Arc;
use std::thread;

use quick_xml::Reader;
use quick_xml::events::Event;
use usvg::{
    Fill, Group, ImageHrefResolver, ImageKind, Indent, Node, Options, Stroke, WriteOptions,
};

use super::marking::marked;
use super::shape::Shape;
use super::viewport::Viewport;
use crate::artwork::fonts;

/// usvg recurses, and a test's thread has little stack.
const STACK_BYTES: usize = 64 << 20;

/// A run of a picture's content.
#[derive(Debug)]
pub(in crate::artwork) enum Fragment {
    Markup(String),
    /// The start of the shape with this index.
    Start(usize),
    End,
}

/// Gives the fragments and the viewport that would hold them, and fills in the shapes' bounds.
pub(super) fn trace(
    markup: &str,
    shapes: &mut [Shape],
) -> Result<(Vec<Fragment>, Viewport), String> {
    let work = || {
        let tree = usvg::Tree::from_str(markup, &options(markup)).map_err(|it| it.to_string())?;
        measure(tree.root(), shapes);
        let written = tree.to_string(&WriteOptions { indent: Indent::None, ..Default::default() });
        let fragments = fragments(&written).map_err(|cause| cause.to_string())?;
        Ok((fragments, Viewport::sized(tree.size().width(), tree.size().height())))
    };
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        worker.map_err(|cause| cause.to_string())?.join().map_err(|_| "usvg has failed on it")?
    })
}

fn options(markup: &str) -> Options<'static> {
    let image_href_resolver = ImageHrefResolver {
        resolve_data: Box::new(|_, data, _| bitmap(data)),
        resolve_string: Box::new(|_, _| None),
    };
    Options { image_href_resolver, fontdb: fonts::for_svg(markup), ..Options::default() }
}

/// Not an embedded SVG, which the limits have not seen.
fn bitmap(data: Arc<Vec<u8>>) -> Option<ImageKind> {
    match data[..] {
        [0x89, b'P', b'N', b'G', ..] => Some(ImageKind::PNG(data)),
        [0xFF, 0xD8, ..] => Some(ImageKind::JPEG(data)),
        _ => None,
    }
}

/// Gives how opaque the group's strongest paint is.
fn measure(group: &Group, shapes: &mut [Shape]) -> f32 {
    let mut paint = 0.0_f32;
    for child in group.children() {
        paint = paint.max(match child {
            Node::Group(group) => measure(group, shapes),
            Node::Path(path) if !path.is_visible() => 0.0,
            Node::Path(path) => {
                let opacities =
                    [path.fill().map(Fill::opacity), path.stroke().map(Stroke::opacity)];
                opacities.into_iter().flatten().map(|it| it.get()).fold(0.0, f32::max)
            }
            Node::Image(_) | Node::Text(_) => 1.0,
        });
    }
    if let Some(index) = marked(group.id()).filter(|_| paint > 0.0) {
        let bounds = group.abs_bounding_box().map(|it| [it.x(), it.y(), it.width(), it.height()]);
        (shapes[index].paint, shapes[index].bounds) = (paint, bounds);
    }
    paint
}

/// What is inside the root of `svg`, cut at the marks.
fn fragments(svg: &str) -> quick_xml::Result<Vec<Fragment>> {
    let (mut reader, mut fragments) = (Reader::from_str(svg), Vec::new());
    // For each open element, the shape that it marks.
    let mut open: Vec<Option<usize>> = Vec::new();
    loop {
        let start = reader.buffer_position() as usize;
        let mark = match reader.read_event()? {
            Event::Eof => return Ok(fragments),
            Event::Start(tag) if tag.name().0 == "svg" => continue,
            Event::End(tag) if tag.name().0 == "svg" => continue,
            Event::Empty(tag) if tag.name().0 != "path" && tag.name().0 != "image" => continue,
            // A filter may have a copy of a shape in there.
            Event::Start(tag) if tag.name().0 == "defs" => {
                reader.read_to_end(tag.name())?;
                None
            }
            Event::Start(tag) => {
                let shape = tag.try_get_attribute("id")?.and_then(|id| marked(&id.value));
                open.push(shape);
                shape.map(Fragment::Start)
            }
            Event::End(_) => open.pop().flatten().map(|_| Fragment::End),
            _ => None,
        };
        let markup = || Fragment::Markup(svg[start..reader.buffer_position() as usize].to_owned());
        fragments.push(mark.unwrap_or_else(markup));
    }
}
