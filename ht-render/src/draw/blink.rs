//! Blinking in software: bits are hidden on their way to the chip, and the frame is left alone.

use crate::aligned::Aligned;
use crate::draw::code::or_blank;
use crate::draw::frame::PanelFrame;
use crate::draw::overlap::CompoundMark;
use crate::draw::wiring::{Mask, light, turn_off};
use crate::rolled::keep_rolled;

/// Something that can blink: a field, a digit, a mark, an icon, a bar or one of its steps, a choice
/// or a matrix.
///
/// A panel's `part` module has them by name, and an `Icon` converts into one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Part(&'static [Mask]);

impl Part {
    #[doc(hidden)]
    pub const fn new(masks: &'static [Mask]) -> Self {
        Self(masks)
    }
}

/// A mark, the digit that it follows, and its bits.
type MarkPart = (char, usize, &'static [Mask]);

/// A field that can blink whole, or by its digits and marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FieldPart {
    whole: Part,
    digits: &'static [&'static [Mask]],
    marks: &'static [MarkPart],
}

impl FieldPart {
    #[doc(hidden)]
    pub const fn new(
        whole: &'static [Mask],
        digits: &'static [&'static [Mask]],
        marks: &'static [MarkPart],
    ) -> Self {
        Self { whole: Part(whole), digits, marks }
    }

    /// The strokes of one digit, counted from 0 at the left. Past the last digit it is empty.
    #[inline(always)]
    pub const fn digit(self, index: usize) -> Part {
        Part(if index < self.digits.len() { self.digits[index] } else { &[] })
    }

    /// The mark that follows a digit, as in `mark(':', 1)`. It is empty where the glass has none.
    ///
    /// A colon whose lower dot is the point blinks only while it is lit whole, so it does not hide
    /// the point of a number.
    #[inline(always)]
    pub const fn mark(self, mark: char, digit: usize) -> Part {
        let mut rest = self.marks;
        while let [(character, after, masks), later @ ..] = rest {
            if *character == mark && *after == digit {
                return Part(masks);
            }
            rest = later;
        }
        Part(&[])
    }
}

impl From<FieldPart> for Part {
    #[inline(always)]
    fn from(field: FieldPart) -> Self {
        field.whole
    }
}

/// Parts that blink together, with a period and a phase of their own. `N` is the size of the RAM.
///
/// Its methods do no I/O: the display's next flush shows the change.
///
/// ```
/// # ht_layout_macros::panel!(mod backpack = "../layouts/adafruit-7seg.toml");
/// # let chip = ht_sim::VirtualChip::new(ht_sim::Model::Ht16k33 { address: 0x70 });
/// # let glass = ht_sim::Glass::open("../layouts/adafruit-7seg.toml").unwrap();
/// # let backend = ht_render::backend::Ht16k33::new(chip.i2c());
/// use ht_render::BlinkGroup;
///
/// let (mut fast, mut slow) = (BlinkGroup::new(1, 1), BlinkGroup::new(2, 2));
/// fast.start(backpack::part::MAIN.digit(0));
/// slow.start(backpack::part::MAIN.digit(3));
///
/// let mut display = backpack::Display::new(backend).with_blink_groups([fast, slow]);
/// display.show_main("1234")?;
/// for shown in [" 234", "123 ", " 23 ", "1234"] {
///     display.tick()?;
///     assert_eq!(glass.view(&chip).text("main"), shown);
/// }
/// # Ok::<(), ht_sim::chip::BusError>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct BlinkGroup<const N: usize> {
    // In this order no zeros adjoin those of `blinks`, which would link `memclr` for a small RAM.
    shown_ticks: u16,
    hidden_ticks: u16,
    blinks: Aligned<[u8; N]>,
    /// The ticks until it is next hidden or shown.
    ticks: u16,
    hidden: bool,
}

impl<const N: usize> BlinkGroup<N> {
    /// An empty group, whose parts are shown for `shown` ticks and hidden for `hidden`, each at
    /// least one.
    pub const fn new(shown: u16, hidden: u16) -> Self {
        Self {
            blinks: Aligned::new([0; N]),
            shown_ticks: shown,
            hidden_ticks: hidden,
            ticks: shown,
            hidden: false,
        }
    }

    /// Adds a part, and starts the group's period again, shown.
    #[inline]
    pub fn start(&mut self, part: impl Into<Part>) {
        self.add(part);
        (self.ticks, self.hidden) = (self.shown_ticks, false);
    }

    /// Adds a part, and leaves the period alone.
    ///
    /// So a page can say what blinks at each redraw: [`stop_all`](Self::stop_all), and then this.
    #[inline(always)]
    pub fn add(&mut self, part: impl Into<Part>) {
        light(&mut self.blinks.0, part.into().0);
    }

    /// Takes a part out of the group.
    #[inline]
    pub fn stop(&mut self, part: impl Into<Part>) {
        turn_off(&mut self.blinks.0, part.into().0);
    }

    /// Empties the group.
    pub fn stop_all(&mut self) {
        self.blinks.0 = [0; N];
    }

    /// Puts the group `ticks` ticks into its period, which starts shown.
    ///
    /// Two groups of `new(5, 5)` take turns after `set_phase(5)` on one of them.
    pub fn set_phase(&mut self, ticks: u16) {
        (self.ticks, self.hidden) = (self.shown_ticks, false);
        for _ in 0..ticks {
            self.tick();
        }
    }

    fn tick(&mut self) {
        if self.ticks > 1 {
            self.ticks = self.ticks.wrapping_sub(1);
        } else {
            self.change_phase();
        }
    }

    fn advance(&mut self, mut ticks: u16) {
        while let Some(rest) = ticks.checked_sub(self.ticks_to_change()) {
            ticks = rest;
            self.change_phase();
        }
        self.ticks = self.ticks.wrapping_sub(ticks);
    }

