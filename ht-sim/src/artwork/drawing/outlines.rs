//! Has usvg reduce a marked drawing to paths, paints and embedded bitmaps.
//!
//! Pictures are made of what usvg writes, and of nothing from the file itself.

use std::sync::Arc;
use std::thread;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use usvg::{
    Fill, Group, ImageHrefResolver, ImageKind, Indent, Node, Options, Stroke, WriteOptions,
};

use super::geometry::Geometry;
use super::marking::marked;
use super::parts;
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
    /// The path of the shape with this index. If it has parts, they follow, and stand in for it.
    Path(usize, PathMarkup),
}

#[derive(Debug)]
pub(in crate::artwork) struct PathMarkup {
    pub plain: String,
    /// The same filled with the paint of its line, if it is an outline.
    pub filled: Option<String>,
}

/// Gives the fragments and the viewport that would hold them, fills in the shapes' bounds, and adds
/// their parts.
pub(super) fn trace(
    markup: &str,
    shapes: &mut Vec<Shape>,
) -> Result<(Vec<Fragment>, Viewport), String> {
    let work = || {
        let tree = usvg::Tree::from_str(markup, &options(markup)).map_err(|it| it.to_string())?;
        measure(tree.root(), shapes);
        let written = tree.to_string(&WriteOptions { indent: Indent::None, ..Default::default() });
        let moved = parts::add(shapes);
        let fragments = fragments(&written, shapes, &moved).map_err(|cause| cause.to_string())?;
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
        shapes[index].geometry = only_path(group).map(|path| Box::new(Geometry::of(path)));
    }
    paint
}

/// The path that is all that a mark has, apart from groups for its clip or its transform.
fn only_path(group: &Group) -> Option<&usvg::Path> {
    match group.children() {
        [Node::Path(path)] => Some(path),
        [Node::Group(inner)] if marked(inner.id()).is_none() => only_path(inner),
        _ => None,
    }
}

/// What is inside the root of `svg`, cut at the marks. `moved` has the index of each mark's shape.
fn fragments(svg: &str, shapes: &[Shape], moved: &[usize]) -> quick_xml::Result<Vec<Fragment>> {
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
            Event::Empty(tag) if tag.name().0 == "path" => {
                let shape = open.iter().rev().find_map(|&shape| shape);
                match shape.filter(|&index| shapes[index].geometry.is_some()) {
                    Some(index) => {
                        fragments.extend(with_parts(&tag, index, shapes)?);
                        continue;
                    }
                    None => None,
                }
            }
            // A filter may have a copy of a shape in there.
            Event::Start(tag) if tag.name().0 == "defs" => {
                reader.read_to_end(tag.name())?;
                None
            }
            Event::Start(tag) => {
                let shape = tag.try_get_attribute("id")?.and_then(|id| marked(&id.value));
                let shape = shape.map(|mark| moved[mark]);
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

/// The path of the shape with this `index`, and the same once more for each of its parts.
fn with_parts(
    tag: &BytesStart<'_>,
    index: usize,
    shapes: &[Shape],
) -> quick_xml::Result<Vec<Fragment>> {
    let attributes = tag.attributes().collect::<Result<Vec<_>, _>>()?;
    let markup = |changes: &[(&str, &str)]| {
        let each = attributes.iter().map(|attribute| {
            let changed = changes.iter().find(|(name, _)| *name == attribute.key.0);
            format!(r#" {}="{}""#, attribute.key.0, changed.map_or(&*attribute.value, |it| it.1))
        });
        format!("<path{}/>", String::from_iter(each))
    };
    let line = attributes.iter().find(|attribute| attribute.key.0 == "stroke");
    let path = |index: usize| {
        let shape = &shapes[index];
        let data = shape.geometry.as_ref().filter(|_| shape.is_part()).map(|it| it.to_svg());
        let mut changes = Vec::from_iter(data.as_deref().map(|data| ("d", data)));
        let plain = markup(&changes);
        let filled = line.filter(|_| shape.is_outline()).map(|line| {
            changes.push(("fill", &line.value));
            // A hole may run the same way round as its outline.
            markup(&changes).replacen("<path", r#"<path fill-rule="evenodd""#, 1)
        });
        Fragment::Path(index, PathMarkup { plain, filled })
    };
    let parts = (index + 1..shapes[index].end)
        .flat_map(|it| [Fragment::Start(it), path(it), Fragment::End]);
    Ok([path(index)].into_iter().chain(parts).collect())
}
