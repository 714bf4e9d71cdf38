//! A `return` may stand only at the very end of a function.

use crate::diagnostic::{Code, Diagnostic, Report};
use crate::lang::jypa::ast::{Body, Statement, StatementKind};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq)]
pub enum Enclosure {
    Outside,
    Function,
    /// In an `if` or a loop inside a function.
    Inner,
}

pub fn check(statements: &[Statement], place: Enclosure, report: &mut Report) {
    let is_code =
        |it: &&Statement| !matches!(it.kind, StatementKind::Trivia(_) | StatementKind::Lost);
    let inner = if place == Enclosure::Outside { place } else { Enclosure::Inner };
    let mut code = statements.iter().filter(is_code).peekable();
    while let Some(statement) = code.next() {
        let mut enter = |body: &Body, place| check(&body.statements, place, report);
        match &statement.kind {
            StatementKind::Function(_, body) => enter(body, Enclosure::Function),
            StatementKind::While(_, body) | StatementKind::For(_, body) => enter(body, inner),
            StatementKind::If(choice) => {
                let arms = choice.arms.iter().map(|(_, body)| body);
                for body in arms.chain(choice.otherwise.as_deref()) {
                    enter(body, inner);
                }
            }
            StatementKind::Return(..) => {
                let next = code.peek().map(|it| it.span);
                if let Some(error) = misplaced(statement.span, place, next) {
                    report.add(error);
                }
            }
            _ => {}
        }
    }
}

fn misplaced(span: Span, place: Enclosure, next: Option<Span>) -> Option<Diagnostic> {
    let error = |message| Diagnostic::new(Code::Misplaced, span, message);
    let early = || error("`return` must be the last statement of its function");
    Some(match place {
        Enclosure::Outside => error("this `return` is outside every function")
            .advise("remove it: the program ends after its last statement"),
        Enclosure::Function => early()
            .related(next?, "this comes after it")
            .advise("move the `return` down to just above the function's `}`"),
        Enclosure::Inner => early().label("this is inside a choice or a loop").advise(
            "keep the value in a variable here, skip the rest with an `else` or the loop's \
             condition, and return the variable just above the function's `}`",
        ),
    })
}
