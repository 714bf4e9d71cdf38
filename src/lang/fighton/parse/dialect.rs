//! FightØn's words and symbols, and the words that people bring from other languages instead.

use super::mistakes;
use crate::lang::syntax::{Dialect, Quotes};

pub const DIALECT: &Dialect = &Dialect {
    name: "FightØn",
    keywords: KEYWORDS,
    foreign_words: FOREIGN_WORDS,
    symbols: SYMBOLS,
    max_name_length: 25,
    quotes: Some(Quotes {
        noun: "rope",
        character_noun: Some("rune"),
        escapes: "nt\"'",
        printer: "say",
        ty: "rope",
    }),
    line_comment: "$",
    block_comment: Some(("</", "/>")),
    types: &["clock", "hover", "coin", "rune", "rope"],
    functions: &["quest"],
    name_prefixes: &["tower", "@"],
    if_word: "punch",
    else_if_word: Some("kick"),
    else_word: "ultimate",
    condition_keywords: &["punch", "kick", "flight"],
    switch_keywords: &["bag"],
    for_keywords: &["sprint"],
    label_keywords: &["PAUSE", "item", "potion"],
    delimiters: &["START", "PAUSE", "PLAY", "END"],
    logic: Some(["AND", "OR", "NOT"]),
    true_literal: "heads",
    function_noun: Some("quest"),
    example_statement: "hp = hp - 1;",
    examples: EXAMPLES,
    error_patterns: &[mistakes::STATEMENTS, mistakes::EXPRESSIONS],
    propose_repairs: mistakes::propose,
    ..Dialect::DEFAULT
};

const KEYWORDS: &[&str] = &[
    "START", "END", "PAUSE", "PLAY", "STOCK", "AND", "OR", "NOT", "clock", "hover", "coin", "rune",
    "rope", "heads", "tails", "quest", "tower", "say", "listen", "return", "punch", "kick",
    "ultimate", "bag", "item", "potion", "sprint", "flight", "take", "quit", "skip",
];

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

const SYMBOLS: &[&str] = &[
    "(", ")", ";", ",", "{", "}", "[", "]", "@", ":", "==", "=", "++", "+=", "+", "--", "-=", "-",
    "*=", "*", "/=", "/", "%=", "%", "<=", "<", ">=", ">", "!=", "~",
];

const EXAMPLES: &[(&str, &str)] = &[
    ("PAUSE", "PAUSE():"),
    ("STOCK", "STOCK clock MAX_HP = 30;"),
    ("clock", "clock hp = 10;"),
    ("hover", "hover speed = 1.5;"),
    ("coin", "coin alive = heads;"),
    ("rune", "rune grade = 'A';"),
    ("rope", "rope name = \"Mira\";"),
    ("quest", "quest heal(clock hp, clock amount) {"),
    ("tower", "tower Hero { clock hp; };"),
    ("say", "say(\"HP: \", hp);"),
    ("listen", "listen(name);"),
    ("return", "return hp + 1;"),
    ("punch", "punch (hp > 0) {"),
    ("kick", "kick (hp > 0) {"),
    ("ultimate", "ultimate {"),
    ("bag", "bag (choice) {"),
    ("item", "item 1:"),
    ("potion", "potion:"),
    ("sprint", "sprint (clock i = 0; i < 10; i++) {"),
    ("flight", "flight (hp > 0) {"),
    ("take", "take { ... } flight (hp > 0);"),
];
