//! Plays every example with `FT2C_SEED=1`.
//!
//! `plays/EXAMPLE/ENDING.in` is what the player types, and `ENDING.out` what the program says.
//! A companion's `examples/LANGUAGE/NAME` has one play, `plays/LANGUAGE/NAME`.
//! `FT2C_BLESS=1` renews the `.out` files.

use std::fs;
use std::path::{Path, PathBuf};

use crate::common::{Build, EXTENSIONS, Folder, default_compiler, is_blessing};

/// The name of each play, and words that show that it still ends as its name says.
type Endings = &'static [(&'static str, &'static str)];

const EXAMPLES: [(&str, Endings); 10] = [
    ("01-hello", &[("run", "Hello, adventurer!")]),
    ("02-hero", &[("run", "Speed:  2.25")]),
    ("03-toll-bridge", &[("won", "steps aside"), ("lost", "7 short")]),
    ("04-training", &[("run", "the wall is dust")]),
    ("05-shop", &[("run", "Safe travels")]),
    ("06-party", &[("run", "order:\n  1. Wren")]),
    ("07-treasure-hunt", &[("won", "The chest is yours"), ("lost", "The tide")]),
    ("08-arena", &[("won", "CHAMPION"), ("lost", "You fall")]),
    ("09-dungeon", &[("won", "The crown is yours"), ("lost", "RIP"), ("fled", "You flee")]),
    ("10-word-vault", &[("won", "vault is yours"), ("lost", "guards"), ("fled", "slip away")]),
];

#[test]
fn every_example_plays_to_its_transcripts_under_sanitizers() {
    for (example, endings) in EXAMPLES {
        let folder = translated(example);
        Build::sanitized().compile(&folder, "game.c", &[]).quiet_success();
        for (ending, words) in endings {
            let play = in_repository("tests/product/plays").join(example).join(ending);
            let said = played(&folder, &play);
            assert!(said.contains(words), "{example}/{ending} lacks {words:?}:\n{said}");
        }
    }
}

#[test]
fn every_example_of_a_companion_plays_to_its_transcript_and_is_listed() {
    let readme = fs::read_to_string(in_repository("examples/README.md")).unwrap();
    for language in EXTENSIONS {
        let entries = fs::read_dir(in_repository("examples").join(language)).into_iter().flatten();
        for path in entries.map(|entry| entry.unwrap().path()) {
            let name = path.file_name().unwrap().to_str().unwrap();
            assert!(
                readme.contains(&format!("({language}/{name})")),
                "examples/README.md lacks {name}"
            );
            let folder = Folder::with(name, fs::read(&path).unwrap());
            folder.ft2c(&[name, "-o", "game.c"]).quiet_success();
            Build::sanitized().compile(&folder, "game.c", &["-lm"]).quiet_success();
            played(&folder, &in_repository("tests/product/plays").join(language).join(name));
        }
    }
}

/// Some warnings come only from the optimiser's analysis.
#[test]
fn every_example_is_optimised_without_warnings() {
    for (example, _) in EXAMPLES {
        let build = Build::strict(default_compiler(), &["-O2"]);
        build.compile(&translated(example), "game.c", &[]).quiet_success();
    }
}

#[test]
fn every_example_is_played_and_listed() {
    let folder = in_repository("examples");
    let mut files: Vec<_> = fs::read_dir(&folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().to_string_lossy().into_owned())
        .filter(|name| name.ends_with(".ftn"))
        .collect();
    files.sort();
    assert_eq!(files, EXAMPLES.map(|(example, _)| format!("{example}.ftn")));

    let readme = fs::read_to_string(folder.join("README.md")).unwrap();
    for file in files {
        assert!(readme.contains(&format!("({file})")), "examples/README.md lacks {file}");
    }
}

/// A folder with an example as `game.ftn` and its C as `game.c`. A warning fails the test.
pub fn translated(example: &str) -> Folder {
    let source = fs::read(in_repository("examples").join(format!("{example}.ftn"))).unwrap();
    let folder = Folder::with("game.ftn", source);
    folder.ft2c(&["game.ftn", "-o", "game.c"]).quiet_success();
    folder
}

/// What the built example says, which must be the play's transcript.
fn played(folder: &Folder, play: &Path) -> String {
    let script = fs::read(play.with_extension("in")).unwrap_or_default();
    let said = folder.execute(Build::EXECUTABLE, &script).quiet_success().stdout;
    let transcript = play.with_extension("out");
    if is_blessing() {
        fs::create_dir_all(transcript.parent().unwrap()).unwrap();
        fs::write(&transcript, &said).unwrap();
    }
    let expected = fs::read_to_string(&transcript).unwrap_or_default();
    assert!(said == expected, "{} is not:\n{said}", transcript.display());
    said
}

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}
