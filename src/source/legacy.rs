//! Guesses the encoding of text that is not Unicode. Windows-1252 has the benefit of the doubt.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, WINDOWS_1252};

/// How much of the text is weighed. The detector runs some 25 decoders over it.
const SAMPLE_BYTES: usize = 64 * 1024;

/// If no word looks garbled, the guess must read this many letters as ones of Latin Extended-A or
/// Extended-B (U+0100 to U+024F), as Windows-1250 reads the byte of `è` as `č`.
const MIN_CHANGED_LETTERS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Legacy(pub(super) &'static Encoding);

impl Legacy {
    pub const WESTERN: Self = Self(WINDOWS_1252);

    /// As editors list it: `Windows-1251` or `Shift-JIS`.
    pub fn name(self) -> String {
        self.0.name().replace("windows", "Windows").replace('_', "-")
    }
}

/// The likely encoding of these lines, unless that is Windows-1252.
///
/// The detector always names an encoding, and is often wrong when it has only a few bytes. So its
/// guess counts only if the lines also read badly as Windows-1252.
pub fn detect<'b>(lines: impl Iterator<Item = &'b [u8]>) -> Option<Legacy> {
    let sample: Vec<u8> = lines.flatten().copied().take(SAMPLE_BYTES).collect();
    if sample.is_empty() {
        return None;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, sample.len() < SAMPLE_BYTES);
    let guess = detector.guess(None, Utf8Detection::Deny);
    let read = |encoding: &'static Encoding| encoding.decode_without_bom_handling(&sample).0;
    let (western, guessed) = (read(WINDOWS_1252), read(guess));
    let changed = western.chars().zip(guessed.chars()).filter(|(old, new)| old != new);
    let is_latin_letter = |c: char| ('\u{100}'..'\u{250}').contains(&c);
    let changed_letters = changed.filter(|&(old, new)| old.is_alphabetic() && is_latin_letter(new));
    let is_other = western != guessed
        && (western.split(is_word_break).any(is_garbled)
            || changed_letters.count() >= MIN_CHANGED_LETTERS);
    is_other.then_some(Legacy(guess))
}

/// Whether `c` separates words in Western text, or is punctuation inside a word, like `’`.
fn is_word_break(c: char) -> bool {
    c.is_whitespace() || c.is_ascii() && !c.is_ascii_alphabetic() || "‘’“”´–—…·•\u{ad}".contains(c)
}

/// Whether no Western language would have this word: `Ïðèâåò`, `ÄãºÃ`, `z³oto` or `‚â‚`.
fn is_garbled(word: &str) -> bool {
    let word: Vec<char> = word.chars().collect();
    let is_accented = |c: &char| !c.is_ascii() && c.is_alphabetic();
    let all_differ = |run: &[char]| run[0] != run[1] && run[1] != run[2] && run[0] != run[2];
    let is_crowded_with_accents = |run: &[char]| {
        !run.iter().any(char::is_ascii)
            && all_differ(run)
            && run.iter().filter(|c| is_accented(c)).count() >= 2
    };
    let has_symbol_inside = |run: &[char]| {
        run[0].is_alphabetic()
            && !run[1].is_alphabetic()
            && run[2].is_lowercase()
            && !"×÷°«»".contains(run[1])
    };
    // A list of letters, such as `áéíóú`.
    if word.windows(5).any(|run| run.is_sorted() && run.iter().all(is_accented)) {
        return false;
    }
    // Read as Windows-1252, Shift-JIS's kana start with `‚` or `ƒ`, and many of its other
    // characters start with a control character.
    word.iter().any(|&c| c.is_control())
        || word.len() > 1 && word.iter().any(|c| matches!(c, '‚' | 'ƒ'))
        || word.windows(3).any(|run| is_crowded_with_accents(run) || has_symbol_inside(run))
}
