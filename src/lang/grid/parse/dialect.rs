//! GRID's words and symbols.

use super::mistakes;
use crate::lang::syntax::{Dialect, Quotes};

#[rustfmt::skip]
pub const DIALECT: &Dialect = &Dialect {
    name: "GRID",
    keywords: &[
        "int", "float", "string", "boolean", "coordinate", "void", "true", "false", "if", "else",
        "while", "return", "repeat", "function", "and", "or", "type", "Player", "Item", "Layout",
        "Grid", "gameLoop", "gameOver", "checkGameEnd", "checkMove", "colocation", "drawGrid",
        "traverse", "print", "prompt", "playerOrder", "createGrid", "rand", "grid", "player", "item",
        "p",
    ],
    foreign_words: &[
        ("int", "integer long short var let"),
        ("float", "double"),
        ("string", "str char"),
        ("boolean", "bool"),
        ("function", "def func fn fun define"),
        ("else if", "elif elsif elseif"),
        ("print", "println printf puts echo"),
        ("Item", "class struct"),
    ],
    symbols: &[
        "(", ")", ",", "{", "}", "[", "]", ".", ":", "==", "=", "++", "+=", "+", "--", "-=", "-",
        "*=", "*", "/=", "/", "%=", "%", "<=", "<", ">=", ">", "!=", "!",
    ],
    quotes: Some(Quotes {
        noun: "string",
        character_noun: None,
        escapes: "nt\"",
        printer: "print",
        ty: "string",
    }),
    line_comment: "#",
    types: &["int", "float", "string", "boolean", "coordinate", "Player", "Item"],
    functions: &["function"],
    name_prefixes: &["."],
    defining_keywords: &["function", "Item"],
    else_if_word: Some("else if"),
    logic: Some(["and", "or", "!"]),
    function_noun: Some("function"),
    example_statement: "score = score + 1",
    examples: &[
        ("int", "int score = 0"),
        ("float", "float speed = 1.5"),
        ("string", "string name = \"Ann\""),
        ("boolean", "boolean done = false"),
        ("coordinate", "coordinate cell = (2, 3)"),
        ("Player", "Player ann"),
        ("Item", "Item Coin {"),
        ("type", "type = \"evil\" {"),
        ("Layout", "Layout(3, 3) {"),
        ("gameLoop", "gameLoop() {"),
        ("checkGameEnd", "checkGameEnd() {"),
        ("checkMove", "Player.checkMove(coordinate start, coordinate end) {"),
        ("colocation", "Coin.colocation(Player) {"),
        ("function", "function add(int a, int b): int {"),
        ("print", "print(\"Score: \" + score)"),
        ("playerOrder", "playerOrder = [ann, bob]"),
        ("return", "return a + b"),
        ("if", "if (score > 0) {"),
        ("else", "else {"),
        ("while", "while (score > 0) {"),
    ],
    error_patterns: &[mistakes::OWN, mistakes::SHARED],
    ..Dialect::DEFAULT
};
