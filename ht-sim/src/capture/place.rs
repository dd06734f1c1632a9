//! Where in a capture something happened.

use std::fmt;

/// A moment of a capture, in the best terms that its file has.
///
/// A time displays in seconds, with six decimals unless a precision is given.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// The analyser's time, which is negative before a trigger.
    Nanoseconds(i64),
    /// The number of a sample, in a file that does not give their rate.
    Sample(u64),
    /// The number of a line, from 1, in a file that has neither.
    Line(u64),
}

impl Place {
    /// The latest time, and the earliest but for its sign: three years.
    const MOST_NANOSECONDS: f64 = 1e17;

    /// The time in seconds, if it is one.
    pub fn seconds(self) -> Option<f64> {
        self.nanoseconds().map(|ns| ns as f64 / 1e9)
    }

    pub(crate) fn nanoseconds(self) -> Option<i64> {
        if let Self::Nanoseconds(ns) = self { Some(ns) } else { None }
    }

    /// Any two times can be subtracted, since none is made that is out of all measure.
    pub(super) fn from_nanoseconds(ns: f64) -> Option<Self> {
        (ns.abs() <= Self::MOST_NANOSECONDS).then(|| Self::Nanoseconds(ns.round() as i64))
    }

    /// The nanoseconds or the samples since an earlier place.
    pub(crate) fn since(self, earlier: Self) -> Option<u64> {
        match (self, earlier) {
            (Self::Nanoseconds(now), Self::Nanoseconds(then)) => (now - then).try_into().ok(),
            (Self::Sample(now), Self::Sample(then)) => now.checked_sub(then),
            _ => None,
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Nanoseconds(ns) => {
                write!(f, "{:.*} s", f.precision().unwrap_or(6), ns as f64 / 1e9)
            }
            Self::Sample(number) => write!(f, "sample {number}"),
            Self::Line(number) => write!(f, "line {number}"),
        }
    }
}
