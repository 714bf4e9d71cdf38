//! Calls of the author's functions, and calls as statements.

use super::{Checker, Meaning};
use crate::ir::{Expr, ExprKind, FunctionId, StmtKind, Type};
use crate::lang::check::NameKind;
use crate::lang::check::messages::{gives_no_value, wrong_kind};
use crate::lang::syntax::ast::{self, Name};
use crate::source::Span;

impl Checker<'_> {
    /// An expression that is a statement.
    pub(super) fn action(&mut self, ast::Expr { kind, span }: ast::Expr) -> Option<StmtKind> {
        match kind {
            ast::ExprKind::Call(call) if call.0.text == "print" => {
                self.print(&call.0, call.1, span)
            }
            ast::ExprKind::Call(call) => self.call(&call.0, call.1, span).map(StmtKind::Evaluate),
            kind => self.expression(ast::Expr { kind, span }).map(StmtKind::Evaluate),
        }
    }

    pub(super) fn call_for_value(
        &mut self,
        name: &Name,
        arguments: Vec<ast::Expr>,
        span: Span,
    ) -> Option<Expr> {
        let call = match name.text.as_str() {
            "print" => self.print(name, arguments, span).map(|_| None),
            _ => self.call(name, arguments, span).map(Some),
        };
        call?.filter(|call| call.ty != Type::Nothing).or_else(|| {
            let error = gives_no_value(name, span);
            self.cx.fail(error.advise("call it on a line of its own"))
        })
    }

    /// The arguments, if there is one for each of the things that `wanted` describes.
    pub(super) fn exactly<const N: usize>(
        &mut self,
        name: &Name,
        arguments: Vec<ast::Expr>,
        wanted: [&str; N],
        span: Span,
    ) -> Option<[ast::Expr; N]> {
        self.cx.check_arity((name, &arguments, span), N, None, |index| wanted[index].to_owned())?;
        arguments.try_into().ok()
    }

    fn call(&mut self, name: &Name, arguments: Vec<ast::Expr>, span: Span) -> Option<Expr> {
        let is_own = self
            .cx
            .lookup(&name.text)
            .is_some_and(|it| !matches!(it.meaning, Some(Meaning::Variable(_))));
        if let Some(built_in) = Self::built_in(&name.text).filter(|_| !is_own) {
            return built_in(self, name, arguments, span);
        }
        let (noun, advice) = match self.cx.resolve(name, NameKind::Function) {
            Some(Meaning::Function(id)) => return self.function_call(id, name, arguments, span),
            Some(Meaning::ItemType) => {
                ("a type", format!("to make a piece, declare it: `{} piece`", name.text))
            }
            Some(Meaning::Variable(_)) => {
                ("a variable", "for an item of an array, use `[ ]`".to_owned())
            }
            None => {
                self.cx.suppress_names_in(span);
                return None;
            }
        };
        self.cx.fail(wrong_kind(name, noun, "a function").advise(advice))
    }

    fn function_call(
        &mut self,
        id: FunctionId,
        name: &Name,
        arguments: Vec<ast::Expr>,
        span: Span,
    ) -> Option<Expr> {
        let signature = self.signatures.get(&id)?.clone();
        let parameters = &signature.parameters;
        let describe = |index: usize| format!("a value for `{}`", parameters[index].0.text);
        self.cx.check_arity(
            (name, &arguments, span),
            parameters.len(),
            Some(signature.name),
            describe,
        )?;
        let argument = |(value, (own, parameter)): (ast::Expr, &(Name, Option<_>))| {
            let parameter = parameter.or_else(|| self.cx.fail_silently())?;
            let ty = self.cx.program.variables[parameter].ty;
            let demand = || format!("`{}` of `{}` takes", own.text, name.text);
            let value = self.value_for(value, ty, demand)?;
            let sizes = self.sizes.get(&parameter).cloned().unwrap_or_default();
            self.of_sizes(&sizes, value, demand)
        };
        let values: Vec<_> = arguments.into_iter().zip(parameters.iter()).map(argument).collect();
        let values = values.into_iter().collect::<Option<_>>()?;
        Some(Expr::new(ExprKind::Call(id, values), signature.result?, span))
    }
}
