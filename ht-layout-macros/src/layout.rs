//! Reading the layout that `panel!` names.

use std::path::{self, Path, PathBuf};

use ht_layout::__private::{Warnings, check_with, open_base};
use ht_layout::{Diagnostics, Panel};
use syn::LitStr;

use crate::manifest::crate_folder;

pub(crate) struct Layout {
    /// As the call has it.
    pub(crate) path: LitStr,
    pub(crate) panel: Panel,
    pub(crate) warnings: Diagnostics,
    /// Its own, and then each that it extends.
    pub(crate) files: Vec<File>,
}

pub(crate) struct File {
    /// Absolute.
    pub(crate) path: String,
    pub(crate) size: usize,
}

impl Layout {
    pub(crate) fn read(path: &LitStr) -> syn::Result<Self> {
        let error = |message: String| syn::Error::new(path.span(), message);
        let absolute = |path: &Path| path::absolute(crate_folder().join(path));
        let origin = PathBuf::from(path.value());
        let own = absolute(&origin).map_err(|cause| error(format!("{origin:?}: {cause}")))?;
        let source = ht_diagnostics::read_limited(&own).map_err(|it| error(it.to_string()))?;

        let mut files = vec![(own, source.len())];
        let (panel, warnings) = check_with(&origin, &source, Warnings::OfRisks, &mut |base| {
            let base = absolute(base)?;
            open_base(&base).inspect(|source| files.push((base, source.len())))
        });
        let panel = panel.ok_or_else(|| error(format!("the layout has mistakes\n\n{warnings}")))?;

        let file = |(path, size): (PathBuf, usize)| match path.to_str() {
            Some(path) => Ok(File { path: path.to_owned(), size }),
            None => Err(error(format!("the path {path:?} is not UTF-8"))),
        };
        let files = files.into_iter().map(file).collect::<syn::Result<_>>()?;
        Ok(Self { path: LitStr::new(&path.value(), path.span()), panel, warnings, files })
    }
}
