//! Every use of a piece's attribute starts with a check that there is a piece. This follows where
//! "no piece" can get to, and drops the checks that it cannot reach.

use rustc_hash::{FxHashMap, FxHashSet};

use super::arrays::{items_of, root_of};
use super::rechecks::uncheck;
use super::types::is_piece;
use crate::ir::{
    self, CallGraph, Expr, ExprKind, FunctionId, Item, Program, Role, Stmt, StmtKind, Table, Type,
    UnaryOp, VariableId,
};
use crate::lang::grid::routines::Board;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Absent,
    Variable(VariableId),
    Result(FunctionId),
}

/// Where in the game a function can run.
struct Stages {
    /// Whether it can run before every global has its piece.
    is_early: Table<FunctionId, bool>,
    layout: FunctionId,
    p: Option<VariableId>,
    roles: Table<VariableId, Role>,
}

pub fn drop_needless_checks(program: &mut Program, layout: FunctionId, p: Option<VariableId>) {
    let stages = Stages::of(program, layout, p);
    let mut flows = FxHashMap::<Node, Vec<Node>>::default();
    let mut note = |from: Option<Node>, to| {
        from.into_iter().for_each(|from| flows.entry(from).or_default().push(to))
    };
    for item in &program.items {
        match item {
            Item::Global(stmt) => {
                stages.flows(program, program.main, std::slice::from_ref(stmt), &mut note)
            }
            Item::Function(id) => {
                stages.flows(program, *id, &program.functions[*id].body, &mut note)
            }
            Item::Record(_) => {}
        }
    }
    let (mut reached, mut pending) = (FxHashSet::default(), vec![Node::Absent]);
    while let Some(node) = pending.pop() {
        reached.insert(node);
        pending.extend(flows.remove(&node).into_iter().flatten());
    }

    program.rewrite_bodies(|_, id, body| {
        ir::walk_exprs_mut(body, &mut |expr| {
            let is_present =
                |piece: &Expr| stages.source(id, piece).is_none_or(|node| !reached.contains(&node));
            uncheck(expr, is_present);
        });
    });
}

impl Stages {
    /// The main function is still empty, so all that it calls is what the globals' values call.
    fn of(program: &Program, layout: FunctionId, p: Option<VariableId>) -> Self {
        let calls = CallGraph::of(program);
        let (mut is_early, before_layout) =
            (calls.reachable_from(layout), calls.reachable_from(program.main));
        let mut can_stop_short = false;
        ir::walk_stmts(&program.functions[layout].body, &mut |stmt| {
            can_stop_short |= matches!(stmt.kind, StmtKind::Return(_))
        });
        for id in program.functions.ids() {
            is_early[id] |= before_layout[id] || can_stop_short;
        }
        Self { is_early, layout, p, roles: program.variables.map(|variable| variable.role) }
    }

    fn flows(
        &self,
        program: &Program,
        id: FunctionId,
        body: &[Stmt],
        note: &mut impl FnMut(Option<Node>, Node),
    ) {
        ir::walk_stmts(body, &mut |stmt| match &stmt.kind {
            StmtKind::Declare(declared) => stmt.each_expr(&mut |value| {
                note(self.source(id, value), Node::Variable(declared.variable))
            }),
            StmtKind::Return(Some(value)) => note(self.source(id, value), Node::Result(id)),
            _ => {}
        });
        ir::walk_exprs(body, &mut |expr| match (&expr.kind, expr.ty) {
            (ExprKind::Assign(_, parts), _) => {
                note(self.source(id, &parts.1), Node::Variable(parts.0.variable))
            }
            (ExprKind::Call(callee, arguments), _) => {
                for (argument, &parameter) in
                    arguments.iter().zip(&program.functions[*callee].parameters)
                {
                    note(self.source(id, argument), Node::Variable(parameter));
                }
            }
            // A shorter list leaves the rest without pieces.
            _ if let Some([list, ..]) = [Board::Fill, Board::FillRows, Board::AssignRow]
                .into_iter()
                .find_map(|routine| expr.operands_of(routine)) =>
            {
                let mut ty = list.ty;
                while let Type::List(item) = ty {
                    note(Some(Node::Absent), Node::Variable(item));
                    ty = program.variables[item].ty;
                }
            }
            (ExprKind::Builtin(_, operands), Type::List(item)) => {
                let given = items_of(expr).unwrap_or_default();
                given.iter().for_each(|piece| note(self.source(id, piece), Node::Variable(item)));
                let is_short =
                    !given.is_empty() && operands[2].known_int() != Some(given.len() as i64);
                note(
                    (is_short || expr.operands_of(Board::NewList).is_some())
                        .then_some(Node::Absent),
                    Node::Variable(item),
                );
            }
            _ => {}
        });
    }

    /// Where a piece comes from, unless it is sure to be there.
    fn source(&self, function: FunctionId, value: &Expr) -> Option<Node> {
        match &value.kind {
            _ if !is_piece(value.ty) => None,
            ExprKind::Unary(UnaryOp::Cast, piece) => self.source(function, piece),
            ExprKind::Call(callee, _) => Some(Node::Result(*callee)),
            ExprKind::Read(place) if place.reference().is_some_and(is_built_in_list) => None,
            _ => {
                let place = value.place()?;
                let variable = place.variable;
                let is_global = root_of(place).is_some_and(|it| self.roles[it.0] == Role::Global);
                // In `Layout` itself, using one of its variables too soon is an error.
                let is_unset = self.is_early[function]
                    && (function != self.layout || Some(variable) == self.p);
                Some(if self.roles[variable] == Role::Member || is_global && is_unset {
                    Node::Absent
                } else {
                    Node::Variable(variable)
                })
            }
        }
    }
}

fn is_built_in_list(list: &Expr) -> bool {
    [Board::Order, Board::PiecesIn, Board::PiecesAlong]
        .iter()
        .any(|&it| list.operands_of(it).is_some())
}
