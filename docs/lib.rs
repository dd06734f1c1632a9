//! Compiles and runs the examples in the README and the manual.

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
    import = "import.md",
    motion = "motion.md",
    on_chip = "on-chip.md",
    plain_pins = "plain-pins.md",
    recipes = "recipes.md",
    #[cfg(feature = "replay")]
    replay = "replay.md",
    text = "text.md",
    tutorial = "tutorial.md",
    whole_glass = "whole-glass.md",
}
