//! What may stand where a type is wanted, and the advice when something else does.

use super::Checker;
use super::types::{COORDINATE, is_basic, is_piece};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Expr, ExprKind, Literal, Traits, Type};
use crate::lang::syntax::ast::{self, ExprKind as Written};

impl Checker<'_> {
    /// `demand` starts the message if the type is wrong, as in "`hp` holds".
    pub(super) fn value_for(
        &mut self,
        written: ast::Expr,
        wanted: Type,
        demand: impl Fn() -> String,
    ) -> Option<Expr> {
        let value = match (written.kind, self.item_of(wanted)) {
            (Written::List(items), Some(item)) => self.list(items, Some(item), written.span),
            (kind, _) => self.expression(ast::Expr { kind, span: written.span }),
        };
        self.convert(value?, wanted, demand)
    }

    pub(super) fn convert(
        &mut self,
        value: Expr,
        wanted: Type,
        demand: impl Fn() -> String,
    ) -> Option<Expr> {
        if value.ty == wanted {
            return Some(value);
        }
        if wanted == self.types.item && is_piece(value.ty) && value.ty != self.player() {
            return Some(self.as_item(value));
        }
        let message = format!("{} {}, not {}", demand(), self.a(wanted), self.a(value.ty));
        let error = Diagnostic::new(Code::WrongType, value.span, message);
        self.cx.fail(self.advise_conversion(error, &value, wanted))
    }

    pub(super) fn advise_conversion(
        &self,
        error: Diagnostic,
        value: &Expr,
        wanted: Type,
    ) -> Diagnostic {
        let error = error.label(format!("this is {}", self.a(value.ty)));
        let is_literal =
            matches!(value.kind, ExprKind::Literal(Literal::Int(_))) && !value.is_grouped;
        let is_whole = value.is_grouped || !matches!(value.kind, ExprKind::Binary(..));
        match (value.ty, wanted) {
            _ if value.has(Traits::IO) && is_basic(wanted) => {
                error.advise(format!("give `prompt` the type `{}`", self.word(wanted)))
            }
            (Type::Int, Type::Float) if is_literal => {
                error.advise("write it with a decimal point").fix(value.span.after(), ".0")
            }
            (Type::Int, Type::Float) | (Type::Float, Type::Int) => error.advise(
                "GRID never turns one kind of number into the other, so keep to one of them",
            ),
            (Type::Int, Type::Bool) => {
                error.advise("compare it with something").fix(value.span.after(), " != 0")
            }
            (ty, Type::Str) if is_basic(ty) && is_whole => {
                error.advise("join it to a string").fix(value.span.before(), "\"\" + ")
            }
            (ty, Type::Str) if is_piece(ty) => {
                error.advise("use one of its attributes").fix(value.span.after(), ".displayString")
            }
            (ty, COORDINATE) if is_piece(ty) => {
                error.advise("use its position").fix(value.span.after(), ".position")
            }
            (_, COORDINATE) => error.advise("write a row and a column, as in `(2, 3)`"),
            (ty, _) if ty == self.types.item && is_piece(wanted) => error.advise(
                "an `Item` may be of any type, so keep the piece in a variable of its own type",
            ),
            _ => error.advise(format!("use {} here", self.a(wanted))),
        }
    }
}
