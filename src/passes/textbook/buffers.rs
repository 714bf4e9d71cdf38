//! Chooses the string variables that become *buffers*, or `char` arrays, by an escape analysis.
//!
//! Strings are values, but a pointer to a buffer would see its text change at the next `fgets` or
//! `strcpy`. So if `name` is read from input and `best = name`, `name` can be a buffer only if
//! `best` can too. Parameters stay pointers, and may borrow a buffer for the length of a call.

use rustc_hash::FxHashSet;

use crate::ir::effects::{Summaries, VariableSet};
use crate::ir::{
    self, BUFFER_BYTES, Builtin, CallGraph, Declaration, Expr, ExprKind, Initialiser, Literal,
    Program, Role, Stmt, StmtKind, Type, VariableId,
};
use crate::passes::Context;
use crate::passes::flows::{Flows, Holder, each_flow};

/// Buffers must not make a variable too large for the stack, or a record too large to pass.
/// The figures fit a frame of `passes::storage` and a copy of `passes::large_records`.
const MAX_VARIABLE_BYTES: u64 = 60_000;
const MAX_RECORD_BYTES: u64 = 4096;

pub fn run(program: &mut Program, Context { calls, .. }: &mut Context) {
    // `filled` holders get input. `unbounded` ones get text that may not fit in a buffer.
    let (mut flows, mut filled, mut unbounded) = (Flows::default(), Vec::new(), Vec::new());
    each_flow(program, |value, target| match (&value.kind, Holder::of(value)) {
        _ if value.ty != Type::Str => {}
        (_, Some(source)) => flows.add(source, target),
        (ExprKind::Builtin(Builtin::Input, _), _) => filled.push(target),
        (ExprKind::Literal(Literal::Str(text)), _) if (text.len() as u64) < BUFFER_BYTES => {}
        _ => unbounded.push(target),
    });
    if filled.is_empty() {
        return;
    }

    let is_parameter = |holder: &Holder| matches!(*holder, Holder::Variable(id) if program.variables[id].role == Role::Parameter);
    let mut pointers = unsuitable(program, calls);
    pointers.extend(flows.reached_from(unbounded).into_iter().filter(|it| !is_parameter(it)));
    let pointers = flows.reversed().reached_from(pointers);
    filled.retain(|holder| !pointers.contains(holder));
    let mut buffers = flows.reached_from(filled);
    buffers.retain(|holder| !is_parameter(holder));

    for id in program.variables.ids().filter(|&id| buffers.contains(&Holder::Variable(id))) {
        program.variables[id].ty = Type::Buffer;
    }
    for id in program.records.ids() {
        let members = program.records[id].members.iter();
        let own = members.filter(|&&it| program.variables[it].ty == Type::Buffer);
        program.records[id].bytes += own.map(|&it| growth(program, it)).sum::<u64>();
    }
    program.rewrite_bodies(|program, _, body| copy_after_declaring(program, body));
}

/// The variables and function results that cannot be buffers, whatever is copied to or from them.
fn unsuitable(program: &Program, calls: &CallGraph) -> Vec<Holder> {
    let mut found = too_large(program);
    let is_constant = |&id: &VariableId| program.variables[id].is_read_only;
    found.extend(program.variables.ids().filter(is_constant));
    let rewrites = Rewrites::of(program, calls);
    for stmt in program.globals() {
        found.extend(needing_copies(stmt).map(|it| it.variable));
        found.extend(rewrites.endangered_in(stmt));
    }
    for function in program.functions.values() {
        ir::walk_stmts(&function.body, &mut |stmt| {
            // `copy_after_declaring` cannot split an array's declaration, or one in a `for` head.
            let list = needing_copies(stmt).filter(|it| program.variables[it.variable].is_array());
            let counter = match &stmt.kind {
                StmtKind::Loop(looped) => looped.start.as_ref().and_then(needing_copies),
                _ => None,
            };
            found.extend(list.or(counter).map(|it| it.variable));
            found.extend(rewrites.endangered_in(stmt));
        });
        ir::walk_exprs(&function.body, &mut |expr| {
            let ExprKind::Assign(_, parts) = &expr.kind else { return };
            let (place, value) = &**parts;
            // `strcpy` may not copy an array onto itself, and reads badly in `a = b = c`.
            let overlaps = value.place().is_some_and(|source| source.may_overlap(place));
            let is_parameter = program.variables[place.leaf()].role == Role::Parameter;
            if overlaps || is_parameter || value.written_place().is_some() {
                found.push(place.leaf());
            }
        });
    }
    let results = program.functions.ids().map(Holder::Result);
    found.into_iter().map(Holder::Variable).chain(results).collect()
}

