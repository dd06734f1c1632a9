//! A drawing that is written beside a layout which goes to standard output.

use std::fs;
use std::path::Path;

use ht_diagnostics::Diagnostic;
use same_file::Handle;

use crate::console::Failure;

/// The table `[artwork]` for a drawing at `path`.
///
/// If the output is going to a file in the drawing's folder, the drawing's name is enough.
/// Otherwise its path stays as it was given.
pub(crate) fn artwork_table(path: &Path) -> Result<String, Failure> {
    let name = path.file_name().filter(|_| output_is_beside(path));
    let file = name.unwrap_or(path.as_os_str()).to_str();
    let file = file
        .ok_or_else(|| Failure::bad_call(Diagnostic::error("the drawing's path is not UTF-8")))?;
    let file = file.replace(std::path::MAIN_SEPARATOR, "/");
    Ok(format!("\n[artwork]\nfile = {}\n", ht_draft::string(&file)))
}

/// A layout's path to its drawing starts at the layout's own folder, so that folder has to be known.
/// A process has only the handle of its standard output, and no portable call gives a handle's path.
/// Handles can be compared, though, so the drawing's folder is searched for the file. If it is not
/// there, the output is a pipe, a terminal or a file elsewhere.
fn output_is_beside(path: &Path) -> bool {
    let Ok(output) = Handle::stdout() else { return false };
    let folder = std::path::absolute(path).and_then(|path| fs::read_dir(path.with_file_name("")));
    let mut files = folder.into_iter().flatten().flatten().map(|entry| entry.path());
    files.any(|file| file.is_file() && Handle::from_path(file).is_ok_and(|file| file == output))
}
