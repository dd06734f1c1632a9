#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "artwork")]
#[doc(hidden)]
pub mod artwork;
#[cfg(feature = "replay")]
mod capture;
pub mod chip;
pub mod glass;
mod markup;
mod render;
#[cfg(feature = "replay")]
pub mod replay;

pub use chip::{Model, VirtualChip};
pub use glass::{Glass, Screen, View};
