//! Where `import`, `map` and `new` put a layout and its drawing. They replace no work unasked.

use std::path::{Component, Path, PathBuf};
use std::{fs, io, iter};

use clap::Args;
use clap::builder::{PathBufValueParser, TypedValueParser};
use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Diagnostics};
use same_file::Handle;

use crate::console::{Failure, print};
use crate::save;

#[derive(Debug, Args)]
pub(crate) struct Destination {
    /// Writes the layout there, as UTF-8 [default: prints it]
    #[arg(short, long, value_name = "FILE", value_parser = PathBufValueParser::new().try_map(file_name))]
    output: Option<PathBuf>,
    /// Replaces a layout or a drawing that differs from the new one
    #[arg(long)]
    force: bool,
}

impl Destination {
    /// Refuses to be one of these files, even with `--force`.
    pub(crate) fn check_is_none_of(&self, inputs: &[PathBuf], what: &str) -> Result<(), Failure> {
        let is_input = |path: &&PathBuf| inputs.iter().any(|input| save::is_same_file(input, path));
        self.output.as_ref().filter(is_input).map_or(Ok(()), |path| Err(misnamed(path, what)))
    }

    /// `drawing` has a path and its SVG. The layout gets an `[artwork]` that leads there. If either
    /// file may not be replaced, neither is.
    pub(crate) fn write(
        &self,
        mut layout: String,
        drawing: Option<(&Path, &str)>,
    ) -> Result<(), Failure> {
        for path in self.output.as_deref().into_iter().chain(drawing.map(|(path, _)| path)) {
            fs::create_dir_all(folder(path))
                .map_err(|cause| Failure::cannot_write(path.display(), cause))?;
        }
        if let Some((path, _)) = drawing {
            layout += &format!("\n[artwork]\nfile = {}\n", ht_draft::string(&self.path_to(path)?));
        }
        let files =
            Vec::from_iter(drawing.into_iter().chain(self.output.as_deref().zip(Some(&*layout))));
        for &(path, text) in files.iter().filter(|_| !self.force) {
            check_nothing_is_lost(path, text)?;
        }
        files.iter().try_for_each(|(path, text)| save::write(path, text.as_bytes()))?;
        if self.output.is_none() { print(layout) } else { Ok(()) }
    }

    /// The path to a drawing, which starts at the layout's own folder.
    fn path_to(&self, drawing: &Path) -> Result<String, Failure> {
        let name = Path::new(drawing.file_name().unwrap_or_default());
        let path = match &self.output {
            Some(layout) => {
                let between = between(folder(layout), folder(drawing));
                let path = between
                    .map_err(|cause| Failure::cannot_write(layout.display(), cause))?
                    .join(name);
                if layout.file_name() == Some(path.as_os_str()) {
                    return Err(misnamed(layout, "the drawing"));
                }
                path
            }
            None if is_redirected_to(folder(drawing)) => name.into(),
            None => drawing.into(),
        };
        let not_text = || Failure::bad_call(Diagnostic::error("the drawing's path is not UTF-8"));
        Ok(path.to_str().ok_or_else(not_text)?.replace(std::path::MAIN_SEPARATOR, "/"))
    }
}

fn file_name(path: PathBuf) -> Result<PathBuf, &'static str> {
    match path.to_string_lossy() {
        name if name == "-" => Err("leave `-o` out to print the layout"),
        name if name.ends_with(std::path::is_separator) || path.is_dir() => {
            Err("expected a file, and this is a folder")
        }
        _ => Ok(path.clone()),
    }
}

fn misnamed(path: &Path, what: &str) -> Failure {
    let error = Diagnostic::error(format!("{} is {what}", quoted(path.to_string_lossy())));
    Failure::bad_call(error.help("give `-o` another name"))
}

fn check_nothing_is_lost(path: &Path, text: &str) -> Result<(), Failure> {
    let has_other_text = fs::metadata(path).is_ok_and(|old| {
        let is_as_long = old.len() == text.len() as u64;
        old.is_file()
            && old.len() > 0
            && !(is_as_long && fs::read(path).is_ok_and(|it| it == text.as_bytes()))
    });
    if !has_other_text {
        return Ok(());
    }
    let error = Diagnostic::error("nothing was written, since another file has that name")
        .help("choose another name, or give `--force` to replace it");
    Err(Diagnostics::one(&path.display().to_string(), "", error).into())
}

fn folder(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The way from one folder to another. To another drive it is the whole path.
fn between(from: &Path, to: &Path) -> io::Result<PathBuf> {
    let (start, end) = (fs::canonicalize(from)?, fs::canonicalize(to)?);
    let shared = start.components().zip(end.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return std::path::absolute(to);
    }
    let up = iter::repeat_n(Component::ParentDir, start.components().count() - shared);
    Ok(up.chain(end.components().skip(shared)).collect())
}

/// Whether a shell's `>` sends the output to a file in this folder. A process has only the handle of
/// its output, and no portable call gives a handle's path, so each file there is compared with it.
fn is_redirected_to(folder: &Path) -> bool {
    let Ok(output) = Handle::stdout() else { return false };
    let mut files = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    files.any(|file| file.is_file() && Handle::from_path(file).is_ok_and(|file| file == output))
}
