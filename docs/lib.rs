//! Compiles and runs the examples in the README and the manual.
//!
//! The quick start and the tutorial load a layout that the reader creates, so
//! `cargo xtask manual steps` runs their examples instead.

macro_rules! pages {
    ($($(#[$condition:meta])? $name:ident = $path:literal,)*) => {$(
        #[cfg(doctest)]
        $(#[$condition])?
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme = "../README.md",
    api = "api.md",
    #[cfg(feature = "artwork")]
    artwork = "artwork.md",
    backends = "backends.md",
    battery = "battery.md",
    call = "call.md",
    canvas = "canvas.md",
    controllers = "controllers.md",
    families = "families.md",
    firmware = "firmware.md",
    map = "map.md",
    motion = "motion.md",
    on_chip = "on-chip.md",
    plain_pins = "plain-pins.md",
    recipes = "recipes.md",
    #[cfg(feature = "replay")]
    replay = "replay.md",
    testing = "testing.md",
    text = "text.md",
    whole_glass = "whole-glass.md",
}
