//! Resolves names, turning the syntax tree into the IR. There are no types to check.

mod expressions;
mod repeats;

use super::ast::{self, Statement, StatementKind};
use crate::diagnostic::Report;
use crate::ir::{self, Builtin, Expr, ExprKind, Library, Stmt, Type, VariableId, Vocabulary};
use crate::lang::check::{
    Check, CheckContext, NameKind, ScopeRules, Scoped, Shadowing, Terminology,
};
use crate::lang::index::Recorder;
use crate::lang::let_lang::routines::Calculator;
use crate::lang::syntax::ast::{Expr as Written, Name};
use crate::source::{Source, Span};

const TERMINOLOGY: Terminology = Terminology {
    truth: "1",
    falsehood: "0",
    declaration: "let {};",
    keywords: &[],
    foreign_word,
    ..Terminology::C_LIKE
};

pub fn check(
    tree: ast::Program,
    source: &Source,
    report: &mut Report,
    recorder: Option<&mut Recorder>,
) -> Option<ir::Program> {
    let program = ir::Program {
        vocabulary: Vocabulary::PLAIN,
        libraries: &[Library::Calculator],
        ..ir::Program::default()
    };
    let scoping = ScopeRules { shadowing: Shadowing::Warned, sees_outer_variables: true };
    let mut checker = Checker {
        cx: CheckContext::new(
            source,
            tree.recovery,
            report,
            program,
            &TERMINOLOGY,
            scoping,
            recorder,
        ),
    };
    let body = checker.scoped(|checker| checker.statements(tree.statements));
    checker.cx.set_main(body);
    checker.cx.finish(report)
}

fn foreign_word(word: &str) -> Option<&'static str> {
    let side = [true, false].into_iter().find(|side| word.eq_ignore_ascii_case(&side.to_string()));
    side.map(|side| TERMINOLOGY.boolean(side))
}

struct Checker<'s> {
    cx: CheckContext<'s, VariableId>,
}

impl<'s> Scoped<'s> for Checker<'s> {
    type Meaning = VariableId;

    fn cx(&mut self) -> &mut CheckContext<'s, VariableId> {
        &mut self.cx
    }
}

impl Check for Checker<'_> {
    type Statement = StatementKind;
    type Condition = Written;

    fn should_stop(&self) -> bool {
        self.cx.should_stop()
    }

    fn body(&mut self, body: ast::Body) -> Vec<Stmt> {
        self.scoped_body(body)
    }

    fn statement(&mut self, Statement { kind, span }: Statement, out: &mut Vec<Stmt>) {
        out.extend(match kind {
            StatementKind::Trivia(trivia) => Some(Stmt::trivia(trivia, span)),
            StatementKind::Let(name) => {
                let variable = self.cx.add_local(&name, Type::Float);
                self.cx.declare(&name, NameKind::Variable, Some(variable));
                self.cx.describe(&name, span, format_args!("let {}", name.text));
                Some(Stmt::declare(variable, None, span))
            }
            StatementKind::Assign(name, value) => {
                let value = self.number(value);
                self.assign(&name, value, span)
            }
            StatementKind::Read(name) => {
                let input = ExprKind::Builtin(Builtin::Input, Vec::new());
                self.assign(&name, Some(Expr::new(input, Type::Float, span)), span)
            }
            StatementKind::Print(value) => self.number(value).map(|value| {
                let print = Calculator::PrintNumber;
                Stmt::evaluate(Expr::routine(print, vec![value], Type::Nothing, span))
            }),
            StatementKind::If(choice) => Some(Stmt::new(self.choice(choice), span)),
            StatementKind::Block(body, None) => Some(Stmt::new(self.block(body), span)),
            StatementKind::Block(body, Some(count)) => self.repeat(body, count),
            StatementKind::Lost => self.cx.fail_silently(),
        });
    }

    fn condition(&mut self, condition: Written) -> Option<Expr> {
        let value = self.expression(condition)?;
        Some(self.as_truth(value))
    }
}

impl Checker<'_> {
    fn assign(&mut self, name: &Name, value: Option<Expr>, span: Span) -> Option<Stmt> {
        let variable = self.cx.resolve(name, NameKind::Variable)?;
        Some(Stmt::evaluate(Expr { span, ..Expr::assign(variable, value?) }))
    }
}
