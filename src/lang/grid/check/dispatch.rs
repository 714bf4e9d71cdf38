//! Writes the functions that choose the handlers for a move, and for a meeting.

use super::Checker;
use super::build::cast;
use super::handlers::Subject;
use crate::ir::{BinaryOp, Expr, FunctionId, Stmt, StmtKind, Type, Variable};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn write_judge(&mut self, span: Span) -> Option<FunctionId> {
        self.game.judges.first()?;
        let id = self.generated("allows_move", Some(Type::Bool), span);
        let mover = self.piece_parameter(id, "mover", span);
        let verdict = |verdict| Stmt::new(StmtKind::Return(Some(Expr::bool(verdict, span))), span);
        let ask = |&(handler, subject): &(FunctionId, Subject)| {
            let own = &self.types.built_in;
            let ends =
                [own.start, own.end].map(|end| self.built_in_attribute(mover.clone(), end, span));
            let arguments = [cast(mover.clone(), subject.ty)].into_iter().chain(ends).collect();
            let refuses = self.invoke(handler, arguments, span).negated();
            let (is_asked, refusal) = (self.is_of(&mover, subject), vec![verdict(false)]);
            // A call that may `repeat` needs statements of its own, which `&&` has no room for.
            match self.game.repeats {
                true => Stmt::when(is_asked, vec![Stmt::when(refuses, refusal)]),
                false => Stmt::when(Expr::binary(BinaryOp::And, is_asked, refuses), refusal),
            }
        };
        let body = self.game.judges.iter().map(ask).chain([verdict(true)]).collect();
        self.add_function(id, "Asks each checkMove that is for this piece.", body);
        Some(id)
    }

    pub(super) fn write_meet(&mut self, span: Span) -> Option<FunctionId> {
        self.game.meetings.first()?;
        let id = self.generated("meet", None, span);
        let [host, mover] = ["host", "mover"].map(|name| self.piece_parameter(id, name, span));
        let and = |left, right| Expr::binary(BinaryOp::And, left, right);
        let handlers = self.game.meetings.iter().map(|meeting| {
            let own = self.built_in_attribute(mover.clone(), self.types.built_in.player_type, span);
            let is_of_type = meeting
                .mover_type
                .as_ref()
                .map(|ty| Expr::binary(BinaryOp::Equal, own, Expr::text(ty, span)));
            let matches = and(self.is_of(&host, meeting.host), self.is_of(&mover, meeting.mover));
            let pair =
                vec![cast(host.clone(), meeting.host.ty), cast(mover.clone(), meeting.mover.ty)];
            Stmt::when(
                is_of_type.into_iter().fold(matches, and),
                vec![Stmt::evaluate(self.invoke(meeting.handler, pair, span))],
            )
        });
        let body = handlers.collect();
        self.add_function(id, "Runs each colocation that is for these two pieces.", body);
        Some(id)
    }

    /// The test of whether a piece is one of a subject's.
    pub(super) fn is_of(&self, piece: &Expr, subject: Subject) -> Expr {
        let span = piece.span;
        if let Some(own) = subject.variable {
            return Expr::binary(
                BinaryOp::Equal,
                piece.clone(),
                self.as_item(Expr::variable(own, subject.ty, span)),
            );
        }
        let (op, record) = match self.types.piece_type(subject.ty) {
            Some(own) => (BinaryOp::Equal, own.record),
            None => (BinaryOp::NotEqual, self.types.player),
        };
        Expr::binary(
            op,
            self.built_in_attribute(piece.clone(), self.types.built_in.kind, span),
            self.kind_of(record, span),
        )
    }

    fn piece_parameter(&mut self, function: FunctionId, name: &str, span: Span) -> Expr {
        let parameter = Variable::generated_parameter(name, self.types.item);
        let id = self.cx.program.add_parameter(function, parameter);
        Expr::variable(id, self.types.item, span)
    }
}
