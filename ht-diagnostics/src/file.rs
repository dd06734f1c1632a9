//! Reading a file of bounded size.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::{Diagnostic, Diagnostics};

/// The size of the largest text file that is read.
pub const FILE_BYTES: usize = 1 << 20;

/// A file's bytes, up to one past the limit: enough to refuse it, even if it never ends.
pub fn read_limited(path: impl AsRef<Path>) -> Result<Vec<u8>, Diagnostics> {
    let path = path.as_ref();
    let mut bytes = Vec::new();
    match File::open(path).and_then(|file| file.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes))
    {
        Ok(_) => Ok(bytes),
        Err(cause) => {
            let error = Diagnostic::error(format!("cannot read the file: {cause}"));
            Err(Diagnostics::one(&path.display().to_string(), "", error))
        }
    }
}
