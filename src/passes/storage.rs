//! Puts each variable on the stack, in static memory or on the heap, and places the stack checks.
//!
//! The pass visits callees first, adding up frame sizes. A function checks for stack overflow if it
//! is recursive, or if it and its callees could use more than `UNCHECKED_BYTES` without a check.

use super::{Context, large_records};
use crate::ir::{
    self, Declaration, Expr, ExprKind, Flavour, Function, FunctionId, Initialiser, Program, Role,
    Stmt, StmtKind, Storage,
};

/// The bytes of arrays and records that one call may keep on the stack.
const FRAME_BYTES: u64 = 64 * 1024;
const RECURSIVE_FRAME_BYTES: u64 = 256;

/// The stack that nested calls may use between two checks. The runtime reserves room for it.
const UNCHECKED_BYTES: u64 = 256 * 1024;

/// What a call costs besides its variables.
const CALL_BYTES: u64 = 64;
const WORD_BYTES: u64 = 8;

/// Linkers refuse much more static memory than this.
const STATIC_BYTES: u64 = 1_000_000_000;

pub fn run(program: &mut Program, Context { calls, .. }: &mut Context) {
    let checks_stack = program.flavour == Flavour::Checked;
    let mut planner = Planner { program, static_bytes: 0, frame_bytes: 0, room: 0 };
    planner.place_globals();

    // The most stack that calling each function can use before the next check.
    let mut unchecked = calls.callees.map(|_| 0);
    for &id in calls.groups.iter().flatten() {
        let below = calls.callees[id].iter().map(|&callee| unchecked[callee]).max().unwrap_or(0);
        let is_recursive = calls.is_recursive[id];
        let room = if is_recursive { RECURSIVE_FRAME_BYTES } else { FRAME_BYTES };
        // `below` is the stack that the callees can use unchecked. Arrays and records get only what
        // that leaves of half of `UNCHECKED_BYTES`, so that they rarely force a check.
        let own = planner.place_locals(id, room.min((UNCHECKED_BYTES / 2).saturating_sub(below)));

        let is_deep = own + below > UNCHECKED_BYTES && id != planner.program.main;
        let needs_check = is_recursive || is_deep;
        unchecked[id] = if needs_check { own } else { own + below };
        if needs_check && checks_stack {
            check_stack_before_calls(&mut planner.program.functions[id]);
        }
    }
}

/// Puts the check before the first statement that calls, so that an earlier base case skips it.
fn check_stack_before_calls(function: &mut Function) {
    let makes_call = |stmt: &Stmt| {
        let mut found = false;
        let mut note = |expr: &Expr| found |= matches!(expr.kind, ExprKind::Call(..));
        ir::walk_exprs(std::slice::from_ref(stmt), &mut note);
        found
    };
    let first = function.body.iter().position(makes_call).unwrap_or(0);
    let comments =
        function.body[..first].iter().rev().take_while(|stmt| stmt.is_own_line_comment()).count();
    function.body.insert(first - comments, Stmt::new(StmtKind::CheckStack, function.head));
}

struct Planner<'p> {
    program: &'p mut Program,
    static_bytes: u64,
    frame_bytes: u64,
    /// The bytes of the current function's frame that are still free for arrays and records.
    room: u64,
}

impl Planner<'_> {
    fn place_globals(&mut self) {
        for id in self.program.variables.ids() {
            let variable = &self.program.variables[id];
            let is_single = variable.is_single();
            if variable.role == Role::Global && !is_single {
                let bytes = self.program.bytes_of(variable);
                if variable.has_run_time_size() || !self.reserve_static(bytes) {
                    self.program.variables[id].storage = Storage::Heap;
                }
            }
        }
    }

    /// Chooses each local's storage, and returns the size of the function's frame.
    fn place_locals(&mut self, id: FunctionId, room: u64) -> u64 {
        let function = &self.program.functions[id];
        let mut words = function.parameters.len() as u64;
        // The `order` pass, or an unoptimising C compiler, may put each result in a temporary.
        let gives_result =
            |expr: &Expr| matches!(expr.kind, ExprKind::Call(..) | ExprKind::Builtin(..));
        ir::walk_exprs(&function.body, &mut |expr| words += u64::from(gives_result(expr)));
        let copies: u64 = large_records::copies_in(self.program, id).values().sum();
        (self.frame_bytes, self.room) = (CALL_BYTES + WORD_BYTES * words + copies, room);
        let body = std::mem::take(&mut self.program.functions[id].body);
        self.place_body(&body, id == self.program.main);
        self.program.functions[id].body = body;
        self.frame_bytes
    }

    /// `runs_once` holds in `main`, outside loops: a static there never has an earlier run's value.
    fn place_body(&mut self, body: &[Stmt], runs_once: bool) {
        for stmt in body {
            if let StmtKind::Declare(declaration) = &stmt.kind {
                let storage = self.storage_for(declaration, runs_once);
                self.program.variables[declaration.variable].storage = storage;
            }
            let runs_once = runs_once && !matches!(stmt.kind, StmtKind::Loop(_));
            stmt.each_body(|inner| self.place_body(inner, runs_once));
        }
    }

    fn storage_for(&mut self, declaration: &Declaration, runs_once: bool) -> Storage {
        let variable = &self.program.variables[declaration.variable];
        let bytes = self.program.bytes_of(variable);
        if variable.has_run_time_size() {
            return Storage::Heap;
        }
        let is_single = variable.is_single();
        if is_single || bytes <= self.room && !self.program.is_large(variable.ty) {
            self.room -= if is_single { 0 } else { bytes };
            self.frame_bytes += bytes;
            return Storage::Ordinary;
        }
        let never_changes = variable.is_read_only
            && declaration.initialiser.as_ref().is_some_and(Initialiser::is_constant);
        if (runs_once || never_changes) && self.reserve_static(bytes) {
            Storage::Static
        } else {
            Storage::Heap
        }
    }

    fn reserve_static(&mut self, bytes: u64) -> bool {
        let fits = self.static_bytes + bytes <= STATIC_BYTES;
        self.static_bytes += if fits { bytes } else { 0 };
        fits
    }
}
