//! Calls of the author's functions and of the five built-in ones.

use super::wording::{
    a_type, advise_conversion, division_fixes, extra_values_advice, foreign_function_advice,
};
use super::{Checker, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Builtin, Expr, ExprKind, FunctionId, Stmt, StmtKind, Type};
use crate::lang::check::messages::{self, not_declared};
use crate::lang::check::{CallShape, NameKind};
use crate::lang::jypa::routines::Python;
use crate::lang::syntax::ast::{self, Name};
use crate::source::Span;

const PRINT: &str = "print";

/// `(name, operation, parameter, result)`.
type BuiltInRow = (&'static str, Builtin, Option<Type>, Type);

/// Every built-in function except `print`, which is a statement.
const BUILT_INS: [BuiltInRow; 4] = [
    ("random", Builtin::Chance, None, Type::Float),
    ("round", Builtin::Routine(Python::Round.routine()), Some(Type::Float), Type::Int),
    ("absInteger", Builtin::Abs, Some(Type::Int), Type::Int),
    ("absDouble", Builtin::Abs, Some(Type::Float), Type::Float),
];

pub fn is_built_in(name: &str) -> bool {
    name == PRINT || BUILT_INS.iter().any(|row| row.0 == name)
}

impl Checker<'_> {
    pub(super) fn is_callable(&self, name: &str) -> bool {
        is_built_in(name) || self.functions.contains_key(name)
    }

    pub(super) fn call_statement(
        &mut self,
        name: &Name,
        arguments: Vec<ast::Expr>,
        span: Span,
    ) -> Option<Stmt> {
        if name.text != PRINT {
            // Messages quote the call, so its span leaves out the statement's `;`.
            let text = self.cx.source.slice(span).trim_end_matches(';').trim_end();
            let call =
                self.call(name, arguments, Span::new(span.start(), span.start() + text.len()));
            return call.map(|call| Stmt::new(StmtKind::Evaluate(call), span));
        }
        let value = self.cx.print_argument(name, arguments, span)?;
        Some(Stmt::new(StmtKind::Print(vec![self.expression(value)?]), span))
    }

    pub(super) fn call_for_value(
        &mut self,
        name: &Name,
        arguments: Vec<ast::Expr>,
        span: Span,
    ) -> Option<Expr> {
        let error = messages::gives_no_value(name, span);
        if name.text == PRINT {
            return self.cx.fail(error.advise("write the `print` as a statement of its own"));
        }
        let call = self.call(name, arguments, span)?;
        if call.ty != Type::Nothing {
            return Some(call);
        }
        let advice = "end the function with a line such as `return Integer total;`, \
                      or call it as a statement of its own";
        self.cx.fail(error.advise(advice))
    }

    fn call(&mut self, name: &Name, arguments: Vec<ast::Expr>, span: Span) -> Option<Expr> {
        if let Some(row) = BUILT_INS.iter().find(|row| row.0 == name.text) {
            return self.built_in(row, name, arguments, span);
        }
        let is_known = self.is_callable(&name.text) || self.cx.lookup(&name.text).is_some();
        if let Some(advice) = foreign_function_advice(&name.text).filter(|_| !is_known) {
            return self.cx.fail(not_declared(name, "function").advise(advice));
        }
        // A function can still be called after the scope that defined it has ended.
        let out_of_scope = self.function_out_of_scope(name).map(Meaning::Function);
        let meaning = out_of_scope.or_else(|| self.cx.resolve(name, NameKind::Function))?;
        if let Meaning::Function(id) = meaning {
            return self.function_call(id, name, arguments, span);
        }
        let error = messages::wrong_kind(name, "a variable", "a function");
        self.cx.fail(error.advise("leave out the brackets, or to multiply, put `*` before them"))
    }

    fn function_call(
        &mut self,
        id: FunctionId,
        callee: &Name,
        arguments: Vec<ast::Expr>,
        span: Span,
    ) -> Option<Expr> {
        let (header, result) = self.callees.get(&id)?.clone();
        let (parameters, callee) = (&header.parameters, &callee.text);
        let spans: Vec<_> = arguments.iter().map(|it| it.span).collect();
        let given: Vec<_> = arguments.into_iter().map(|it| self.expression(it)).collect();
        let fits = |argument: usize, parameter: usize| {
            let types = given[argument].as_ref().map(|it| it.ty).zip(parameters[parameter].0.ty);
            // An argument of the type `Nothing` is `null`, which fits any parameter.
            types.is_none_or(|(given, wanted)| given == wanted || given == Type::Nothing)
        };
        let describe = |index: usize| {
            let (ty, name) = &parameters[index];
            format!("{} for `{}`", ty.ty.map_or("a value", a_type), name.text)
        };
        let shape = CallShape {
            source: self.cx.source,
            callee,
            written: Some(("function", header.name.span)),
            parameters: &parameters.iter().map(|(_, name)| &*name.text).collect::<Vec<_>>(),
            arguments: &spans,
            span,
        };
        if let Some(error) = shape.mismatch(fits, describe) {
            return self.cx.fail(error);
        }
        let mut values = Vec::with_capacity(parameters.len());
        for (value, (ty, name)) in given.into_iter().zip(parameters) {
            let wording = || (format!("`{}` of `{callee}` takes", name.text), String::new());
            values.extend(value.and_then(|it| self.expect_type(it, ty.ty?, wording)));
        }
        let result = result.filter(|_| values.len() == parameters.len())?;
        Some(Expr::new(ExprKind::Call(id, values), result, span))
    }

    fn built_in(
        &mut self,
        &(_, builtin, takes, gives): &BuiltInRow,
        name: &Name,
        arguments: Vec<ast::Expr>,
        span: Span,
    ) -> Option<Expr> {
        if let Some(advice) = extra_values_advice(&name.text, arguments.len()) {
            let takes = messages::values(takes.iter().len());
            let error = messages::wrong_arity(&name.text, &takes, arguments.len(), span);
            return self.cx.fail(error.advise(advice));
        }
        let describe = |_| takes.map_or("", a_type).to_owned();
        self.cx.check_arity((name, &arguments, span), takes.iter().len(), describe)?;
        let values: Vec<_> =
            arguments.into_iter().map(|it| self.expression(it)).collect::<Option<_>>()?;
        if let ([value], Some(wanted)) = (&values[..], takes)
            && value.ty != wanted
        {
            let message =
                format!("`{}` takes {}, not {}", name.text, a_type(wanted), a_type(value.ty));
            let error = Diagnostic::new(Code::WrongType, value.span, message);
            let other =
                BUILT_INS.iter().find(|&&(_, op, ty, _)| (op, ty) == (builtin, Some(value.ty)));
            return self.cx.fail(match other {
                Some((other, ..)) => error.advise(format!("use `{other}`")).fix(name.span, *other),
                None if value.ty == gives && division_fixes(value).is_empty() => {
                    error.advise(format!("it is whole already, so leave out `{}`", name.text))
                }
                None => advise_conversion(error, value, wanted, ""),
            });
        }
        let result = Expr::builtin(builtin, values, gives, span);
        Some(if builtin.can_fail_on(gives) { result.checked() } else { result })
    }
}
