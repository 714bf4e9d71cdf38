//! Finds the programs to mark, and translates them.

use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::cases::natural_order;
use crate::c::RuntimePlace;
use crate::cli::input::{Input, is_program_name};
use crate::failure::{Failure, backticked};
use crate::{Options, Translation};

pub struct Submission {
    pub name: String,
    /// The language's `id`.
    pub language: &'static str,
    /// An error is why it could not be read. One student's file must not stop a class's marking.
    pub translation: Result<Translation, String>,
}

pub fn translate(paths: &[PathBuf], mut options: Options) -> Result<Vec<Submission>, Failure> {
    (options.has_probes, options.runtime) = (true, RuntimePlace::Shared);
    options.is_transient = true;
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let start = files.len();
        add_programs(path, &mut files)?;
        if files.len() == start {
            return Err(Failure::new(format!("there are no programs in {}", backticked(path)))
                .advise("a program's name ends in `.ftn`, or in another language's extension"));
        }
        files[start..]
            .sort_by_cached_key(|file| (natural_order(&file.to_string_lossy()), file.clone()));
    }
    let mut seen = rustc_hash::FxHashSet::default();
    files.retain(|file| seen.insert(file.clone()));

    let translate = |file: &PathBuf| {
        let name = file.to_string_lossy().into_owned();
        // In a class with several languages, `--strict` applies to the languages that support it.
        let has_strict =
            files.len() == 1 || options.language_of(&name).extras.compile_strictly.is_some();
        let options = Options { strict: options.strict && has_strict, ..options.clone() };
        let translation = match Input::read(file, &options) {
            Ok(input) => Ok(crate::translate(&input.name, &input.bytes, &options)),
            // A name that was typed wrongly is the teacher's mistake.
            Err(failure) if files.len() == 1 || !file.exists() => return Err(failure),
            Err(failure) => Err(failure.message),
        };
        Ok(Submission { language: options.language_of(&name).id, name, translation })
    };
    files.par_iter().map(translate).collect()
}

/// At any depth, as each student may have a folder. Links to folders are not followed.
fn add_programs(folder: &Path, files: &mut Vec<PathBuf>) -> Result<(), Failure> {
    let unreadable =
        |error| Failure::io(format!("cannot read the folder {}", backticked(folder)), &error);
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let path = entry.path();
        // macOS adds a `._game.ftn` beside each file in an archive.
        if entry.file_name().as_encoded_bytes().starts_with(b".") {
            continue;
        }
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            add_programs(&path, files)?;
        } else if is_program_name(&path) && path.is_file() {
            files.push(path);
        }
    }
    Ok(())
}
