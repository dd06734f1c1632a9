//! What makes a shape a segment, and what a picture keeps of its drawing.

use roxmltree::Document;

use crate::{looks, open, paths, picture, svg};

#[test]
fn each_kind_of_tag_makes_a_segment() {
    let cases = [
        ("", "<rect data-seg='1' data-com='0' SHAPE/>", (1, 0)),
        ("", "<rect id='seg2_com1' SHAPE/>", (2, 1)),
        ("", "<rect id='bell' SHAPE/>", (1, 0)),
        ("", "<rect inkscape:label='main.0.c' id='rect7' SHAPE/>", (0, 1)),
        (
            "",
            "<rect xmlns:i='http://www.inkscape.org/namespaces/inkscape' i:label='bell' SHAPE/>",
            (1, 0),
        ),
        ("", "<rect SHAPE><title> main.0.dp </title></rect>", (0, 2)),
        ("", "<g id='main.minus'><rect SHAPE/></g>", (0, 3)),
        ("", "<rect id='level.1' SHAPE/>", (2, 1)),
        ("", "<rect id='mode.day' SHAPE/>", (3, 0)),
        ("shapes.x = 'main.0.b'", "<rect id='x' SHAPE/>", (0, 0)),
        ("shapes.x = [2, 0]", "<rect id='x' SHAPE/>", (2, 0)),
        (
            "shapes.'rect@25,5,10,10' = 'bell'",
            "<rect x='5' y='5' transform='translate(20)' SHAPE/>",
            (1, 0),
        ),
        ("shapes.'rect@25,5.1,10,10' = 'bell'", "<rect x='25' y='5.04' SHAPE/>", (1, 0)),
        // The layout comes before `data-seg`, and that before a name.
        ("shapes.bell = [2, 0]", "<rect id='bell' data-seg='3' data-com='0' SHAPE/>", (2, 0)),
        ("", "<rect id='bell' data-seg='3' data-com='0' SHAPE/>", (3, 0)),
    ];
    for (keys, content, bit) in cases {
        let all = (0..4).flat_map(|seg| (0..4).map(move |com| (seg, com)));
        let others = Vec::from_iter(all.filter(|&other| other != bit));
        assert_eq!(
            [looks(keys, content, &[bit]), looks(keys, content, &others)],
            ["#", "."],
            "{content}"
        );
    }
}

#[test]
fn a_shape_with_several_bits_needs_them_all() {
    assert_eq!(looks("", "<rect id='kw' SHAPE/>", &[(1, 1)]), ".");
    assert_eq!(looks("", "<rect id='kw' SHAPE/>", &[(1, 1), (1, 2)]), "#");
}

#[test]
fn background_and_paint_order_are_kept() {
    let content = "<rect SHAPE/><rect id='bell' SHAPE/><rect opacity='50%' SHAPE/>
        <rect id='level.0' SHAPE/><rect display='none' SHAPE/><rect id='bell' SHAPE/>";
    assert_eq!(looks("", content, &[(2, 0)]), "#.~#.");
}

#[test]
fn a_segment_that_the_file_hides_or_fades_still_lights() {
    let content = "<style>.off { opacity: 0.05 } g > rect + rect { display: none }</style>
        <g><rect id='bell' class='off' SHAPE/><rect id='level.0' SHAPE/><rect SHAPE/></g>
        <rect id='level.1' style='visibility: hidden' SHAPE/>";
    assert_eq!(looks("", content, &[(1, 0), (2, 0), (2, 1)]), "###");
    let shown = picture(&open("", svg(content)).unwrap(), &[]);
    assert!(!shown.contains("hidden"), "{shown}");
}

#[test]
fn the_innermost_tag_counts() {
    let inner = "<rect id='level.0' SHAPE/><rect SHAPE/>";
    assert_eq!(looks("", &format!("<g data-seg='1' data-com='0'>{inner}</g>"), &[(2, 0)]), "#.");
    assert_eq!(looks("", &format!("<g data-seg='1' data-com='0'>{inner}</g>"), &[(1, 0)]), ".#");
    // This group has an icon's name by chance.
    assert_eq!(looks("", &format!("<g id='bell'>{inner}</g>"), &[]), ".#");
}

#[test]
fn a_copy_is_a_segment_of_its_own() {
    let content = "<rect id='main.0.b' SHAPE/><use id='main.0.c' href='#main.0.b' y='20'/>
        <use xlink:href='#main.0.b' y='40'/>";
    assert_eq!(looks("", content, &[(0, 1)]), ".##");

    let content = "<symbol id='s' viewBox='0 0 10 10'><rect id='bell' SHAPE/></symbol>
        <use href='#s' SHAPE/><use id='level.0' href='#s' SHAPE/>";
    assert_eq!(looks("", content, &[(1, 0)]), "#.");

    let content = "<defs><g id='two'><rect SHAPE/><rect y='20' SHAPE/></g></defs>
        <use href='#two'/><use href='#two' x='30'/>";
    assert_eq!(looks("shapes.'rect@30,20,10,10' = 'bell'", content, &[]), "###.");
}

