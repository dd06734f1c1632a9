//! Any bytes give an error, or a drawing that can be bound and shown.
#![no_main]

use std::sync::Arc;

use ht_layout::Panel;
use ht_sim::artwork::{Artwork, Drawing, Numbering};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let panel = Panel::parse("fuzz.toml", include_str!("../../layouts/cnkd0302.toml")).unwrap();
    match Drawing::parse("fuzz.svg", bytes) {
        Ok(drawing) => {
            let table = panel.artwork.as_ref().unwrap();
            let artwork = Artwork::new(&panel, table, Arc::new(drawing)).unwrap();
            let svg = artwork.svg(&[(7, 0)].into(), Numbering::Shapes);
            assert!(svg.ends_with("</svg>\n") && !svg.contains("<script"));
            assert_eq!(artwork.keys().len(), artwork.roles.len());
            let shapes = artwork.drawing.shapes.iter();
            ht_map::drawn_rows(&Vec::from_iter(shapes.map(|shape| shape.samples(150))));
            assert!(artwork.warnings.iter().all(|it| !it.to_string().starts_with("error")));
        }
        Err(error) => assert!(error.to_string().starts_with("error")),
    }
});
