//! However an editor saved a program, the result is that of a clean file.

use ft2c::{Options, translate};

use crate::common::Folder;

const GOOD: &str = "\
START
    </ Pokémon’s
       café />
    PAUSE():
        clock gold = 5;  $ in €
        say(\"Señor, \", gold, \"\\n\");
    PLAY
END
";

/// Each way of saving that changes no character of the program.
pub fn encodings(text: &str) -> Vec<(String, Vec<u8>)> {
    let mut all = Vec::new();
    for line_end in ["\n", "\r\n", "\r", "\r\r\n"] {
        for ending in [line_end, "", &format!("{line_end}\x1a"), "\x1a"] {
            let text = text.trim_end().replace('\n', line_end) + ending;
            let marked = format!("\u{feff}{text}");
            let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
                text.encode_utf16().flat_map(order).collect()
            };
            let forms: [(_, Vec<u8>); _] = [
                ("UTF-8", text.clone().into()),
                ("UTF-8 with a mark", marked.clone().into()),
                ("UTF-8 with two marks", format!("\u{feff}{marked}").into()),
                ("UTF-16LE", utf16(&text, u16::to_le_bytes)),
                ("UTF-16BE", utf16(&text, u16::to_be_bytes)),
                ("UTF-16LE with a mark", utf16(&marked, u16::to_le_bytes)),
                ("UTF-16BE with a mark", utf16(&marked, u16::to_be_bytes)),
                ("Windows-1252", encoding_rs::WINDOWS_1252.encode(&text).0.into()),
            ];
            all.extend(
                forms.map(|(name, bytes)| (format!("{name}, {line_end:?}, {ending:?}"), bytes)),
            );
        }
    }
    all
}

#[track_caller]
fn c_of(bytes: impl AsRef<[u8]>) -> String {
    let translation = translate("game.ftn", bytes.as_ref(), &Options::default());
    assert!(translation.diagnostics().is_empty(), "{:#?}", translation.diagnostics());
    translation.c().unwrap().to_owned()
}

fn places(bytes: impl AsRef<[u8]>) -> Vec<(usize, usize)> {
    let translation = translate("game.ftn", bytes.as_ref(), &Options::default());
    translation
        .diagnostics()
        .iter()
        .map(|found| (found.start().line, found.start().column))
        .collect()
}

#[test]
fn every_encoding_gives_the_same_c() {
    let clean = c_of(GOOD);
    for (name, bytes) in encodings(GOOD) {
        assert_eq!(c_of(bytes), clean, "{name}");
    }
}

#[test]
fn every_encoding_gives_the_same_places() {
    for (name, bytes) in
        encodings(&GOOD.replace("= 5", "= 5; say(gold)").replace(", gold", ", gems"))
    {
        assert_eq!(places(bytes), [(6, 24)], "{name}");
    }
    for (name, bytes) in encodings("START PAUSE(): say(gems); PLAY END") {
        assert_eq!(places(bytes), [(1, 20)], "{name}");
    }
}

#[test]
fn unmarked_utf16_is_known_under_a_long_comment_in_another_script() {
    let text = format!("$ {}\n{GOOD}", "勇者一の冒険".repeat(500));
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_eq!(c_of(text.encode_utf16().flat_map(order).collect::<Vec<_>>()), c_of(&text));
    }
}

#[test]
fn a_stray_legacy_byte_does_not_garble_the_rest_of_a_utf8_file() {
    let mixed = [b"$ caf\xe9\n", GOOD.as_bytes()].concat();
    assert_eq!(c_of(mixed), c_of(format!("$ café\n{GOOD}")));
}

#[test]
fn a_stray_zero_byte_is_pointed_at_or_made_visible() {
    assert_eq!(places(GOOD.replace("= 5;", "= 5;\0")), [(5, 24)]);
    assert_eq!(c_of(GOOD.replace('ñ', "\0")), c_of(GOOD.replace('ñ', "\u{fffd}")));
}

#[test]
fn any_space_separates_tokens_and_counts_as_one_column() {
    let text = "START\nPAUSE():\n clock gold = 5;\n say( gold );\nPLAY\nEND\n";
    for space in ["\t", "\u{a0}", "\u{200b}", "\u{feff}", "\u{202f}", "\u{3000}", "\u{c}"] {
        assert_eq!(c_of(text.replace(' ', space)), c_of(text), "{space:?}");
        assert_eq!(places(text.replace("( gold", "( gold, gems").replace(' ', space)), [(4, 13)]);
    }
}

#[test]
fn a_fix_takes_a_wide_space_whole() {
    for space in ["\u{a0}", "\u{3000}"] {
        let text = format!("START\nquest void{space}wave() {{\n}}\nPAUSE():\nPLAY\nEND\n");
        let ran = Folder::with("game.ftn", text).ft2c(&["check", "game.ftn"]);
        ran.ends_with(1, &["remove `void`", "quest wave() {"]);
    }
}

