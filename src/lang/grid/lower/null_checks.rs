//! Removes the needless null checks. `check` guards every use of an attribute with one:
//!
//! ```text
//! checked_piece(Gem, gem, "gem")->worth   =>   gem->worth
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use super::{all_bodies, has_return};
use crate::ir::{
    self, CallGraph, Expr, ExprKind, FunctionId, Program, Role, Stmt, StmtKind, Table, Type,
    UnaryOp, VariableId,
};
use crate::lang::grid::game::Game;
use crate::lang::grid::lists::root_of;
use crate::lang::grid::routines::Board;
use crate::lang::grid::types::is_piece;

/// A node of the value-flow graph, whose edges are assignments, arguments and `return`s. One
/// `Variable` node stands for every element of every list of one type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum FlowNode {
    Null,
    Variable(VariableId),
    Result(FunctionId),
}

struct ValueFlow {
    /// Whether a function can run before some global is set. All can, if `Layout` may return early.
    is_early: Table<FunctionId, bool>,
    layout: FunctionId,
    /// The player whose turn it is, if the game names it. It is still null during `Layout`.
    p: Option<VariableId>,
    roles: Table<VariableId, Role>,
}

/// Removes the checks of values that null cannot reach. This is a flow-insensitive nullness
/// analysis of the whole program, by reachability in the value-flow graph.
pub fn remove_needless(program: &mut Program, game: &Game) {
    let flow = ValueFlow::of(program, game.layout, game.turn.player);
    let mut edges = FxHashMap::<FlowNode, Vec<FlowNode>>::default();
    for (id, body) in all_bodies(program) {
        flow.each_edge(program, id, body, &mut |from, to| {
            if let Some(from) = from {
                edges.entry(from).or_default().push(to);
            }
        });
    }
    let (mut reached, mut pending) = (FxHashSet::default(), vec![FlowNode::Null]);
    while let Some(node) = pending.pop() {
        reached.insert(node);
        pending.extend(edges.remove(&node).into_iter().flatten());
    }

    program.rewrite_bodies(|_, id, body| {
        ir::walk_exprs_mut(body, &mut |expr| {
            let is_present =
                |piece: &Expr| flow.source(id, piece).is_none_or(|node| !reached.contains(&node));
            uncheck(expr, is_present);
        });
    });
}

impl ValueFlow {
    /// `main` is still empty here, so what it reaches is what the globals' initialisers call.
    fn of(program: &Program, layout: FunctionId, p: Option<VariableId>) -> Self {
        let calls = CallGraph::of(program);
        let (mut is_early, before_layout) =
            (calls.reachable_from(layout), calls.reachable_from(program.main));
        let layout_may_return = has_return(&program.functions[layout].body);
        for id in program.functions.ids() {
            is_early[id] |= before_layout[id] || layout_may_return;
        }
        Self { is_early, layout, p, roles: program.variables.map(|variable| variable.role) }
    }

    fn each_edge(
        &self,
        program: &Program,
        id: FunctionId,
        body: &[Stmt],
        note: &mut impl FnMut(Option<FlowNode>, FlowNode),
    ) {
        ir::walk_stmts(body, &mut |stmt| match &stmt.kind {
            StmtKind::Declare(declared) => stmt.each_expr(&mut |value| {
                note(self.source(id, value), FlowNode::Variable(declared.variable))
            }),
            StmtKind::Return(Some(value)) => note(self.source(id, value), FlowNode::Result(id)),
            _ => {}
        });
        ir::walk_exprs(body, &mut |expr| match (&expr.kind, expr.ty) {
            (ExprKind::Assign(_, parts), _) => {
                note(self.source(id, &parts.1), FlowNode::Variable(parts.0.variable))
            }
            (ExprKind::Call(callee, arguments), _) => {
                let parameters = &program.functions[*callee].parameters;
                for (argument, &parameter) in arguments.iter().zip(parameters) {
                    note(self.source(id, argument), FlowNode::Variable(parameter));
                }
            }
            // Copying from a shorter list sets the remaining elements to null.
            _ if let Some([list, ..]) = [Board::Fill, Board::FillRows, Board::AssignRow]
                .into_iter()
                .find_map(|routine| expr.operands_of(routine)) =>
            {
                let mut ty = list.ty;
                while let Type::List(item) = ty {
                    note(Some(FlowNode::Null), FlowNode::Variable(item));
                    ty = program.variables[item].ty;
                }
            }
            (_, Type::List(item)) if expr.operands_of(Board::NewList).is_some() => {
                note(Some(FlowNode::Null), FlowNode::Variable(item));
            }
            (_, Type::List(item))
                if let Some([_, _, length, given @ ..]) = expr.operands_of(Board::ListOf) =>
            {
                for piece in given {
                    note(self.source(id, piece), FlowNode::Variable(item));
                }
                if length.known_int() != Some(given.len() as i64) {
                    note(Some(FlowNode::Null), FlowNode::Variable(item));
                }
            }
            _ => {}
        });
    }

