//! Which changes to write together.

mod changes;
mod cost;
mod run;

pub use changes::Changes;
pub(crate) use changes::{mark_all_changed, mark_sent, skip_unchanged};
pub use cost::Cost;
pub(crate) use cost::LONGEST_RUN;
pub(crate) use run::HEADER_ROOM;
pub use run::{InPlace, Run};
