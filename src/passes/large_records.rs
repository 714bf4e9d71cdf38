//! Passes and returns large records through pointers, and keeps their value semantics.
//!
//! ```text
//! fn grown(m: Map) -> Map    =>   fn grown(given_m: &Map, result: &Map) { let m = given_m; ... }
//! ```
//!
//! The callee copies an argument only if the record could change during the call. `order` later
//! gives each call a variable for `result`. A record counts as large if it has too many bytes, or
//! if its copies would take too much of some function's stack frame.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use crate::ir::effects::{Summaries, VariableSet};
use crate::ir::elements::string_members;
use crate::ir::{
    self, CallGraph, Expr, ExprKind, FunctionId, Program, RecordId, Role, Stmt, StmtKind, Storage,
    Type, Variable, VariableId,
};

const MAX_BY_VALUE_BYTES: u64 = 4096;
const MAX_BY_VALUE_BYTES_IN_RECURSION: u64 = 256;

/// The stack that copies of records may take: in one frame, in one frame of a recursive function,
/// and in a whole chain of calls.
const COPY_BYTES: u64 = 64 * 1024;
const COPY_BYTES_IN_RECURSION: u64 = 512;
const COPY_BYTES_IN_CHAIN: u64 = 128 * 1024;

pub fn run(program: &mut Program, Context { calls, .. }: &mut Context) {
    mark_large(program, calls);
    if !program.records.values().any(|record| record.is_large) {
        return;
    }
    let summaries = Summaries::of(program, calls);
    let mut globals: FxHashMap<RecordId, VariableSet> = FxHashMap::default();
    for id in program.variables.ids().filter(|&id| program.variables[id].role == Role::Global) {
        if let Some(record) = program.variables[id].ty.record() {
            let set = globals.entry(record).or_default();
            *set = *set | summaries.set_of(id);
        }
    }

    program.rewrite_bodies(|program, id, body| {
        let mut written = FxHashSet::default();
        ir::walk_exprs(body, &mut |expr| written.extend(expr.written_place().map(|p| p.variable)));
        for position in (0..program.functions[id].parameters.len()).rev() {
            let parameter = program.functions[id].parameters[position];
            let ty = program.variables[parameter].ty;
            let Some(record) = ty.record().filter(|_| program.is_large(ty)) else { continue };
            let writes = summaries.of_function(id).writes;
            let may_be_changed = globals.get(&record).is_some_and(|&set| set.meets(writes));
            if written.contains(&parameter) || may_be_changed {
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
        program.records[id].is_large = program.records[id].bytes > MAX_BY_VALUE_BYTES;
    }
    let mut chain_bytes = calls.callees.map(|_| 0);
    for &id in calls.groups.iter().flatten() {
        let callees = calls.callees[id].iter();
        let in_callees = callees.map(|&callee| chain_bytes[callee]).max().unwrap_or(0);
        let (largest, budget) = if calls.is_recursive[id] {
            (MAX_BY_VALUE_BYTES_IN_RECURSION, COPY_BYTES_IN_RECURSION)
        } else {
            let left = COPY_BYTES_IN_CHAIN.saturating_sub(in_callees);
            (MAX_BY_VALUE_BYTES, left.clamp(COPY_BYTES_IN_RECURSION, COPY_BYTES))
        };
        let mut copies: Vec<_> = copies_in(program, id).into_iter().collect();
        copies.sort_by_key(|&(_, bytes)| bytes);
        let mut total = 0;
        for (record, bytes) in copies {
            let record = &mut program.records[record];
            // This never clears the flag, since `copies_in` leaves out large records.
            record.is_large = record.bytes > largest || total + bytes > budget;
            total += if record.is_large { 0 } else { bytes };
        }
        chain_bytes[id] = in_callees + total;
    }
}

/// An upper bound on what a function's frame spends on passing each kind of record by value.
///
/// An argument counts twice: the C compiler may give it a slot, and `order` a temporary as well.
/// Storing a record with strings costs one more copy, as it goes through an ownership helper.
pub fn copies_in(program: &Program, id: FunctionId) -> BTreeMap<RecordId, u64> {
    let mut copies = BTreeMap::new();
    if program.records.len() == 0 {
        return copies;
    }
    let mut count = |ty: Type, times: u64| {
        if let Some(record) = ty.record().filter(|_| !program.is_large(ty)) {
            *copies.entry(record).or_default() += times * program.records[record].bytes;
        }
    };
    let has_strings = |ty| u64::from(!string_members(program, ty).is_empty());
    let function = &program.functions[id];
    function.parameters.iter().for_each(|&id| count(program.variables[id].ty, 1));
    ir::walk_stmts(&function.body, &mut |stmt| {
        stmt.each_expr(&mut |whole| {
            match stmt.kind {
                StmtKind::Return(_) => count(whole.ty, 1),
                StmtKind::Declare(_) => count(whole.ty, has_strings(whole.ty)),
                _ => {}
            }
            whole.walk(&mut |expr| match &expr.kind {
                ExprKind::Call(_, arguments) => {
                    count(expr.ty, 1);
                    arguments.iter().for_each(|argument| count(argument.ty, 2));
                }
                ExprKind::Assign(..) => count(expr.ty, has_strings(expr.ty)),
                _ => {}
            });
        });
    });
    copies
}

/// Makes parameter `m` a local copy of a new pointer parameter, `given_m`, whose id it returns.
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
