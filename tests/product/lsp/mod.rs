//! `ft2c lsp`, over standard input and output.

mod client;
mod colours;
mod diagnostics;
mod half_typed;
mod languages;
mod names;
mod protocol;

use std::fs;
use std::path::Path;

/// The FightØn programs in one of the repository's folders, with their names.
fn programs_in(folder: &str) -> Vec<(String, String)> {
    files_in(folder, "ftn")
}

fn files_in(folder: &str, wanted: &str) -> Vec<(String, String)> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == wanted));
    paths.sort();
    let read = |path: &Path| String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
    paths.iter().map(|path| (path.display().to_string(), read(path))).collect()
}
