//! What `gameOver()` calls, and what runs when the turns are over.

use super::Checker;
use super::build::{run, test, zero};
use crate::ir::{Expr, ExprKind, FunctionId, Stmt, StmtKind, flow};
use crate::lang::grid::routines::Board;
use crate::source::Span;

impl Checker<'_> {
    /// The function that `gameOver()` calls.
    pub(super) fn ending(&mut self, call: Span) -> FunctionId {
        let ending =
            self.game.ending.unwrap_or_else(|| self.generated("end_game", None, call.before()));
        *self.game.ending.insert(ending)
    }

    /// Tells C, and the lints, that a function which calls `gameOver()` last needs no other ending.
    pub(super) fn return_after_endings(&self, body: &mut Vec<Stmt>) {
        let result = self.cx.program.functions[self.cx.function].result;
        let Some((ty, ending)) = result.zip(self.game.ending).filter(|_| flow::can_finish(body))
        else {
            return;
        };
        let Some(last) = body.iter_mut().rfind(|stmt| !stmt.is_trivia()) else { return };
        let span = last.span.after();
        match &last.kind {
            StmtKind::Evaluate(Expr { kind: ExprKind::Call(callee, _), .. })
                if *callee == ending =>
            {
                body.push(Stmt::new(StmtKind::Return(Some(zero(ty, span))), span));
            }
            StmtKind::If(..) => last.each_body_mut(|inner| self.return_after_endings(inner)),
            _ => {}
        }
    }

    pub(super) fn write_ending(&mut self) {
        let Some(id) = self.game.ending else { return };
        let span = self.cx.program.functions[id].head;
        let body = vec![
            Stmt::when(test(Board::StopPlaying, span), vec![self.last_words(span)]),
            run(Board::Exit, span),
        ];
        self.add_function(id, "Ends the game, and then the program.", body);
    }

    pub(super) fn last_words(&self, span: Span) -> Stmt {
        self.game
            .game_over
            .map_or_else(|| run(Board::AnnounceWinners, span), |block| self.run(block, span))
    }
}
