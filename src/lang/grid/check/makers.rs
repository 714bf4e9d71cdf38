//! Making a piece, with the first values of its attributes.

use super::Checker;
use super::attributes::Starts;
use super::build::{struct_operand, zero};
use crate::ir::{
    Expr, ExprKind, FunctionId, Place, Record, RecordId, Stmt, StmtKind, Type, Variable,
};
use crate::lang::grid::ast::Declaration;
use crate::lang::grid::routines::Board;
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn new_piece(&self, record: RecordId, span: Span) -> Expr {
        match self.types.pieces[self.types.kinds[&record]].maker {
            Some(maker) => {
                Expr::new(ExprKind::Call(maker, Vec::new()), Type::Reference(record), span)
            }
            None => self.bare_piece(record, span),
        }
    }

    /// Adds the function that makes a piece, for `write_maker` to fill.
    pub(super) fn announce_maker(&mut self, record: RecordId) -> FunctionId {
        let Record { name, span, .. } = &self.cx.program.records[record];
        let maker =
            self.generated(&format!("new_{name}"), Some(Type::Reference(record)), span.before());
        self.types.pieces[self.types.kinds[&record]].maker = Some(maker);
        maker
    }

    pub(super) fn write_maker(&mut self, record: RecordId, maker: FunctionId, starts: Starts) {
        let (ty, span) = (Type::Reference(record), self.cx.program.functions[maker].head);
        self.cx.function = maker;
        let made = self.cx.program.variables.add(Variable::temporary("made", ty));
        let mut body = vec![Stmt::declare(made, Some(self.bare_piece(record, span)), span)];
        for (members, Declaration { ty: written, variables }) in starts {
            for (member, (name, value)) in members.into_iter().zip(variables) {
                let Some(member) = member else { continue };
                let own = self.cx.program.variables[member].ty;
                let empty = (own == Type::Str).then(|| zero(own, name.span));
                let place = Place::through(Expr::variable(made, ty, name.span), member);
                let value = self.first_value(&written, own, &name, value).flatten().or(empty);
                body.extend(value.map(|value| Stmt::assign(place, value)));
            }
        }
        body.push(Stmt::new(StmtKind::Return(Some(Expr::variable(made, ty, span))), span));
        self.cx.program.functions[maker].body = body;
    }

    fn bare_piece(&self, record: RecordId, span: Span) -> Expr {
        let ty = Type::Reference(record);
        Expr::routine(
            Board::NewPiece,
            vec![struct_operand(ty, span), self.kind_of(record, span)],
            ty,
            span,
        )
    }
}
