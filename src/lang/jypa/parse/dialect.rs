//! Jypa's words and symbols.

use super::mistakes;
use crate::lang::syntax::repair::common;
use crate::lang::syntax::{Dialect, Quotes};

pub const DIALECT: &Dialect = &Dialect {
    name: "Jypa",
    keywords: &[
        "Integer", "Double", "String", "Boolean", "true", "false", "null", "if", "elseIf",
        "elseif", "else", "while", "for", "function", "return",
    ],
    foreign_words: &[
        ("Integer", "int long short"),
        ("Double", "float decimal"),
        ("String", "str char"),
        ("Boolean", "bool"),
        ("null", "None nil"),
        ("function", "def func fn fun void define"),
        ("elseIf", "elif elsif"),
    ],
    symbols: &[
        "(", ")", ";", ",", "{", "}", ":", "==", "=", "++", "+=", "+", "--", "-=", "-", "*=", "*",
        "/=", "/", "%=", "%", "^=", "^", "<=", "<", ">=", ">", "!=", "!", "&&", "||",
    ],
    has_scientific_numbers: true,
    quotes: Some(Quotes {
        noun: "String",
        character_noun: None,
        escapes: "nt\"",
        printer: "print",
        ty: "String",
    }),
    types: &["Integer", "Double", "String", "Boolean"],
    functions: &["function"],
    else_if_word: Some("elseIf"),
    condition_keywords: &["if", "elseIf", "elseif", "while"],
    for_keywords: &["for"],
    logic: Some(["&&", "||", "!"]),
    function_noun: Some("function"),
    examples: &[
        ("Integer", "Integer count = 10;"),
        ("Double", "Double speed = 1.5;"),
        ("String", "String name = \"Ada\";"),
        ("Boolean", "Boolean done = false;"),
        ("print", "print(\"Total: \" + total);"),
        ("function", "function add(Integer a, Integer b) {"),
        ("return", "return Integer a + b;"),
        ("if", "if (count > 0) {"),
        ("elseIf", "elseIf (count > 0) {"),
        ("elseif", "elseif (count > 0) {"),
        ("else", "else {"),
        ("while", "while (count > 0) {"),
        ("for", "for (Integer i = 0; i < 10; i++) {"),
    ],
    error_patterns: &[mistakes::OWN, common::PATTERNS],
    propose_repairs: mistakes::propose,
    ..Dialect::DEFAULT
};
