//! Reads the programs and their markers.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex::Regex;

use crate::common::{Folder, Ran, is_program};

pub struct Case {
    pub group: String,
    pub stem: String,
    pub file_name: String,
    /// The program without its markers.
    pub text: String,
    path: PathBuf,
    markers: Vec<Marker>,
}

pub struct Marker {
    kind: String,
    pub line: usize,
    pub value: String,
}

static MARKER: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"\b(ERROR|WARNING|FAILS|STATUS|FLAGS|CHECKED|SNAPSHOT|QUIET|UNRUN): *(.*)").unwrap()
});

impl Case {
    pub fn all() -> Vec<Case> {
        let entries = |folder: PathBuf| fs::read_dir(folder).into_iter().flatten();
        let mut paths: Vec<_> = entries(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases"))
            .flat_map(|group| entries(group.unwrap().path()))
            .map(|file| file.unwrap().path())
            .filter(|path| is_program(path))
            .collect();
        paths.sort();
        paths.into_iter().map(Case::read).collect()
    }

    pub fn markers(&self, kind: &str) -> impl Iterator<Item = &Marker> {
        self.markers.iter().filter(move |marker| marker.kind == kind)
    }

    pub fn has(&self, kind: &str) -> bool {
        self.markers(kind).next().is_some()
    }

    /// Whether it is in a language other than FightØn.
    pub fn is_companion(&self) -> bool {
        !self.file_name.ends_with(".ftn")
    }

    pub fn has_messages(&self) -> bool {
        self.has("ERROR") || self.has("WARNING")
    }

    /// The file beside the program that has this extension, or nothing.
    pub fn beside(&self, extension: &str) -> Vec<u8> {
        fs::read(self.path.with_extension(extension)).unwrap_or_default()
    }

    pub fn folder(&self) -> Folder {
        Folder::with(&self.file_name, &self.text)
    }

    /// Runs ft2c with the arguments, then the program's name and its own flags.
    pub fn ft2c(&self, folder: &Folder, arguments: &[&str]) -> Ran {
        let flags = self.markers("FLAGS").flat_map(|marker| marker.value.split_whitespace());
        Ran::of(folder.ft2c_command(arguments).arg(&self.file_name).args(flags), b"")
    }

    fn read(path: PathBuf) -> Case {
        let text = fs::read_to_string(&path).unwrap();
        let marker = |(index, line): (usize, &str)| {
            let (_, [kind, value]) = MARKER.captures(line)?.extract();
            Some(Marker { kind: kind.into(), line: index + 1, value: value.trim().into() })
        };
        let name = |part: Option<&std::ffi::OsStr>| part.unwrap().to_str().unwrap().to_owned();
        Case {
            group: name(path.parent().unwrap().file_name()),
            stem: name(path.file_stem()),
            file_name: name(path.file_name()),
            markers: text.lines().enumerate().filter_map(marker).collect(),
            text: MARKER.replace_all(&text, "").into_owned(),
            path,
        }
    }
}

/// Markers may use look-around, which the regex crate lacks.
pub fn matches(pattern: &str, text: &str) -> bool {
    fancy_regex::Regex::new(&format!("(?i){pattern}")).unwrap().is_match(text).unwrap()
}
