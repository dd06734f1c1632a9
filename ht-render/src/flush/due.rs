//! What a chip is owed, and the order in which a flush sends it.

use crate::backend::Step;

/// A set of things that the next flush must do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Due(u16);

impl Due {
    pub(super) const NOTHING: Self = Self(0);
    /// All that the chip holds. That is every step but the blanking, so a refresh does not show.
    pub(super) const RESTORE: Self = Self(1 << 0);
    /// The frame may have changed anywhere.
    pub(super) const SCAN: Self = Self(1 << 1);
    /// A transfer may have been left open.
    pub(super) const RESYNC: Self = Self(1 << 2);
    /// [`Step::On`] or [`Step::Off`].
    pub(super) const SWITCH: Self = Self(1 << 3);
    pub(super) const BLANK: Self = Self(1 << 4);
    pub(super) const START: Self = Self(1 << 5);
    const SETTING: Self = Self(1 << 6);

    const MOST_SETTINGS: u8 = 8;
    /// How many steps can come before the RAM.
    pub(super) const STEPS: usize = 2 + Self::MOST_SETTINGS as usize;

    pub(super) const fn of(step: Step) -> Self {
        match step {
            Step::Blank => Self::BLANK.and(Self::SWITCH),
            Step::Start => Self::START,
            Step::Setting(index) if index < Self::MOST_SETTINGS => Self(Self::SETTING.0 << index),
            Step::Setting(_) => Self::NOTHING,
            Step::On | Step::Off => Self::SWITCH,
        }
    }

    pub(super) const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub(super) const fn has(self, any: Self) -> bool {
        self.0 & any.0 != 0
    }

    /// The step with that number among those before the RAM, if it is to be sent to a chip that
    /// has `settings` settings.
    #[inline(always)]
    pub(super) fn step(self, number: u8, settings: u8, asleep: bool) -> Option<Step> {
        let step = match number {
            0 => return self.has(Self::BLANK).then_some(Step::Blank),
            1 if !asleep => Step::Start,
            2.. if number - 2 < settings => Step::Setting(number - 2),
            _ => return None,
        };
        self.has(Self::RESTORE.and(Self::of(step))).then_some(step)
    }

    /// The step to send after the RAM.
    #[inline(always)]
    pub(super) fn switch(self, asleep: bool) -> Option<Step> {
        self.has(Self::RESTORE.and(Self::SWITCH)).then_some(if asleep {
            Step::Off
        } else {
            Step::On
        })
    }
}
