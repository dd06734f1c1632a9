//! Any bytes give an error, or a panel that can be compiled and shown.
#![no_main]

use ht_panel::preview::{Preview, render};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (panel, messages) = ht_layout::check("fuzz.toml", bytes);
    assert_eq!(messages.to_string().starts_with("error"), panel.is_none());
    if let Some(panel) = panel {
        let (frame, _) = render(&panel, &[]).unwrap();
        let view = Preview::new(panel, frame).view;
        assert!(view.schematic_svg().ends_with("</svg>\n") && view.to_string().ends_with('╯'));
    }
});
