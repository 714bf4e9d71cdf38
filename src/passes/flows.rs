//! Value-flow analysis for strings and other counted values: which variables can a value reach?
//!
//! It is flow-insensitive and field-based: the order of statements is ignored, an array stands for
//! all its elements, and a member for that member of every record.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{
    self, Expr, ExprKind, FunctionId, Program, Stmt, StmtKind, Traits, Type, VariableId,
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Holder {
    Variable(VariableId),
    Result(FunctionId),
}

/// For each holder, the holders that its value is copied to.
#[derive(Default)]
pub struct Flows(FxHashMap<Holder, Vec<Holder>>);

impl Holder {
    /// The holder that an expression takes its value straight from.
    pub fn of(value: &Expr) -> Option<Self> {
        match value.kind {
            ExprKind::Call(function, _) => Some(Self::Result(function)),
            _ => value.place().map(|place| Self::Variable(place.leaf())),
        }
    }
}

impl Flows {
    pub fn add(&mut self, from: Holder, to: Holder) {
        self.0.entry(from).or_default().push(to);
    }

    pub fn reversed(&self) -> Self {
        let mut reversed = Self::default();
        for (&from, targets) in &self.0 {
            targets.iter().for_each(|&to| reversed.add(to, from));
        }
        reversed
    }

    /// The seeds, and every holder that they lead to.
    pub fn reached_from(&self, seeds: impl IntoIterator<Item = Holder>) -> FxHashSet<Holder> {
        let mut reached = FxHashSet::default();
        let mut pending: Vec<_> = seeds.into_iter().collect();
        while let Some(holder) = pending.pop() {
            if reached.insert(holder) {
                pending.extend(self.0.get(&holder).into_iter().flatten());
            }
        }
        reached
    }
}

/// Visits every value that is stored, passed or returned, with the holder that receives it.
pub fn each_flow<'p>(program: &'p Program, mut visit: impl FnMut(&'p Expr, Holder)) {
    for stmt in program.globals() {
        flows_in(program, program.main, stmt, &mut visit);
    }
    for id in program.functions.ids() {
        let body = &program.functions[id].body;
        ir::walk_stmts(body, &mut |stmt| flows_in(program, id, stmt, &mut visit));
    }
}

fn flows_in<'p>(
    program: &Program,
    function: FunctionId,
    stmt: &'p Stmt,
    visit: &mut impl FnMut(&'p Expr, Holder),
) {
    // `walk_stmts` does not visit a loop's start, but the loop's `each_expr` covers its values.
    let own = match &stmt.kind {
        StmtKind::Loop(looped) => looped.start.as_ref().unwrap_or(stmt),
        _ => stmt,
    };
    match &own.kind {
        StmtKind::Declare(declaration) => {
            own.each_expr(&mut |value| visit(value, Holder::Variable(declaration.variable)));
        }
        StmtKind::Return(Some(value)) => visit(value, Holder::Result(function)),
        _ => {}
    }
    stmt.each_expr(&mut |whole| {
        whole.walk(&mut |expr| match (&expr.kind, expr.ty) {
            (ExprKind::Assign(_, parts), _) => visit(&parts.1, Holder::Variable(parts.0.leaf())),
            // A list's type names a variable, `item`, that stands for the items of the list.
            (ExprKind::Builtin(_, items), Type::List(item)) if expr.has(Traits::STORES) => {
                items.iter().for_each(|value| visit(value, Holder::Variable(item)));
            }
            (ExprKind::Call(callee, arguments), _) => {
                for (argument, &to) in arguments.iter().zip(&program.functions[*callee].parameters)
                {
                    visit(argument, Holder::Variable(to));
                }
            }
            _ => {}
        });
    });
}
