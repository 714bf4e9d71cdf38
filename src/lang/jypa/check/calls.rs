//! Calls of the author's functions and of the five built-in ones.

use std::rc::Rc;

use super::wording::{a, convert, missing_function};
use super::{Checker, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::routines::Python;
use crate::ir::{Builtin, Expr, ExprKind, FunctionId, Routine, Stmt, StmtKind, Type};
use crate::lang::check::Kind;
use crate::lang::check::messages::{self, WrongCount, not_declared};
use crate::lang::syntax::ast::{self, Name};
use crate::source::Span;

const PRINT: &str = "print";

/// The others: each one's name, operation, parameter and result.
const BUILT_INS: [(&str, Builtin, Option<Type>, Type); 4] = [
    ("random", Builtin::Chance, None, Type::Float),
    ("round", Builtin::Routine(Routine::Python(Python::Round)), Some(Type::Float), Type::Int),
    ("absInteger", Builtin::Abs, Some(Type::Int), Type::Int),
    ("absDouble", Builtin::Abs, Some(Type::Float), Type::Float),
];

pub fn is_built_in(name: &str) -> bool {
    name == PRINT || BUILT_INS.iter().any(|row| row.0 == name)
}

/// A call whose arguments have been checked by themselves.
struct Call<'n> {
    name: &'n Name,
    values: Vec<Option<Expr>>,
    spans: Vec<Span>,
    span: Span,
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
        let mut call = self.arguments(name, arguments, span);
        if name.text != PRINT {
            return self.call(call).map(Stmt::evaluate);
        }
        if let [first, .., last] = call.spans[..] {
            return self.kit.refuse(messages::several_to_print(first.to(last), call.spans.len()));
        }
        self.count(&call, 1, None, |_| messages::SOMETHING_TO_PRINT.into())?;
        Some(Stmt::new(StmtKind::Print(vec![call.values.pop()??]), span))
    }

    pub(super) fn call_for_value(
        &mut self,
        name: &Name,
        arguments: Vec<ast::Expr>,
        span: Span,
    ) -> Option<Expr> {
        let call = self.arguments(name, arguments, span);
        let error = messages::gives_no_value(name, span);
        if name.text == PRINT {
            return self.kit.refuse(error.advise("write the `print` as a statement of its own"));
        }
        let call = self.call(call)?;
        if call.ty != Type::Nothing {
            return Some(call);
        }
        let advice = "end the function with a line such as `return Integer total;`, \
                      or call it as a statement of its own";
        self.kit.refuse(error.advise(advice))
    }

    fn arguments<'n>(&mut self, name: &'n Name, written: Vec<ast::Expr>, span: Span) -> Call<'n> {
        let spans = written.iter().map(|argument| argument.span).collect();
        let values = written.into_iter().map(|argument| self.expression(argument)).collect();
        Call { name, values, spans, span }
    }

    fn call(&mut self, call: Call) -> Option<Expr> {
        let name = call.name;
        if let Some(&(_, builtin, takes, gives)) = BUILT_INS.iter().find(|row| row.0 == name.text) {
            return self.built_in(call, builtin, takes, gives);
        }
        let is_known = self.is_callable(&name.text) || self.kit.peek(&name.text).is_some();
        if let Some(advice) = missing_function(&name.text).filter(|_| !is_known) {
            return self.kit.refuse(not_declared(name, "function").advise(advice));
        }
        let ended = self.functions.get(&name.text).filter(|_| self.kit.peek(&name.text).is_none());
        let ended = ended.copied().map(Meaning::Function);
        if let Meaning::Function(id) = ended.or_else(|| self.kit.resolve(name, Kind::Function))? {
            return self.function_call(call, id);
        }
        let message = format!("`{}` is a variable, not a function", name.text);
        let error = Diagnostic::new(Code::WrongKindOfName, name.span, message);
        self.kit.refuse(error.advise("leave out the brackets, or to multiply, put `*` before them"))
    }

    fn function_call(&mut self, call: Call, id: FunctionId) -> Option<Expr> {
        let signature = Rc::clone(self.signatures.get(&id)?);
        let (parameters, defined) = (&signature.written.parameters, signature.written.name.span);
        self.count(&call, parameters.len(), Some(defined), |index| {
            let (ty, name) = &parameters[index];
            format!("{} for `{}`", ty.ty.map_or("a value", a), name.text)
        })?;
        let callee = &call.name.text;
        let values: Vec<_> = (call.values.into_iter().zip(parameters))
            .map(|(value, (ty, name))| {
                let demand = || (format!("`{}` of `{callee}` takes", name.text), String::new());
                self.exactly(value?, ty.ty?, demand)
            })
            .collect();
        let values = values.into_iter().collect::<Option<_>>()?;
        Some(Expr::new(ExprKind::Call(id, values), signature.result?, call.span))
    }

    fn built_in(
        &mut self,
        call: Call,
        builtin: Builtin,
        takes: Option<Type>,
        gives: Type,
    ) -> Option<Expr> {
        self.count(&call, takes.iter().len(), None, |_| takes.map_or("", a).to_owned())?;
        let values: Vec<_> = call.values.into_iter().collect::<Option<_>>()?;
        if let Some((value, wanted)) = values.first().zip(takes).filter(|(it, ty)| it.ty != *ty) {
            let name = call.name;
            let message = format!("`{}` takes {}, not {}", name.text, a(wanted), a(value.ty));
            let error = Diagnostic::new(Code::WrongType, value.span, message);
            let twin = BUILT_INS.iter().find(|row| (row.1, row.2) == (builtin, Some(value.ty)));
            return self.kit.refuse(match twin {
                Some((twin, ..)) => error.advise(format!("use `{twin}`")).fix(name.span, *twin),
                None if value.ty == gives => {
                    error.advise(format!("it is whole already, so leave out `{}`", name.text))
                }
                None => convert(error, value, wanted, ""),
            });
        }
        let result = Expr::new(ExprKind::Builtin(builtin, values), gives, call.span);
        Some(if builtin.can_fail_on(gives) { result.checked() } else { result })
    }

    fn count(
        &mut self,
        call: &Call,
        wanted: usize,
        defined: Option<Span>,
        describe: impl Fn(usize) -> String,
    ) -> Option<()> {
        if call.values.len() == wanted {
            return Some(());
        }
        let (callee, written) = (&call.name.text, defined.map(|name| ("function", name)));
        let wrong = WrongCount { callee, written, wanted, arguments: &call.spans, call: call.span };
        self.kit.refuse(wrong.error(describe))
    }
}
