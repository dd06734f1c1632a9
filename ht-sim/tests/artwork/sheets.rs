//! What a maker's sheet needs: the parts of a path, outlines, a crop, and names as they come.

use roxmltree::Document;

use crate::{looks, open, paths, picture, svg, warnings};

/// A ring with a dot in it, and a square beside them.
const RING: &str = "<path fill-rule='evenodd' d='M0 0h30v30h-30zM5 5h20v20h-20zM10 10h10v10h-10zM40 0h10v10h-10z'/>";

fn attributes(keys: &str, content: &str, lit: &[(u16, u16)], name: &str) -> Vec<String> {
    let picture = picture(&open(keys, svg(content)).unwrap(), lit);
    let document = Document::parse(&picture).unwrap();
    paths(&document).map(|path| path.attribute(name).unwrap().to_owned()).collect()
}

#[test]
fn each_outline_of_a_path_is_bound_with_its_holes() {
    let keys = "shapes = { 'part@0,0,30,30' = 'bell', 'part@10,10,10,10' = 'main.0.b' }";
    assert_eq!(looks(keys, RING, &[(1, 0)]), "#.#");
    assert_eq!(looks(keys, RING, &[(0, 0)]), ".##");
    let outlines = attributes(keys, RING, &[], "d");
    assert_eq!(Vec::from_iter(outlines.iter().map(|data| data.matches('M').count())), [2, 1, 1]);
}

#[test]
fn a_path_stays_whole_until_a_part_of_it_is_bound() {
    assert_eq!(looks("", RING, &[]), "#");
    assert_eq!(looks("shapes.'path@0,0,50,30' = 'bell'", RING, &[]), ".");
    let both = "shapes = { 'path@0,0,50,30' = 'bell', 'part@40,0,10,10' = 'main.0.b' }";
    assert_eq!(looks(both, RING, &[(1, 0)]), "##.");
}

#[test]
fn a_closed_outline_is_filled_while_it_is_lit() {
    let content = "<g fill='none' stroke='red'><rect id='bell' SHAPE/>
        <path id='main.0.b' d='M20 0h10v10h-10V0'/><path id='main.0.c' d='M40 0h10v10'/></g>";
    let fills = |keys, lit| attributes(keys, content, lit, "fill");
    let all = &[(1, 0), (0, 0), (0, 1)];
    assert_eq!(fills("fill_outlines = true", all), ["#ff0000", "#ff0000", "none"]);
    assert_eq!(fills("fill_outlines = true", &[(0, 0)]), ["none", "#ff0000", "none"]);
    assert_eq!(fills("", all), ["none"; 3]);

    let suggests =
        |keys| warnings(&open(keys, svg(content)).unwrap()).contains("`fill_outlines = true`");
    assert!(suggests("") && !suggests("fill_outlines = false"));
}

#[test]
fn a_crop_shows_one_glass_and_takes_its_segments() {
    let twice =
        "<rect width='100' height='100'/><rect id='bell' SHAPE/><rect id='bell' y='60' SHAPE/>";
    let keys = "crop = [-2, 50, 40.5, 27]";
    assert_eq!(looks(keys, twice, &[]), "#.");
    let picture = picture(&open(keys, svg(twice)).unwrap(), &[]);
    assert!(picture.contains(r#"width="512" height="342" viewBox="-2 50 40.5 27""#), "{picture}");

    let error = open("crop = [200, 0, 10, 10]", svg(twice)).unwrap_err();
    assert!(error.contains("the drawing has nothing there\n --> panel.toml:9:8"), "{error}");
}

#[test]
fn shapes_takes_an_inkscape_label() {
    let content = "<rect id='rect1' inkscape:label='DIG1_B' SHAPE/>";
    assert_eq!(looks("shapes.DIG1_B = 'main.0.b'", content, &[]), ".");
}

#[test]
fn a_name_in_another_case_counts_if_nothing_else_could_be_meant() {
    assert_eq!(looks("", "<rect id='BELL' SHAPE/><rect id='Main.0.B' SHAPE/>", &[(0, 0)]), ".#");
    assert_eq!(looks("", "<rect id='BELL' SHAPE/><rect id='bell' SHAPE/>", &[]), "#.");
    assert_eq!(looks("", "<rect id='BELL' SHAPE/><rect id='Bell' SHAPE/>", &[]), "##");
    assert_eq!(
        looks("shapes.x = [1, 0]", "<rect id='BELL' SHAPE/><rect id='x' SHAPE/>", &[]),
        "#."
    );
}
