//! Warnings about valid code that does not do what it seems to.

use super::Lowerer;
use super::expressions::{as_truth, plain_int};
use super::failures::certain_type;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::Expr;
use crate::lang::syntax::ast::{Expr as Written, ExprKind as Form, Operator};
use crate::source::Span;

impl Lowerer<'_, '_> {
    /// A value that decides a choice or a loop.
    pub(super) fn test(&mut self, written: Written) -> Expr {
        if let Form::Assign(sides) = &written.kind {
            let gap = sides[0].span.after().to(sides[1].span.before());
            let warning = Diagnostic::new(
                Code::FixedCondition,
                written.span,
                "this condition assigns, instead of comparing",
            );
            self.cx
                .report
                .add(warning.advise("`=` stores a value; to compare, use `==`").fix(gap, " == "));
        }
        let value = self.expression(written);
        // `while (1)` means what it seems to.
        if plain_int(&value).and_then(Expr::known_int) != Some(1) {
            self.look_at_truth(&value);
        }
        as_truth(value)
    }

    pub(super) fn look_at_truth(&mut self, value: &Expr) {
        let Some(ty) = certain_type(value).filter(|ty| !matches!(*ty, "a bool" | "null")) else {
            return;
        };
        let message = format!("this is {ty}, so it always counts as `true`");
        let advice = match ty {
            "a function" => "to call it, add `(` and `)`",
            _ => "write a whole comparison, such as `count != 0`",
        };
        let warning = Diagnostic::new(Code::FixedCondition, value.span, message);
        self.cx.report.add(warning.label("only `false` and `null` are false").advise(advice));
    }

    /// `--n`, where `minus` is the first sign.
    pub(super) fn look_for_decrement(&mut self, minus: Operator, operand: &Written) {
        let mut first = operand;
        while let Form::Infix(_, sides) = &first.kind {
            first = &sides[0];
        }
        if let Form::Prefix(second @ Operator { text: "-", .. }, inner) = &first.kind
            && let Form::Name(name) = &inner.kind
            && (minus.text, minus.span.end()) == ("-", second.span.start())
        {
            let message = "PukiMO has no `--`, so this is two minus signs";
            let warning = Diagnostic::new(Code::NoEffect, minus.span.to(second.span), message);
            self.cx.report.add(warning.advise(format!("write `{name} = {name} - 1;`")));
        }
    }

    /// `!x == 2`, where `right` is the `2`.
    pub(super) fn look_at_negated_side(&mut self, not: Span, right: &Expr) {
        if certain_type(right).is_some_and(|ty| ty != "a bool") {
            let message = "`!` applies only to the left side here, so the two are never equal";
            let warning = Diagnostic::new(Code::FixedCondition, not, message)
                .advise("put the whole comparison in parentheses");
            self.cx.report.add(warning.fix(not.after(), "(").fix(right.span.after(), ")"));
        }
    }

    pub(super) fn look_at_range(&mut self, first: &Expr, last: &Expr) {
        if first.known_int().zip(last.known_int()).is_some_and(|(first, last)| first > last) {
            let warning = Diagnostic::new(
                Code::SuspectLoop,
                first.span.to(last.span),
                "this loop never runs",
            )
            .label("a `for` only counts up");
            self.cx.report.add(warning.advise("to count down, use `while`"));
        }
    }
}
