//! Arithmetic, comparisons and logic, with constant folding.

use super::Checker;
use super::conversions::{Expectation, literal_as_type, to_hover};
use super::wording::{as_literal, symbol, zero_literal};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::fold::{self, FoldError};
use crate::ir::{BinaryOp, Expr, ExprKind, Literal, Type, UnaryOp};
use crate::lang::check::HalfComparison;
use crate::lang::check::messages::divides_by_zero;
use crate::lang::fighton::ast;
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn negate(&mut self, operand: ast::Expr, span: Span) -> Option<Expr> {
        let operand = self.value(operand)?;
        if operand.ty.is_number() {
            return self.check_fold(fold::apply_unary(UnaryOp::Negate, operand, span));
        }
        let mut error = self.not_a_number("~", &operand);
        if operand.ty == Type::Bool {
            let tilde = Span::new(span.start(), operand.span.start());
            error = error.advise("to flip a coin to its other side, use `NOT`").fix(tilde, "NOT ");
        }
        self.cx.fail(error)
    }

    /// Checks `NOT a`. Within `NOT a == b` or `NOT a % b`, `enclosing` spans the whole expression.
    pub(super) fn not(
        &mut self,
        operand: ast::Expr,
        span: Span,
        enclosing: Option<Span>,
    ) -> Option<Expr> {
        let operand = self.value_like(operand, Some(Type::Bool))?;
        if operand.ty == Type::Bool {
            return self.check_fold(fold::apply_unary(UnaryOp::Not, operand, span));
        }
        if let Some(enclosing) = enclosing {
            let (text, ty) = (self.text(operand.span), self.a_type(operand.ty));
            let message = format!("`NOT` applies only to `{text}` here, which is {ty}, not a coin");
            let error = Diagnostic::new(Code::BadOperand, span, message)
                .advise("put all that it should apply to in parentheses")
                .fix(operand.span.before(), "(")
                .fix(enclosing.after(), ")");
            return self.cx.fail(error);
        }
        let error = self.mismatch(&operand, Type::Bool, Expectation::Operand("NOT"));
        self.cx.fail(match zero_literal(operand.ty) {
            Some(zero) => error
                .advise("write the comparison that you mean")
                .fix(span.before().to(operand.span.before()), "")
                .fix(span.after(), format!(" == {zero}")),
            None => {
                self.advise_conversion(error, &operand, Type::Bool, Expectation::Operand("NOT"))
            }
        })
    }

    /// `at` is the operator's span, and `span` the whole expression's.
    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        at: Span,
        [left, right]: [ast::Expr; 2],
        span: Span,
    ) -> Option<Expr> {
        let left_span = left.span;
        let left = match left.kind {
            ast::ExprKind::Unary(UnaryOp::Not, operand) if !op.is_logical() => {
                self.not(*operand, left.span, Some(span))
            }
            _ => self.value(left),
        };
        let [left, right] = if op.is_logical() {
            self.logical_operands(op, left, right)?
        } else if left.is_none() && op == BinaryOp::Add {
            return self.add_to_failed(left_span, at, right);
        } else {
            let Some(left) = left else { return self.fail_with_parts([right]) };
            let right = self.value_like(right, Some(left.ty))?;
            self.unify(op, at, left, right)?
        };
        self.check_divisor(op, &right)?;
        self.check_fold(fold::apply_binary(op, left, right, span))
    }

    pub(super) fn not_a_number(&self, operator: &str, operand: &Expr) -> Diagnostic {
        let ty = self.a_type(operand.ty);
        let message = format!("`{operator}` works on clocks and hovers, but this is {ty}");
        let error =
            Diagnostic::new(Code::BadOperand, operand.span, message).label(self.this_is(operand));
        let as_number = as_literal(operand).and_then(|it| literal_as_type(it, Type::Float));
        match (as_number, operand.ty) {
            (Some((advice, number)), ..) => error.advise(advice).fix(operand.span, number),
            (_, tower @ Type::Record(_)) => {
                let advice = "pick a member that is a number, with `@`";
                self.advise_member(error, advice, (operand.span, tower), Some(Type::Float))
            }
            (.., Type::Char) => error.advise(
                "`code` gives a rune's ASCII number and `toRune` turns it back, as in \
                 `toRune(code(letter) + 1)`",
            ),
            (.., Type::Bool) => error.advise("coins are combined with `AND`, `OR` and `NOT`"),
            _ => error.advise("to calculate with it, keep it in a clock or a hover"),
        }
    }

    pub(super) fn check_divisor(&mut self, op: BinaryOp, divisor: &Expr) -> Option<()> {
        if !op.divides() || !divisor.known.as_ref().is_some_and(Literal::is_zero) {
            return Some(());
        }
        let error = divides_by_zero(Code::CertainFailure, divisor.span);
        self.cx.fail(match divisor.unwrapped().as_variable() {
            Some(stock) => error.related(self.info[stock].span, "it is set here"),
            None => error,
        })
    }

    /// Fails if folding overflowed. `check_divisor` has ruled out the other `FoldError`.
    fn check_fold(&mut self, (expr, failure): (Expr, Option<FoldError>)) -> Option<Expr> {
        if failure.is_none() {
            return Some(expr);
        }
        let message = "the result of this is too large for a clock";
        let error = Diagnostic::new(Code::CertainFailure, expr.span, message)
            .label(format!("a clock overflows beyond {}", i64::MAX))
            .advise("use smaller numbers, or use hovers, which reach much further");
        self.cx.fail(error)
    }

    /// Gives the operands of arithmetic or of a comparison one type. `at` is the operator's span.
    fn unify(&mut self, op: BinaryOp, at: Span, left: Expr, right: Expr) -> Option<[Expr; 2]> {
        let error = |message: &str| Diagnostic::new(Code::BadOperand, at, message);
        let error = match (left.ty, right.ty) {
            (Type::Int, Type::Int) | (Type::Float, Type::Float) => return Some([left, right]),
            (Type::Str, _) | (_, Type::Str) if op == BinaryOp::Add => {
                self.added_ropes(at, &left, &right)
            }
            _ if op.is_arithmetic() => match [&left, &right].iter().find(|it| !it.ty.is_number()) {
                Some(misfit) => self.not_a_number(symbol(op), misfit),
                None => return Some([left, right].map(to_hover)),
            },
            (Type::Int, Type::Float) => return Some([self.accept_as_hover(left), right]),
            (Type::Float, Type::Int) => return Some([left, self.accept_as_hover(right)]),
            (Type::Bool, Type::Bool) if op.is_equality() => return Some([left, right]),
            _ if let ExprKind::Binary(inner, sides) = &left.kind
                && inner.is_comparison()
                && !left.is_grouped =>
            {
                let error = error("comparisons cannot be chained")
                    .related(left.span, "this part is already a coin");
                let (advice, middle) =
                    ("make two comparisons, and join them with `AND`", &sides[1]);
                let text = self.cx.source.slice(middle.span);
                // Written twice, a call such as `roll(1, 6)` would also run twice.
                if text.contains('(') || middle.written_place().is_some() {
                    error.advise(format!("store `{text}` in a variable, then {advice}"))
                } else {
                    error.advise(advice).fix(left.span.after(), format!(" AND {text}"))
                }
            }
            (Type::Bool, Type::Bool) => error(&format!("`{}` cannot compare coins", symbol(op)))
                .label("neither `heads` nor `tails` is the greater")
                .advise("compare coins with `==` or `!=`"),
            (Type::Record(_), _) | (_, Type::Record(_)) => {
                let error = error("a whole tower cannot be compared");
                let advice = "compare its members one at a time";
                let (tower, other) =
                    if left.ty.is_record() { (&left, &right) } else { (&right, &left) };
                self.advise_member(error, advice, (tower.span, tower.ty), Some(other.ty))
            }
            (a, b) if a == b => return Some([left, right]),
            _ => self.unlike_operands(op, &left, &right),
        };
        self.cx.fail(error)
    }

    fn unlike_operands(&self, op: BinaryOp, left: &Expr, right: &Expr) -> Diagnostic {
        let (a, b) = (self.a_type(left.ty), self.a_type(right.ty));
        // If one operand is a literal, blame that operand: it is the likelier to be wrong.
        let (kept, odd) = if as_literal(left).is_some() { (right, left) } else { (left, right) };
        let error =
            Diagnostic::new(Code::BadOperand, odd.span, format!("{a} cannot be compared with {b}"))
                .label(self.this_is(odd))
                .related(kept.span, self.this_is(kept));
        match as_literal(odd).and_then(|literal| literal_as_type(literal, kept.ty)) {
            // As text, "100" comes before "60".
            _ if kept.ty == Type::Str && odd.ty.is_number() && !op.is_equality() => {
                let (text, word) = (self.text(kept.span), super::basic_word(odd.ty));
                error.advise(format!("ropes are ordered letter by letter, so keep a number in a {word}, not in the rope `{text}`"))
            }
            // `<` shares its key with `,`, and here it is spaced like one.
            Some((advice, text)) if self.cx.source.text()[left.span.end()..].starts_with("< ") => {
                error.advise(format!("to compare, {advice}, as in `{text}`; for two separate values, write `,` instead of `<`"))
            }
            Some((advice, text)) => error.advise(advice).fix(odd.span, text),
            None => error.advise("compare two values of the same type"),
        }
    }

    fn logical_operands(
        &mut self,
        op: BinaryOp,
        left: Option<Expr>,
        right: ast::Expr,
    ) -> Option<[Expr; 2]> {
        let right = self.value(right);
        if let (Some(left), Some(right)) = (&left, &right)
            && right.known.is_some()
            && let Some(half) = HalfComparison::find(left, right)
        {
            let error = half.error(self.cx.source, symbol(op), symbol(half.comparison));
            let label = format!("this is {}, not a coin", self.a_type(right.ty));
            return self.cx.fail(error.label(label));
        }
        // If both sides have the wrong type, only the left one is reported.
        let mut as_coin = |side| self.convert(side, Type::Bool, Expectation::Operand(symbol(op)));
        let Some(left) = left else { return as_coin(right?).and(None) };
        Some([as_coin(left)?, as_coin(right?)?])
    }
}
