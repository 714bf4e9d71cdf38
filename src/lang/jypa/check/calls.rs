//! Calls of the author's functions and of the five built-in ones.

use std::rc::Rc;

use super::wording::{a, convert, missing_function};
use super::{Checker, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Builtin, Expr, ExprKind, FunctionId, Stmt, StmtKind, Type};
use crate::lang::check::NameKind;
use crate::lang::check::messages::{self, not_declared};
use crate::lang::jypa::routines::Python;
use crate::lang::syntax::ast::{self, Name};
use crate::source::Span;

const PRINT: &str = "print";

/// A name, an operation, a parameter and a result.
type BuiltIn = (&'static str, Builtin, Option<Type>, Type);

/// All but `print`.
const BUILT_INS: [BuiltIn; 4] = [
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
            return self.call(name, arguments, span).map(Stmt::evaluate);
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
        if let Some(advice) = missing_function(&name.text).filter(|_| !is_known) {
            return self.cx.fail(not_declared(name, "function").advise(advice));
        }
        let ended = self.functions.get(&name.text).filter(|_| self.cx.lookup(&name.text).is_none());
        let ended = ended.copied().map(Meaning::Function);
        if let Meaning::Function(id) =
            ended.or_else(|| self.cx.resolve(name, NameKind::Function))?
        {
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
        let signature = Rc::clone(self.signatures.get(&id)?);
        let (parameters, defined) = (&signature.written.parameters, signature.written.name.span);
        self.cx.check_arity(
            (callee, &arguments, span),
            parameters.len(),
            Some(defined),
            |index| {
                let (ty, name) = &parameters[index];
                format!("{} for `{}`", ty.ty.map_or("a value", a), name.text)
            },
        )?;
        let callee = &callee.text;
        let values: Vec<_> = (arguments.into_iter().zip(parameters))
            .map(|(value, (ty, name))| {
                let demand = || (format!("`{}` of `{callee}` takes", name.text), String::new());
                let value = self.expression(value)?;
                self.exactly(value, ty.ty?, demand)
            })
            .collect();
        let values = values.into_iter().collect::<Option<_>>()?;
        Some(Expr::new(ExprKind::Call(id, values), signature.result?, span))
    }

    fn built_in(
        &mut self,
        &(_, builtin, takes, gives): &BuiltIn,
        name: &Name,
        arguments: Vec<ast::Expr>,
        span: Span,
    ) -> Option<Expr> {
        let describe = |_| takes.map_or("", a).to_owned();
        self.cx.check_arity((name, &arguments, span), takes.iter().len(), None, describe)?;
        let values: Vec<_> =
            arguments.into_iter().map(|it| self.expression(it)).collect::<Option<_>>()?;
        if let Some((value, wanted)) = values.first().zip(takes).filter(|(it, ty)| it.ty != *ty) {
            let message = format!("`{}` takes {}, not {}", name.text, a(wanted), a(value.ty));
            let error = Diagnostic::new(Code::WrongType, value.span, message);
            let twin = BUILT_INS.iter().find(|row| (row.1, row.2) == (builtin, Some(value.ty)));
            return self.cx.fail(match twin {
                Some((twin, ..)) => error.advise(format!("use `{twin}`")).fix(name.span, *twin),
                None if value.ty == gives => {
                    error.advise(format!("it is whole already, so leave out `{}`", name.text))
                }
                None => convert(error, value, wanted, ""),
            });
        }
        let result = Expr::new(ExprKind::Builtin(builtin, values), gives, span);
        Some(if builtin.can_fail_on(gives) { result.checked() } else { result })
    }
}
