//! Any bytes give an error, or pictures and a diagnosis.
//!
//! The first byte picks a layout. If the second is NUL, the rest is the members of an archive, with
//! 0xFE after each name and each text, since a mutated archive would only fail its checksums.
#![no_main]

use std::io::{Cursor, Write};
use std::sync::LazyLock;

use ht_layout::Panel;
use ht_layout::model::Chip;
use ht_sim::Glass;
use ht_sim::replay::Replay;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

/// Each chip alone, and three of it.
static GLASSES: LazyLock<Vec<Glass>> = LazyLock::new(|| {
    let layouts = Chip::ALL.into_iter().flat_map(|chip| {
        let duty = if chip == Chip::Ht1629g { "duty = '1/2'" } else { "" };
        [1, 3].map(|count| {
            format!("format = 1\n[controller]\nchip = '{}'\ncount = {count}\n{duty}", chip.name())
        })
    });
    layouts.filter_map(|layout| Panel::parse("", layout).ok()).map(Glass::new).collect()
});

fn archive(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let mut parts = bytes.split(|&byte| byte == 0xFE);
    while let Some((name, text)) = parts.next().zip(parts.next()) {
        archive.start_file(String::from_utf8_lossy(name), options).ok()?;
        archive.write_all(text).ok()?;
    }
    Some(archive.finish().ok()?.into_inner())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (layout, capture) = match bytes {
        [layout, 0, members @ ..] => (layout, archive(members).unwrap_or_default()),
        [layout, capture @ ..] => (layout, capture.to_vec()),
        [] => return,
    };
    let replay = Replay::new(&GLASSES[usize::from(*layout) % GLASSES.len()]);
    let mut last = None;
    let result =
        replay.read("fuzz", Cursor::new(capture), |_, it| last = Some(it.view().bits().clone()));
    let messages = match &result {
        Ok(report) => {
            assert_eq!(report.last().view().bits(), &last.unwrap_or_default());
            report.messages()
        }
        Err(error) => error,
    };
    assert_eq!(messages.has_errors(), result.is_err());
    assert!(!messages.to_string().contains('\x1b'));
});
