//! The glass in front of a chip: what it reads, and what it looks like.
//!
//! A [`Glass`] comes from a layout, and a [`View`] is that glass at one moment. A view answers a
//! test's questions and draws itself in the terminal, as SVG or on an embedded-graphics target.
//!
//! # Where things are drawn
//!
//! [`View::svg`] uses the layout's `[artwork]`, if it has any. All other pictures are schematic:
//! elements keep the order of their canvas positions, and move right or down as far as it takes
//! for none to overlap.
//!
//! - An icon is its label, or else its name. One-letter icons on neighbouring pixels form a word.
//! - Icons without `at`, and options that no icon stands for, are listed under the rest, each
//!   by its label or else its name.
//! - An icon that is spelled from others is drawn only if it has `at`. Those of its pieces that
//!   have none then share its place, as the V of a meter's W does.
//! - A bar of up to six steps with no outline rises like a signal meter. Outside the terminal,
//!   its name stands beside it in small print.
//! - A label is cut after 64 characters, or sooner if there are more than 512 labels.
//! - The strokes `x1` to `x9` are pips under their digit, or in text superscripts after it.
//!   One that `follows` strokes which meet at a corner of the digit is drawn in that corner.
//! - A field's own plus stands above its minus, unless the minus is part of it.
//! - Digits of several kinds in one field are all as tall as the tallest.
//! - A field that has `of` is not drawn, since its digits are those of another.
//! - The `always_on` bits that nothing else shows are a line, in the first free row under the
//!   first field.

#[cfg(feature = "artwork")]
mod artwork;
mod frame;
mod geometry;
#[cfg(feature = "graphics")]
mod picture;
mod scene;
mod screen;
mod svg;
mod terminal;
mod text;
mod view;

use std::path::Path;
use std::sync::Arc;

use ht_layout::{Diagnostics, Panel};

use crate::VirtualChip;
#[cfg(feature = "graphics")]
pub use picture::Picture;
pub use screen::Screen;
pub use view::View;

/// The glass that a layout describes. Clones are cheap.
///
/// ```
/// use embedded_hal::i2c::I2c;
/// use ht_sim::{Glass, Model, VirtualChip};
///
/// let chip = VirtualChip::new(Model::Ht16k33 { address: 0x70 });
///
/// // Any driver can have this bus. Here the bytes are written out.
/// let mut i2c = chip.i2c();
/// i2c.write(0x70, &[0x21])?;
/// i2c.write(0x70, &[0x00, 0x06, 0, 0xDB, 0, 0, 0, 0x4F, 0, 0x66, 0, 0, 0, 0, 0, 0, 0])?;
/// i2c.write(0x70, &[0x81])?;
///
/// # std::env::set_current_dir("..")?;
/// let view = Glass::open("layouts/adafruit-7seg.toml")?.view(&chip);
/// assert_eq!(view.text("main"), "12.34");
/// assert_eq!(chip.violations(), []);
/// assert_eq!(view.to_string(), "\
/// ╭──────────────────╮
/// │   ╻ ╺━┓ ╺━┓ ╻ ╻  │
/// │   ┃ ┏━┛ ╺━┫ ┗━┫  │
/// │   ╹ ┗━╸•╺━┛   ╹  │
/// ╰──────────────────╯");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Glass {
    panel: Arc<Panel>,
    #[cfg(feature = "artwork")]
    artwork: artwork::Cache,
}

impl Glass {
    /// The glass of a checked panel.
    pub fn new(panel: Panel) -> Self {
        Self {
            panel: Arc::new(panel),
            #[cfg(feature = "artwork")]
            artwork: artwork::Cache::default(),
        }
    }

    /// The glass of a layout file. Its drawing is not read until a picture needs it.
    ///
    /// # Errors
    ///
    /// If the file cannot be read or has mistakes.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Diagnostics> {
        Panel::read(path).map(Self::new)
    }

    /// The panel that it was made from.
    pub fn panel(&self) -> &Panel {
        &self.panel
    }

    /// What it shows on `chip` now, which is nothing while that chip's display is off.
    pub fn view(&self, chip: &VirtualChip) -> View {
        self.view_bits(chip.lit())
    }

    /// The same on chips that have a bus each, in the order of their SEG numbers.
    pub fn view_chips(&self, chips: &[VirtualChip]) -> View {
        let segs = self.panel.settings.ram.chip.end_seg;
        self.view_bits(chips.iter().zip(0..).flat_map(|(chip, index)| {
            chip.lit().into_iter().map(move |(seg, com)| (index * segs + seg, com))
        }))
    }

    /// What it shows with these `(SEG, COM)` bits lit.
    pub fn view_bits(&self, lit: impl IntoIterator<Item = (u16, u16)>) -> View {
        View {
            panel: Arc::clone(&self.panel),
            #[cfg(feature = "artwork")]
            artwork: self.artwork.clone(),
            lit: lit.into_iter().collect(),
        }
    }

    /// What it shows with every segment lit.
    pub fn view_all(&self) -> View {
        self.view_bits(self.panel.owners().into_keys().map(|bit| (bit.seg, bit.com)))
    }
}
