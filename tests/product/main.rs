//! The `ft2c` command, used as people use it.

#[path = "../common/mod.rs"]
pub mod common;

mod arguments;
mod backups;
mod board;
mod compiling;
mod dice;
mod examples;
mod failures;
mod formatting;
mod jypa;
mod languages;
mod light_c;
mod limits;
mod listings;
mod lsp;
mod marking;
mod operators;
mod output;
mod page;
mod pukimo;
mod reports;
mod ropes;
mod saved_files;
#[cfg(unix)]
mod signals;
#[cfg(unix)]
mod special_files;
#[cfg(unix)]
mod stack;
mod syntax;
mod teaching;
#[cfg(unix)]
mod terminal;
mod textbook;
mod values;

use common::Folder;

const HELLO: &str = "START\nPAUSE():\n    say(\"Hello\\n\");\nPLAY\nEND\n";
const WRONG: &str = "START\nPAUSE():\n    say(gold);\nPLAY\nEND\n";

/// A folder with a correct `game.ftn` and a `wrong.ftn`.
fn games() -> Folder {
    let folder = Folder::with("game.ftn", HELLO);
    folder.write("wrong.ftn", WRONG);
    folder
}

#[track_caller]
fn assert_is_hello_in_c(text: &str) {
    assert!(text.contains(r#"printf("Hello\n");"#), "{text}");
}

#[track_caller]
fn assert_no_control_characters(text: &str) {
    let is_raw = |c: char| c.is_control() && c != '\n' || c == '\u{202e}';
    assert!(!text.contains(is_raw), "{text:?}");
}
