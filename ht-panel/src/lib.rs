//! The layout author's command line.
//!
//! ```sh
//! ht-panel import pins.csv --chip ht16c22 --segs 6-21=15-0 > panel.toml
//! ht-panel map bare.toml photos/*.jpg --artwork glass.svg > panel.toml
//! ht-panel check panel.toml
//! ht-panel show panel.toml value=1234 --watch
//! ht-panel studio panel.toml
//! ```
//!
//! `ht-panel help` lists every command, and the project's `docs/cli.md` describes them. This
//! library is the program's inside, and has no public interface.

mod beside;
mod check;
mod cli;
mod confined;
mod console;
mod draft;
#[doc(hidden)]
pub mod import;
mod map;
#[doc(hidden)]
pub mod preview;
mod save;
mod shipped;
mod show;
mod studio;
mod watch;

#[doc(hidden)]
pub use cli::main;
#[doc(hidden)]
pub use console::Failure;
