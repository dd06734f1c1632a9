//! A small file cannot ask for much time or memory.

use crate::{open, svg};

#[track_caller]
fn refused(drawing: &str, message: &str) {
    let error = open("", drawing).map(|_| ()).unwrap_err();
    assert!(error.contains(message) && error.len() < 2000, "{error}");
}

/// Twenty levels, each with ten references to the one before.
fn tower(level: impl Fn(usize, String) -> String, reference: &str) -> String {
    let references = |below: usize| reference.replace("BELOW", &format!("#n{below}")).repeat(10);
    svg(&String::from_iter((1..20).map(|index| level(index, references(index - 1)))))
}

#[test]
fn size_and_nesting_are_bounded() {
    refused(&svg(&" ".repeat(8 << 20)), "larger than the limit of 8 MiB");
    refused(&svg(&"<g/>".repeat(50_000)), "too many elements in a drawing: the limit is 50,000");
    refused(&svg(&"<g>".repeat(100_000)), "too many elements within each other: the limit is 64");
    let deepest = format!("{}<rect SHAPE/>{}", "<g opacity='0.9'>".repeat(62), "</g>".repeat(62));
    assert_eq!(open("", svg(&deepest)).unwrap().drawing.shapes.len(), 64);
}

#[test]
fn every_kind_of_reuse_is_bounded() {
    let message = "too many elements after reuse: the limit is 100,000";
    refused(&tower(|n, inner| format!("<g id='n{n}'>{inner}</g>"), "<use href='BELOW'/>"), message);
    for (element, key) in
        [("pattern", "fill"), ("mask", "mask"), ("clipPath", "clip-path"), ("marker", "marker")]
    {
        let level = |n, inner| format!("<{element} id='n{n}'>{inner}</{element}>");
        refused(&tower(level, &format!("<path style='{key}: url(BELOW)'/>")), message);
    }
    let inherited =
        |n, inner| format!("<g fill='url(#n{})'><pattern id='n{n}'>{inner}</pattern></g>", n - 1);
    refused(&tower(inherited, "<rect/>"), message);
    let marker = format!("<marker id='m'>{}</marker>", "<rect/>".repeat(200));
    refused(
        &svg(&format!("{marker}<path marker-mid='url(#m)' d='M0 0{}'/>", "h1".repeat(1000))),
        message,
    );

    let long = format!(
        "<path id='p' d='M0 0{}'/>{}",
        "h1".repeat(100_000),
        "<use href='#p'/>".repeat(100)
    );
    refused(&svg(&long), "too many bytes after reuse");
    refused(&svg(&format!("<text>{}</text>", "x".repeat(50_001))), "too many characters of text");
}

#[test]
fn a_circle_of_references_is_refused() {
    refused(
        &svg("<g id='a'><use href='#b'/></g><g id='b'><use href='#a'/></g>"),
        "contains itself",
    );
    refused(&svg("<pattern id='p'><rect fill='url(#p)'/></pattern>"), "contains itself");
}

#[test]
fn entities_and_style_sheets_are_bounded() {
    let entity = |n: usize| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(1000));
    let entities = format!("<!ENTITY e0 '{}'>{}{}", "x".repeat(1000), entity(1), entity(2));
    refused(&format!("<!DOCTYPE svg [{entities}]><svg id='&e2;'/>"), "too many bytes after reuse");

    let nest = format!("{}{}", "<g>".repeat(60), "</g>".repeat(60));
    refused(
        &svg(&format!("<style>x {} {{ fill: red }}</style>{nest}", "g ".repeat(30))),
        "too many steps",
    );
}
