//! SVG, as an XML parser sees it.

use roxmltree::{Document, Node};

use crate::{glass, shipped, show};

fn layer<'a>(document: &'a Document<'_>, class: &str) -> Vec<Node<'a, 'a>> {
    let layer = document.descendants().find(|node| node.attribute("class") == Some(class));
    layer.unwrap().children().filter(Node::is_element).collect()
}

fn texts<'a>(document: &'a Document<'_>, tag: &str) -> Vec<&'a str> {
    let nodes = document.descendants().filter(|node| node.has_tag_name(tag));
    nodes.map(|node| node.text().unwrap()).collect()
}

#[test]
fn each_stroke_is_either_lit_or_faint() {
    let svg = show(&shipped("adafruit-14seg"), &[("main", "1.7")], &[]).svg();
    let document = Document::parse(&svg).unwrap();
    assert_eq!(layer(&document, "lit").len(), 6);
    assert_eq!(layer(&document, "unlit").len(), 4 * 15 - 6);
}

#[test]
fn shipped_layouts_light_up_whole_and_need_no_font() {
    for glass in crate::all_shipped() {
        let (name, svg) =
            (glass.panel().name.as_deref().unwrap(), glass.view_all().schematic_svg());
        let document = Document::parse(&svg).unwrap();
        assert_eq!(texts(&document, "text"), [""; 0], "{name}");
        // That glass's °C is a part of its °F.
        let hidden = if name.contains("MJWSD05MMC") { 3 } else { 0 };
        assert_eq!(layer(&document, "unlit").len(), hidden, "{name}");
    }
}

#[test]
fn markup_and_control_characters_come_out_as_text() {
    let glass = glass(
        r#"
        name = "</title><script>&amp;]]>"
        icons.quotes = { bits = [0, 0], label = "\"a\" 'b' <c> & \\" }
        icons.controls = { bits = [0, 1], label = "a\nb\u0000\u001b[2J\uffff\u202e" }
        icons.foreign = { bits = [0, 2], label = "温度<é" }
        "#,
    );
    let svg = glass.view_all().svg();
    let document = Document::parse(&svg).unwrap();
    assert_eq!(
        texts(&document, "title"),
        [
            "</title><script>&amp;]]>",
            r#""a" 'b' <c> & \"#,
            r"a\nb\0\u{1b}[2J\u{ffff}\u{202e}",
            "温度<é",
        ]
    );
    assert_eq!(texts(&document, "text"), ["温度", "é"]);
}

#[test]
fn a_vast_canvas_makes_a_picture_of_modest_size() {
    let glass = glass(
        "icons.near = { bits = [0, 0], at = [0, 0] }
         icons.far = { bits = [0, 1], at = [1023, 1023] }",
    );
    let svg = glass.view_all().svg();
    let document = Document::parse(&svg).unwrap();
    for side in ["width", "height"] {
        assert!(document.root_element().attribute(side).unwrap().parse::<u32>().unwrap() <= 2048);
    }
}

#[test]
fn a_bar_has_its_name_beside_it() {
    let svg = glass("bars.battery.steps = [[0, 0], [0, 1]]").view_bits([(0, 0)]).svg();
    let document = Document::parse(&svg).unwrap();
    assert_eq!(texts(&document, "title"), ["bar battery"]);
    assert!(layer(&document, "caption").iter().any(|node| node.has_tag_name("path")));
    assert_eq!(["lit", "unlit"].map(|class| layer(&document, class).len()), [1, 1]);
}
