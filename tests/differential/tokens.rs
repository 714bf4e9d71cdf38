//! Cuts a valid program into tokens, without the translator's help.

use regex::Regex;
use std::ops::Range;

const CODE: &str =
    r#""(\\.|[^"\\])*"|'(\\.|[^'\\])?'|\d+\.\d+|\w+|\+\+|--|&&|\|\||[-+*/%<>=!]=|\S"#;

pub struct Lexer(Regex);

impl Lexer {
    /// For the language whose files have this extension.
    pub fn new(extension: &str) -> Self {
        let comment = match extension {
            "ftn" => r"\$[^\n]*|</.*?/>",
            "grid" => r"#[^\n]*",
            "pukimo" => r":>[^\n]*|/\*.*?\*/",
            _ => r"//[^\n]*|/\*.*?\*/",
        };
        Self(Regex::new(&format!("(?s)(?<comment>{comment})|{CODE}")).unwrap())
    }

    /// Where the tokens are, leaving out the comments.
    pub fn ranges(&self, text: &str) -> Vec<Range<usize>> {
        let code = self.0.captures_iter(text).filter(|found| found.name("comment").is_none());
        code.map(|found| found.get(0).unwrap().range()).collect()
    }

    pub fn tokens<'t>(&self, text: &'t str) -> Vec<&'t str> {
        self.ranges(text).into_iter().map(|range| &text[range]).collect()
    }
}
