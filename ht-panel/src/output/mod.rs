//! The glass and the RAM as `show` and `replay` print or save them.

mod file;
pub(crate) mod png;
pub(crate) mod text;
pub(crate) mod width;

pub(crate) use file::OutputFile;
