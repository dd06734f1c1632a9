//! Any bytes give an error, or a panel that can be compiled and shown.
//!
//! A form feed ends a file. What follows is the base that it extends, whatever it calls that.
#![no_main]

use std::io::ErrorKind;
use std::path::Path;

use ht_layout::__private::{Warnings, check_with};
use ht_panel::preview::{Preview, render};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut files = bytes.split(|&byte| byte == 0x0C);
    let layout = files.next().unwrap_or_default();
    let open = &mut |_: &Path| Ok(files.next().ok_or(ErrorKind::NotFound)?.to_vec());
    let (panel, messages) = check_with(Path::new("fuzz.toml"), layout, Warnings::All, open);
    assert_eq!(messages.to_string().starts_with("error"), panel.is_none());
    if let Some(panel) = panel {
        let (frame, _) = render(&panel, &[]).unwrap();
        let view = Preview::new(panel, frame).view;
        assert!(view.schematic_svg().ends_with("</svg>\n") && view.to_string().ends_with('╯'));
    }
});
