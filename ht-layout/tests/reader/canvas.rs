//! Where elements go on the canvas.

use ht_layout::Panel;
use ht_layout::model::Position;

use crate::{field, panel};

/// Each element's letter, position and size.
fn plots(panel: &Panel) -> Vec<(char, Position, (u16, u16))> {
    let fields = panel.fields.iter().map(|field| {
        let (width, height) = field.kind.cell();
        ('f', field.at, (width * field.digits.len() as u16, height))
    });
    fields
        .chain(panel.matrices.iter().map(|matrix| ('m', matrix.at, matrix.size)))
        .chain(panel.bars.iter().map(|bar| ('b', bar.at, (bar.steps.len() as u16, 1))))
        .chain(panel.icons.iter().filter_map(|icon| Some(('i', icon.at?, (1, 1)))))
        .collect()
}

fn picture(panel: &Panel) -> Vec<String> {
    let mut rows = vec![vec!['.'; panel.canvas.0.into()]; panel.canvas.1.into()];
    for (letter, at, (width, height)) in plots(panel) {
        for row in &mut rows[at.y.into()..(at.y + height).into()] {
            row[at.x.into()..(at.x + width).into()].fill(letter);
        }
    }
    rows.into_iter().map(String::from_iter).collect()
}

#[test]
fn elements_go_on_shelves_with_icons_under_them() {
    let icons: String =
        (0..9).map(|index| format!("icons.i{index} = [{}, 0]\n", 20 + index)).collect();
    let bar = "bars.level.steps = [[30, 0], [30, 1], [30, 2]]\n";
    let panel = panel(&[&icons, bar, &field("large", 0, 6), &field("small", 6, 3)].concat());
    let expected = [
        "ffffffffffffffffffffffff.",
        "ffffffffffffffffffffffff.",
        "ffffffffffffffffffffffff.",
        "ffffffffffffffffffffffff.",
        "ffffffffffffffffffffffff.",
        ".........................",
        "ffffffffffff.bbb.........",
        "ffffffffffff.............",
        "ffffffffffff.............",
        "ffffffffffff.............",
        "ffffffffffff.............",
        ".........................",
        "i...i...i...i...i...i...i",
        ".........................",
        "i...i....................",
    ];
    assert_eq!(picture(&panel), expected);
}

#[test]
fn an_icon_may_stand_where_a_field_has_no_segment() {
    let icon = "icons.degree = { bits = [20, 0], at = [3, 0] }\n";
    assert_eq!(panel(&[icon, &field("main", 0, 2), "at = [0, 0]"].concat()).canvas, (8, 5));
}

#[test]
fn what_is_placed_automatically_keeps_a_pixel_from_everything() {
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..200 {
        let mut body = String::new();
        for index in 0..random.usize(1..24) {
            let (seg, size) = (10 * index, random.usize(1..10));
            body += &match random.u8(..4) {
                0 => field(&format!("e{index}"), seg, size.min(3)),
                1 => format!("[bars.e{index}]\nsteps = [[{seg}, 0], [{seg}, 1]]\n"),
                2 => format!("[icons.e{index}]\nbits = [{seg}, 0]\n"),
                _ => format!(
                    "[matrices.e{index}]\nsize = [{size}, {}]\nfirst = [{seg}, 0]\n\
                     x_step = [1, 0]\ny_step = [0, 1]\n",
                    random.u8(1..=8)
                ),
            };
            if random.u8(..4) == 0 {
                // One cell of a grid each, so that those with `at` never meet.
                body +=
                    &format!("at = [{}, {}]\n", index % 5 * 14 + random.usize(..3), index / 5 * 9);
            }
        }
        let panel = panel(&body);
        let plots = plots(&panel);
        for (index, &(_, a, (width, height))) in plots.iter().enumerate() {
            assert!(a.x + width <= panel.canvas.0 && a.y + height <= panel.canvas.1, "{body}");
            for &(_, b, size) in plots[..index].iter().filter(|b| !a.explicit || !b.1.explicit) {
                let beside = a.x + width < b.x || b.x + size.0 < a.x;
                assert!(beside || a.y + height < b.y || b.y + size.1 < a.y, "{body}");
            }
        }
    }
}