#[test]
fn each_shape_has_a_key_that_finds_it_alone() {
    let content = "<rect id='twice' SHAPE/><rect id='twice' x='20' SHAPE/><rect id='once' SHAPE/>
        <path d='M50 50 60 60h-1z'/><path d='M60 50 50 60h1z'/>";
    let keys = Vec::from_iter(open("", svg(content)).unwrap().keys().into_iter().flatten());
    assert_eq!(
        keys,
        ["rect@0,0,10,10", "rect@20,0,10,10", "once", "path@50,50,10,10", "path@50,50,10,10#2"]
    );
    for (index, key) in keys.iter().enumerate() {
        let looks = looks(&format!("shapes.'{key}' = 'bell'"), content, &[]);
        assert_eq!((looks.find('.'), looks.rfind('.')), (Some(index), Some(index)));
    }
}

#[test]
fn a_group_hides_the_other_glass_with_its_patches() {
    let content = "<rect SHAPE/>
        <g id='old' style='display:none'><rect id='bell' SHAPE/></g>
        <g id='new'><rect id='bell' SHAPE/><rect id='level.0' SHAPE/><rect opacity='0.5' SHAPE/></g>";
    assert_eq!(looks("group = 'old'", content, &[]), "#.");
    assert_eq!(looks("group = 'new'", content, &[(1, 0)]), "##.~");
}

#[test]
fn a_picture_has_the_view_box_of_its_file() {
    let cases = [
        ("viewBox='-5 7 40 20'", ["-5 7 40 20", "512", "256"]),
        ("viewBox='0 0 40 20' width='400'", ["0 0 40 20", "400", "200"]),
        ("viewBox='0 0 40 20' width='100%' height='3in'", ["0 0 40 20", "576", "288"]),
        ("viewBox='0 0 8000 2000'", ["0 0 8000 2000", "2048", "512"]),
        ("viewBox='0 0 1 0.5'", ["0 0 1 0.5", "512", "256"]),
        ("width='600' height='30'", ["0 0 600 30", "600", "30"]),
        ("", ["0 0 30 20", "512", "342"]),
    ];
    for (root, expected) in cases {
        let picture = picture(
            &open("", format!("<svg {root}><path d='M10 10H30V20z'/></svg>")).unwrap(),
            &[],
        );
        let document = Document::parse(&picture).unwrap();
        let given =
            ["viewBox", "width", "height"].map(|it| document.root_element().attribute(it).unwrap());
        assert_eq!(given, expected);
        let path = paths(&document).next().unwrap();
        assert!(path.ancestors().all(|node| !node.has_attribute("transform")), "{picture}");
    }
}

#[test]
fn styles_and_repeated_ids_mean_what_they_do_in_a_browser() {
    let content =
        "<style>rect { fill: red !important } .b { fill: green } #c { fill: yellow; fill: color(display-p3 1 1 0) }</style>
        <linearGradient id='é'><stop stop-color='#123456'/></linearGradient>
        <linearGradient id='é'><stop stop-color='#654321'/></linearGradient>
        <rect style='fill: blue' SHAPE/><circle id='c' class='b' fill='blue' r='1'/>
        <g fill='url(\"#é\")'><circle r='1'/></g>";
    let picture = picture(&open("", svg(content)).unwrap(), &[]);
    let document = Document::parse(&picture).unwrap();
    let fills = Vec::from_iter(paths(&document).map(|path| path.attribute("fill").unwrap()));
    assert_eq!(fills, ["#ff0000", "#ffff00", "#123456"]);
}

#[test]
fn a_drawing_opens_however_it_was_saved() {
    let plain = svg("<rect id='é' SHAPE/>");
    let utf16 =
        Vec::from_iter(format!("\u{feff}{plain}").encode_utf16().flat_map(u16::to_le_bytes));
    let declared = format!("<?xml version='1.0' encoding='ISO-8859-1'?>{plain}");
    let latin = Vec::from_iter(declared.chars().map(|letter| letter as u8));
    let illustrator = "<!DOCTYPE svg [<!ENTITY ns 'http://www.w3.org/2000/svg'><!ENTITY e \"é\">]>
        <s:svg xmlns:s='&ns;'><s:switch><s:foreignObject/><s:rect id='&e;' width='1' height='1'/></s:switch></s:svg>";
    let texts =
        [format!("\u{feff}{plain}"), plain.replace('\n', "\r"), declared, illustrator.into()];
    for bytes in texts.map(String::into_bytes).into_iter().chain([utf16, latin]) {
        let picture = picture(&open("shapes.'é' = 'bell'", bytes).unwrap(), &[(1, 0)]);
        assert!(picture.contains(r#"<g data-seg="1" data-com="0" class="lit"><path"#), "{picture}");
    }
}
