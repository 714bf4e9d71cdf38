//! Cuts the text into phrases.

use super::phrase::{Kind, Layout, Phrase};
use super::{build, comments};
use crate::diagnostic::{Code, Diagnostic, Report};
use crate::lang::fighton::ast::{Damage, StatementKind};
use crate::lang::fighton::grammar::{self, Rule};
use crate::source::{Source, Span, Trivia};

pub fn phrases(source: &Source, report: &mut Report, damage: &mut Damage) -> Vec<Phrase> {
    let (text, mut at, mut phrases) = (source.text(), 0, Vec::new());
    let mut layout = Layout::default();
    let trivia = |trivia| Kind::Simple(StatementKind::Trivia(trivia));
    loop {
        let space = grammar::leading_space(&text[at..]);
        let (above, indent) = space.rsplit_once('\n').unwrap_or(("", space));
        layout.starts_line = at == 0 || indent.len() < space.len();
        if layout.starts_line {
            layout.indent = comments::width(indent);
        }
        at += space.len();
        if at == text.len() {
            return phrases;
        }
        if above.contains('\n') {
            phrases.push(Phrase { kind: trivia(Trivia::BlankLine), span: Span::at(at), layout });
        }
        match grammar::matched(Rule::phrase, &text[at..]) {
            Ok(pair) => {
                let locate = |it: std::ops::Range<usize>| Span::new(at + it.start, at + it.end);
                let mut built = build::phrase(pair, layout.indent, &locate);
                if let Kind::Simple(StatementKind::Trivia(Trivia::Comment(it))) = &mut built.kind {
                    it.is_trailing = !layout.starts_line;
                }
                built.errors.into_iter().for_each(|error| report.add(error));
                for (comment, span) in built.comments {
                    phrases.push(Phrase { kind: trivia(Trivia::Comment(comment)), span, layout });
                }
                phrases.push(Phrase { kind: built.kind, span: built.span, layout });
                at = built.span.end();
            }
            Err(offset) => {
                let message = "this does not fit here";
                report.add(Diagnostic::new(Code::Unexpected, Span::at(at + offset), message));
                damage.is_cut_short = true;
                return phrases;
            }
        }
    }
}
