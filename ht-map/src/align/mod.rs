//! Lays the photographs over each other.
//!
//! Thumbnails of the whole scene come first, and show where the glass is. The glass stands above
//! its surroundings and moves against them, so it is then aligned again by itself, in full detail.

mod changes;
mod pyramid;
mod refine;
mod scene;
mod search;
mod thumbnail;
mod window;

use std::sync::atomic::{AtomicUsize, Ordering};

use ht_diagnostics::Diagnostic;
use rayon::prelude::*;

use self::changes::Changes;
use self::pyramid::Pyramid;
use self::thumbnail::Thumbnail;
use self::window::{Cut, Window};
use crate::geometry::{Rect, Transform};
use crate::photo::{Photo, all};
use crate::plane::Plane;
use crate::{Errors, Progress};

/// The glass and its surroundings in each photograph, pixel for pixel.
#[derive(Debug)]
pub(crate) struct Stack {
    pub layers: Vec<Plane>,
    pub view: StackView,
    /// From 0 to 1, how surely each pixel is near something that the patterns change.
    pub glass: Plane,
    /// The side of a square as large as the glass, in pixels.
    pub size: f32,
}

/// How a stack was taken from the photographs.
#[derive(Clone, Debug, Default)]
pub(crate) struct StackView {
    /// From a layer's pixels to those of its photograph, and that photograph's edges.
    pub sources: Vec<(Transform, Rect)>,
    /// The weights of red, green and blue.
    pub mix: [f32; 3],
}

/// The photographs, with the whole scene aligned and the glass found.
#[derive(Debug)]
pub(crate) struct Scenes<'a> {
    photos: &'a [Photo],
    /// The index of the one that the others are laid over.
    anchor: usize,
    /// From the pixels of its thumbnail to those of each photograph.
    views: Vec<Transform>,
    /// Where the glass is taken to be.
    changes: Changes,
    /// Where else it may be.
    fainter: Option<Changes>,
}

impl<'a> Scenes<'a> {
    pub(crate) fn new(photos: &'a [Photo], progress: Progress<'_>) -> Result<Self, Errors> {
        let open = |index: usize| Ok(Thumbnail::of(&photos[index].decode()?));
        let thumbnails = all(each("Opening the photographs", photos.len(), progress, open))?;
        let anchor = scene::anchor(&thumbnails);
        let scene = scene::Scene::new(&thumbnails[anchor]);
        let views = each("Finding the glass", photos.len(), progress, |index| {
            if index == anchor { Transform::IDENTITY } else { scene.find_in(&thumbnails[index]) }
        });
        let [changes, fainter] = Changes::of(&thumbnails, &views, anchor);
        let changes = changes.ok_or_else(|| {
            let error = Diagnostic::error("the photographs all show the same");
            vec![error.help("check that the firmware steps through `Frame::survey()`, and that the glass is in view")]
        })?;
        let views = thumbnails.iter().zip(views).map(|(it, view)| it.to_photo * view).collect();
        Ok(Self { photos, anchor, views, changes, fainter })
    }

    /// Takes the glass to be where less changes. Returns whether there is such a place.
    pub(crate) fn look_elsewhere(&mut self) -> bool {
        self.fainter.take().map(|fainter| self.changes = fainter).is_some()
    }

    /// Takes the glass to be around these segments, which are in the pixels of an earlier stack.
    pub(crate) fn narrow(&mut self, segments: &[Rect], earlier: &StackView) {
        let to_thumbnail = self.views[self.anchor].inverse() * earlier.sources[self.anchor].0;
        self.changes.mix = earlier.mix;
        let moved = |rect: &Rect| Rect::around(rect.corners().map(|it| to_thumbnail.apply(it)));
        self.changes = self.changes.narrowed(&Vec::from_iter(segments.iter().map(moved)));
    }

    pub(crate) fn stack(&self, progress: Progress<'_>) -> Result<Stack, Errors> {
        let window = self.window();
        let cut = |index: usize| {
            let source = self.views[index] * window.to_thumbnail;
            Ok(window.cut(&self.photos[index].decode()?, source, self.changes.mix))
        };
        let anchor: Cut = cut(self.anchor).map_err(|error| vec![error])?;
        let pyramid =
            Pyramid::new(&anchor.layer(&window.glass), &window.glass, window.size, window.reach);
        let aligned = all(each("Aligning the glass", self.photos.len(), progress, |index| {
            let mut cut = cut(index)?;
            cut.from_window = cut.from_window * pyramid.find_in(&cut.layer(&window.glass));
            Ok((cut.layer(&window.glass), (cut.to_photo * cut.from_window, cut.photo)))
        }))?;
        let (layers, sources) = aligned.into_iter().unzip();
        let view = StackView { sources, mix: self.changes.mix };
        Ok(Stack { layers, view, glass: window.glass, size: window.size })
    }

    fn window(&self) -> Window {
        Window::new(&self.changes, self.views[self.anchor].0[0][0])
    }
}

/// Does some work for each photograph, side by side.
fn each<T: Send>(
    step: &str,
    count: usize,
    progress: Progress<'_>,
    work: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    let done = AtomicUsize::new(0);
    progress(step, 0, count);
    let report = |_: &T| progress(step, done.fetch_add(1, Ordering::Relaxed) + 1, count);
    (0..count).into_par_iter().map(&work).inspect(report).collect()
}
