//! Records the platform, and derives the table of look-alike characters from Unicode's data, which
//! is far too large to link in.

use std::path::PathBuf;
use std::{env, fs};

use unicode_normalization::UnicodeNormalization;

/// The end of a character's name, and the ASCII that does its job. These are what other scripts'
/// keyboards type for it, whether or not the two look the same. The first match wins.
const NAMED: &[(&str, char)] = &[
    ("COMMA", ','),
    ("SEMICOLON", ';'),
    ("FULL STOP", '.'),
    ("DECIMAL SEPARATOR", '.'),
    ("THOUSANDS SEPARATOR", ','),
    ("PERCENT SIGN", '%'),
    ("EM DASH", '-'),
    ("HORIZONTAL BAR", '-'),
    ("LEFT BLACK LENTICULAR BRACKET", '['),
    ("RIGHT BLACK LENTICULAR BRACKET", ']'),
    ("LEFT DOUBLE ANGLE BRACKET", '<'),
    ("RIGHT DOUBLE ANGLE BRACKET", '>'),
];

/// A character with one of these in its name means something else than its plain form: `2⁻¹`.
const EXCLUDED: &[&str] =
    &["SUPERSCRIPT", "SUBSCRIPT", "COMBINING", "TAG", "SIGNWRITING", "APL", "WITH"];

fn main() -> std::io::Result<()> {
    // The cc crate needs to be told this when it runs outside a build script.
    let target = env::var("TARGET").unwrap_or_default();
    println!("cargo::rustc-env=FT2C_TARGET={target}");
    println!("cargo::rerun-if-changed=build.rs");

    // The later planes hold only ideographs, tags and private characters.
    let table: Vec<_> = ('\u{80}'..'\u{20000}').filter_map(|c| Some((c, plain(c)?))).collect();
    let letters: Vec<_> =
        ('\u{370}'..'\u{530}').filter_map(|c| Some((c, latin_twin(c)?))).collect();
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    fs::write(folder.join("latin_twins.rs"), format!("&{letters:?}"))?;
    fs::write(folder.join("lookalikes.rs"), format!("&{table:?}"))
}

/// The ASCII letter or symbol that a character stands for. Digits and spaces need no table.
fn plain(c: char) -> Option<char> {
    let name = format!(" {} ", unicode_names2::name(c)?);
    let has = |words: &str| name.contains(&format!(" {words} "));
    let compatible = only(c.nfkc());
    if c.is_alphanumeric() {
        // A Japanese keyboard's minus key types `ー`, which is a letter.
        let dash = has("PROLONGED SOUND MARK").then_some('-');
        let is_styled = has("FULLWIDTH") || has("MATHEMATICAL");
        return compatible.filter(|it| is_styled && it.is_ascii_alphabetic()).or(dash);
    }
    if EXCLUDED.iter().any(|word| has(word)) {
        return None;
    }
    if has("QUOTATION MARK") {
        return Some(if has("SINGLE") { '\'' } else { '"' });
    }
    let named =
        NAMED.iter().find(|(end, _)| name.ends_with(&format!(" {end} "))).map(|(_, plain)| *plain);
    // The skeleton of UTS #39, in which `"` is `''`.
    let skeleton: String = unicode_security::skeleton(&c.to_string()).collect();
    let confusable = only(skeleton.replace("''", "\"").chars());
    [compatible, named, confusable].into_iter().flatten().find(char::is_ascii_punctuation)
}

/// The Latin letter that a Greek or Cyrillic one looks like.
fn latin_twin(c: char) -> Option<char> {
    let twin = only(unicode_security::skeleton(&c.to_string()))?;
    (twin.is_ascii_alphabetic() && twin.is_uppercase() == c.is_uppercase()).then_some(twin)
}

fn only(mut characters: impl Iterator<Item = char>) -> Option<char> {
    characters.next().filter(|_| characters.next().is_none())
}
