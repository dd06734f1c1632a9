//! The shipped layouts with their drawings, and with their own pictures as drawings.

use std::collections::BTreeSet;
use std::fs;

use ht_layout::Panel;
use ht_sim::artwork::Artwork;
use ht_sim::{Glass, View};
use roxmltree::Document;

use crate::{bind, opacity, paths, picture, warnings};

ht_layout_macros::panel!(mod meter = "../layouts/sms1706.toml");

/// The bit of each path that is opaque and has one.
fn lit(svg: &str) -> BTreeSet<(u16, u16)> {
    let document = Document::parse(svg).unwrap();
    let bits = paths(&document).filter(|&path| opacity(path) > 0.5).filter_map(|path| {
        let segment = path.ancestors().find(|node| node.has_attribute("data-seg"))?;
        let [seg, com] =
            ["data-seg", "data-com"].map(|it| segment.attribute(it).unwrap().parse().unwrap());
        Some((seg, com))
    });
    bits.collect()
}

#[test]
fn our_drawings_have_every_segment_and_need_no_font() {
    let folders = ["../layouts", "../ht-layout/tests/released/2e8dcf6"];
    for (folder, name) in folders.into_iter().flat_map(|it| [(it, "sms1706"), (it, "cnkd0302")]) {
        let panel = Panel::read(format!("{folder}/{name}.toml")).unwrap();
        let artwork = Artwork::open(&panel).unwrap().unwrap();
        assert_eq!(warnings(&artwork).trim(), "");
        assert!(artwork.unbound(&panel).is_empty());
        assert!(artwork.drawing.shapes.iter().all(|shape| shape.kind != "text"));
    }
}

#[test]
fn a_frame_finds_its_drawing() {
    let mut frame = meter::Frame::new();
    frame.set_tariff("1");
    let view = View::of(&frame);
    assert_eq!(lit(&view.svg()), [(14, 1), (14, 2)].into());
    assert!(view.svg().contains(r#"viewBox="0 0 680 270""#) && view.svg() != view.schematic_svg());
}

#[test]
fn a_missing_drawing_gives_the_schematic_or_an_error() {
    let layout = fs::read("../layouts/sms1706.toml").unwrap();
    let view =
        Glass::new(Panel::parse("elsewhere/meter.toml", layout).unwrap()).view_bits([(14, 1)]);
    let error = view.try_svg().unwrap_err().to_string();
    assert!(
        error.starts_with("error: cannot read the drawing")
            && error.contains("elsewhere/meter.toml:")
    );
    assert!(
        view.svg().contains("<desc>Schematic, in place of the artwork: cannot read the drawing")
    );
    assert_eq!(lit(&view.svg()), [(14, 1)].into());
}

#[test]
fn every_picture_is_a_whole_drawing_for_its_layout() {
    let paths =
        Vec::from_iter(glob::glob("../layouts/**/[a-z]*.toml").unwrap().map(Result::unwrap));
    assert!(!paths.is_empty());
    for path in paths {
        let layout = fs::read_to_string(&path).unwrap();
        let layout = format!("{}\n[artwork]\nfile = ''", layout.split("[artwork]").next().unwrap());
        let (glass, panel) =
            (Glass::open(&path).unwrap(), Panel::parse(&path.to_string_lossy(), layout).unwrap());
        let (blank, all) = (glass.view_bits([]), glass.view_all());
        let some = Vec::from_iter(all.bits().iter().copied().step_by(3));

        let schematic = bind(&panel, blank.schematic_svg().as_bytes()).unwrap();
        let again = bind(&panel, picture(&schematic, &[]).as_bytes()).unwrap();
        for artwork in [schematic, again] {
            assert_eq!(warnings(&artwork).trim(), "", "{path:?}");
            let single = lit(&picture(&artwork, &Vec::from_iter(all.bits().clone())));
            assert!(!single.is_empty());
            assert_eq!(
                lit(&picture(&artwork, &some)),
                &single & &BTreeSet::from_iter(some.clone()),
                "{path:?}"
            );
        }
    }
}
