//! PukiMO's words and symbols.

use super::{Pukimo, Rule, mistakes};
use crate::lang::syntax::{Dialect, Quotes, grammar};

#[rustfmt::skip]
pub const DIALECT: &Dialect = &Dialect {
    name: "PukiMO",
    keywords: &[
        "var", "define", "return", "if", "else", "while", "for", "in", "to", "break", "continue",
        "print", "true", "false", "null", "explore", "run", "SafariZone", "Team",
    ],
    foreign_words: &[
        ("var", "let const val auto local int long float double string str char bool boolean"),
        ("define", "function def func fn fun void"),
        ("else if", "elif elsif elseif"),
        ("print", "println printf puts echo"),
        ("for", "foreach"),
        ("to", "until through"),
    ],
    symbols: &[
        "(", ")", ";", ",", "{", "}", "[", "]", ".", "->", "==", "=", "+", "-", "*", "/", "%",
        "<=", "<", ">=", ">", "!=", "!", "&&", "||",
    ],
    has_decimals: false,
    quotes: Some(Quotes {
        noun: "string",
        character_noun: None,
        escapes: "nt\"",
        printer: "print",
        ty: "var",
    }),
    multiline_string: Some(|text| {
        grammar::matched::<Pukimo, _>(Rule::lines, text).ok().map(|pair| pair.as_str())
    }),
    line_comment: ":>",
    block_comment: Some(("/*", "*/")),
    types: &["var"],
    functions: &["define"],
    name_prefixes: &[".", "->"],
    defining_keywords: &["define", "var"],
    else_if_word: Some("else if"),
    switch_keywords: &["explore"],
    logic: Some(["&&", "||", "!"]),
    function_noun: Some("function"),
    examples: &[
        ("var", "var count = 10;"),
        ("print", "print(\"Total: \" + total);"),
        ("define", "define add(a, b) {"),
        ("return", "return a + b;"),
        ("if", "if (count > 0) {"),
        ("else", "else {"),
        ("while", "while (count > 0) {"),
        ("for", "for (i in 1 to 10) {"),
        ("explore", "explore(zone) {"),
        ("break", "break;"),
        ("continue", "continue;"),
        ("run", "run;"),
    ],
    error_patterns: &[mistakes::OWN, mistakes::SHARED],
    propose_repairs: mistakes::propose,
    ..Dialect::DEFAULT
};
