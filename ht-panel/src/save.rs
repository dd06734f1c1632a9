//! Writing a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::console::Failure;

/// New contents that wait beside their file. If this is dropped, the file stays as it was.
#[derive(Debug)]
pub(crate) struct Replacement {
    contents: NamedTempFile,
    path: PathBuf,
}

impl Replacement {
    /// A link is followed, and the file keeps its permissions.
    pub(crate) fn new(path: &Path, bytes: &[u8]) -> io::Result<Self> {
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let permissions = fs::metadata(&path).ok().map(|old| old.permissions());
        if permissions.as_ref().is_some_and(|it| it.readonly()) {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
        }
        let folder = path.parent().unwrap_or(&path);
        let mut contents =
            tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
        let file = contents.as_file_mut();
        permissions.map_or(Ok(()), |permissions| file.set_permissions(permissions))?;
        file.write_all(bytes).and_then(|()| file.sync_all())?;
        Ok(Self { contents, path })
    }

    pub(crate) fn commit(self) -> io::Result<()> {
        self.contents.persist(self.path).map(drop).map_err(|failure| failure.error)
    }
}

/// A pipe or a device has nothing to lose, and is written as it is.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let written = if fs::metadata(path).is_ok_and(|old| !old.is_file()) {
        fs::write(path, bytes)
    } else {
        Replacement::new(path, bytes).and_then(Replacement::commit)
    };
    written.map_err(|cause| Failure::cannot_write(path.display(), cause))
}

/// Whether two paths lead to one regular file.
pub(crate) fn is_same_file(first: &Path, second: &Path) -> bool {
    first.is_file() && second.is_file() && same_file::is_same_file(first, second).unwrap_or(false)
}
