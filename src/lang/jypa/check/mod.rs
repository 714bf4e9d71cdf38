//! Resolves names, checks types and builds the IR, as though no value could be null.

mod assignments;
mod calls;
mod expressions;
mod functions;
mod wording;

pub use expressions::{is_null_literal, null_literal};

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::ast::{Body, ForHeader, FunctionHeader, Program, Statement, StatementKind};
use super::routines::Python;
use crate::diagnostic::{Code, Diagnostic, Report};
use crate::ir::{
    self, Expr, FunctionId, Library, Loop, LoopStyle, Stmt, StmtKind, Type, VariableId, Vocabulary,
};
use crate::lang::check::{BodyChecker, CheckContext, NameKind, ScopeRules, Scoped, Shadowing};
use crate::lang::index::Recorder;
use crate::lang::syntax::ast;
use crate::source::Source;
use wording::{TERMINOLOGY, a_type, advise_comparison};

pub fn check<'s>(
    tree: Program,
    source: &'s Source,
    parsed: &Report,
    recorder: Option<&'s mut Recorder>,
) -> CheckContext<'s, Meaning> {
    let program = ir::Program {
        vocabulary: Vocabulary { truth: "True", falsehood: "False", ..Vocabulary::NEUTRAL },
        libraries: &[Library::Python],
        float_text: Some(Python::FloatText.into()),
        ..ir::Program::default()
    };
    let rules = ScopeRules { shadowing: Shadowing::Refused, sees_outer_variables: false };
    let cx =
        CheckContext::new(source, tree.recovery, parsed, program, &TERMINOLOGY, rules, recorder);
    let mut checker =
        Checker { cx, functions: FxHashMap::default(), callees: FxHashMap::default() };
    let body = checker.scoped(|checker| checker.statements(tree.statements));
    checker.cx.set_main(body);
    checker.cx
}

struct Checker<'s> {
    cx: CheckContext<'s, Meaning>,
    /// Every function so far. Unlike a variable, a function is usable after its scope has ended.
    functions: FxHashMap<SmolStr, FunctionId>,
    /// Each function's header and result type. The type is `None` if a syntax error has hidden it.
    callees: FxHashMap<FunctionId, (Rc<FunctionHeader>, Option<Type>)>,
}

#[derive(Clone, Copy)]
pub enum Meaning {
    Variable(VariableId),
    Function(FunctionId),
}

impl<'s> Scoped<'s> for Checker<'s> {
    type Meaning = Meaning;

    fn cx(&mut self) -> &mut CheckContext<'s, Meaning> {
        &mut self.cx
    }
}

impl BodyChecker for Checker<'_> {
    type Statement = StatementKind;
    type Condition = ast::Expr;

    fn should_stop(&self) -> bool {
        self.cx.should_stop()
    }

    fn body(&mut self, body: Body) -> Vec<Stmt> {
        self.scoped_body(body)
    }

    fn statement(&mut self, Statement { kind, span }: Statement, out: &mut Vec<Stmt>) {
        let checked = match kind {
            StatementKind::Trivia(trivia) => return self.cx.add_trivia(trivia, span, out),
            StatementKind::Function(header, body) => return self.define(header.into(), body, out),
            StatementKind::Call(name, arguments) => self.call_statement(&name, arguments, span),
            StatementKind::If(choice) => Some(Stmt::new(self.if_chain(choice), span)),
            StatementKind::While(condition, body) => {
                self.while_loop(condition, body).map(|looped| Stmt::new(looped, span))
            }
            StatementKind::For(header, body) => {
                let looped = self.scoped(|checker| checker.for_loop(*header, body));
                Some(Stmt::new(looped.into(), span))
            }
            StatementKind::Return(ty, value) => self.return_statement(ty, value, span),
            kind => self.assignment(Statement { kind, span }, NameKind::Variable),
        };
        out.extend(checked);
    }

    fn condition(&mut self, condition: ast::Expr) -> Option<Expr> {
        let value = self.expression(condition)?;
        if value.ty == Type::Bool {
            return Some(value);
        }
        let message = format!("a condition must be a Boolean, but this is {}", a_type(value.ty));
        let error = Diagnostic::new(Code::WrongType, value.span, message);
        self.cx.fail(advise_comparison(error, &value))
    }
}

impl Checker<'_> {
    fn for_loop(&mut self, ForHeader { start, condition, step }: ForHeader, body: Body) -> Loop {
        self.cx.end_scope_at(body.end);
        let start = self.assignment(start, NameKind::Counter);
        let condition = self.condition(condition);
        let step = match step.kind {
            StatementKind::Declaration(ty, name, _) => {
                let message = "the last part of a `for` cannot declare a variable";
                let error = Diagnostic::new(Code::BadStatement, step.span, message)
                    .advise("it should change a variable that already exists")
                    .fix(ty.span.to(name.span.before()), "");
                self.cx.fail(error)
            }
            _ => self.assignment(step, NameKind::Counter),
        };
        let step = step.and_then(|step| match step.kind {
            StmtKind::Evaluate(change) => Some(change),
            _ => None,
        });
        Loop { style: LoopStyle::For, start, condition, step, body: self.body(body) }
    }
}
