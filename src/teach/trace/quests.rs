//! Limits a trace to some functions and their calls.
//!
//! Whatever they call is copied, and only the copy is traced. So the rest of the program runs as
//! it always does, with no flag to test.

use rustc_hash::FxHashMap;

use crate::ir::{
    self, Dimension, Expr, ExprKind, Function, FunctionId, Program, Stmt, StmtKind, VariableId,
};

/// Gives the functions to trace: the `chosen` ones, and the copies that they now call.
pub fn separate(program: &mut Program, chosen: Vec<FunctionId>) -> Vec<FunctionId> {
    let mut copies: FxHashMap<_, _> = chosen.iter().map(|&id| (id, id)).collect();
    let (mut traced, mut done) = (chosen, 0);
    while let Some(&id) = traced.get(done) {
        let mut body = std::mem::take(&mut program.functions[id].body);
        ir::walk_exprs_mut(&mut body, &mut |expr| {
            let ExprKind::Call(callee, _) = &mut expr.kind else { return };
            *callee = *copies.entry(*callee).or_insert_with(|| {
                let copy = copy(program, *callee);
                traced.push(copy);
                copy
            });
        });
        program.functions[id].body = body;
        done += 1;
    }
    traced
}

fn copy(program: &mut Program, id: FunctionId) -> FunctionId {
    let Function { name, parameters, result, body, head, end, .. } = &program.functions[id];
    let (name, parameters, body) = (name.clone(), parameters.clone(), body.clone());
    let (result, head, end) = (*result, *head, *end);
    let mut copy = Function { name, parameters, result, body, head, end, ..Function::default() };

    // The passes decide things for each variable, so two functions cannot share one.
    let mut locals = Locals::default();
    copy.parameters.iter_mut().for_each(|parameter| locals.declare(program, parameter));
    ir::walk_stmts_mut(&mut copy.body, &mut |stmt| locals.statement(program, stmt));
    program.functions.add(copy)
}

/// Maps each local of the original function to its counterpart in the copy.
#[derive(Default)]
struct Locals(FxHashMap<VariableId, VariableId>);

impl Locals {
    fn statement(&mut self, program: &mut Program, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Declare(declaration) => self.declare(program, &mut declaration.variable),
            StmtKind::Loop(looped) => {
                looped.start.iter_mut().for_each(|start| self.statement(program, start));
            }
            StmtKind::Switch(switch) => {
                let labels = switch.cases.iter_mut().filter_map(|case| case.label.as_mut());
                labels.for_each(|label| self.expr(label));
            }
            _ => {}
        }
        stmt.each_expr_mut(&mut |expr| self.expr(expr));
    }

    fn declare(&mut self, program: &mut Program, id: &mut VariableId) {
        let mut variable = program.variables[*id].clone();
        for dimension in &mut variable.dimensions {
            match dimension {
                Dimension::Fixed(_, written) => self.expr(written),
                Dimension::Held(holder) => self.rename(holder),
            }
        }
        self.0.insert(*id, program.variables.add(variable));
        self.rename(id);
    }

    /// Renames the locals in `expr`. An `ExprKind::Size` keeps the original array, whose copy is
    /// not declared yet: the `Size` needs that array only for its name.
    fn expr(&self, expr: &mut Expr) {
        expr.walk_mut(&mut |part| match &mut part.kind {
            ExprKind::Inlined(id) | ExprKind::InRange { array: id, .. } => self.rename(id),
            ExprKind::Extent(place) => self.rename(&mut place.variable),
            _ => part.place_mut().into_iter().for_each(|place| self.rename(&mut place.variable)),
        });
    }

    fn rename(&self, id: &mut VariableId) {
        *id = self.0.get(id).copied().unwrap_or(*id);
    }
}
