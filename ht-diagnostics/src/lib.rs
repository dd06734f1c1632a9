#![doc = include_str!("../README.md")]

mod diagnostic;
mod diagnostics;
pub mod encoding;
mod excerpt;
mod limit;
mod report;
pub mod wording;

pub use self::diagnostic::{Diagnostic, Severity, Span};
pub use self::diagnostics::{Diagnostics, Location, Message};
pub use self::limit::{FILE_BYTES, Limit, read_bounded, read_limited};
pub use self::report::Report;
