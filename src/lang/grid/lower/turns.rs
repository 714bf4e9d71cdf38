//! Generates the turn, the functions that dispatch to the handlers, and the main function:
//!
//! ```text
//! Layout();
//! p = next_player();
//! while (!play_turn()) { p = next_player(); reclaim_pieces(); }
//! gameOver();
//! ```

use super::Generator;
use crate::ir::{BinaryOp, Expr, FunctionId, Item, Loop, Stmt, Type, Variable};
use crate::lang::grid::build::{cast, return_value, run, test};
use crate::lang::grid::game::Game;
use crate::lang::grid::routines::Board;
use crate::source::{Span, Trivia};

impl Generator<'_> {
    /// Adds `play_turn` and the generated functions that a turn calls. Returns `play_turn`.
    pub(super) fn add_turn(&mut self) -> FunctionId {
        self.declare_current_player();
        let game = self.game;
        let span = self.program.functions[game.game_loop].head.before();
        let remark = |text| Stmt::remark(text, false, span);
        let mut body = vec![
            remark("The player moves."),
            run(Board::StartTurn, span),
            self.run(game.game_loop, span),
            remark("A move off the grid is undone, and so is one that a checkMove refuses."),
        ];
        if game.turn.move_checks.is_empty() {
            body.push(run(Board::AcceptMoves, span));
        } else {
            let allows_move = self.add_move_dispatcher(span);
            body.push(self.for_each_piece("mover", Board::NextMove, span, |this, mover| {
                let undo = Expr::routine(Board::UndoMove, vec![mover.clone()], Type::Nothing, span);
                let is_refused = this.call(allows_move, vec![mover], span).negated();
                vec![Stmt::if_then(is_refused, vec![Stmt::evaluate(undo)])]
            }));
        }
        if !game.turn.colocations.is_empty() {
            let meet = self.add_colocation_dispatcher(span);
            let pair = [Board::Host, Board::Mover]
                .map(|it| Expr::routine(it, Vec::new(), game.types.item, span));
            let call = Stmt::evaluate(self.call(meet, pair.into(), span));
            body.push(remark("Each piece that moved meets the others in its cell."));
            body.push(while_loop(test(Board::NextMeeting, span), vec![call]));
        }

        let players = Expr::routine(Board::CountPlayers, Vec::new(), Type::Int, span);
        let mut is_over = Expr::binary(BinaryOp::Equal, players, Expr::int(0, span));
        if let Some(check_end) = game.turn.check_end {
            is_over = Expr::binary(BinaryOp::Or, self.call(check_end, Vec::new(), span), is_over);
        }
        body.push(return_value(is_over));
        let turn = self.declare("play_turn", Some(Type::Bool), span);
        self.define(turn, "Plays one turn, and says whether the game is over.", body);
        self.define_end_game();
        turn
    }

    pub(super) fn add_main(&mut self, turn: FunctionId, reclaim: Option<FunctionId>) {
        let Game { layout, turn: parts, types, .. } = self.game;
        let span = self.program.functions[*layout].head.before();
        let next =
            Expr::routine(Board::NextPlayer, Vec::new(), Type::Reference(types.player), span);
        let next = parts.player.map(|p| Stmt::assign(p, next));
        let mut between: Vec<_> = next.iter().cloned().collect();
        // After a `repeat`, the same player moves again.
        if parts.has_repeat && next.is_some() {
            between = vec![Stmt::if_then(test(Board::IsRepeating, span).negated(), between)];
        }
        between.extend(reclaim.map(|reclaim| self.run(reclaim, span)));
        if between.is_empty() {
            between.push(Stmt::remark("Nothing happens between turns.", false, span));
        }

        let mut body = vec![self.run(*layout, span)];
        body.extend(next);
        body.push(while_loop(self.call(turn, Vec::new(), span).negated(), between));
        if let Some(end_game) = parts.end_game {
            body.push(self.run(end_game, span));
        } else {
            // End the turns first, in case the `gameOver` block calls a function with a `repeat`.
            if parts.game_over.is_some_and(|it| self.program.functions[it].unwinding.is_some()) {
                body.push(run(Board::StopPlaying, span));
            }
            body.push(self.run_game_over(span));
        }
        let main = self.program.main;
        self.program.functions[main].body = body;
        self.program.items.push(Item::Function(main));
    }

    fn declare_current_player(&mut self) {
        let Some(p) = self.game.turn.player else { return };
        let span = self.program.functions[self.game.layout].head.before();
        let remark = Stmt::remark("the player whose turn it is", true, span);
        let lines = [Stmt::trivia(Trivia::BlankLine, span), Stmt::declare(p, None, span), remark];
        let at = self.game.end_of_globals;
        self.program.items.splice(at..at, lines.map(Item::Global));
    }

    fn add_move_dispatcher(&mut self, span: Span) -> FunctionId {
        let id = self.declare("allows_move", Some(Type::Bool), span);
        let mover = self.add_piece_parameter(id, "mover", span);
        let Game { types, turn, .. } = self.game;
        let mut body = Vec::new();
        for &(handler, subject) in &turn.move_checks {
            let [start, end] =
                [types.built_in.start, types.built_in.end].map(|it| self.read_member(&mover, it));
            let arguments = vec![cast(mover.clone(), subject.ty), start, end];
            let refuses = self.call(handler, arguments, span).negated();
            let applies = self.is_of(&mover, subject);
            let refusal = vec![return_value(Expr::bool(false, span))];
            // A call that may `repeat` is followed by a test of the flag, so it cannot be in `&&`.
            body.push(if turn.has_repeat {
                Stmt::if_then(applies, vec![Stmt::if_then(refuses, refusal)])
            } else {
                Stmt::if_then(Expr::binary(BinaryOp::And, applies, refuses), refusal)
            });
        }
        body.push(return_value(Expr::bool(true, span)));
        self.define(id, "Asks each checkMove that is for this piece.", body);
        id
    }

    fn add_colocation_dispatcher(&mut self, span: Span) -> FunctionId {
        let id = self.declare("meet", None, span);
        let [host, mover] = ["host", "mover"].map(|name| self.add_piece_parameter(id, name, span));
        let and = |left, right| Expr::binary(BinaryOp::And, left, right);
        let mut body = Vec::new();
        for it in &self.game.turn.colocations {
            let mut applies = and(self.is_of(&host, it.host), self.is_of(&mover, it.mover));
            if let Some(wanted) = &it.mover_type {
                let own = self.read_member(&mover, self.game.types.built_in.player_type);
                applies =
                    and(applies, Expr::binary(BinaryOp::Equal, own, Expr::text(wanted, span)));
            }
            let pair = vec![cast(host.clone(), it.host.ty), cast(mover.clone(), it.mover.ty)];
            body.push(Stmt::if_then(
                applies,
                vec![Stmt::evaluate(self.call(it.handler, pair, span))],
            ));
        }
        self.define(id, "Runs each colocation that is for these two pieces.", body);
        id
    }

    fn add_piece_parameter(&mut self, function: FunctionId, name: &str, span: Span) -> Expr {
        let ty = self.game.types.item;
        let id = self.program.add_parameter(function, Variable::generated_parameter(name, ty));
        Expr::variable(id, ty, span)
    }

    /// Writes the body of `end_game`, which the checker declared at the first call of `gameOver()`.
    fn define_end_game(&mut self) {
        let Some(id) = self.game.turn.end_game else { return };
        let span = self.program.functions[id].head;
        // `StopPlaying` is true only once, so a `gameOver()` inside the block does not rerun it.
        let once = Stmt::if_then(test(Board::StopPlaying, span), vec![self.run_game_over(span)]);
        self.define(id, "Ends the game, and then the program.", vec![once, run(Board::Exit, span)]);
    }

    fn run_game_over(&self, span: Span) -> Stmt {
        match self.game.turn.game_over {
            Some(block) => self.run(block, span),
            None => run(Board::AnnounceWinners, span),
        }
    }
}

fn while_loop(condition: Expr, body: Vec<Stmt>) -> Stmt {
    let span = condition.span;
    Stmt::new(Loop::while_loop(condition, body).into(), span)
}
