//! A layout's text, and the way back to bytes in its own encoding.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

/// The encoding and the byte-order mark of a file.
#[derive(Debug)]
pub(crate) struct FileEncoding {
    encoding: &'static Encoding,
    mark: Vec<u8>,
}

impl FileEncoding {
    /// Also returns the text, with its line ends unchanged. Returns `None` if writing that text would
    /// give other bytes.
    pub(crate) fn read(bytes: &[u8]) -> Option<(Self, String)> {
        let encoding = ht_diagnostics::encoding::of(bytes)?;
        let (mark, body) = bytes.split_at(Encoding::for_bom(bytes).map_or(0, |(_, length)| length));
        let text = encoding.decode_without_bom_handling(body).0.into_owned();
        let found = Self { encoding, mark: mark.to_vec() };
        (found.write(&text) == bytes).then_some((found, text))
    }

    pub(crate) fn write(&self, text: &str) -> Vec<u8> {
        let mut bytes = self.mark.clone();
        if self.encoding == UTF_16LE {
            bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
        } else if self.encoding == UTF_16BE {
            bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes));
        } else {
            bytes.extend(self.encoding.encode(text).0.iter());
        }
        bytes
    }

    /// A code page lacks most characters, and new ones could change which it is taken for.
    pub(crate) fn is_code_page(&self) -> bool {
        self.encoding.output_encoding() != encoding_rs::UTF_8
    }
}
