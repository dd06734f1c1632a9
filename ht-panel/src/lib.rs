#![doc = include_str!("../README.md")]

mod bind;
mod check;
mod cli;
mod confined;
mod console;
mod destination;
mod document;
mod import;
mod map;
mod output;
#[doc(hidden)]
pub mod preview;
mod replay;
mod save;
mod shipped;
mod show;
mod studio;
mod watch;
mod wildcard;

#[doc(hidden)]
pub use cli::main;
#[doc(hidden)]
pub use console::Failure;
