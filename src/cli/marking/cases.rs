//! Reads a folder of cases: `NAME.out` or `NAME.ans`, with any input in `NAME.in`.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use crate::cli::input::read_bounded;
use crate::cli::terminal;
use crate::failure::{Failure, backticked};
use crate::limits;
use crate::source::{self, Legacy, Unreadable};

pub struct Case {
    pub name: String,
    /// As UTF-8, however it was saved.
    pub input: String,
    pub expected: Vec<u8>,
}

#[derive(Default)]
struct Files {
    input: Option<PathBuf>,
    output: Option<PathBuf>,
}

/// The cases that can be marked. With `is_exact`, their outputs are read byte for byte.
pub fn with_outputs(folder: &Path, is_exact: bool) -> Result<Vec<Case>, Failure> {
    let mut cases = Vec::new();
    for (name, Files { input, output }) in files(folder)? {
        let Some(output) = output else {
            let note = format!("`{name}.in` has no `{name}.out`, so it is not a case");
            terminal::show_labelled(terminal::NOTE, &note);
            continue;
        };
        let expected = if is_exact { read(&output)? } else { read_text(&output)?.into_bytes() };
        let input = input.map(|path| read_text(&path)).transpose()?.unwrap_or_default();
        cases.push(Case { name, input, expected });
    }
    if cases.is_empty() {
        return Err(Failure::new(format!("there are no cases in {}", backticked(folder))).advise(
            "a case is a file `NAME.out` of the expected output, with any input in `NAME.in`; \
             `--record` writes the outputs from a model solution",
        ));
    }
    Ok(cases)
}

/// The inputs that have no output yet, each with the path for one, and how many have one already.
pub fn without_outputs(folder: &Path) -> Result<(Vec<(Case, PathBuf)>, usize), Failure> {
    let (mut cases, mut kept) = (Vec::new(), 0);
    for (name, files) in files(folder)? {
        match files {
            Files { input: Some(path), output: None } => {
                let case = Case { name, input: read_text(&path)?, expected: Vec::new() };
                cases.push((case, without_txt(&path).with_extension("out")));
            }
            _ => kept += 1,
        }
    }
    if cases.is_empty() && kept == 0 {
        return Err(Failure::new(format!("there are no inputs in {}", backticked(folder)))
            .advise("put each in a file `NAME.in`, which may be empty"));
    }
    Ok((cases, kept))
}

/// By name, with `2` before `10`.
fn files(folder: &Path) -> Result<Vec<(String, Files)>, Failure> {
    let unreadable =
        |error| Failure::io(format!("cannot read the folder {}", backticked(folder)), &error);
    let mut found = BTreeMap::<_, Files>::new();
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let path = entry.map_err(unreadable)?.path();
        let plain_path = without_txt(&path);
        let name = plain_path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let extension = plain_path.extension().unwrap_or_default().to_ascii_lowercase();
        let is_input = extension == "in";
        if name.starts_with('.')
            || !path.is_file()
            || !is_input && extension != "out" && extension != "ans"
        {
            continue;
        }
        let files = found.entry(name).or_default();
        let slot = if is_input { &mut files.input } else { &mut files.output };
        if let Some(other) = slot.replace(path.clone()) {
            let [a, b] =
                [other.clone().min(path.clone()), other.max(path)].map(|it| backticked(&it));
            return Err(Failure::new(format!("{a} and {b} are for the same case"))
                .advise("remove one of them"));
        }
    }
    let mut all: Vec<_> = found.into_iter().collect();
    all.sort_by_cached_key(|(name, _)| natural_order(name));
    Ok(all)
}

/// Notepad saves `1.in` as `1.in.txt`.
fn without_txt(path: &Path) -> PathBuf {
    let has_txt = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("txt"));
    if has_txt { path.with_extension("") } else { path.to_owned() }
}

/// A key that sorts each run of digits as a number, and letters without regard to case.
pub fn natural_order(name: &str) -> Vec<(usize, Vec<u8>)> {
    let name = name.to_lowercase();
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    let key = |run: &[u8]| {
        let digits = &run[run.iter().take_while(|&&byte| byte == b'0').count()..];
        if run[0].is_ascii_digit() {
            (digits.len(), digits.to_vec())
        } else {
            (usize::MAX, run.to_vec())
        }
    };
    runs.map(key).collect()
}

fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let bytes = File::open(path).and_then(read_bounded);
    let bytes =
        bytes.map_err(|error| Failure::io(format!("cannot read {}", backticked(path)), &error))?;
    if bytes.len() > limits::SOURCE_BYTES {
        return Err(Failure::new(format!(
            "{} is larger than {} MB",
            backticked(path),
            limits::SOURCE_BYTES >> 20
        )));
    }
    Ok(bytes)
}

fn read_text(path: &Path) -> Result<String, Failure> {
    let bytes = read(path)?;
    let legacy = source::likely_encoding(&bytes).unwrap_or(Legacy::WESTERN);
    // A program may print what looks like the start of a document, or many control characters.
    let as_printed = |reason| {
        str::from_utf8(&bytes).ok().filter(|it| !it.contains('\0')).map(Into::into).ok_or(reason)
    };
    source::decode(&bytes, legacy).or_else(as_printed).map_err(|reason| {
        let kind = if let Unreadable::NotText(kind) = reason { kind } else { "too large" };
        Failure::new(format!("{} is {kind}, not a case", backticked(path)))
            .advise("save it as plain text, or move it out of the folder")
    })
}
