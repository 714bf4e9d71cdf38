//! Resolves names and checks types, turning the syntax tree into the IR.
//!
//! Types are checked as though nothing could be null. [`nulls`] then finds what can.

mod assignments;
mod calls;
mod comparisons;
mod expressions;
mod functions;
mod nulls;
mod operators;
mod wording;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use self::functions::Signature;
use super::ast::{self, Body, ForHeader, Statement, StatementKind};
use crate::diagnostic::{Code, Diagnostic, Report};
use crate::ir::{
    self, Expr, FunctionId, Library, Loop, LoopStyle, Stmt, StmtKind, Type, VariableId, Vocabulary,
};
use crate::lang::check::{Check, CheckContext, NameKind, ScopeRules, Scoped, Shadowing};
use crate::lang::index::Recorder;
use crate::lang::jypa::routines::Python;
use crate::lang::syntax::ast::Expr as Written;
use crate::source::Source;

pub fn check(
    tree: ast::Program,
    source: &Source,
    report: &mut Report,
    recorder: Option<&mut Recorder>,
) -> Option<ir::Program> {
    let program = ir::Program {
        vocabulary: Vocabulary { truth: "True", falsehood: "False", ..Vocabulary::PLAIN },
        libraries: &[Library::Python],
        float_text: Some(Python::FloatText.into()),
        ..ir::Program::default()
    };
    let scoping = ScopeRules { shadowing: Shadowing::Refused, sees_outer_variables: false };
    let mut checker = Checker {
        cx: CheckContext::new(
            source,
            tree.recovery,
            report,
            program,
            &wording::TERMINOLOGY,
            scoping,
            recorder,
        ),
        functions: FxHashMap::default(),
        signatures: FxHashMap::default(),
    };
    let body = checker.scoped(|checker| checker.statements(tree.statements));
    let mut cx = checker.cx;
    cx.set_main(body);
    if cx.is_error_free() {
        nulls::lower(&mut cx.program);
    }
    cx.finish(report)
}

struct Checker<'s> {
    cx: CheckContext<'s, Meaning>,
    /// Every function so far. One that is defined inside braces can be called after them too.
    functions: FxHashMap<SmolStr, FunctionId>,
    signatures: FxHashMap<FunctionId, Rc<Signature>>,
}

#[derive(Clone, Copy)]
enum Meaning {
    Variable(VariableId),
    Function(FunctionId),
}

impl<'s> Scoped<'s> for Checker<'s> {
    type Meaning = Meaning;

    fn cx(&mut self) -> &mut CheckContext<'s, Meaning> {
        &mut self.cx
    }
}

impl Check for Checker<'_> {
    type Statement = StatementKind;
    type Condition = Written;

    fn should_stop(&self) -> bool {
        self.cx.should_stop()
    }

    fn body(&mut self, body: Body) -> Vec<Stmt> {
        self.scoped_body(body)
    }

    fn statement(&mut self, Statement { kind, span }: Statement, out: &mut Vec<Stmt>) {
        let checked = match kind {
            StatementKind::Trivia(trivia) => return self.cx.add_trivia(trivia, span, out),
            StatementKind::Function(signature, body) => return self.define(*signature, body, out),
            StatementKind::Call(name, arguments) => self.call_statement(&name, arguments, span),
            StatementKind::If(choice) => Some(Stmt::new(self.choice(choice), span)),
            StatementKind::While(condition, body) => {
                self.while_loop(condition, body).map(|looped| Stmt::new(looped, span))
            }
            StatementKind::For(header, body) => {
                let looped = self.scoped(|checker| checker.for_loop(*header, body));
                Some(Stmt::new(looped.into(), span))
            }
            StatementKind::Return(ty, value) => self.returned(ty, value, span),
            kind => self.store(Statement { kind, span }, NameKind::Variable),
        };
        out.extend(checked);
    }

    fn condition(&mut self, condition: Written) -> Option<Expr> {
        let value = self.expression(condition)?;
        if value.ty == Type::Bool {
            return Some(value);
        }
        let message =
            format!("a condition must be a Boolean, but this is {}", wording::a(value.ty));
        let error = Diagnostic::new(Code::WrongType, value.span, message);
        self.cx.fail(wording::make_it_a_test(error, &value))
    }
}

impl Checker<'_> {
    fn for_loop(&mut self, ForHeader { start, condition, step }: ForHeader, body: Body) -> Loop {
        self.cx.end_scope_at(body.end);
        let start = self.store(start, NameKind::Counter);
        let condition = self.condition(condition);
        let step = match step.kind {
            StatementKind::Declaration(ty, name, _) => {
                let message = "the last part of a `for` cannot declare a variable";
                let error = Diagnostic::new(Code::BadStatement, step.span, message)
                    .advise("it should change a variable that already exists")
                    .fix(ty.span.to(name.span.before()), "");
                self.cx.fail(error)
            }
            _ => self.store(step, NameKind::Counter),
        };
        let step = step.and_then(|step| match step.kind {
            StmtKind::Evaluate(change) => Some(change),
            _ => None,
        });
        Loop { style: LoopStyle::For, start, condition, step, body: self.body(body) }
    }
}
