//! From photographs of `Frame::survey()` to a glass's segments and digits.
//!
//! This is the inside of `ht-panel map`, and has no public interface. The work goes in four steps:
//!
//! 1. `align` finds the glass, and lays all the photographs over the first.
//! 2. `decode` reads at each pixel which photographs light it, and so finds each bit's shapes.
//! 3. `read` straightens those shapes, and finds digits and rows among them.
//! 4. `trace` draws them.

mod align;
mod decode;
mod geometry;
mod photo;
mod plane;
mod read;
mod trace;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::thread;

use ht_diagnostics::wording::grouped;
use ht_diagnostics::{Diagnostic, Report};
use ht_render::__private::Survey;

use self::align::Scenes;
use self::decode::Decoded;
#[doc(hidden)]
pub use self::geometry::Rect;
use self::photo::Photo;
#[doc(hidden)]
pub use self::read::{Digit, Glass, Icon, Row};

/// So many photographs more or fewer than patterns can still be explained.
const MOST_MISCOUNTED: usize = 3;

/// Each thread holds a whole photograph.
const MOST_THREADS: usize = 4;

/// What the photographs show.
#[doc(hidden)]
#[derive(Debug)]
pub struct Mapping {
    pub glass: Glass,
    /// The straightened shapes, as a tagged SVG document.
    pub drawing: String,
}

/// Is told what is being done, and how many of how many photographs that has been done for.
#[doc(hidden)]
pub type Progress<'a> = &'a (dyn Fn(&str, usize, usize) + Sync);

/// Nothing if `report` has got errors. It gets a warning for each doubt.
#[doc(hidden)]
pub fn map(
    survey: Survey,
    paths: &[PathBuf],
    progress: Progress<'_>,
    report: &mut Report,
) -> Option<Mapping> {
    let threads = thread::available_parallelism().map_or(1, NonZeroUsize::get).min(MOST_THREADS);
    let mut work = || {
        work(survey, paths, progress, report)
            .map_err(|errors| errors.into_iter().for_each(|it| report.add(it)))
    };
    match rayon::ThreadPoolBuilder::new().num_threads(threads).build() {
        Ok(pool) => pool.install(work).ok(),
        Err(_) => work().ok(),
    }
}

fn work(
    survey: Survey,
    paths: &[PathBuf],
    progress: Progress<'_>,
    report: &mut Report,
) -> Result<Mapping, Vec<Diagnostic>> {
    let patterns = usize::from(survey.patterns());
    let miscount = || {
        let given = grouped(paths.len());
        let error = Diagnostic::error(format!(
            "this chip has {patterns} patterns, and there are photographs of {given}"
        ));
        vec![
            error
                .help("give one photograph of each pattern, in the order in which they were shown"),
        ]
    };
    if paths.len() > patterns + MOST_MISCOUNTED {
        return Err(miscount());
    }
    let photos = Photo::open_all(paths)?;
    if paths.len() + MOST_MISCOUNTED < patterns {
        return Err(miscount());
    }
    let mut scenes = Scenes::new(&photos, progress)?;
    let mut decoded = decode(&mut scenes, survey, progress)?;
    if let Some(mut scenes) = scenes.elsewhere().filter(|_| !decoded.is_believed()) {
        decoded = decoded.or_better(decode(&mut scenes, survey, progress)?);
    }
    let found = decoded.shapes(&Vec::from_iter(photos.iter().map(Photo::name)))?;
    progress("Finding the digits", 0, 0);
    let (glass, level) = read::glass(&found, report);
    Ok(Mapping { glass, drawing: trace::svg(&found, level) })
}

/// Reads the glass, and reads it again from closer up if that promises more.
fn decode(
    scenes: &mut Scenes<'_>,
    survey: Survey,
    progress: Progress<'_>,
) -> Result<Decoded, Vec<Diagnostic>> {
    let look = |scenes: &Scenes<'_>| -> Result<Decoded, Vec<Diagnostic>> {
        let stack = scenes.stack(progress)?;
        progress("Reading the bits", 0, 0);
        Ok(Decoded::new(&stack, survey))
    };
    let first = look(scenes)?;
    let Some(segments) = first.closer_look() else { return Ok(first) };
    scenes.narrow(&segments);
    Ok(look(scenes)?.or_better(first))
}
