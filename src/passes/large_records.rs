//! Keeps large records off the stack when they are passed and returned, still by value.
//!
//! Such a parameter becomes a pointer, and the function copies what it points to if either side
//! could change during the call. Such a result goes through one more parameter, `result`; the
//! ordering pass gives each call a variable to receive it.

use rustc_hash::FxHashSet;

use crate::ir::{
    self, CallGraph, Expr, FunctionId, Program, Role, Stmt, StmtKind, Storage, Type, Variable,
    VariableId,
};

const LARGEST_PASSED: u64 = 4096;
const LARGEST_PASSED_IN_RECURSION: u64 = 256;

pub fn pass_by_pointer(program: &mut Program, calls: &CallGraph) {
    mark_large(program, calls);
    if !program.records.values().any(|record| record.is_large) {
        return;
    }
    let globals = program.variables.values().filter(|variable| variable.role == Role::Global);
    let held_in_globals: FxHashSet<_> = globals.filter_map(|global| global.ty.record()).collect();

    program.rewrite_bodies(|program, id, body| {
        let mut written = FxHashSet::default();
        ir::walk_exprs(body, &mut |expr| written.extend(expr.written_place().map(|p| p.variable)));
        for position in (0..program.functions[id].parameters.len()).rev() {
            let parameter = program.functions[id].parameters[position];
            let ty = program.variables[parameter].ty;
            let Some(record) = ty.record().filter(|_| program.is_large(ty)) else { continue };
            if written.contains(&parameter) || held_in_globals.contains(&record) {
                program.functions[id].parameters[position] = copy_in(program, id, parameter, body);
            } else {
                program.variables[parameter].storage = Storage::Borrowed;
                program.variables[parameter].is_read_only = true;
            }
        }
        if let Some(ty) = program.functions[id].result.filter(|&ty| program.is_large(ty)) {
            return_through_parameter(program, id, ty, body);
        }
    });
}

fn mark_large(program: &mut Program, calls: &CallGraph) {
    for id in program.records.ids() {
        program.records[id].is_large = program.records[id].bytes > LARGEST_PASSED;
    }
    for id in program.functions.ids().filter(|&id| calls.is_recursive[id]) {
        let function = &program.functions[id];
        let parameters = function.parameters.iter().map(|&id| program.variables[id].ty);
        for record in parameters.chain(function.result).filter_map(Type::record) {
            let record = &mut program.records[record];
            record.is_large = record.bytes > LARGEST_PASSED_IN_RECURSION;
        }
    }
}

/// Turns a parameter into a local copy of a new parameter, which it gives.
fn copy_in(
    program: &mut Program,
    function: FunctionId,
    parameter: VariableId,
    body: &mut Vec<Stmt>,
) -> VariableId {
    let copy = &mut program.variables[parameter];
    copy.role = Role::Local;
    let (ty, span) = (copy.ty, program.functions[function].head);
    let given = Variable { is_read_only: true, ..pointer(&format!("given_{}", copy.name), ty) };
    let given = program.variables.add(given);
    ir::prepend(body, [Stmt::declare(parameter, Some(Expr::variable(given, ty, span)), span)]);
    given
}

fn return_through_parameter(program: &mut Program, id: FunctionId, ty: Type, body: &mut Vec<Stmt>) {
    let result = program.variables.add(pointer("result", ty));
    program.functions[id].parameters.push(result);
    let is_return = |stmt: &Stmt| matches!(stmt.kind, StmtKind::Return(_));
    ir::expand_stmts(body, &is_return, &mut |mut stmt, out| {
        if let StmtKind::Return(value) = &mut stmt.kind {
            out.extend(value.take().map(|value| Stmt::assign(result, value)));
        }
        out.push(stmt);
    });
}

fn pointer(name: &str, ty: Type) -> Variable {
    Variable { role: Role::Parameter, storage: Storage::Borrowed, ..Variable::temporary(name, ty) }
}