    /// The node that a value is read from: `Null` for any attribute, or a global that may be unset.
    /// `None` if the value is not a piece, or can never be null.
    fn source(&self, function: FunctionId, value: &Expr) -> Option<FlowNode> {
        match &value.kind {
            _ if !is_piece(value.ty) => None,
            ExprKind::Unary(UnaryOp::Cast, piece) => self.source(function, piece),
            ExprKind::Call(callee, _) => Some(FlowNode::Result(*callee)),
            ExprKind::Read(place) if place.reference().is_some_and(is_built_in_list) => None,
            _ => {
                let place = value.place()?;
                let variable = place.variable;
                let is_global = root_of(place).is_some_and(|it| self.roles[it.0] == Role::Global);
                // `check` refuses a program whose `Layout` itself uses a variable before its
                // declaration. So in `Layout`, only `p` can be unset.
                let is_unset = self.is_early[function]
                    && (function != self.layout || Some(variable) == self.p);
                Some(if self.roles[variable] == Role::Member || is_global && is_unset {
                    FlowNode::Null
                } else {
                    FlowNode::Variable(variable)
                })
            }
        }
    }
}

/// Whether the runtime fills this list, as it does `playerOrder`, so that no element is null.
fn is_built_in_list(list: &Expr) -> bool {
    [Board::Order, Board::PiecesIn, Board::PiecesAlong]
        .iter()
        .any(|&it| list.operands_of(it).is_some())
}

/// Removes the check of a never-reassigned local that has been checked on every path to it.
pub fn remove_redundant(program: &mut Program) {
    let mut is_never_assigned =
        program.variables.map(|it| matches!(it.role, Role::Local | Role::Parameter));
    for function in program.functions.values() {
        ir::walk_exprs(&function.body, &mut |expr| {
            if let Some(place) = expr.written_place() {
                is_never_assigned[place.variable] = false;
            }
        });
    }
    let mut walk = DominatingChecks { is_never_assigned, non_null: FxHashSet::default() };
    program.rewrite_bodies(|_, _, body| walk.body(body));
}

/// Replaces a null check with the piece that it checks, if `is_present` says the piece is not null.
fn uncheck(expr: &mut Expr, is_present: impl Fn(&Expr) -> bool) {
    if checked_piece(expr).is_some_and(is_present)
        && let Some(piece) = expr.take_operand("piece")
    {
        *expr = piece;
    }
}

struct DominatingChecks {
    is_never_assigned: Table<VariableId, bool>,
    /// The variables that have been checked on every path to this point.
    non_null: FxHashSet<VariableId>,
}

impl DominatingChecks {
    fn body(&mut self, body: &mut [Stmt]) {
        let mut checked = Vec::new();
        for stmt in body {
            let is_sure =
                |piece: &Expr| piece.as_variable().is_some_and(|id| self.non_null.contains(&id));
            stmt.each_expr_mut(&mut |expr| expr.walk_mut(&mut |part| uncheck(part, is_sure)));
            match &stmt.kind {
                // Only the first condition is sure to be evaluated.
                StmtKind::If(arms, _) if let Some(first) = arms.first() => {
                    self.note(&first.condition, &mut checked)
                }
                // GRID's only loop is `while`, whose condition is sure to run before its body.
                _ => stmt.each_expr(&mut |expr| self.note(expr, &mut checked)),
            }
            stmt.each_body_mut(|inner| self.body(inner));
        }
        for id in &checked {
            self.non_null.remove(id);
        }
    }

    /// Adds to `non_null` the locals that `expr` always checks. Those that were not there yet also
    /// go in `checked`, for `body` to remove when the enclosing body ends.
    fn note(&mut self, expr: &Expr, checked: &mut Vec<VariableId>) {
        let piece = checked_piece(expr).and_then(Expr::as_variable);
        checked.extend(piece.filter(|&id| self.is_never_assigned[id] && self.non_null.insert(id)));
        match &expr.kind {
            ExprKind::Binary(op, sides) if op.is_logical() => self.note(&sides[0], checked),
            _ => expr.each_operand(|operand| self.note(operand, checked)),
        }
    }
}

fn checked_piece(expr: &Expr) -> Option<&Expr> {
    expr.operands_of(Board::CheckedPiece)?;
    expr.operand("piece")
}
