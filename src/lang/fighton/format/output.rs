//! The formatted text as it grows, and the placing of comments on it.

use super::input::{InputToken, column_after};
use crate::lang::syntax::grammar::leading_space;
use crate::limits;

/// The fewest spaces between code and a comment that ends its line.
const COMMENT_GAP: usize = 2;

#[derive(Default)]
pub struct FormattedText {
    pub text: String,
    pub line: usize,
    pub column: usize,
    pub indent: usize, // The number of spaces that start the current line.
    /// The comment that was just written after code. More code may yet follow it.
    last_comment: Option<TrailingComment>,
    trailing_comments: Vec<TrailingComment>,
}

/// A comment that ends a line of code. `finish` widens the gap before it, to align it.
struct TrailingComment {
    /// Where it starts in the formatted text, in bytes.
    offset: usize,
    line: usize,
    column: usize,
    code_width: usize, // The column at which the code before it ends.
    /// The comment's column in the source. `authors_gap` is the width of the space before it there.
    authors_column: u32,
    authors_gap: usize,
}

impl FormattedText {
    pub fn write(&mut self, text: &str) {
        self.text.push_str(text);
        self.column = column_after(self.column, text);
        self.last_comment = None;
    }

    pub fn new_line(&mut self, indent: usize, has_blank_above: bool) {
        self.trailing_comments.extend(self.last_comment.take());
        if !self.text.is_empty() {
            self.break_line(0);
            if has_blank_above {
                self.break_line(0);
            }
        }
        self.text.extend(std::iter::repeat_n(' ', indent));
        (self.column, self.indent) = (indent, indent);
    }

    /// Writes a comment. Its later lines shift sideways as far as its first line did, if they can.
    pub fn comment(&mut self, comment: &InputToken) {
        let mut lines = comment.text.trim_end_matches([' ', '\t']).split('\n');
        let first = lines.next().unwrap_or_default();
        let later = lines.map(|line| {
            let space = leading_space(line);
            (column_after(0, space), &line[space.len()..])
        });
        let (from, to) = (comment.column as usize, self.column); // In the source, and here.
        let indents = later.clone().filter(|(_, words)| !words.is_empty()).map(|(at, _)| at);
        // Lines shift by `to - from`, but no further left than puts one of them at column 0.
        let from = indents.min().map_or(from, |least| from.min(least + to));
        self.write(first);
        for (indent, words) in later {
            if self.text.len() > limits::SOURCE_BYTES {
                return;
            }
            self.break_line(if words.is_empty() { 0 } else { indent + to - from });
            self.write(words);
        }
    }

    pub fn comment_after_code(&mut self, comment: &InputToken, needs_space: bool) {
        let (code_width, line) = (self.column, self.line);
        if comment.text.contains('\n') {
            self.write(&" ".repeat(COMMENT_GAP));
            return self.comment(comment);
        }
        self.write(if needs_space { " " } else { "" });
        let (offset, column) = (self.text.len(), self.column);
        self.comment(comment);
        let (authors_column, authors_gap) = (comment.column, comment.space as usize);
        self.last_comment =
            Some(TrailingComment { offset, line, column, code_width, authors_column, authors_gap });
    }

    /// Returns the text, with trailing comments aligned where the author had aligned them on
    /// adjacent lines. Gives `None` if it grows beyond the limit on a source's size.
    pub fn finish(mut self) -> Option<String> {
        self.new_line(0, false);
        let (mut text, mut copied) = (String::with_capacity(self.text.len()), 0);
        let are_aligned = |a: &TrailingComment, b: &TrailingComment| {
            a.line + 1 == b.line && a.authors_column == b.authors_column
        };
        for run in self.trailing_comments.chunk_by(are_aligned) {
            let gaps = run.iter().map(|comment| comment.authors_gap).filter(|_| run.len() > 1);
            let widest = run.iter().map(|comment| comment.code_width).max().unwrap_or(0);
            let column = widest + gaps.min().unwrap_or(0).max(COMMENT_GAP);
            for comment in run {
                text.push_str(&self.text[copied..comment.offset]);
                text.extend(std::iter::repeat_n(' ', column - comment.column));
                copied = comment.offset;
                if text.len() > limits::SOURCE_BYTES {
                    return None;
                }
            }
        }
        Some(text + &self.text[copied..]).filter(|text| text.len() <= limits::SOURCE_BYTES)
    }

    fn break_line(&mut self, indent: usize) {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n(' ', indent));
        (self.line, self.column) = (self.line + 1, indent);
    }
}
