//! Nothing that runs, leads elsewhere or loads another file reaches a picture.

use fastrand::Rng;
use roxmltree::Document;

use crate::{looks, open, picture, svg};

#[test]
fn a_picture_has_only_paint() {
    let other = std::path::absolute("../layouts/sms1706.svg").unwrap();
    let content = format!(
        "<script>SECRET()</script><style>@import url(SECRET.css); rect {{ fill: url(SECRET.svg#a) red }}</style>
        <a href='javascript:SECRET()'><rect id='bell' onclick='SECRET()' SHAPE/></a>
        <foreignObject><iframe src='SECRET.html'/></foreignObject>
        <image href='{other}' SHAPE/><use href='{other}#a'/>
        <image href='data:image/svg+xml,%3Csvg%20onload=%22SECRET()%22/%3E' SHAPE/>
        <set attributeName='href' to='SECRET'/>
        <filter id='\"&gt;SECRET'><feImage href='SECRET.png' result='\"/&gt;&lt;script&gt;'/></filter>
        <rect filter='url(#\"&gt;SECRET)' SHAPE/>",
        other = other.display(),
    );
    let picture = picture(&open("", svg(&content)).unwrap(), &[]);
    assert!(!picture.contains("SECRET") && !picture.contains("href=\"data"), "{picture}");
    let allowed = ["svg", "defs", "g", "path", "filter", "feFlood"];
    for element in Document::parse(&picture).unwrap().descendants().filter(|node| node.is_element())
    {
        assert!(allowed.contains(&element.tag_name().name()), "{picture}");
    }
    assert_eq!(looks("", &content, &[]), ".#");
}

#[test]
fn an_entity_never_comes_from_another_file() {
    let drawing = "<!DOCTYPE svg [<!ENTITY x SYSTEM 'Cargo.toml'>]><svg><text>&x;</text></svg>";
    assert!(open("", drawing).unwrap_err().contains("the file has no text for the entity `x`"));
}

#[test]
fn a_damaged_drawing_gives_an_error_or_a_sound_picture() {
    let whole = svg("<style>.a { fill: url(#g); opacity: 0.5 }</style>
        <defs><linearGradient id='g'><stop offset='1'/></linearGradient>
        <clipPath id='c'><circle r='9'/></clipPath><symbol id='s'><path d='M0 0 9 9 0 9z'/></symbol></defs>
        <g clip-path='url(#c)' transform='scale(2)'><rect id='bell' class='a' SHAPE/>
        <use href='#s' x='3'><title>level.0 &amp; &#176;</title></use></g>");
    let (mut rng, mut pictures) = (Rng::with_seed(1), 0);
    for _ in 0..1000 {
        let mut bytes = whole.clone().into_bytes();
        let (to, from) = (rng.usize(..bytes.len()), rng.usize(..bytes.len() - 8));
        let piece =
            if rng.bool() { vec![rng.u8(..)] } else { bytes[from..from + rng.usize(..8)].to_vec() };
        bytes.splice(to..to + rng.usize(..2), piece);
        match open("", bytes) {
            Ok(artwork) => pictures += Document::parse(&picture(&artwork, &[])).map(|_| 1).unwrap(),
            Err(error) => assert!(error.starts_with("error: "), "{error}"),
        }
    }
    assert!(pictures > 300, "{pictures}");
}
