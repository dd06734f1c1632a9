//! The system's fonts, for the text in a drawing or a label.

use std::sync::{Arc, LazyLock};

use usvg::fontdb::{Database, Family, Query};

/// None unless `svg` has text, since finding them takes time.
pub fn for_svg(svg: &str) -> Arc<Database> {
    static FONTS: LazyLock<Arc<Database>> = LazyLock::new(|| Arc::new(load()));
    if svg.contains("<text") { Arc::clone(&FONTS) } else { Arc::default() }
}

/// Text whose family is not installed would be left out, so any font stands in.
fn load() -> Database {
    let mut fonts = Database::new();
    fonts.load_system_fonts();
    let name = |fonts: &Database, family: Family<'_>| {
        let face = fonts.query(&Query { families: &[family], ..Query::default() })?;
        Some(fonts.face(face)?.families.first()?.0.clone())
    };
    let installed = fonts.faces().filter_map(|face| Some(face.families.first()?.0.clone()));
    let plainest = installed.min_by_key(|name| (!name.contains("Sans"), name.len(), name.clone()));
    if let Some(sans) = name(&fonts, Family::SansSerif).or(plainest) {
        // Serif is what usvg falls back on.
        fonts.set_serif_family(name(&fonts, Family::Serif).unwrap_or_else(|| sans.clone()));
        fonts.set_sans_serif_family(sans);
    }
    fonts
}
