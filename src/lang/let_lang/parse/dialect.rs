//! Let's words and symbols.

use super::mistakes;
use crate::lang::syntax::Dialect;
use crate::lang::syntax::repair::common;

pub const DIALECT: &Dialect = &Dialect {
    name: "Let",
    keywords: &["let", "print", "read", "if", "else"],
    foreign_words: &[
        ("let", "var int integer long float double number bool boolean const auto dim"),
        ("print", "printf println puts cout echo write writeln say"),
        ("read", "scanf cin input readln readline listen"),
    ],
    symbols: &[
        "(", ")", "{", "}", ";", ",", "^^", "^", "==", "=", "!=", "!", "<=", "<", ">=", ">", "+",
        "-", "*", "/",
    ],
    types: &["let"],
    condition_keywords: &["if"],
    true_literal: "1",
    examples: &[
        ("let", "let total;"),
        ("print", "print(total + 1);"),
        ("read", "read(total);"),
        ("if", "if (total > 0) {"),
        ("else", "else {"),
        ("^^", "{ ... } ^^ 3;"),
    ],
    error_patterns: &[mistakes::OWN, common::PATTERNS],
    ..Dialect::DEFAULT
};
