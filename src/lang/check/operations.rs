//! Operators: constant folding, string joins, and the mistake of writing `choice == 1 || 2`.

use super::{CheckContext, messages};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::fold::{self, FoldError};
use crate::ir::{BinaryOp, Builtin, Expr, ExprKind, Literal, Type, UnaryOp};
use crate::source::{Source, Span};

/// For languages in which `1 / 0` or a constant overflow is only a warning, and fails at run time.
impl<M: Copy> CheckContext<'_, M> {
    pub fn unary(&mut self, op: UnaryOp, operand: Expr, span: Span) -> Expr {
        self.check_fold(fold::apply_unary(op, operand, span))
    }

    /// The operands must have one type.
    pub fn binary(&mut self, op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
        self.check_divisor(op, &right);
        // `INT_MIN % -1` is undefined in C, so a 32-bit division by -1 gets a run-time check.
        let is_risky =
            self.program.integer == Type::Int32 && op.divides() && right.known_int() == Some(-1);
        let expr = self.check_fold(fold::apply_binary(op, left, right, span));
        if is_risky { Expr { known: None, ..expr.checked() } } else { expr }
    }

    pub fn check_divisor(&mut self, op: BinaryOp, divisor: &Expr) {
        if op.divides() && divisor.known.as_ref().is_some_and(Literal::is_zero) {
            self.report.add(messages::divides_by_zero(Code::WillFail, divisor.span));
        }
    }

    /// Warns if folding overflowed. `fold` works in 64 bits, so 32-bit overflow is tested here.
    fn check_fold(&mut self, (mut expr, mut failure): (Expr, Option<FoldError>)) -> Expr {
        let is_too_wide = expr.known_int().is_some_and(|value| i32::try_from(value).is_err());
        if is_too_wide && self.program.integer == Type::Int32 {
            (expr, failure) = (Expr { known: None, ..expr.checked() }, Some(FoldError::Overflow));
        }
        if failure == Some(FoldError::Overflow) {
            let message = "the result of this is too large for a whole number";
            let warning = messages::will_fail(expr.span, message)
                .advise("use smaller numbers, or numbers with decimals, which reach much further");
            self.report.add(warning);
        }
        expr
    }
}

/// What a value contributes to a join or a print: its own parts, if it is a join.
pub fn join_parts(value: Expr) -> Vec<Expr> {
    match value.kind {
        ExprKind::Builtin(Builtin::Join, parts) => parts,
        _ => vec![value],
    }
}

/// String concatenation. A chain such as `a + b + c` becomes one `Join` of three parts.
pub fn join(left: Expr, right: Expr, span: Span) -> Expr {
    let mut parts = join_parts(left);
    parts.extend(join_parts(right));
    Expr::new(ExprKind::Builtin(Builtin::Join, parts), Type::Str, span)
}

/// `choice == 1 || 2`, where the second comparison lacks its left side.
pub struct HalfComparison<'e> {
    pub comparison: BinaryOp,
    /// The operands of the complete comparison: `choice` and `1`.
    pub sides: &'e [Expr; 2],
    constant: Span,
}

impl<'e> HalfComparison<'e> {
    /// `left` and `right` are the operands of a logical operator.
    pub fn find(left: &'e Expr, right: &Expr) -> Option<Self> {
        let ExprKind::Binary(comparison, sides) = &left.kind else { return None };
        let is_constant = right.known.is_some() || matches!(right.kind, ExprKind::Literal(_));
        let is_comparable = right.ty != Type::Bool && right.ty == sides[0].unwrapped().ty;
        let found = Self { comparison: *comparison, sides, constant: right.span };
        (comparison.is_comparison() && is_constant && is_comparable).then_some(found)
    }

    /// `logical` and `comparison` are the two operators as the language spells them.
    pub fn error(&self, source: &Source, logical: &str, comparison: &str) -> Diagnostic {
        let message = format!("each side of `{logical}` must be a whole comparison");
        let start = format!("{} {comparison} ", source.slice(self.sides[0].unwrapped().span));
        let error = Diagnostic::new(Code::BadOperand, self.constant, message);
        let advice = "say again what is being compared";
        let is_or = logical == "||" || logical.eq_ignore_ascii_case("or");
        let [and, or] = match logical {
            "&&" | "||" => ["&&", "||"],
            "and" | "or" => ["and", "or"],
            _ => ["AND", "OR"],
        };
        let second = format!("{start}{}", source.slice(self.constant));
        // No fix makes `x != 1 || x != 2`, which is always true, or `x == 1 && x == 2`, never true.
        match (self.comparison, is_or) {
            (BinaryOp::Equal, true) | (BinaryOp::NotEqual, false) => {
                error.advise(advice).fix(self.constant.before(), start)
            }
            (BinaryOp::NotEqual, true) => error.advise(format!(
                "{advice}, and for \"neither of them\" use `{and}` in place of `{or}`: `{and} {second}`"
            )),
            (BinaryOp::Equal, false) => error.advise(format!(
                "{advice}, and for \"either of them\" use `{or}` in place of `{and}`: `{or} {second}`"
            )),
            _ => error.advise(format!("{advice}, with the `<` or `>` that this side needs")),
        }
    }
}
