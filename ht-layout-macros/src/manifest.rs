//! What the calling crate's `Cargo.toml` calls ht-render.
//!
//! proc-macro-crate does this too, but would add a second TOML parser to every firmware's build.

use std::path::{Path, PathBuf};

use toml::{Table, Value};

const RUNTIME: &str = "ht-render";

/// The name in Rust of the dependency on ht-render, for the crate in `folder`.
pub(crate) fn runtime_name(folder: &Path) -> String {
    renamed(folder).unwrap_or(RUNTIME.into()).replace('-', "_")
}

fn renamed(folder: &Path) -> Option<String> {
    let manifest = read(folder)?;
    let is_runtime = |(name, dependency): &(&String, &Value)| {
        let inherited = dependency.get("workspace").and_then(|_| inherit(name, &manifest, folder));
        let package = inherited.as_ref().unwrap_or(dependency).get("package");
        package.and_then(Value::as_str).unwrap_or(name) == RUNTIME
    };
    let targets = manifest.get("target").and_then(Value::as_table).into_iter().flatten();
    let sections = std::iter::once(&manifest).chain(targets.map(|(_, target)| target));
    let lists = sections.flat_map(|section| {
        let keys = ["dependencies", "dev-dependencies", "dev_dependencies"];
        keys.into_iter().filter_map(|key| section.get(key)?.as_table())
    });
    lists.flatten().find(is_runtime).map(|(name, _)| name.clone())
}

/// The workspace's entry for a dependency that says `workspace = true`.
fn inherit(name: &str, manifest: &Value, folder: &Path) -> Option<Value> {
    let root = manifest.get("package")?.get("workspace").and_then(Value::as_str);
    let entry = |root| read(root)?.get("workspace")?.get("dependencies")?.get(name).cloned();
    folder.join(root.unwrap_or_default()).ancestors().find_map(entry)
}

fn read(folder: &Path) -> Option<Value> {
    let text = std::fs::read_to_string(folder.join("Cargo.toml")).ok()?;
    text.parse::<Table>().ok().map(Value::Table)
}

/// The folder of the crate that calls the macro.
pub(crate) fn crate_folder() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default()
}
