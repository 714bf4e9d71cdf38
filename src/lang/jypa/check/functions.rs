//! Definitions of functions. Wherever one stands, it goes above the main function.

use std::rc::Rc;

use super::wording::{a, word};
use super::{Checker, Meaning, calls};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Function, Stmt, StmtKind, Type};
use crate::lang::check::{Check, NameKind, Scoped, messages, take_final_comments};
use crate::lang::jypa::ast::{self, Body, StatementKind, TypeName};
use crate::lang::syntax::ast::{Expr, Name};
use crate::source::Span;

/// What a call needs to know. A type is `None` if a syntax error has hidden it.
pub struct Signature {
    pub written: ast::Signature,
    pub result: Option<Type>,
}

impl Checker<'_> {
    /// `around` is the body in which it stands, which gives up the comments above it.
    pub(super) fn define(&mut self, written: ast::Signature, body: Body, around: &mut Vec<Stmt>) {
        let comments = take_final_comments(around);
        let result = self.result_of(&body);
        let function = body.function(&written.name.text);
        let returned = result.filter(|&ty| ty != Type::Nothing);
        let id = self.cx.program.functions.add(Function { result: returned, ..function });
        let (name, parameters) = (written.name.clone(), written.parameters.clone());
        if calls::is_built_in(&name.text) {
            let message = format!("`{}` is already the name of a built-in function", name.text);
            let error = Diagnostic::new(Code::DeclaredTwice, name.span, message);
            self.cx.report.add(error.advise("give your function another name"));
        }
        self.declare(&name, NameKind::Function, Some(Meaning::Function(id)));
        self.describe_function(&written, &body, returned);
        self.functions.insert(name.text, id);
        self.signatures.insert(id, Rc::new(Signature { written, result }));

        self.function_body(id, body, |checker, statements| {
            for (ty, name) in &parameters {
                let parameter = checker.cx.add_parameter(id, &name.text, ty.ty);
                checker.declare(name, NameKind::Parameter, parameter.map(Meaning::Variable));
                checker.describe_variable(*ty, name, ty.span.to(name.span));
            }
            checker.statements(statements)
        });
        self.cx.hoist(comments, id);
        self.cx.mark_hoisted(id);
    }

    pub(super) fn declare(&mut self, name: &Name, kind: NameKind, meaning: Option<Meaning>) {
        let earlier = self.functions.get(&name.text).and_then(|id| self.signatures.get(id));
        if let Some(earlier) = earlier.filter(|_| self.cx.lookup(&name.text).is_none()) {
            let error = messages::declared_twice(name, earlier.written.name.span);
            self.cx.report.add(error.advise("give one of them another name"));
        }
        self.cx.declare(name, kind, meaning);
    }

    pub(super) fn describe_variable(&mut self, ty: TypeName, name: &Name, declaration: Span) {
        let ty = self.cx.source.slice(ty.span);
        self.cx.describe(name, declaration, format_args!("{ty} {}", name.text));
    }

    fn describe_function(&mut self, written: &ast::Signature, body: &Body, result: Option<Type>) {
        let (source, extent) = (self.cx.source, body.head.to(body.end));
        let Some(function) = self.cx.describe(&written.name, extent, "") else { return };
        let parameter = |(ty, name): &(TypeName, Name)| source.slice(ty.span.to(name.span));
        let parameters: Vec<_> = written.parameters.iter().map(parameter).collect();
        function.signature = format!("function {}({})", written.name.text, parameters.join(", "));
        function.description = format!("A function that returns {}.", result.map_or("nothing", a));
        function.scope = Some(Span::new(body.head.end(), source.text().len()));
    }

    pub(super) fn returned(&mut self, ty: TypeName, value: Expr, span: Span) -> Option<Stmt> {
        let value = self.expression(value)?;
        let given = word(value.ty);
        let value = self.exactly(value, ty.ty?, || {
            ("this `return` promises".to_owned(), format!("write `return {given}`, or "))
        })?;
        Some(Stmt::new(StmtKind::Return(Some(value)), span))
    }

    fn result_of(&self, body: &Body) -> Option<Type> {
        let returned = body.statements.iter().rev().find_map(|statement| match statement.kind {
            StatementKind::Return(ty, _) => Some(ty.ty),
            _ => None,
        });
        returned.unwrap_or((!self.cx.has_syntax_errors).then_some(Type::Nothing))
    }
}
