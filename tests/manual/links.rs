//! Each link leads to a file of the project, and to a heading in it. Web addresses are not tried.

use std::fs;
use std::path::Path;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::pages;

/// The targets of a page's links and pictures, including those in HTML.
fn links(page: &str) -> Vec<String> {
    let mut links = Vec::new();
    for event in Parser::new_ext(page, Options::ENABLE_TABLES) {
        match event {
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                links.push(dest_url.into_string());
            }
            Event::Html(html) | Event::InlineHtml(html) => {
                let sources = html.split("src=\"").skip(1).filter_map(|it| it.split('"').next());
                links.extend(sources.map(String::from));
            }
            _ => {}
        }
    }
    links
}

/// The anchors that GitHub gives to a page's headings.
fn anchors(page: &str) -> Vec<String> {
    let (mut anchors, mut text) = (Vec::new(), String::new());
    for event in Parser::new(page) {
        match event {
            Event::Start(Tag::Heading { .. }) => text.clear(),
            Event::Text(piece) | Event::Code(piece) => text += &piece,
            Event::End(TagEnd::Heading(_)) => {
                text.retain(|it| it.is_alphanumeric() || "-_ ".contains(it));
                anchors.push(text.to_lowercase().replace(' ', "-"));
            }
            _ => {}
        }
    }
    anchors
}

fn is_broken(page: &Path, link: &str) -> bool {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { page.into() } else { page.with_file_name(file) };
    let has_anchor = || anchors(&fs::read_to_string(&target).unwrap()).contains(&anchor.into());
    !target.exists() || !anchor.is_empty() && !has_anchor()
}

#[test]
fn no_link_is_broken() {
    let mut broken = Vec::new();
    for page in pages(&["*.md", "*/*.md", "examples/*/*.md"]) {
        let mut links = links(&fs::read_to_string(&page).unwrap());
        links.retain(|link| !link.starts_with("https://") && is_broken(&page, link));
        broken.extend(links.iter().map(|link| format!("{}: {link}", page.display())));
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_readme_links_to_every_page() {
    let links = links(include_str!("../../README.md"));
    for page in pages(&["docs/*.md"]) {
        let link = format!("docs/{}", page.file_name().unwrap().display());
        assert!(links.contains(&link), "the README has no link to {link}");
    }
}

#[test]
fn a_missing_file_or_heading_counts_as_broken() {
    let page =
        "| [a](LICENSE-MIT) | <img src=\"gone.svg\"> |\n|-|-|\n\n[b](#cost) ![c](#gone) `[d](e)`";
    let verdicts = links(page).into_iter().map(|link| is_broken(Path::new("README.md"), &link));
    assert_eq!(Vec::from_iter(verdicts), [false, true, false, true]);
}
