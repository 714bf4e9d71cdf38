//! Writes the turn and the main function, which a game leaves unsaid.

use super::Checker;
use super::build::{run, test};
use crate::ir::{BinaryOp, Expr, FunctionId, Item, Loop, Stmt, StmtKind, Type};
use crate::lang::grid::routines::Board;
use crate::source::Trivia;

impl Checker<'_> {
    /// Gives the function that plays one turn, and says whether the game is over.
    pub(super) fn write_turn(&mut self) -> FunctionId {
        let game_loop = self.game.game_loop.unwrap_or_default();
        let span = self.cx.program.functions[game_loop].head.before();
        let remark = |text| Stmt::remark(text, false, span);
        let mut body = vec![
            remark("The player moves."),
            run(Board::StartTurn, span),
            self.run(game_loop, span),
        ];

        body.push(remark("A move off the grid is undone, and so is one that a checkMove refuses."));
        body.push(match self.write_judge(span) {
            Some(judge) => self.for_each_piece("mover", Board::NextMove, span, |this, mover| {
                let undo = Expr::routine(Board::UndoMove, vec![mover.clone()], Type::Nothing, span);
                vec![Stmt::when(
                    this.invoke(judge, vec![mover], span).negated(),
                    vec![Stmt::evaluate(undo)],
                )]
            }),
            None => run(Board::AcceptMoves, span),
        });
        if let Some(meet) = self.write_meet(span) {
            let pair = [Board::Host, Board::Mover]
                .map(|it| Expr::routine(it, Vec::new(), self.types.item, span));
            let call = Stmt::evaluate(self.invoke(meet, pair.into(), span));
            body.push(remark("Each piece that moved meets the others in its cell."));
            body.push(repeat_while(test(Board::NextMeeting, span), vec![call]));
        }

        let players = Expr::routine(Board::CountPlayers, Vec::new(), Type::Int, span);
        let is_empty = Expr::binary(BinaryOp::Equal, players, Expr::int(0, span));
        let has_ended = self.game.check_end.map(|check| self.invoke(check, Vec::new(), span));
        let is_over = has_ended
            .into_iter()
            .fold(is_empty, |last, first| Expr::binary(BinaryOp::Or, first, last));
        body.push(Stmt::new(StmtKind::Return(Some(is_over)), span));
        let turn = self.generated("play_turn", Some(Type::Bool), span);
        self.add_function(turn, "Plays one turn, and says whether the game is over.", body);
        self.write_ending();
        turn
    }

    pub(super) fn write_main(&mut self, turn: FunctionId, reclaim: Option<FunctionId>) {
        let layout = self.game.layout.unwrap_or_default();
        let span = self.cx.program.functions[layout].head.before();
        let next = Expr::routine(Board::NextPlayer, Vec::new(), self.player(), span);
        let next = self.game.player.map(|p| Stmt::assign(p, next));
        let mut between: Vec<_> = next.iter().cloned().collect();
        if self.game.repeats && next.is_some() {
            between = vec![Stmt::when(test(Board::IsRepeating, span).negated(), between)];
        }
        between.extend(reclaim.map(|reclaim| self.run(reclaim, span)));
        if between.is_empty() {
            between.push(Stmt::remark("Nothing happens between turns.", false, span));
        }

        let mut body = vec![self.run(layout, span)];
        body.extend(next);
        body.push(repeat_while(self.invoke(turn, Vec::new(), span).negated(), between));
        let can_repeat = |block: FunctionId| self.cx.program.functions[block].unwinding.is_some();
        if self.game.ending.is_none() && self.game.game_over.is_some_and(can_repeat) {
            body.push(run(Board::StopPlaying, span));
        }
        body.push(
            self.game.ending.map_or_else(|| self.last_words(span), |ending| self.run(ending, span)),
        );
        self.cx.set_main(body);
    }

    pub(super) fn declare_current_player(&mut self) {
        if let Some((p, layout)) = self.game.player.zip(self.game.layout) {
            let span = self.cx.program.functions[layout].head.before();
            let remark = Stmt::remark("the player whose turn it is", true, span);
            let lines =
                [Stmt::trivia(Trivia::BlankLine, span), Stmt::declare(p, None, span), remark];
            let at = self.game.end_of_globals;
            self.cx.program.items.splice(at..at, lines.map(Item::Global));
        }
    }
}

fn repeat_while(condition: Expr, body: Vec<Stmt>) -> Stmt {
    let span = condition.span;
    Stmt::new(Loop::while_true(condition, body).into(), span)
}