#[test]
fn comments_may_stand_before_start_and_after_end() {
    let c = c_of(format!("$ by Ada\n</ week one />\n{GOOD}</ thanks />\n$ the end"));
    for comment in ["by Ada", "week one", "thanks", "the end"] {
        assert!(c.contains(comment), "{comment} is not in:\n{c}");
    }
}

#[test]
fn an_empty_file_is_shown_the_smallest_program() {
    for empty in [&b""[..], b" \r\n\t\n", b"\xef\xbb\xbf", b"\xff\xfe", b"\x1a"] {
        let ran = Folder::with("game.ftn", empty).ft2c(&["run", "game.ftn"]);
        ran.ends_with(1, &["E002", "START", "PAUSE():", "PLAY", "END", "1 error"]);
    }
}

#[test]
fn documents_and_binaries_get_one_short_message() {
    let noise: Vec<u8> =
        (0..9_000u32).map(|n| (n.wrapping_mul(2_654_435_761) >> 13) as u8).collect();
    let without_zeros: Vec<u8> = noise.iter().map(|&byte| byte.max(1)).collect();
    let files: [(&[u8], &str); _] = [
        (b"PK\x03\x04\x14\0\x06\0[Content_Types].xml", "Word"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "Word"),
        (b"{\\rtf1\\ansi START\\par}", "RTF"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0", "binary"),
        (&[0; 100], "binary"),
        (&noise, "binary"),
        (&without_zeros, "binary"),
    ];
    for (bytes, kind) in files {
        let ran = Folder::with("game.ftn", bytes).ft2c(&["game.ftn"]);
        let ran = ran.ends_with(1, &[kind, "plain text", "1 error"]);
        assert!(ran.stderr.len() < 300, "{}", ran.stderr);
    }
}

fn saved_as(label: &str, text: &str) -> Vec<u8> {
    encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().encode(text).0.into()
}

fn saying(text: &str) -> String {
    crate::common::program(&format!("say(\"{text}\");"))
}

#[test]
fn another_old_encoding_is_named_in_a_warning() {
    for (label, text) in [
        ("Windows-1251", "Привет"),
        ("KOI8-U", "Привет, мир"),
        ("GBK", "你好，世界"),
        ("Big5", "歡迎來到這個世界"),
        ("Shift-JIS", "こんにちは"),
        ("EUC-KR", "안녕하세요"),
        ("Windows-1250", "Masz mało złota"),
        ("Windows-1253", "Καλημέρα κόσμε"),
        ("Windows-1256", "مرحبا بالعالم"),
    ] {
        let bytes = saved_as(label, &saying(text));
        let translation = translate("game.ftn", &bytes, &Options::default());
        let [warning] = translation.diagnostics() else { panic!("{label}: {translation:#?}") };
        assert!(warning.code() == "W017" && warning.message().contains(label), "{warning:?}");
        // The guess does not change a valid program.
        let western = encoding_rs::WINDOWS_1252.decode(&bytes).0;
        let unguessed = translate("game.ftn", western.as_bytes(), &Options::default());
        assert_eq!(translation.c(), unguessed.c());
    }
}

#[test]
fn a_little_windows_1252_gets_no_warning() {
    for text in "FightØn Niño café £5 ½ “Hi” it’s ¡¡Él!! AÇÃO „Größe“ áéíóú æøå m³ •••".split(' ')
    {
        c_of(saved_as("Windows-1252", &saying(text)));
    }
}

#[test]
fn half_of_a_character_is_no_backslash() {
    let text = saying("これを表示する能");
    let translation = translate("game.ftn", &saved_as("Shift-JIS", &text), &Options::default());
    assert_eq!(translation.c(), Some(c_of(text).as_str()));
}

#[test]
fn formatting_loses_nothing_of_an_old_encoding() {
    // The second byte of `あ` is Windows-1252's no-break space.
    for (label, text) in [
        ("Shift-JIS", "これを表示する"),
        ("Shift-JIS", "こんにちは、さあ"),
        ("Windows-1251", "Привет"),
    ] {
        let tidy =
            format!("START\n    PAUSE():\n        say(\"{text}\");  $ {text}\n    PLAY\nEND\n");
        let folder = Folder::with("game.ftn", saved_as(label, &tidy.replace("    ", " ")));
        folder.ft2c(&["fmt", "game.ftn"]).ends_with(0, &[label]);
        assert_eq!(std::fs::read(folder.path("game.ftn")).unwrap(), saved_as(label, &tidy));
    }
    let mixed =
        [saved_as("Windows-1251", "$ Привет\n"), saying("мир").replace('\n', "  \n").into()]
            .concat();
    let folder = Folder::with("game.ftn", &mixed);
    folder.ft2c(&["fmt", "game.ftn"]).ends_with(2, &["without loss"]);
    assert_eq!(std::fs::read(folder.path("game.ftn")).unwrap(), mixed);
}
