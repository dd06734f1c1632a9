//! Makes every reference one to an element of the drawing, by that element's index.
//!
//! So nothing refers to another file, repeated ids mean what they do in a browser, and no text of
//! the author's ends up in a picture.

use std::collections::{HashMap, HashSet};

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report};

use super::tree::{Element, Tree};

/// No icon can have such a name, so a picture is still understood when it is read as a drawing.
const PREFIX: &str = "ref.";

/// The id by which the element at `index` is referred to.
pub(super) fn id(index: usize) -> String {
    format!("{PREFIX}{index}")
}

/// The elements that an attribute refers to, once it has been [rewritten](rewrite).
pub(super) fn targets<'a>(name: &str, value: &'a str) -> impl Iterator<Item = usize> + use<'a> {
    let start = if name == "href" { "#" } else { "url(#" };
    let ids = value.split(start).skip(1).filter(move |_| !value.starts_with("data:"));
    ids.filter_map(|rest| rest.split(')').next()?.strip_prefix(PREFIX)?.parse().ok())
}

/// The element that an `href` refers to.
pub(super) fn href(element: &Element) -> Option<usize> {
    targets("href", element.get("href")?).next()
}

/// Gives the elements that are referred to. What is left out is reported, unless it is hidden.
pub(super) fn rewrite(tree: &mut Tree, report: &mut Report) -> HashSet<usize> {
    let ids = tree.elements.iter().enumerate().rev();
    let ids = ids.filter_map(|(index, element)| Some((element.get("id")?.to_owned(), index)));
    let mut rewriter = Rewriter { ids: ids.collect(), used: HashSet::new(), outside: None };
    for index in 0..tree.elements.len() {
        rewriter.element(&mut tree.elements[index]);
        if let Some(address) = rewriter.outside.take().filter(|_| !tree.is_hidden(index)) {
            let title = format!("{} is left out, since it is another file", quoted(address));
            let warning = Diagnostic::warning(title).at(tree[index].span, "");
            report.add(warning.help("embed it in the drawing, or remove it"));
        }
    }
    rewriter.used
}

struct Rewriter {
    ids: HashMap<String, usize>,
    used: HashSet<usize>,
    /// The other file that the last element refers to.
    outside: Option<String>,
}

impl Rewriter {
    fn element(&mut self, element: &mut Element) {
        let is_image = ["image", "feImage"].contains(&element.name.as_str());
        // These lead elsewhere without painting anything.
        if ["a", "script"].contains(&element.name.as_str()) {
            element.attributes.remove("href");
        }
        for (name, value) in &mut element.attributes {
            match name.as_str() {
                "href" if is_image && value.trim().starts_with("data:") => {}
                "href" => *value = self.address(value),
                "in" | "in2" | "result" => *value = plain(value),
                _ if is_free_text(name) => {}
                _ if value.contains("url(") => *value = self.urls(value),
                _ => {}
            }
        }
    }

    fn urls(&mut self, value: &str) -> String {
        let mut pieces = value.split("url(");
        let mut rewritten = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (address, rest) = piece.split_once(')').unwrap_or((piece, ""));
            rewritten += &format!("url({}){rest}", self.address(address));
        }
        rewritten
    }

    fn address(&mut self, address: &str) -> String {
        let address = address.trim().trim_matches(['"', '\'']);
        match address.strip_prefix('#').map(|id| self.ids.get(id)) {
            Some(Some(&index)) => {
                self.used.insert(index);
                return format!("#{}", id(index));
            }
            Some(None) => {}
            None => self.outside = Some(address.to_owned()),
        }
        "#nothing".to_owned()
    }
}

/// Whether an attribute only names or describes its element, or is meant for another program.
pub(super) fn is_free_text(name: &str) -> bool {
    let is_word = name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '-');
    (!is_word && name != "xml:space")
        || ["id", "class", "xmlns"].contains(&name)
        || ["data-", "aria-", "on"].iter().any(|start| name.starts_with(start))
}

/// The name of a filter's result, in letters and digits. usvg would write it out as it is.
fn plain(name: &str) -> String {
    let spell = |letter: char| match letter.is_ascii_alphanumeric() {
        true => letter.to_string(),
        false => format!("x{:x}x", u32::from(letter)),
    };
    name.trim().chars().map(spell).collect()
}
