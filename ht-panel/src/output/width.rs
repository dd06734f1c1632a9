//! `--width PIXELS`.

use resvg::usvg::roxmltree::Document;

/// Neither side of a picture may have more pixels.
pub(crate) const MOST_PIXELS: u32 = 8192;

/// One of our own pictures with another width, and a height to match.
pub(super) fn resized(svg: &str, width: u32) -> Result<String, String> {
    let document = Document::parse(svg).map_err(|cause| cause.to_string())?;
    let side = |name: &str| {
        let attribute = document.root_element().attribute_node(name)?;
        Some((attribute.range_value(), attribute.value().parse::<f64>().ok()?))
    };
    let ((across, old_width), (down, old_height)) =
        side("width").zip(side("height")).ok_or("it has no size")?;
    let height = (old_height * f64::from(width) / old_width).round().max(1.0);
    if height > MOST_PIXELS.into() {
        return Err(format!("it would be {height} pixels high, and the limit is {MOST_PIXELS}"));
    }
    let mut svg = svg.to_owned();
    svg.replace_range(down, &height.to_string());
    svg.replace_range(across, &width.to_string());
    Ok(svg)
}
