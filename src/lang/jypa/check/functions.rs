//! Function definitions. C cannot nest them, so each is *hoisted* (moved) above the main function.

use std::rc::Rc;

use super::wording::{a_type, type_name};
use super::{Checker, Meaning, calls};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Function, FunctionId, Stmt, StmtKind, Type};
use crate::lang::check::{BodyChecker, NameKind, Scoped, messages, take_final_comments};
use crate::lang::jypa::ast::{Body, FunctionHeader, StatementKind, TypeName};
use crate::lang::syntax::ast::{Expr, Name};
use crate::source::Span;

impl Checker<'_> {
    /// `out` is the enclosing body so far. Comments at its end describe the function, and move too.
    pub(super) fn define(&mut self, header: Rc<FunctionHeader>, body: Body, out: &mut Vec<Stmt>) {
        let (name, comments) = (&header.name, take_final_comments(out));
        let (function, result) = (body.function(&name.text), self.result_of(&body));
        let value_type = result.filter(|&ty| ty != Type::Nothing);
        let id = self.cx.program.functions.add(Function { result: value_type, ..function });
        if calls::is_built_in(&name.text) {
            let message = format!("`{}` is already the name of a built-in function", name.text);
            let error = Diagnostic::new(Code::DeclaredTwice, name.span, message);
            self.cx.report.add(error.advise("give your function another name"));
        }
        self.declare(name, NameKind::Function, Some(Meaning::Function(id)));
        self.describe_function(&header, &body, value_type);
        self.functions.insert(name.text.clone(), id);
        self.callees.insert(id, (Rc::clone(&header), result));

        self.function_body(id, body, |checker, statements| {
            for (ty, name) in &header.parameters {
                let parameter = checker.cx.add_parameter(id, &name.text, ty.ty);
                checker.declare(name, NameKind::Parameter, parameter.map(Meaning::Variable));
                checker.describe_variable(*ty, name, ty.span.to(name.span));
            }
            checker.statements(statements)
        });
        self.cx.hoist(comments, id);
        self.cx.mark_hoisted(id);
    }

    /// Like the context's `declare`, but also refuses the name of a function whose scope has ended.
    pub(super) fn declare(&mut self, name: &Name, kind: NameKind, meaning: Option<Meaning>) {
        if let Some((earlier, _)) =
            self.function_out_of_scope(name).and_then(|id| self.callees.get(&id))
        {
            let error = messages::declared_twice(name, earlier.name.span);
            self.cx.report.add(error.advise("give one of them another name"));
        }
        self.cx.declare(name, kind, meaning);
    }

    /// The function of this name whose scope has ended. Jypa still lets it be called.
    pub(super) fn function_out_of_scope(&self, name: &Name) -> Option<FunctionId> {
        self.functions.get(&name.text).copied().filter(|_| self.cx.lookup(&name.text).is_none())
    }

    pub(super) fn describe_variable(&mut self, ty: TypeName, name: &Name, declaration: Span) {
        let ty = self.cx.source.slice(ty.span);
        self.cx.describe(name, declaration, format_args!("{ty} {}", name.text));
    }

    fn describe_function(&mut self, header: &FunctionHeader, body: &Body, result: Option<Type>) {
        let (source, extent) = (self.cx.source, body.head.to(body.end));
        let Some(function) = self.cx.describe(&header.name, extent, "") else { return };
        let parameter = |(ty, name): &(TypeName, Name)| source.slice(ty.span.to(name.span));
        let parameters: Vec<_> = header.parameters.iter().map(parameter).collect();
        function.signature = format!("function {}({})", header.name.text, parameters.join(", "));
        function.description =
            format!("A function that returns {}.", result.map_or("nothing", a_type));
        function.scope = Some(Span::new(body.head.end(), source.text().len()));
    }

    pub(super) fn return_statement(
        &mut self,
        ty: TypeName,
        value: Expr,
        span: Span,
    ) -> Option<Stmt> {
        let value = self.expression(value)?;
        let given = type_name(value.ty);
        let value = self.expect_type(value, ty.ty?, || {
            ("this `return` promises".to_owned(), format!("write `return {given}`, or "))
        })?;
        Some(Stmt::new(StmtKind::Return(Some(value)), span))
    }

    /// Jypa writes the result type after `return`; `parse/returns.rs` refuses a nested `return`.
    /// With no `return`, gives `Nothing`, or `None` if a syntax error may have hidden one.
    fn result_of(&self, body: &Body) -> Option<Type> {
        let returned = body.statements.iter().rev().find_map(|statement| match statement.kind {
            StatementKind::Return(ty, _) => Some(ty.ty),
            _ => None,
        });
        returned.unwrap_or((!self.cx.has_syntax_errors).then_some(Type::Nothing))
    }
}
