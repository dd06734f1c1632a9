#![doc = include_str!("../README.md")]

mod align;
mod decode;
mod draft;
mod geometry;
mod lost;
mod photo;
mod plane;
mod read;
mod trace;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::thread;

use ht_diagnostics::wording::grouped;
use ht_diagnostics::{Diagnostic, Diagnostics, Report};
use ht_layout::Panel;
use ht_layout::model::Bit;
use ht_render::__private::Survey;

use self::align::Scenes;
use self::decode::{Decoded, Found};
use self::geometry::Rect;
use self::photo::Photo;
pub use self::read::{DrawnDigit, MOST_STROKES, Shapes, drawn_rows};

/// So many photographs more or fewer than patterns can still be explained.
const MOST_MISCOUNTED: usize = 3;

/// Each thread holds a whole photograph.
const MOST_THREADS: usize = 4;

/// Several photographs may be at fault, and each gets its own message.
type Errors = Vec<Diagnostic>;

/// What the photographs show.
#[derive(Debug)]
pub struct Mapped {
    /// The TOML of a layout that has no mistake.
    pub layout: String,
    /// The straightened shapes, as an SVG document with a tag for each bit.
    pub drawing: String,
    /// What had to be guessed or left out.
    pub warnings: Diagnostics,
}

/// Is called with the name of a step, and how many of how many photographs that has been done for.
pub type Progress<'a> = &'a (dyn Fn(&str, usize, usize) + Sync);

/// The bits that each test pattern lights, in the order in which `Frame::survey()` shows them.
pub fn patterns(panel: &Panel) -> impl Iterator<Item = Vec<Bit>> {
    let survey = Survey::new(panel.settings.ram);
    (0..survey.patterns()).map(move |pattern| {
        let lit = survey.words().filter(|(_, word)| word >> pattern & 1 == 1);
        lit.map(|((seg, com), _)| Bit { seg, com }).collect()
    })
}

/// Drafts a layout from a JPEG or PNG file of each of the [`patterns`]. It keeps the name and the
/// `[controller]` of `panel`.
///
/// # Errors
///
/// If a photograph is unreadable, missing or out of order. The messages say what to take again.
pub fn map(
    panel: &Panel,
    photos: &[PathBuf],
    progress: Progress<'_>,
) -> Result<Mapped, Diagnostics> {
    let work = || {
        let found =
            shapes(Survey::new(panel.settings.ram), photos, progress).map_err(|errors| {
                let mut report = Report::default();
                errors.into_iter().for_each(|error| report.add(error));
                report.finish("", "")
            })?;
        progress("Finding the digits", 0, 0);
        let mut report = Report::default();
        let glass = read::recognise(&found, &mut report);
        let drawing = trace::svg(&found, &glass);
        let layout = draft::new(panel, glass).to_toml();
        let layout = layout.map_err(|error| Diagnostics::one("", "", error))?;
        Ok(Mapped { layout, drawing, warnings: report.finish("", "") })
    };
    let threads = thread::available_parallelism().map_or(1, NonZeroUsize::get).min(MOST_THREADS);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    pool.map_or_else(|_| work(), |pool| pool.install(work))
}

fn shapes(survey: Survey, paths: &[PathBuf], progress: Progress<'_>) -> Result<Found, Errors> {
    let (patterns, given) = (usize::from(survey.patterns()), grouped(paths.len()));
    let title = format!("this chip has {patterns} patterns, and there are photographs of {given}");
    let help = "give one photograph of each pattern, in the order in which they were shown";
    let miscount = vec![Diagnostic::error(title).help(help)];
    if paths.len() > patterns + MOST_MISCOUNTED {
        return Err(miscount);
    }
    let photos = Photo::open_all(paths)?;
    if paths.len() + MOST_MISCOUNTED < patterns {
        return Err(miscount);
    }
    let mut scenes = Scenes::new(&photos, progress)?;
    let mut decoded = decode(&mut scenes, survey, progress)?;
    if !decoded.is_believed() && scenes.look_elsewhere() {
        decoded = decoded.or_better(decode(&mut scenes, survey, progress)?);
    }
    let names = Vec::from_iter(photos.iter().map(Photo::name));
    let with_losses = |found: Found| Ok(Found { lost: lost::find(&photos, &found)?, ..found });
    let found: Found = decoded.shapes(&names).and_then(with_losses)?;
    if found.lost.is_empty() {
        return Ok(found);
    }
    // What is lost may only have been left out of the glass.
    let pixels = found.shapes.iter().map(|shape| &shape.pixels).chain(&found.lost);
    scenes.narrow(&Vec::from_iter(pixels.map(|it| Rect::around(it.iter().copied()))), &found.view);
    match Decoded::new(&scenes.stack(progress)?, survey).shapes(&names) {
        Ok(again) if again.bits() > found.bits() => with_losses(again),
        _ => Ok(found),
    }
}

/// Reads the glass, and reads it again from closer up if that promises more.
fn decode(
    scenes: &mut Scenes<'_>,
    survey: Survey,
    progress: Progress<'_>,
) -> Result<Decoded, Errors> {
    let look = |scenes: &Scenes<'_>| -> Result<Decoded, Errors> {
        let stack = scenes.stack(progress)?;
        progress("Reading the bits", 0, 0);
        Ok(Decoded::new(&stack, survey))
    };
    let first = look(scenes)?;
    let Some(segments) = first.closer_look() else { return Ok(first) };
    scenes.narrow(&segments, &first.view);
    Ok(look(scenes)?.or_better(first))
}
