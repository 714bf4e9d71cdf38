//! Explains `choice == 1 || 2`, where the second comparison has been left half said.

use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{BinaryOp, Expr, ExprKind, Type};
use crate::source::{Source, Span};

pub struct HalfComparison<'e> {
    pub comparison: BinaryOp,
    /// The two sides of the comparison that is whole.
    pub sides: &'e [Expr; 2],
    constant: Span,
}

impl<'e> HalfComparison<'e> {
    /// Looks at the two operands of a logical operator.
    pub fn find(left: &'e Expr, right: &Expr) -> Option<Self> {
        let ExprKind::Binary(comparison, sides) = &left.kind else { return None };
        let is_constant = right.known.is_some() || matches!(right.kind, ExprKind::Literal(_));
        let fits = right.ty != Type::Bool && right.ty == sides[0].unwrapped().ty;
        let found = Self { comparison: *comparison, sides, constant: right.span };
        (comparison.is_comparison() && is_constant && fits).then_some(found)
    }

    /// `logical` and `comparison` are the two operators as the language spells them.
    pub fn error(&self, source: &Source, logical: &str, comparison: &str) -> Diagnostic {
        let message = format!("each side of `{logical}` must be a whole comparison");
        let start = format!("{} {comparison} ", source.slice(self.sides[0].unwrapped().span));
        Diagnostic::new(Code::BadOperand, self.constant, message)
            .advise("say again what is being compared")
            .fix(self.constant.before(), start)
    }
}