fn too_large(program: &Program) -> Vec<VariableId> {
    let strings = |ty| ir::elements::string_members(program, ty);
    let grown = program.records.map(|record| {
        let members = record.members.iter().filter(|&&it| program.variables[it].ty == Type::Str);
        members.fold(record.bytes, |bytes, &it| bytes.saturating_add(growth(program, it)))
    });
    let records = program.records.ids().filter(|&id| grown[id] > MAX_RECORD_BYTES);
    let mut records: FxHashSet<_> = records.collect();
    let mut found = Vec::new();
    for id in program.variables.ids() {
        let variable = &program.variables[id];
        let exceeds =
            |bytes: u64| variable.fixed_elements().saturating_mul(bytes) > MAX_VARIABLE_BYTES;
        match variable.ty {
            Type::Str if variable.has_run_time_size() || exceeds(BUFFER_BYTES) => found.push(id),
            // Records can move off the stack, so their limit is about 1,000 times higher.
            Type::Record(record) if exceeds(grown[record] / 1000) => _ = records.insert(record),
            _ => {}
        }
    }
    found.extend(records.into_iter().flat_map(|record| strings(Type::Record(record))));
    found
}

/// An upper bound on the bytes that a member adds to its record by becoming a buffer.
fn growth(program: &Program, member: VariableId) -> u64 {
    program.variables[member].fixed_elements().saturating_mul(BUFFER_BYTES)
}

/// The declaration, if any value in it is not a literal, and so would need `strcpy`.
fn needing_copies(stmt: &Stmt) -> Option<&Declaration> {
    let StmtKind::Declare(declaration) = &stmt.kind else { return None };
    let mut is_literal = true;
    stmt.each_expr(&mut |value| is_literal &= matches!(value.kind, ExprKind::Literal(_)));
    (!is_literal).then_some(declaration)
}

/// `rope best = name;` becomes `rope best; best = name;`.
fn copy_after_declaring(program: &Program, body: &mut Vec<Stmt>) {
    let is_copy = |stmt: &Stmt| {
        needing_copies(stmt).is_some_and(|it| program.variables[it.variable].ty == Type::Buffer)
    };
    ir::expand_stmts(body, &is_copy, &mut |mut stmt, out| {
        let StmtKind::Declare(declaration) = &mut stmt.kind else { return };
        let Some(Initialiser::Value(value)) = declaration.initialiser.take() else { return };
        let copy = Stmt::assign(declaration.variable, value);
        out.extend([stmt, copy]);
    });
}

/// The globals whose text each function may replace, itself or through its callees.
struct Rewrites {
    summaries: Summaries,
    functions: ir::Table<ir::FunctionId, VariableSet>,
}

impl Rewrites {
    fn of(program: &Program, calls: &CallGraph) -> Self {
        let summaries = Summaries::of(program, calls);
        let mut functions = program.functions.map(|_| VariableSet::default());
        for group in &calls.groups {
            let mut all = VariableSet::default();
            for &id in group {
                all = calls.callees[id].iter().fold(all, |all, &callee| all | functions[callee]);
                ir::walk_exprs(&program.functions[id].body, &mut |expr| {
                    if let Some(place) = expr.written_place()
                        && matches!(expr.ty, Type::Str | Type::Record(_))
                        && program.variables[place.variable].role == Role::Global
                    {
                        all = all | summaries.set_of(place.variable);
                    }
                });
            }
            group.iter().for_each(|&id| functions[id] = all);
        }
        Self { summaries, functions }
    }

    /// The strings that the statement reads, and that a call in the same statement may overwrite.
    fn endangered_in(&self, stmt: &Stmt) -> Vec<VariableId> {
        let (mut replaced, mut read) = (VariableSet::default(), Vec::new());
        stmt.each_expr(&mut |whole| {
            whole.walk(&mut |expr: &Expr| match &expr.kind {
                ExprKind::Call(callee, _) => replaced = replaced | self.functions[*callee],
                ExprKind::Read(place) if expr.ty == Type::Str => {
                    read.push((place.variable, place.leaf()));
                }
                _ => {}
            });
        });
        let is_replaced =
            |&(root, _): &(VariableId, _)| self.summaries.set_of(root).meets(replaced);
        read.into_iter().filter(is_replaced).map(|(_, leaf)| leaf).collect()
    }
}
