//! Repairs to comments: other languages' kinds, and unclosed or nested ones.

use std::ops::Range;

use super::proposal::{LAST_RESORT, LIKELY, Repair, SURE};
use super::window::TokenWindow;
use crate::diagnostic::Code;
use crate::lang::syntax::Dialect;
use crate::lang::syntax::tokens::{Token, TokenKind};

const LINE_OPENERS: &[&str] = &["//", "#"];
const BLOCK_DELIMITERS: &[(&str, &str)] =
    &[("/*", "*/"), ("<!--", "-->"), ("\"\"\"", "\"\"\""), ("'''", "'''")];

/// How many further lines an unclosed comment may be taken to cover.
const MAX_LINES: usize = 12;

pub fn propose(window: &TokenWindow, repairs: &mut Vec<Repair>) {
    for (index, token) in window.nearest(2) {
        repairs.extend(foreign_line(window, token));
        repairs.extend(foreign_block(window, index, token));
        repairs.extend(unclosed(window, token));
    }
    repairs.extend(division(window));
    repairs.extend(extra_ending(window));
    repairs.extend(prose(window));
}

pub fn starts_foreign(dialect: &Dialect, text: &str) -> bool {
    let is_own =
        |it| it == dialect.line_comment || dialect.block_comment.is_some_and(|own| own.0 == it);
    LINE_OPENERS.iter().chain(&["/*"]).any(|&opener| text.starts_with(opener) && !is_own(opener))
}

fn foreign_line(window: &TokenWindow, token: Token) -> Option<Repair> {
    let opener = LINE_OPENERS.iter().find(|it| window.text[token.start..].starts_with(**it))?;
    let own = window.dialect.line_comment;
    let message = format!("a comment starts with `{own}`, not `{opener}`");
    // Mid-statement, `#` or `//` may be an operator or a typo, so a comment is less likely there.
    let cost = if token.start == 0 { SURE } else { LIKELY + 1 };
    let repair =
        Repair::new(Code::ForeignSyntax, cost, token.start..token.start + opener.len(), message);
    Some(repair.advise(format!("write `{own}`")).write(own))
}

fn foreign_block(window: &TokenWindow, index: usize, token: Token) -> Option<Repair> {
    let rest = &window.text[token.start..];
    let (opener, closer) = BLOCK_DELIMITERS.iter().find(|(opener, _)| rest.starts_with(opener))?;
    let inside = token.start + opener.len();
    // Triple quotes are a comment only at the start of a phrase. Elsewhere they are a string.
    if index > 0 && opener == closer || window.dialect.block_comment == Some((opener, closer)) {
        return None;
    }
    let Some((start, end)) = window.dialect.block_comment else {
        return Some(unwanted_block(window, token.start..inside, closer));
    };
    let message =
        format!("a long comment goes between `{start}` and `{end}`, not `{opener}` and `{closer}`");
    let repair = Repair::new(Code::ForeignSyntax, SURE, token.start..inside, message)
        .advise(format!("write `{start}` and `{end}`"))
        .write(start);
    match window.text[inside..].find(closer) {
        Some(at) => Some(repair.replace(inside + at..inside + at + closer.len(), end)),
        None if window.text[inside..].contains(end) => Some(repair),
        None => Some(repair.insert(inside + window.line_from(inside).len(), format!(" {end}"))),
    }
}

/// Python's division `a // b;`, where `//` starts a comment and so hides the end of the phrase.
fn division(window: &TokenWindow) -> Option<Repair> {
    let end = window.previous().filter(|_| window.dialect.line_comment == "//")?.end();
    let line = window.line_from(end);
    let hidden = line.trim_start().strip_prefix("//").filter(|it| it.ends_with([';', '{']))?;
    let after = end + line.len() - hidden.len();
    let message = "`//` starts a comment, so the rest of this line is ignored";
    let repair = Repair::new(Code::ForeignSyntax, SURE, after - "//".len()..after, message);
    Some(repair.advise("to divide, write a single `/`").write("/"))
}

