//! A layout's file and those that it extends, read into one tree.

use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use ht_diagnostics::wording::{printable, quoted};
use ht_diagnostics::{Diagnostic, Diagnostics, Report, Span, encoding, read_bounded};

use super::syntax::{self, Int, Node, Value};
use super::{limits, rewire};
use crate::model::files::{Files, LayoutFile};

/// Gives the bytes of a base, by its path.
pub type OpenBase<'a> = &'a mut dyn FnMut(&Path) -> io::Result<Vec<u8>>;

/// The usual [`OpenBase`]. It reads enough of a file that is too large to refuse it.
///
/// # Errors
///
/// If the path is not that of a readable file.
pub fn open_base(path: &Path) -> io::Result<Vec<u8>> {
    // Opening a pipe could wait for ever.
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not a file"));
    }
    read_bounded(path)
}

/// The keys of all the files, merged, but without `extends` and `[rewire]`.
///
/// A mistake in one of those two ends the reading, since all else may seem wrong without them.
pub(crate) fn read(
    path: &Path,
    source: &[u8],
    open: OpenBase<'_>,
) -> Result<(Node, Files), Diagnostics> {
    let mut chain = Chain::default();
    let mut next = chain.add(path.to_owned(), source)?;
    while let Some((path, span)) = next {
        let source = chain.open(&path, span, open).map_err(|error| chain.refuse(error))?;
        next = chain.add(path, &source)?;
    }
    let tree = chain.trees.into_iter().rev().reduce(syntax::merge);
    Ok((tree.expect("the first file has been added"), chain.files))
}

#[derive(Default)]
struct Chain {
    files: Files,
    trees: Vec<Node>,
    /// Each file's path with no `..` in it, its bytes, and where it says `extends`.
    links: Vec<(PathBuf, Vec<u8>, Span)>,
}

impl Chain {
    /// Returns the path of the file's base, and where the file gives it.
    fn add(
        &mut self,
        path: PathBuf,
        source: &[u8],
    ) -> Result<Option<(PathBuf, Span)>, Diagnostics> {
        let depth = self.trees.len();
        let (mut tree, text) = parse(&path, source)?;
        tree.set_depth(depth);

        let mut report = Report::default();
        if depth > 0 {
            check_format(&mut tree, &mut report);
        }
        let extends: Value<String> = tree.take("extends");
        let rewire = rewire::read(&tree.take("rewire"), extends.is_given(), &mut report);
        syntax::refuse_misspelt("extends", &tree, &mut report);
        // A backslash is taken for Windows's separator everywhere, so a layout works on any system.
        let base = extends.get(&mut report).map(|base| base.replace('\\', "/"));
        let base = base.map(|base| path.parent().unwrap_or(Path::new("")).join(base));

        self.links.push((normalised(&path), source.to_vec(), extends.span));
        self.files.chain.push(LayoutFile { path, text, rewire });
        self.trees.push(tree);
        match self.files.finish(report) {
            mistakes if mistakes.has_errors() => Err(mistakes),
            _ => Ok(base.map(|base| (base, extends.span))),
        }
    }

    /// The bytes of the base that the last file names at `span`.
    fn open(&self, path: &Path, span: Span, open: OpenBase<'_>) -> Result<Vec<u8>, Diagnostic> {
        let source = open(path).map_err(|cause| {
            Diagnostic::error(format!("cannot read the base: {cause}"))
                .at(span, "")
                .note(format!("its path is {}", printable(&path.display().to_string())))
                .help("the path in `extends` starts at the folder of the file that has it")
        })?;
        // A symbolic link can make two paths look alike, so the bytes count too.
        let name = normalised(path);
        if let Some(first) = self.links.iter().position(|it| (&it.0, &it.1) == (&name, &source)) {
            return Err(self.circle(first, span));
        }
        limits::BASES.check(self.trees.len(), span)?;
        Ok(source)
    }

    fn circle(&self, first: usize, span: Span) -> Diagnostic {
        let name = self.files.chain[first].path.file_name().unwrap_or_default();
        let name = quoted(name.to_string_lossy());
        let error = Diagnostic::error("layouts extend each other in a circle")
            .at(span, format!("this leads back to {name}"))
            .help("remove `extends` from the one that is the base of the others");
        let earlier = self.links[first..].iter().map(|it| it.2).filter(|&it| it != span);
        earlier.fold(error, |error, span| error.at(span, ""))
    }

    fn refuse(&self, error: Diagnostic) -> Diagnostics {
        let mut report = Report::default();
        report.add(error);
        self.files.finish(report)
    }
}

/// A file's tree and its text.
fn parse(path: &Path, source: &[u8]) -> Result<(Node, String), Diagnostics> {
    let origin = &path.display().to_string();
    let decoded = encoding::read(origin, source, |text| {
        let mut report = Report::default();
        Decoded { tree: syntax::parse(text, &mut report), text: text.to_owned(), report }
    })?;
    match decoded.tree {
        Some(tree) => Ok((tree, decoded.text)),
        None => Err(decoded.report.finish(origin, &decoded.text)),
    }
}

/// What one decoding of a file gives. Two agree if their trees do, whatever their comments say.
struct Decoded {
    tree: Option<Node>,
    text: String,
    report: Report,
}

impl PartialEq for Decoded {
    fn eq(&self, other: &Self) -> bool {
        self.tree == other.tree
    }
}

/// Each file says its own format. The first one's is checked with the rest of its keys.
fn check_format(base: &mut Node, report: &mut Report) {
    let format: Value<Int<1, 1>> = base.take("format");
    format.get(report);
    if !format.is_given() {
        let top = Span { depth: base.span.depth, ..Span::default() };
        let error = Diagnostic::error("missing key `format`").at(top, "");
        report.add(error.help("add it, as in `format = 1`"));
    }
}

fn normalised(path: &Path) -> PathBuf {
    let mut names = Vec::new();
    for component in path.components() {
        match (component, names.last()) {
            (Component::CurDir, _) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => _ = names.pop(),
            _ => names.push(component),
        }
    }
    names.into_iter().collect()
}
