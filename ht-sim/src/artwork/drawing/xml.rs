//! From text to a tree.
//!
//! The reader in usvg refuses prefixes that are not declared, which drawings cut from a web page
//! have, and keeps neither places nor `data-` attributes.

use std::collections::HashMap;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Span};
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::decode::not_svg;
use super::limits::{DEPTH, ELEMENTS, REUSED_BYTES};
use super::tree::{Content, Element, Tree};

/// The usual prefix of each namespace that matters.
const NAMESPACES: [(&str, &str); 3] = [
    ("svg", "http://www.w3.org/2000/svg"),
    ("xlink", "http://www.w3.org/1999/xlink"),
    ("inkscape", "http://www.inkscape.org/namespaces/inkscape"),
];

pub(super) fn parse(text: &str) -> Result<Tree, Diagnostic> {
    let (mut reader, mut builder) = (Reader::from_str(text), Builder::default());
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(|cause| {
            let place = reader.error_position() as usize;
            if builder.open.is_empty() && !text.contains("svg") {
                return not_svg();
            }
            invalid(cause, (place..place).into())
        })?;
        let span = Span::from(start..reader.buffer_position() as usize);
        match event {
            Event::DocType(doctype) => builder.entities.declare(&doctype.xml10_content()),
            Event::Start(tag) => builder.open(&tag, span)?,
            Event::Empty(tag) => {
                builder.open(&tag, span)?;
                builder.open.pop();
            }
            Event::End(_) => _ = builder.open.pop(),
            Event::Text(text) => builder.add_text(&text.xml10_content()),
            Event::CData(text) => builder.add_text(&text.xml10_content()),
            Event::GeneralRef(reference) => {
                let text = builder.entities.text(&reference, span)?;
                builder.add_text(&text);
            }
            Event::Comment(_) | Event::Decl(_) | Event::PI(_) => {}
            Event::Eof => return builder.finish(),
        }
    }
}

fn invalid(cause: impl std::fmt::Display, span: Span) -> Diagnostic {
    let cause = String::from_iter(cause.to_string().chars().take(200));
    Diagnostic::error(format!("invalid XML: {cause}")).at(span, "")
}

#[derive(Default)]
struct Builder {
    tree: Tree,
    /// The elements that await their end tags.
    open: Vec<usize>,
    /// The usual prefix for each one that the file has declared so far, or else an empty one.
    prefixes: HashMap<String, &'static str>,
    entities: Entities,
}

impl Builder {
    fn open(&mut self, tag: &BytesStart<'_>, span: Span) -> Result<(), Diagnostic> {
        let (index, parent) = (self.tree.elements.len(), self.open.last().copied());
        ELEMENTS.check(index + 1, span)?;
        DEPTH.check(self.open.len() + 1, span)?;

        let mut attributes = Vec::new();
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|cause| invalid(cause, span))?;
            let value = attribute
                .normalized_value_with(XmlVersion::Implicit1_0, 4, self.entities.resolver())
                .map(String::from);
            REUSED_BYTES.check(self.entities.used, span)?;
            let (name, value) = (attribute.key.0, value.map_err(|cause| invalid(cause, span))?);
            if let Some(prefix) = name.strip_prefix("xmlns:") {
                let usual = NAMESPACES.iter().find(|(_, namespace)| *namespace == value);
                self.prefixes.insert(prefix.to_owned(), usual.map_or("", |(prefix, _)| prefix));
            } else if name != "xmlns" {
                attributes.push((name, value));
            }
        }
        // An `href` with no prefix wins, and the last of two keys does.
        attributes.sort_by_key(|(name, _)| !name.contains(':'));
        let attributes = attributes.into_iter().map(|(name, value)| (self.usual(name), value));

        let name = self.usual(tag.name().0);
        let mut element =
            Element { name, attributes: attributes.collect(), parent, span, ..Element::default() };
        match parent.map(|parent| &mut self.tree.elements[parent]) {
            Some(parent) => {
                element.previous = parent.children().next_back();
                parent.content.push(Content::Element(index));
            }
            None if index > 0 => return Err(invalid("there is more after `</svg>`", span)),
            None if element.name != "svg" => return Err(not_svg()),
            None => {}
        }
        self.tree.elements.push(element);
        self.open.push(index);
        Ok(())
    }

    /// A name as [`Element`] has it. One of any other namespace keeps a colon, and so means nothing.
    fn usual(&self, name: &str) -> String {
        let Some((prefix, local)) = name.split_once(':') else { return name.to_owned() };
        match self.prefixes.get(prefix).copied().unwrap_or(prefix) {
            "svg" => local.to_owned(),
            "xlink" if local == "href" => local.to_owned(),
            prefix => format!("{prefix}:{local}"),
        }
    }

    fn add_text(&mut self, text: &str) {
        let Some(&index) = self.open.last() else { return };
        let content = &mut self.tree.elements[index].content;
        match content.last_mut() {
            Some(Content::Text(earlier)) => earlier.push_str(text),
            _ => content.push(Content::Text(text.to_owned())),
        }
    }

    fn finish(self) -> Result<Tree, Diagnostic> {
        match self.open.last().map(|&index| &self.tree[index]) {
            Some(Element { name, span, .. }) => {
                Err(invalid(format!("the file ends before this {} does", quoted(name)), *span))
            }
            None if self.tree.elements.is_empty() => Err(not_svg()),
            None => Ok(self.tree),
        }
    }
}

/// The entities whose text is in the file, as Illustrator writes them. No other file is opened.
#[derive(Default)]
struct Entities {
    texts: HashMap<String, String>,
    /// The bytes that they have stood for so far.
    used: usize,
}

impl Entities {
    fn declare(&mut self, doctype: &str) {
        let entities = doctype.split("<!ENTITY").skip(1).filter_map(|declaration| {
            let (name, rest) = declaration.trim_start().split_once(char::is_whitespace)?;
            let quote = rest.trim_start().chars().next().filter(|quote| "\"'".contains(*quote))?;
            Some((name.to_owned(), rest.split(quote).nth(1)?.to_owned()))
        });
        self.texts.extend(entities);
    }

    /// It knows no entity once the limit is passed.
    fn resolver<'a>(&'a mut self) -> impl FnMut(&str) -> Option<&'a str> {
        let Self { texts, used } = self;
        let texts = &*texts;
        move |name| {
            let built_in = resolve_predefined_entity(name).or((name == "nbsp").then_some("\u{a0}"));
            let text = built_in.or(texts.get(name).map(String::as_str))?;
            *used += text.len() + 1;
            (*used <= REUSED_BYTES.most).then_some(text)
        }
    }

    fn text(&mut self, reference: &BytesRef<'_>, span: Span) -> Result<String, Diagnostic> {
        if let Some(character) =
            reference.resolve_char_ref().map_err(|cause| invalid(cause, span))?
        {
            return Ok(character.into());
        }
        let name = reference.xml10_content();
        let text = self.resolver()(&name).map(String::from);
        REUSED_BYTES.check(self.used, span)?;
        text.ok_or_else(|| {
            invalid(format!("the file has no text for the entity {}", quoted(name)), span)
        })
    }
}
