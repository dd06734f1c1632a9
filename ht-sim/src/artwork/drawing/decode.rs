//! From a drawing's bytes to its text.

use encoding_rs::Encoding;
use ht_diagnostics::Diagnostic;
use quick_xml::Reader;
use quick_xml::events::Event;

use super::limits::FILE_BYTES;

/// The text, with line feeds alone. It starts as XML does.
pub(super) fn text(bytes: &[u8]) -> Result<String, Diagnostic> {
    if bytes.len() > FILE_BYTES {
        let title = format!("the drawing is larger than the limit of {} MiB", FILE_BYTES >> 20);
        return Err(Diagnostic::error(title).help("remove any photograph that is embedded in it"));
    }
    if bytes.starts_with(&[0x1F, 0x8B]) {
        return Err(Diagnostic::error("the drawing is compressed").help("save it as plain SVG"));
    }
    // An editor that saves in UTF-8 leaves the declaration as it was.
    let declared = str::from_utf8(bytes).err().and_then(|_| declared(bytes));
    let encoding = declared.or_else(|| ht_diagnostics::encoding::of(bytes)).ok_or_else(not_svg)?;
    let text = encoding.decode(bytes).0.replace("\r\n", "\n").replace('\r', "\n");
    if text.trim_start().starts_with('<') { Ok(text) } else { Err(not_svg()) }
}

/// It quotes nothing, since a layout may name any file.
pub(super) fn not_svg() -> Diagnostic {
    Diagnostic::error("the file is not an SVG drawing").help("export the drawing as SVG")
}

fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let Event::Decl(declaration) = Reader::from_str(&head).read_event().ok()? else { return None };
    // It could be read as ASCII, so the file is not in UTF-16, whatever it says.
    Encoding::for_label(declaration.encoding()?.ok()?.as_bytes())
        .filter(|it| it.is_ascii_compatible())
}
