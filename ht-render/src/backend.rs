//! The controllers, and the trait that adds one.
//!
//! A backend is made from its bus and handed to a panel's `Display::new`. The chip's settings come
//! from the layout. Its `set_*` methods do no I/O: the next flush sends the change, and so does
//! every later recovery and refresh.
//!
//! [`Ht16c22`] has an example with a display, which the other examples leave out.
//!
//! None of these backends has run on hardware.

/// Another name for [`Ht162xBasic`].
#[doc(no_inline)]
pub use self::Ht162xBasic as Ht162xDisplay;
pub use crate::drive::backend::{Backend, Link, Readable, Several, Step};
pub use crate::drive::chips::*;
pub use crate::drive::keys::Keys;
pub use crate::drive::plan::{Changes, Cost, InPlace, Run};
pub use crate::drive::settings::BlinkRate;