/// A block comment, in a language that has only line comments.
fn unwanted_block(window: &TokenWindow, opener: Range<usize>, closer: &str) -> Repair {
    let (own, inside) = (window.dialect.line_comment, &window.text[opener.end..]);
    let message = format!("a comment starts with `{own}`, not `{}`", &window.text[opener.clone()]);
    let repair = Repair::new(Code::ForeignSyntax, SURE, opener.clone(), message);
    let line = window.line_from(opener.end);
    match inside.find(closer) {
        Some(at) if at + closer.len() != line.len() => repair
            .advise(format!("start each line of it with `{own}`, and put no code after it"))
            .replace(opener.start..opener.end + at + closer.len(), "")
            .placeholder(),
        Some(at) => {
            let comment = format!("{own}{}", line[..at].trim_end());
            let repair = repair.advise(format!("write `{own}`: the comment ends with its line"));
            repair.replace(opener.start..opener.end + line.len(), comment)
        }
        None => repair.advise(format!("write `{own}`")).write(own),
    }
}

/// A block comment without its end. It is taken to end above the first line that looks like code.
fn unclosed(window: &TokenWindow, token: Token) -> Option<Repair> {
    let (opener, closer) = window.dialect.block_comment?;
    if token.kind != TokenKind::Unclosed || !token.text.starts_with(opener) {
        return None;
    }
    let is_code = |line: &str| {
        let first = line.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty());
        line.contains([';', '{', '}'])
            || first.is_some_and(|it| window.dialect.delimiters.contains(&it))
    };
    let mut end = token.start + token.text.trim_end().len();
    let mut at = token.end();
    for line in
        window.text[at..].split_inclusive('\n').take(MAX_LINES).take_while(|it| !is_code(it))
    {
        if !line.trim().is_empty() {
            end = at + line.trim_end().len();
        }
        at += line.len();
    }
    let place = token.start..token.start + opener.len();
    let repair = Repair::new(Code::Unclosed, SURE, place, "this comment is never closed");
    let repair = repair.advise(format!("end it with `{closer}`"));
    let mistyped_closer = ["*/", "\\>", "/ >", ">"]
        .into_iter()
        .find(|it| window.text[token.start + opener.len()..end].ends_with(it));
    Some(match mistyped_closer {
        Some(wrong) => repair.replace(end - wrong.len()..end, closer),
        None => repair.insert(end, format!(" {closer}")),
    })
}

/// A closer such as `*/` outside any comment, most often because the author nested two.
fn extra_ending(window: &TokenWindow) -> Option<Repair> {
    let (opener, closer) = window.dialect.block_comment?;
    let at = window.text.find(closer).filter(|&at| !window.text[..at].contains(opener))?;
    let end = at + closer.len();
    let last_comment = window.before.rsplit(closer).nth(1).unwrap_or_default();
    let (cost, message, advice) = if last_comment.matches(opener).count() > 1 {
        let advice = format!(
            "the first `{closer}` ends both, so remove the inner `{opener}` and `{closer}`"
        );
        (SURE, "a comment cannot hold another comment".to_owned(), advice)
    } else if at < window.line_from(0).len() {
        let message = format!("this `{closer}` has no comment to close");
        (LIKELY, message, format!("start the comment with `{opener}`"))
    } else {
        return None;
    };
    let repair = Repair::new(Code::ExtraSymbol, cost, at..end, message);
    Some(repair.advise(advice).replace(0..end, "").placeholder())
}

/// A line of plain words, which was probably meant as a comment.
fn prose(window: &TokenWindow) -> Option<Repair> {
    let own = window.dialect.line_comment;
    let line = window.line_from(0).split(own).next()?.trim_end();
    let is_prose = !line.contains([';', '=', '(', '[', '{', '}', '<', '>', '+', '"'])
        && window.token(0).is_some_and(|first| !first.is_keyword)
        && !(line.ends_with(':') && window.dialect.foreign_word(window.word(0)).is_some());
    let cost = if line.split_whitespace().count() > 2 { LIKELY + 2 } else { LAST_RESORT };
    let repair = Repair::new(Code::Unexpected, cost, 0..line.len(), "this line is not a statement");
    let repair = repair.advise(format!("if it is a comment, start it with `{own}`"));
    let repair = repair.insert(0, format!("{own} ")).guess();
    // A call that has lost its `(` must not be commented out.
    is_prose.then(|| if line.ends_with(')') { repair.placeholder() } else { repair })
}
