//! `ft2c fmt`.

use std::fs;

use crate::common::{Folder, Ran, program};

const UNTIDY: &str = "START PAUSE():\nsay(\"Señor €\");\nPLAY END\n";
const TIDY: &str = "START\n    PAUSE():\n        say(\"Señor €\");\n    PLAY\nEND\n";

fn formatted(source: &str) -> String {
    let folder = Folder::with("unused", "");
    Ran::of(&mut folder.ft2c_command(&["fmt", "-"]), source.as_bytes()).quiet_success().stdout
}

#[test]
fn an_untidy_program_gets_the_house_style() {
    let tidy = include_str!("formatting/tidy.ftn");
    assert_eq!(formatted(include_str!("formatting/untidy.ftn")), tidy);
    assert_eq!(formatted(tidy), tidy);
}

#[test]
fn the_examples_are_formatted() {
    let examples = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples")).unwrap();
    let files = examples.map(|entry| entry.unwrap().path());
    let programs = files.filter(|path| path.extension().is_some_and(|it| it == "ftn"));
    let folder = Folder::with("unused", "");
    Ran::of(folder.ft2c_command(&["fmt", "--check"]).args(programs), b"").quiet_success();
}

#[test]
fn a_file_keeps_its_encoding_mark_and_line_ends() {
    fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(order).collect()
    }
    let encodings: [fn(&str) -> Vec<u8>; _] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| utf16(text, u16::to_le_bytes),
        |text| utf16(text, u16::to_be_bytes),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        |text| encoding_rs::WINDOWS_1252.encode(text).0.into(),
    ];
    for encode in encodings {
        for line_end in ["\n", "\r\n", "\r"] {
            let saved = |text: &str| encode(&text.replace('\n', line_end));
            let folder = Folder::with("game.ftn", saved(UNTIDY));
            assert_eq!(folder.ft2c(&["fmt", "game.ftn"]).quiet_success().stdout, "");
            assert_eq!(fs::read(folder.path("game.ftn")).unwrap(), saved(TIDY));
            assert_eq!(folder.names(), ["game.ftn"]);
        }
    }
}

#[test]
fn a_file_that_cannot_be_saved_as_it_was_is_left_alone() {
    let half_a_character = UNTIDY.encode_utf16().map(|it| if it == 0x20ac { 0xd800 } else { it });
    let broken: Vec<_> = half_a_character.flat_map(u16::to_le_bytes).collect();
    // On a line of its own, the first rope would be read as UTF-8.
    let ambiguous = b"START PAUSE(): say(\"\xc3\xa9\"); say(\"\xe9\"); PLAY END".to_vec();
    for bytes in [broken, ambiguous] {
        let folder = Folder::with("game.ftn", &bytes);
        folder.ft2c(&["fmt", "game.ftn"]).ends_with(2, &["save it as UTF-8"]);
        assert_eq!(fs::read(folder.path("game.ftn")).unwrap(), bytes);
    }
}

#[test]
fn check_names_the_untidy_files_and_writes_nothing() {
    let folder = Folder::with("untidy.ftn", UNTIDY);
    folder.write("neat.ftn", TIDY);
    let ran = folder.ft2c(&["fmt", "--check", "untidy.ftn", "neat.ftn"]);
    assert!(!ran.ends_with(1, &["untidy.ftn: not formatted"]).stderr.contains("neat"));
    assert_eq!(folder.read("untidy.ftn"), UNTIDY);
}

#[test]
fn a_file_with_syntax_errors_is_untouched_and_the_others_are_formatted() {
    let broken = program("say( 1 )");
    let folder = Folder::with("broken.ftn", &broken);
    folder.write("game.ftn", UNTIDY);
    folder.ft2c(&["fmt", "broken.ftn"]).ends_with(1, &["broken.ftn:3:"]);
    folder.ft2c(&["fmt", "absent.ftn", "broken.ftn", "game.ftn"]).ends_with(2, &["no such file"]);
    assert_eq!((folder.read("broken.ftn"), folder.read("game.ftn")), (broken, TIDY.into()));
}

#[test]
fn a_program_is_not_formatted_into_one_that_is_too_large() {
    let body = "take{".repeat(110) + &"a;".repeat(40_000) + &"}flight(a);".repeat(110);
    let folder = Folder::with("game.ftn", program(&body));
    folder.ft2c(&["fmt", "game.ftn"]).ends_with(1, &["E003"]);
    assert_eq!(folder.read("game.ftn"), program(&body));
}

#[cfg(unix)]
#[test]
fn a_file_is_replaced_in_one_step_through_its_link_and_only_if_it_changes() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
    let folder = Folder::with("game.ftn", UNTIDY);
    fs::set_permissions(folder.path("game.ftn"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("game.ftn", folder.path("link.ftn")).unwrap();
    let facts = || fs::metadata(folder.path("game.ftn")).unwrap();
    let first = facts();
    folder.ft2c(&["fmt", "link.ftn"]).quiet_success();
    let second = facts();
    assert_eq!((folder.read("game.ftn").as_str(), second.mode() & 0o777), (TIDY, 0o640));
    assert!(second.ino() != first.ino() && folder.path("link.ftn").is_symlink());
    folder.ft2c(&["fmt", "link.ftn"]).quiet_success();
    assert_eq!(facts().ino(), second.ino());
}
