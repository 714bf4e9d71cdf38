//! Writes what a game leaves unsaid: the turn, the choice of handlers, and the main function.

use super::Checker;
use super::handlers::Subject;
use super::types::{cast, text, zero};
use crate::ir::routines::Board;
use crate::ir::{
    BinaryOp, Expr, ExprKind, FunctionId, Item, Loop, LoopStyle, Stmt, StmtKind, Type, Variable,
    flow,
};
use crate::source::{Span, Trivia};

impl Checker<'_> {
    /// Gives the function that plays one turn, and says whether the game is over.
    pub(super) fn write_turn(&mut self) -> FunctionId {
        let game_loop = self.game.game_loop.unwrap_or_default();
        let span = self.kit.program.functions[game_loop].head.before();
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
        let span = self.kit.program.functions[layout].head.before();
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
        let can_repeat = |block: FunctionId| self.kit.program.functions[block].unwinding.is_some();
        if self.game.ending.is_none() && self.game.game_over.is_some_and(can_repeat) {
            body.push(run(Board::StopPlaying, span));
        }
        body.push(
            self.game.ending.map_or_else(|| self.last_words(span), |ending| self.run(ending, span)),
        );
        self.kit.set_main(body);

        if let Some(p) = self.game.player {
            let remark = Stmt::remark("the player whose turn it is", true, span);
            let lines =
                [Stmt::trivia(Trivia::BlankLine, span), Stmt::declare(p, None, span), remark];
            let at = self.game.end_of_globals;
            self.kit.program.items.splice(at..at, lines.map(Item::Global));
        }
    }

    /// The function that `gameOver()` calls.
    pub(super) fn ending(&mut self, call: Span) -> FunctionId {
        let ending =
            self.game.ending.unwrap_or_else(|| self.generated("end_game", None, call.before()));
        *self.game.ending.insert(ending)
    }

    /// Tells C, and the lints, that a function which calls `gameOver()` last needs no other ending.
    pub(super) fn return_after_endings(&self, body: &mut Vec<Stmt>) {
        let result = self.kit.program.functions[self.kit.function].result;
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

    /// A loop over the pieces that a routine gives, until it gives none.
    pub(super) fn for_each_piece(
        &mut self,
        name: &str,
        next: Board,
        span: Span,
        body: impl FnOnce(&mut Self, Expr) -> Vec<Stmt>,
    ) -> Stmt {
        let ty = self.types.item;
        let piece = self.kit.program.variables.add(Variable::temporary(name, ty));
        let (read, next) =
            (Expr::variable(piece, ty, span), Expr::routine(next, Vec::new(), ty, span));
        let looped = Loop {
            style: LoopStyle::For,
            start: Some(Stmt::declare(piece, Some(next.clone()), span)),
            condition: Some(Expr::binary(BinaryOp::NotEqual, read.clone(), zero(ty, span))),
            step: Some(Expr::assign(piece, next)),
            body: body(self, read),
        };
        Stmt::new(StmtKind::Loop(Box::new(looped)), span)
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

    pub(super) fn add_function(&mut self, id: FunctionId, purpose: &str, body: Vec<Stmt>) {
        let span = self.kit.program.functions[id].head;
        self.kit.program.functions[id].body = body;
        let above = [Stmt::trivia(Trivia::BlankLine, span), Stmt::remark(purpose, false, span)];
        self.kit
            .program
            .items
            .extend(above.map(Item::Global).into_iter().chain([Item::Function(id)]));
    }

    fn write_judge(&mut self, span: Span) -> Option<FunctionId> {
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
            Stmt::when(
                Expr::binary(BinaryOp::And, self.is_of(&mover, subject), refuses),
                vec![verdict(false)],
            )
        };
        let body = self.game.judges.iter().map(ask).chain([verdict(true)]).collect();
        self.add_function(id, "Asks each checkMove that is for this piece.", body);
        Some(id)
    }

    fn write_meet(&mut self, span: Span) -> Option<FunctionId> {
        self.game.meetings.first()?;
        let id = self.generated("meet", None, span);
        let [host, mover] = ["host", "mover"].map(|name| self.piece_parameter(id, name, span));
        let and = |left, right| Expr::binary(BinaryOp::And, left, right);
        let handlers = self.game.meetings.iter().map(|meeting| {
            let own = self.built_in_attribute(mover.clone(), self.types.built_in.player_type, span);
            let is_of_type = meeting
                .mover_type
                .as_ref()
                .map(|ty| Expr::binary(BinaryOp::Equal, own, text(ty, span)));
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

    fn write_ending(&mut self) {
        let Some(id) = self.game.ending else { return };
        let span = self.kit.program.functions[id].head;
        let body = vec![
            Stmt::when(test(Board::StopPlaying, span), vec![self.last_words(span)]),
            run(Board::Exit, span),
        ];
        self.add_function(id, "Ends the game, and then the program.", body);
    }

    fn last_words(&self, span: Span) -> Stmt {
        self.game
            .game_over
            .map_or_else(|| run(Board::AnnounceWinners, span), |block| self.run(block, span))
    }

    fn piece_parameter(&mut self, function: FunctionId, name: &str, span: Span) -> Expr {
        let id = self.add_parameter(function, name, self.types.item);
        self.kit.program.variables[id].is_generated = true;
        Expr::variable(id, self.types.item, span)
    }

    fn invoke(&self, function: FunctionId, arguments: Vec<Expr>, span: Span) -> Expr {
        let ty = self.kit.program.functions[function].result.unwrap_or(Type::Nothing);
        Expr::new(ExprKind::Call(function, arguments), ty, span)
    }

    fn run(&self, function: FunctionId, span: Span) -> Stmt {
        Stmt::evaluate(self.invoke(function, Vec::new(), span))
    }
}

pub fn run(routine: Board, span: Span) -> Stmt {
    Stmt::evaluate(Expr::routine(routine, Vec::new(), Type::Nothing, span))
}

pub fn test(routine: Board, span: Span) -> Expr {
    Expr::routine(routine, Vec::new(), Type::Bool, span)
}

fn repeat_while(condition: Expr, body: Vec<Stmt>) -> Stmt {
    let span = condition.span;
    let looped =
        Loop { style: LoopStyle::While, start: None, condition: Some(condition), step: None, body };
    Stmt::new(StmtKind::Loop(Box::new(looped)), span)
}
