//! Completes a checked game: generates the turn loop, removes the null checks that cannot fail, and
//! chooses how each array is stored. It reports nothing.

mod early_arrays;
mod null_checks;
mod plain_arrays;
mod reclaiming;
mod shared_arrays;
mod turns;
mod unwinding;

use crate::ir::{
    self, BinaryOp, Expr, ExprKind, Function, FunctionId, Item, Loop, Program, Stmt, StmtKind,
    Type, Variable, VariableId,
};
use crate::lang::grid::build::zero;
use crate::lang::grid::game::{Game, Subject};
use crate::lang::grid::routines::Board;
use crate::source::{Source, Span, Trivia};

/// The order matters: each step analyses the whole program, as the earlier steps have left it.
pub fn lower(program: &mut Program, game: &Game, source: &Source) {
    let turn = Generator { program, game }.add_turn();
    early_arrays::hoist(program, game);
    null_checks::remove_needless(program, game);
    null_checks::remove_redundant(program);
    plain_arrays::convert(program, &game.sizes);
    shared_arrays::check_indexes(program, source);
    let reclaim = Generator { program, game }.add_reclaiming(turn);
    unwinding::mark(program);
    Generator { program, game }.add_main(turn, reclaim);
    program.narrow_integers(); // Until here, `Type::Int` has stood for GRID's 32-bit integer.
}

/// Like `Program::rewrite_bodies`, but with each top-level statement as a body of its own.
fn rewrite_globals(program: &mut Program, mut rewrite: impl FnMut(&mut Program, &mut Vec<Stmt>)) {
    for item in std::mem::take(&mut program.items) {
        if let Item::Global(stmt) = item {
            let mut body = vec![stmt];
            rewrite(program, &mut body);
            program.items.extend(body.into_iter().map(Item::Global));
        } else {
            program.items.push(item);
        }
    }
}

/// All the code, with the function that runs it. The main function runs the top-level statements.
fn all_bodies(program: &Program) -> impl Iterator<Item = (FunctionId, &[Stmt])> {
    program.items.iter().filter_map(|item| match item {
        Item::Global(stmt) => Some((program.main, std::slice::from_ref(stmt))),
        Item::Function(id) => Some((*id, &program.functions[*id].body[..])),
        Item::Record(_) => None,
    })
}

fn calls_routine(body: &[Stmt], routine: Board) -> bool {
    let mut found = false;
    ir::walk_exprs(body, &mut |expr| found |= expr.operands_of(routine).is_some());
    found
}

fn has_return(body: &[Stmt]) -> bool {
    let mut found = false;
    ir::walk_stmts(body, &mut |stmt| found |= matches!(stmt.kind, StmtKind::Return(_)));
    found
}

/// Adds the functions that the author does not write, such as `play_turn`.
struct Generator<'a> {
    program: &'a mut Program,
    game: &'a Game,
}

impl Generator<'_> {
    fn declare(&mut self, name: &str, result: Option<Type>, span: Span) -> FunctionId {
        self.program.functions.add(Function::generated(name, result, span))
    }

    fn define(&mut self, id: FunctionId, comment: &str, body: Vec<Stmt>) {
        let span = self.program.functions[id].head;
        self.program.functions[id].body = body;
        let above = [Stmt::trivia(Trivia::BlankLine, span), Stmt::remark(comment, false, span)];
        self.program.items.extend(above.map(Item::Global));
        self.program.items.push(Item::Function(id));
    }

    fn call(&self, function: FunctionId, arguments: Vec<Expr>, span: Span) -> Expr {
        let ty = self.program.functions[function].result.unwrap_or(Type::Nothing);
        Expr::new(ExprKind::Call(function, arguments), ty, span)
    }

    fn run(&self, function: FunctionId, span: Span) -> Stmt {
        Stmt::evaluate(self.call(function, Vec::new(), span))
    }

    fn read_member(&self, piece: &Expr, member: VariableId) -> Expr {
        self.game.types.read_member(self.program, piece.clone(), member, piece.span)
    }

    /// `for (Piece *name = next(); name != NULL; name = next()) { body }`.
    fn for_each_piece(
        &mut self,
        name: &str,
        next: Board,
        span: Span,
        body: impl FnOnce(&mut Self, Expr) -> Vec<Stmt>,
    ) -> Stmt {
        let ty = self.game.types.item;
        let piece = self.program.variables.add(Variable::temporary(name, ty));
        let read = Expr::variable(piece, ty, span);
        let next = Expr::routine(next, Vec::new(), ty, span);
        let start = Stmt::declare(piece, Some(next.clone()), span);
        let condition = Expr::binary(BinaryOp::NotEqual, read.clone(), zero(ty, span));
        let looped = Loop::stepping(start, condition, Expr::assign(piece, next), body(self, read));
        Stmt::new(looped.into(), span)
    }

    /// Whether a handler is about this piece: `piece->kind == GEM_KIND`, or `piece == ann`.
    fn is_of(&self, piece: &Expr, subject: Subject) -> Expr {
        let (types, span) = (&self.game.types, piece.span);
        if let Some(variable) = subject.variable {
            let named = types.as_item(Expr::variable(variable, subject.ty, span));
            return Expr::binary(BinaryOp::Equal, piece.clone(), named);
        }
        let (op, record) = match types.piece_type(subject.ty) {
            Some(own) => (BinaryOp::Equal, own.record),
            // An `Item` is any piece but a player.
            None => (BinaryOp::NotEqual, types.player),
        };
        Expr::binary(op, self.read_member(piece, types.built_in.kind), types.kind_of(record, span))
    }
}
