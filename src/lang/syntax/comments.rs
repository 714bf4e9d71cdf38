//! Reads the text of comments, and measures indentation.

use std::collections::BTreeMap;
use std::ops::Range;

use pest::iterators::Pair;

use super::grammar::leading_space;
use super::{Dialect, Syntax};
use crate::source::Comment;

const TAB_WIDTH: u16 = 4;

/// Parses a comment. `written` includes its `//` or the like; `indent` is that of its first line.
pub fn comment(dialect: &Dialect, written: &str, indent: u16) -> Comment {
    let inside = |(opener, closer)| written.strip_prefix(opener)?.strip_suffix(closer);
    let block = dialect.block_comment.and_then(inside);
    let text = match block {
        Some(inside) => dedented(inside, indent).into(),
        None => written.strip_prefix(dialect.line_comment).unwrap_or(written).into(),
    };
    Comment { text, is_block: block.is_some(), is_trailing: false, quoted_line: None }
}

/// The text with `indent` columns taken from the start of every line but the first.
fn dedented(text: &str, indent: u16) -> String {
    let mut lines = text.split('\n');
    let mut text = lines.next().unwrap_or_default().to_owned();
    for line in lines {
        let space = leading_space(line);
        text.push('\n');
        text.extend(std::iter::repeat_n(' ', width(space).saturating_sub(indent).into()));
        text.push_str(&line[space.len()..]);
    }
    text
}

/// The columns that the space at the start of a line takes up. Zero-width characters take none.
pub fn width(space: &str) -> u16 {
    space.chars().fold(0, |width: u16, c| match c {
        '\t' => (width - width % TAB_WIDTH).saturating_add(TAB_WIDTH),
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}' => width,
        _ => width.saturating_add(1),
    })
}

/// The comments inside one phrase, by start offset, less those that `take_trailing` has taken.
#[derive(Default)]
pub struct InnerComments<'t>(pub BTreeMap<usize, pest::Span<'t>>);

impl<'t> InnerComments<'t> {
    pub fn of<S: Syntax>(phrase: &Pair<'t, S::Rule>) -> Self {
        let text = phrase.as_str();
        let has_block = || S::DIALECT.block_comment.is_some_and(|(it, _)| text.contains(it));
        if !text.contains(S::DIALECT.line_comment) && !has_block() {
            return Self::default();
        }
        let all = phrase.clone().into_inner().flatten();
        let comments = all.filter(|pair| pair.as_rule() == S::RULES.comment).map(|it| it.as_span());
        Self(comments.map(|span| (span.start(), span)).collect())
    }

    /// Removes and returns the last comment in the range that follows code on its line.
    pub fn take_trailing(
        &mut self,
        dialect: &Dialect,
        range: Range<usize>,
        indent: u16,
    ) -> Option<Comment> {
        let follows_code = |span: &pest::Span| {
            !span.get_input()[..span.start()].trim_end_matches([' ', '\t']).ends_with('\n')
        };
        let (&start, _) = self.0.range(range).rfind(|(_, span)| follows_code(span))?;
        let span = self.0.remove(&start)?;
        Some(Comment { is_trailing: true, ..comment(dialect, span.as_str(), indent) })
    }
}
