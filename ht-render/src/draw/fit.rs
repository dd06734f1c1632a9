//! What became of a value.

/// What the glass made of a value. Whatever it is, a readout shows no wrong number.
///
/// ```
/// # ht_layout_macros::panel!(mod lcd = "../layouts/lcd4deg.toml");
/// use ht_render::Fit;
///
/// let mut frame = lcd::Frame::new(); // four digits
/// assert_eq!(frame.set_value(12.345_f32), Fit::Shown);
/// assert_eq!(frame.set_value(12_345.0_f32), Fit::Overflowed);
/// assert_eq!(frame.set_value(f32::NAN), Fit::NotANumber);
/// assert_eq!(frame.set_main("HELLO"), Fit::LostCharacters);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fit {
    /// The value is shown. A number may have been rounded, or have dropped decimals.
    Shown,
    /// The value is too large, is outside a readout's `limits`, or has a sign that the glass cannot
    /// draw. A readout shows what its keys ask for, and a bar is full or empty.
    Overflowed,
    /// The value is NaN, `None` or a fraction of zero. A readout shows its `missing` text or
    /// dashes, and a bar is empty.
    NotANumber,
    /// Text was cut, or a character, point, stroke or bit that the glass lacks was left blank. A
    /// number in the text may show as dashes.
    LostCharacters,
    /// This member of a family lacks the element or the icon, and nothing has changed. Or it lacks the
    /// option or the word, and the element is blank.
    Absent,
}

impl Fit {
    /// Whether this is [`Fit::Shown`].
    #[inline(always)]
    pub const fn is_shown(self) -> bool {
        matches!(self, Self::Shown)
    }

    #[inline(always)]
    pub(crate) const fn shown_or(shown: bool, otherwise: Self) -> Self {
        if shown { Self::Shown } else { otherwise }
    }
}
