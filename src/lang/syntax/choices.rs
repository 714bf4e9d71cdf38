//! Joins an `if` with the arms that continue it.

use super::ast::{Body, Choice, Statement, StatementKind};
use super::phrase::{Head, Kind, Phrase};
use super::{Assembler, Expression, Syntax};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{Span, Trivia};

impl<S: Syntax> Assembler<'_, S> {
    /// The choice that starts with this head, which should be an `if`.
    pub(super) fn choice(&mut self, head: Head<S>, span: Span) -> S::Statement {
        if !matches!(head, Head::If(_)) {
            self.report_missing_if(head.keyword(), span);
        }
        let condition = match head {
            Head::If(condition) | Head::ElseIf(condition) => condition,
            _ => S::Expr::invalid(span),
        };
        let mut choice = Choice { arms: vec![(condition, self.arm(span))], otherwise: None };
        while self.next_arm(&mut choice) {}
        S::choice(self, choice)
    }

    /// Whether there was one to add.
    fn next_arm(&mut self, Choice { arms, otherwise }: &mut Choice<S::Expr, S::Statement>) -> bool {
        // The next arm is then for the choice whose body this one is.
        if otherwise.is_some() && self.is_in_lone_statement() {
            return false;
        }
        self.drop_semicolon_before(Kind::is_arm);
        let mut comments = Vec::new();
        let Some(Phrase { kind: Kind::Open(head), span, .. }) =
            self.next_after_comments(Kind::is_arm, &mut comments)
        else {
            return false;
        };
        if let Some(last) = otherwise {
            self.report_late_arm(head.keyword(), span, last.head);
        }
        let mut body = self.arm(span);
        let trails =
            |it: &&Statement<S::Statement>| it.kind.trivia().is_some_and(Trivia::is_trailing);
        let place = body.statements.iter().take_while(trails).count();
        body.statements.splice(place..place, comments);
        match head {
            Head::ElseIf(condition) => arms.push((condition, body)),
            _ if otherwise.is_some() => arms.push((S::Expr::invalid(span), body)),
            _ => *otherwise = Some(Box::new(body)),
        }
        true
    }

    /// It keeps a comment after its `}`, unless the next arm shares that line.
    fn arm(&mut self, head: Span) -> Body<S::Statement> {
        let mut body = self.body(head);
        let line = |span: Span| self.source.line_of(span.start());
        if self.peek_code().is_some_and(|it| it.kind.is_arm() && line(it.span) > line(body.end)) {
            let trails = |kind: &Kind<S>| kind.trivia().is_some_and(Trivia::is_trailing);
            self.take_comments(trails, &mut body.statements);
        }
        body
    }

    fn report_missing_if(&mut self, word: &str, span: Span) {
        let (first, further) = (S::DIALECT.if_word, S::DIALECT.else_if_word);
        let article = if first.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
        let or_further = further.map(|it| format!(" or `{it}`")).unwrap_or_default();
        let message = format!("this `{word}` has no `{first}` before it");
        let error = Diagnostic::new(Code::Misplaced, span, message).label(format!(
            "`{word}` must come straight after the `}}` of {article} `{first}`{or_further}"
        ));
        self.report(match further.filter(|it| self.source.slice(span).starts_with(it)) {
            Some(further) => error
                .advise(format!("to start a new choice, write `{first}`"))
                .fix(Span::new(span.start(), span.start() + further.len()), first),
            None => {
                error.advise(format!("move it up to its `{first}`, with no statement between them"))
            }
        });
    }

    fn report_late_arm(&mut self, word: &str, span: Span, otherwise: Span) {
        let last = S::DIALECT.else_word;
        let advice = match S::DIALECT.else_if_word {
            Some(further) => format!("put every `{further}` first, and one `{last}` last"),
            None => format!("keep only one `{last}`"),
        };
        self.report(
            Diagnostic::new(
                Code::Misplaced,
                span,
                format!("this `{word}` comes after the `{last}`"),
            )
            .related(otherwise, "this already takes every case that is left")
            .advise(advice),
        );
    }
}
