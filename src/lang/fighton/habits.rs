//! FightØn's reserved words, and the words that people bring from other languages instead.

/// The words that cannot be names.
pub const KEYWORDS: &[&str] = &[
    "START", "END", "PAUSE", "PLAY", "STOCK", "AND", "OR", "NOT", "clock", "hover", "coin", "rune",
    "rope", "heads", "tails", "quest", "tower", "say", "listen", "return", "punch", "kick",
    "ultimate", "bag", "item", "potion", "sprint", "flight", "take", "quit", "skip",
];

/// The FightØn word for one from C, C++, Java or Python, in any letter case.
pub fn foreign_word(word: &str) -> Option<&'static str> {
    let is_listed = |words: &str| words.split(' ').any(|it| it.eq_ignore_ascii_case(word));
    FOREIGN_WORDS.iter().find(|(_, foreign)| is_listed(foreign)).map(|(ours, _)| *ours)
}

const FOREIGN_WORDS: &[(&str, &str)] = &[
    ("clock", "int integer long short unsigned size_t int32_t int64_t"),
    ("hover", "float double decimal"),
    ("coin", "bool boolean"),
    ("rune", "char character"),
    ("rope", "string str"),
    ("heads", "true"),
    ("tails", "false"),
    ("STOCK", "const constant final constexpr"),
    ("quest", "def function func fn fun void"),
    ("tower", "struct class record"),
    ("say", "print printf println puts putchar cout echo write writeln"),
    ("listen", "scanf cin input gets fgets getline getchar read readln readline"),
    ("punch", "if"),
    ("kick", "elif elsif elseif"),
    ("ultimate", "else"),
    ("bag", "switch match"),
    ("item", "case"),
    ("potion", "default"),
    ("sprint", "for"),
    ("flight", "while"),
    ("take", "do"),
    ("quit", "break"),
    ("skip", "continue"),
];

/// Whether a word names a basic type, in FightØn or in another language.
pub fn is_type_word(word: &str) -> bool {
    matches!(foreign_word(word).unwrap_or(word), "clock" | "hover" | "coin" | "rune" | "rope")
}
