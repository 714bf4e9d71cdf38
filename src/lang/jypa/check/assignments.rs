//! The statements that give a variable a value.

use super::wording::{a_type, advise_conversion, is_operation, type_name};
use super::{Checker, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{BinaryOp, Expr, Stmt, Type};
use crate::lang::check::NameKind;
use crate::lang::jypa::ast::{Statement, StatementKind};
use crate::lang::syntax::ast::{self, Name, Operator};
use crate::source::Span;

impl Checker<'_> {
    /// Checks a declaration, an assignment, `++` or `--`. `declared` is the kind of any new name.
    pub(super) fn assignment(&mut self, statement: Statement, declared: NameKind) -> Option<Stmt> {
        let span = statement.span;
        match statement.kind {
            StatementKind::Declaration(ty, name, value) => {
                let value = value.map(|value| self.expression(value));
                let variable = ty.ty.map(|ty| self.cx.add_local(&name, ty));
                self.declare(&name, declared, variable.map(Meaning::Variable));
                self.describe_variable(ty, &name, span);
                let value = match value {
                    Some(value) => Some(self.expect_for_variable(value?, ty.ty?, &name)?),
                    None => None,
                };
                Some(Stmt::declare(variable?, value, span))
            }
            StatementKind::Assign(name, sign, value) => {
                self.assign(&name, sign, value, span).map(Stmt::evaluate)
            }
            StatementKind::Step(name, sign) => self.step(&name, sign, span).map(Stmt::evaluate),
            _ => self.cx.fail_silently(),
        }
    }

    /// Fails unless the value has the wanted type, or is `null` (of type `Nothing`). `wording`
    /// starts the message and the advice: "`x` holds", and "declare `x` with `Double`, or ".
    pub(super) fn expect_type(
        &mut self,
        value: Expr,
        wanted: Type,
        wording: impl FnOnce() -> (String, String),
    ) -> Option<Expr> {
        if value.ty == wanted || value.ty == Type::Nothing {
            return Some(value);
        }
        let (subject, otherwise) = wording();
        let message = format!("{subject} {}, not {}", a_type(wanted), a_type(value.ty));
        let error = Diagnostic::new(Code::WrongType, value.span, message);
        // Converting the value would hide that `=+` or `=-` may be the wrong way round.
        let (before, written) = self.cx.source.text().split_at(value.span.start());
        if let Some(sign @ ("+ " | "- ")) = written.get(..2).filter(|_| before.ends_with('=')) {
            let (sign, wanted) = (sign.trim_end(), a_type(wanted));
            return self.cx.fail(error.advise(format!(
                "to update the variable, write `{sign}=`, not `={sign}`; to replace its value, give it {wanted}"
            )));
        }
        self.cx.fail(advise_conversion(error, &value, wanted, &otherwise))
    }

    fn expect_for_variable(&mut self, value: Expr, ty: Type, name: &Name) -> Option<Expr> {
        let (name, given) = (&name.text, type_name(value.ty));
        self.expect_type(value, ty, || {
            (format!("`{name}` holds"), format!("declare `{name}` with `{given}`, or "))
        })
    }

    fn assign(
        &mut self,
        name: &Name,
        sign: Operator,
        value: ast::Expr,
        span: Span,
    ) -> Option<Expr> {
        let value = self.expression(value);
        let is_new = self.cx.lookup(&name.text).is_none() && !self.is_callable(&name.text);
        let given = value.as_ref().map(|value| value.ty).filter(|&ty| ty != Type::Nothing);
        if let Some(ty) = given.filter(|_| is_new && sign.text == "=") {
            return self.cx.unresolved_target(name, type_name(ty));
        }
        let (old, value) = self.read(name).zip(value)?;
        let (variable, ty) = (old.as_variable()?, old.ty);
        let operation = sign.text.trim_end_matches('=');
        if operation.is_empty() {
            let value = self.expect_for_variable(value, ty, name)?;
            return Some(Expr { span, ty, ..Expr::assign(variable, value) });
        }
        let operand = value.clone();
        let new = self.infix(operation, sign, old, value, span)?;
        if new.ty != ty {
            let sign_and_space = sign.span.to(operand.span.before());
            let (name, sign) = (&name.text, sign.text);
            let message = format!(
                "`{name}` holds {}, but `{sign}` gives {} here",
                a_type(ty),
                a_type(new.ty)
            );
            let error = Diagnostic::new(Code::WrongType, operand.span, message);
            let otherwise = format!("declare `{name}` with `{}`, or ", type_name(new.ty));
            if (ty, new.ty) == (Type::Int, Type::Float) {
                let needs_brackets = is_operation(&operand) && !operand.is_grouped;
                let (open, close) = if needs_brackets { ("(", "))") } else { ("", ")") };
                let error = error
                    .label(format!("this is {}", a_type(operand.ty)))
                    .advise(format!("{otherwise}round the result to get an Integer"))
                    .fix(sign_and_space, format!("= round({name} {operation} {open}"));
                return self.cx.fail(error.fix(operand.span.after(), close));
            }
            return self.cx.fail(advise_conversion(error, &operand, ty, &otherwise));
        }
        Some(new.stored_back(variable))
    }

    fn step(&mut self, name: &Name, sign: Operator, span: Span) -> Option<Expr> {
        let old = self.read(name)?;
        let (op, longhand) = match sign.text {
            "++" => (BinaryOp::Add, " += 1.0"),
            _ => (BinaryOp::Subtract, " -= 1.0"),
        };
        if old.ty == Type::Int {
            return Some(Expr::step(op, old.as_variable()?, span).checked());
        }
        let message =
            format!("`{}` needs an Integer, but `{}` is {}", sign.text, name.text, a_type(old.ty));
        let error = Diagnostic::new(Code::BadOperand, span, message);
        self.cx.fail(match old.ty {
            Type::Float => error.advise("write the step out").fix(sign.span, longhand),
            _ => error.advise("count with an Integer variable instead"),
        })
    }
}