    #[inline(always)]
    fn change_phase(&mut self) {
        self.hidden = !self.hidden;
        self.ticks = if self.hidden { self.hidden_ticks } else { self.shown_ticks };
    }

    #[inline(always)]
    fn ticks_to_change(&self) -> u16 {
        self.ticks.max(1)
    }

    fn has_lit_part(&self, frame: &[u8; N]) -> bool {
        self.blinks.0.iter().zip(frame).any(|(blinks, lit)| {
            keep_rolled();
            blinks & lit != 0
        })
    }
}

/// Whether a display blinks: [`Steady`] or [`Blinking`]. `N` is the size of its RAM.
pub trait Overlay<const N: usize>: Sealed<N> {}

impl<const N: usize> Overlay<N> for Steady {}

impl<const N: usize, const GROUPS: usize> Overlay<N> for Blinking<N, GROUPS> {}

/// Keeps other crates from implementing [`Overlay`].
pub trait Sealed<const N: usize> {
    /// What the chip should hold now.
    fn apply<'a, F: PanelFrame>(
        &self,
        frame: &'a Aligned<F>,
        marks: &[CompoundMark<'_>],
    ) -> impl AsRef<[u8]> + use<'a, Self, N, F>;
}

/// The state of a display that does not blink, which takes no RAM and no code.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Steady;

impl Steady {
    #[doc(hidden)]
    pub const fn new() -> Self {
        Self
    }
}

impl<const N: usize> Sealed<N> for Steady {
    #[inline(always)]
    fn apply<'a, F: PanelFrame>(
        &self,
        frame: &'a Aligned<F>,
        _: &[CompoundMark<'_>],
    ) -> impl AsRef<[u8]> + use<'a, N, F> {
        frame
    }
}

/// The state of a display after `with_blink` or `with_blink_groups`. `N` is the size of its RAM.
///
/// ```
/// # ht_layout_macros::panel!(mod backpack = "../layouts/adafruit-7seg.toml");
/// # let chip = ht_sim::VirtualChip::new(ht_sim::Model::Ht16k33 { address: 0x70 });
/// # let glass = ht_sim::Glass::open("../layouts/adafruit-7seg.toml").unwrap();
/// # let backend = ht_render::backend::Ht16k33::new(chip.i2c());
/// use ht_render::Blinking;
///
/// type Clock<B> = backpack::Display<B, Blinking<{ backpack::Frame::BYTES }>>;
///
/// let mut clock: Clock<_> = backpack::Display::new(backend).with_blink(1, 1);
/// clock.show_time([12, 30])?;
/// clock.start_blink(backpack::part::MAIN.mark(':', 1))?;
/// assert_eq!(glass.view(&chip).text("main"), "12:30");
/// clock.tick()?;
/// assert_eq!(glass.view(&chip).text("main"), "1230");
/// # Ok::<(), ht_sim::chip::BusError>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Blinking<const N: usize, const GROUPS: usize = 1> {
    #[doc(hidden)]
    pub groups: [BlinkGroup<N>; GROUPS],
}

#[doc(hidden)]
impl<const N: usize, const GROUPS: usize> Blinking<N, GROUPS> {
    pub fn start(&mut self, part: Part) {
        if let Some(first) = self.groups.first_mut() {
            first.start(part);
        }
    }

    pub fn stop(&mut self, part: Part) {
        for group in &mut self.groups {
            group.stop(part);
        }
    }

    pub fn stop_all(&mut self) {
        for group in &mut self.groups {
            group.stop_all();
        }
    }

    pub fn tick(&mut self) {
        for group in &mut self.groups {
            group.tick();
        }
    }

    pub fn advance(&mut self, ticks: u16) {
        for group in &mut self.groups {
            group.advance(ticks);
        }
    }

    pub fn ticks_to_change(&self, frame: &[u8; N]) -> Option<u16> {
        let seen = self.groups.iter().filter(|group| group.has_lit_part(frame));
        seen.map(BlinkGroup::ticks_to_change).min()
    }
}

impl<const N: usize, const GROUPS: usize> Sealed<N> for Blinking<N, GROUPS> {
    // One pass, since a plain copy of the frame would link 600 bytes of `memcpy` on a Cortex-M0.
    #[inline(always)]
    fn apply<'a, F: PanelFrame>(
        &self,
        frame: &'a Aligned<F>,
        marks: &[CompoundMark<'_>],
    ) -> impl AsRef<[u8]> + use<'a, N, GROUPS, F> {
        let mut image = Aligned::new([0; N]);
        let (words, rest) = image.0.as_chunks_mut::<4>();
        for (index, word) in (0..N).zip(words) {
            let read = |bytes: &[u8]| {
                bytes.as_chunks().0.get(index).map_or(0, |it| u32::from_ne_bytes(*it))
            };
            *word = self.shown(frame.as_ref(), read).to_ne_bytes();
        }
        for (at, byte) in (N & !3..N).zip(rest) {
            *byte = self.shown(frame.as_ref(), |bytes| or_blank(bytes, at).into()) as u8;
        }
        for mark in marks {
            mark.blink_whole(frame.as_ref(), &mut image.0);
        }
        image
    }
}

impl<const N: usize, const GROUPS: usize> Blinking<N, GROUPS> {
    /// The bits that `read` takes from the frame, without those that are hidden.
    #[inline(always)]
    fn shown(&self, frame: &[u8], read: impl Fn(&[u8]) -> u32) -> u32 {
        let mut shown = read(frame);
        for group in &self.groups {
            if group.hidden {
                shown &= !read(&group.blinks.0);
            }
        }
        shown
    }
}
