//! Repairs to comments: other languages' kinds, and unclosed or nested ones.

use super::proposal::{LAST_RESORT, LIKELY, Repair, SURE};
use super::scene::Scene;
use crate::diagnostic::Code;
use crate::lang::fighton::habits;
use crate::lang::fighton::tokens::{Token, TokenKind};

const LINE_OPENERS: &[&str] = &["//", "#"];
const BLOCK_DELIMITERS: &[(&str, &str)] =
    &[("/*", "*/"), ("<!--", "-->"), ("\"\"\"", "\"\"\""), ("'''", "'''")];

/// How many lines an unclosed comment is tried with.
const MOST_LINES: usize = 12;

pub fn propose(scene: &Scene, repairs: &mut Vec<Repair>) {
    for (index, token) in scene.nearest(2) {
        repairs.extend(foreign_line(scene, token));
        repairs.extend(foreign_block(scene, index, token));
        if token.kind == TokenKind::Unclosed && token.text.starts_with("</") {
            repairs.extend(unclosed(scene, token));
        }
    }
    repairs.extend(extra_ending(scene));
    repairs.extend(prose(scene));
}

pub fn starts_foreign(text: &str) -> bool {
    LINE_OPENERS.iter().chain(&["/*"]).any(|opener| text.starts_with(opener))
}

fn foreign_line(scene: &Scene, token: Token) -> Option<Repair> {
    let opener = LINE_OPENERS.iter().find(|it| scene.text[token.start..].starts_with(**it))?;
    let message = format!("a comment starts with `$`, not `{opener}`");
    // Inside a statement it may be an operator, or a slip.
    let cost = if token.start == 0 { SURE } else { LIKELY + 1 };
    let repair =
        Repair::new(Code::ForeignHabit, cost, token.start..token.start + opener.len(), message);
    Some(repair.advise("write `$`").write("$"))
}

fn foreign_block(scene: &Scene, index: usize, token: Token) -> Option<Repair> {
    let rest = &scene.text[token.start..];
    let (opener, closer) = BLOCK_DELIMITERS.iter().find(|(opener, _)| rest.starts_with(opener))?;
    let inside = token.start + opener.len();
    let message =
        format!("a long comment goes between `</` and `/>`, not `{opener}` and `{closer}`");
    let repair = Repair::new(Code::ForeignHabit, SURE, token.start..inside, message)
        .advise("write `</` and `/>`")
        .write("</");
    match scene.text[inside..].find(closer) {
        _ if index > 0 && opener == closer => None,
        Some(at) => Some(repair.replace(inside + at..inside + at + closer.len(), "/>")),
        None if scene.text[inside..].contains("/>") => Some(repair),
        None => Some(repair.insert(inside + scene.line_from(inside).len(), " />")),
    }
}

/// The comment is taken to end above the first line that looks like code.
fn unclosed(scene: &Scene, token: Token) -> Option<Repair> {
    let is_code = |line: &str| {
        let first = line.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty());
        line.contains([';', '{', '}']) || matches!(first, Some("START" | "PAUSE" | "PLAY" | "END"))
    };
    let mut end = token.start + token.text.trim_end().len();
    let mut at = token.end();
    for line in
        scene.text[at..].split_inclusive('\n').take(MOST_LINES).take_while(|it| !is_code(it))
    {
        if !line.trim().is_empty() {
            end = at + line.trim_end().len();
        }
        at += line.len();
    }
    let place = token.start..token.start + "</".len();
    let repair = Repair::new(Code::Unclosed, SURE, place, "this comment is never closed");
    let repair = repair.advise("end it with `/>`");
    let wrong = ["*/", "\\>", "/ >", ">"]
        .into_iter()
        .find(|it| scene.text[token.start + 2..end].ends_with(it));
    Some(match wrong {
        Some(wrong) => repair.replace(end - wrong.len()..end, "/>"),
        None => repair.insert(end, " />"),
    })
}

/// A `/>` outside any comment, most often because the author nested two.
fn extra_ending(scene: &Scene) -> Option<Repair> {
    let at = scene.text.find("/>").filter(|&at| !scene.text[..at].contains("</"))?;
    let place = at..at + "/>".len();
    let last_comment = scene.before.rsplit("/>").nth(1).unwrap_or_default();
    let repair = if last_comment.matches("</").count() > 1 {
        Repair::new(Code::ExtraSymbol, SURE, place.clone(), "a comment cannot hold another comment")
            .advise("the first `/>` ends both, so remove the inner `</` and `/>`")
    } else if at < scene.line_from(0).len() {
        Repair::new(Code::ExtraSymbol, LIKELY, place.clone(), "this `/>` has no comment to close")
            .advise("start the comment with `</`")
    } else {
        return None;
    };
    Some(repair.replace(0..place.end, "").stopgap())
}

/// A line of plain words.
fn prose(scene: &Scene) -> Option<Repair> {
    let line = scene.line_from(0).split('$').next()?.trim_end();
    let is_prose = !line.contains([';', '=', '(', '[', '{', '}', '<', '>', '+', '"'])
        && scene.token(0).is_some_and(|first| !first.is_keyword())
        && !(line.ends_with(':') && habits::foreign_word(scene.word(0)).is_some());
    let cost = if line.split_whitespace().count() > 2 { LIKELY + 2 } else { LAST_RESORT };
    let repair = Repair::new(Code::Unexpected, cost, 0..line.len(), "this line is not a statement");
    is_prose.then(|| repair.advise("if it is a comment, start it with `$`").insert(0, "$ ").guess())
}
