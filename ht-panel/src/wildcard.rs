//! The files that a folder or a wildcard stands for. A Windows shell leaves both to the program.

use std::fs;
use std::path::{Path, PathBuf};

use alphanumeric_sort::sort_path_slice;
use glob::MatchOptions;
use ht_diagnostics::wording::listed;
use ht_diagnostics::{Diagnostic, Diagnostics};

/// Each in natural order, so that `2.jpg` comes before `10.jpg`. A folder gives its files that have
/// one of the `extensions`.
pub(crate) fn expand(argument: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>, Diagnostics> {
    let pattern = argument.to_str().filter(|it| it.contains(['*', '?']) && !argument.exists());
    let error = |error| Diagnostics::one(&argument.display().to_string(), "", error);
    let (mut files, none) = if argument.is_dir() {
        let entries =
            fs::read_dir(argument).map_err(|cause| error(Diagnostic::cannot_read(&cause)))?;
        let files =
            entries.flatten().map(|entry| entry.path()).filter(|it| is_wanted(it, extensions));
        let kinds = listed(extensions.iter().map(|extension| format!(".{extension}")), "or");
        (Vec::from_iter(files), format!("the folder has no {kinds} file"))
    } else if let Some(pattern) = pattern {
        // Only `*` and `?` are wildcards, as on Windows.
        let options = MatchOptions { require_literal_leading_dot: true, ..MatchOptions::default() };
        let files =
            glob::glob_with(&pattern.replace('[', "[[]"), options).into_iter().flatten().flatten();
        (Vec::from_iter(files), "no file matches".to_owned())
    } else {
        return Ok(vec![argument.to_owned()]);
    };
    // A crate's folder has its manifest beside its layouts.
    files.retain(|file| file.is_file() && !file.ends_with("Cargo.toml"));
    sort_path_slice(&mut files);
    if files.is_empty() { Err(error(Diagnostic::error(none))) } else { Ok(files) }
}

/// macOS leaves a `._` file beside each photograph.
fn is_wanted(file: &Path, extensions: &[&str]) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let has_extension =
        |wanted: &&str| file.extension().is_some_and(|it| it.eq_ignore_ascii_case(wanted));
    !name.starts_with('.') && extensions.iter().any(has_extension)
}

/// A Unix shell expands a wildcard to `1 10 11 2`. Names that differ only in their numbers, and are
/// in that order, are put in the natural one. Any other order is the user's own.
pub(crate) fn undo_shell_order(files: &mut [PathBuf]) {
    let names = Vec::from_iter(files.iter().map(|file| file.to_string_lossy().into_owned()));
    let only =
        |name: &String, keeps: fn(&char) -> bool| String::from_iter(name.chars().filter(keeps));
    let stem = |name: &String| only(name, |it| !it.is_ascii_digit());
    // Most locales pass over punctuation.
    let is_sorted =
        names.is_sorted() || names.is_sorted_by_key(|it| only(it, |it| it.is_alphanumeric()));
    if is_sorted && names.iter().all(|name| stem(name) == stem(&names[0])) {
        sort_path_slice(files);
    }
}
