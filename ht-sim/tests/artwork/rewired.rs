//! The drawing of a base, on a board that is wired otherwise.

use std::path::Path;

use ht_layout::__private::{Warnings, check_with};
use ht_layout::Panel;
use ht_sim::artwork::Role;

use crate::{bind, svg};

const BASE: &str = "\
format = 1
controller.chip = 'ht1621'
always_on = [[1, 0], [2, 1]]
icons.bell = [3, 0]
[artwork]
file = 'glass.svg'
shapes = { by_pair = [3, 0], by_numbers = 'seg1_com0', by_name = 'bell' }
";

/// The bits that light each shape. The board swaps SEG1 and SEG2, and COM0 and COM1.
fn bits(artwork: &str) -> Vec<(u16, u16)> {
    let layout = format!(
        "format = 1\nextends = 'base'\nrewire = {{ segs = '1-2=2-1,3=9', coms = [1, 0] }}\n{artwork}"
    );
    let open = &mut |_: &Path| Ok(BASE.into());
    let panel: Panel = check_with(Path::new(""), layout.as_bytes(), Warnings::All, open).0.unwrap();
    let tags = [
        "id='by_pair'",
        "id='by_numbers'",
        "id='by_name'",
        "id='seg1_com0'",
        "data-seg='2' data-com='1'",
    ];
    let drawing = svg(&String::from_iter(tags.map(|tag| format!("<rect {tag} SHAPE/>"))));
    let roles = bind(&panel, drawing.as_bytes()).unwrap().roles.into_iter();
    let claims =
        roles.filter_map(|role| if let Role::Segment(it) = role { Some(it) } else { None });
    claims.flat_map(|claim| claim.tag.bits).map(|bit| (bit.seg, bit.com)).collect()
}

#[test]
fn the_pairs_of_the_base_and_of_its_drawing_move() {
    assert_eq!(bits(""), [(9, 1), (2, 1), (9, 1), (2, 1), (1, 0)]);
}

#[test]
fn those_of_the_layout_and_of_its_own_drawing_stay() {
    assert_eq!(bits("artwork.shapes.by_pair = [1, 0]"), [(1, 0), (2, 1), (9, 1), (2, 1), (1, 0)]);
    assert_eq!(bits("artwork.file = 'own.svg'"), [(9, 1), (2, 1), (9, 1), (1, 0), (2, 1)]);
}
